"""The release number, for the package, the command line and exported files."""

__version__ = "0.4.0"
