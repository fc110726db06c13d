"""Keeps the values of slow oracles in recorded.tsv, for `python3 build.py test --quick`.

Every other run computes them afresh, and so does a quick run for a call that is not on record.
`INFINITE_ANTENNA_ORACLES=record python3 build.py test --quick` adds the missing ones.
"""

import os
from functools import cache, wraps
from pathlib import Path

RECORD = Path(__file__).with_name("recorded.tsv")


def recorded(oracle):
    """Decorates a function that returns one float or one complex number."""

    @wraps(oracle)
    def lookup(*arguments, **options):
        mode = os.environ.get("INFINITE_ANTENNA_ORACLES")
        words = [*map(str, arguments), *(f"{name}={value}" for name, value in options.items())]
        call = f"{oracle.__name__}({', '.join(words)})"
        if mode in ("replay", "record") and call in _values():
            return _values()[call]
        value = oracle(*arguments, **options)
        if mode == "record":
            _values()[call] = value
            with RECORD.open("a", encoding="utf-8") as file:
                file.write(f"{call}\t{value!r}\n")
        return value

    return lookup


@cache
def _values():
    lines = RECORD.read_text("utf-8").splitlines() if RECORD.exists() else []
    rows = (line.split("\t") for line in lines)
    return {call: complex(text) if "j" in text else float(text) for call, text in rows}
