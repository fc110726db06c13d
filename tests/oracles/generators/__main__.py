"""`python -m oracles.generators`. command.py says what it does."""

import sys

from oracles.generators.command import main

sys.exit(main())
