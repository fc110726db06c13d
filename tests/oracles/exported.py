"""Reads an exported CSV with the standard library alone."""

import csv

import numpy as np


def read_export(text):
    """The `# name = value` lines as text, and the columns as arrays with NaN for an empty cell."""
    lines = text.splitlines()
    comments = [line[2:] for line in lines if line.startswith("# ")]
    header, *rows = csv.reader(lines[len(comments) :])
    values = np.array([[float(cell or "nan") for cell in row] for row in rows])
    inputs = dict(comment.split(" = ") for comment in comments[1:])
    return inputs, dict(zip(header, values.T, strict=True))
