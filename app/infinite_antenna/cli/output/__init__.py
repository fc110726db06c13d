"""What the commands write: files and pipes for programs, and round numbers for people."""

from .writing import (
    add_out_option,
    blocks_of,
    check_rows,
    warn,
    with_progress,
    write_output,
    write_table,
)

__all__ = [
    "add_out_option",
    "blocks_of",
    "check_rows",
    "warn",
    "with_progress",
    "write_output",
    "write_table",
]
