"""OLD: for the files that still import this from here."""

from .commands.pattern import angles_from as angles_from
