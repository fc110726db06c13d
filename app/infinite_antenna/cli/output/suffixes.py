"""The format that a file's name promises."""

import re
from pathlib import Path

from ...numerics.checks import InputError

_SUFFIXES = {
    "CSV": "csv",
    "JSON": "json|jsonl|ndjson",
    "Touchstone": r"[syzgh]\d+p|ts",
    "a NEC deck": "nec",
    "plain text": "txt",
    "tab-separated text": "tsv|tab",
    "a spreadsheet": "xls[xmb]?|ods|numbers",
    "a picture": "png|jpe?g|gif|svg|webp|tiff?|bmp|eps",
    "a document": "pdf|docx?|odt|rtf|tex",
    "a web page": "html?",
    "XML": "xml",
    "YAML": "ya?ml",
    "TOML": "toml",
    "binary data": "np[yz]|mat|h5|hdf5?|nc|parquet|feather|arrow|pkl|pickle|sqlite",
    "a compressed file": "zip|t?gz|bz2|xz|zst|7z|tar",
    "a SPICE netlist": "cir|ckt|sp|spi|spice|net|sub|subckt|lib|mod|asc",
    "a CITIfile or MDIF": "cti|citi|mdf|mdif",
    "another program's pattern": "ffe|ffs|ffd|msi|ant|pat|cut",
    "a mesh or a drawing": "vt[kru]|msh|stl|ste?p|dxf|obj",
    "a program": "py|ipynb|m|c|cpp|js|jl|sh",
    "Markdown": "md",
    "sound": "wav|mp3|flac",
    "an EZNEC or MMANA model": "ez|maa",
}
_USUAL = {"CSV": ".csv", "JSON": ".json", "Touchstone": ".s1p", "a NEC deck": ".nec"}


def promised_format(out: str | Path | None) -> str | None:
    """Name the format that the suffix of `out` implies. `.dat` and the like imply none."""
    suffix = Path(out or "").suffix.removeprefix(".").strip()
    for name, pattern in _SUFFIXES.items():
        if re.fullmatch(pattern, suffix, re.IGNORECASE):
            return name
    return None


def check_suffix(out: str | Path | None, *written: str, hint: str = "") -> None:
    """Refuse an `--out` whose suffix promises none of the formats that are `written`.

    Each of them is text, so `.txt` suits all. A `hint` ends the message.
    """
    promised = promised_format(out)
    if promised is None or promised in (*written, "plain text"):
        return
    suffixes = " or ".join(_USUAL.get(name, ".txt") for name in written)
    message = (
        f"--out ends in {Path(out or '').suffix}, which stands for {promised}, but this command"
        f" writes {' or '.join(written)}; give a name that ends in {suffixes}"
    )
    raise InputError(f"{message}, or {hint}" if hint else message)
