"""The tables that the page and the commands both export.

Which lines and columns a file has never depends on its rows, so a long one can be made in blocks.
"""
