"""The tables in tests/reference."""

import csv
from pathlib import Path


def table(name):
    """The rows of a table as dictionaries, with `re` and `im` joined as `value`."""
    path = Path(__file__).parents[1] / "reference" / f"{name}.csv"
    rows = [
        {key: cell if key == "surface" else float(cell) for key, cell in row.items()}
        for row in csv.DictReader(path.read_text(encoding="utf-8").splitlines())
    ]
    for row in rows:
        if "re" in row:
            row["value"] = complex(row.pop("re"), row.pop("im"))
    return rows
