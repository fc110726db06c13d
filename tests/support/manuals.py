"""Small manuals of a test's own, made with no build."""


class NoKatex:
    def typeset(self, formulas):
        return {formula: formula[0] for formula in formulas}

    def style(self, assets):
        return ""


def write_project(folder, files):
    """Writes each text or bytes of `files` at its path in `folder`, which it returns."""
    for name, content in files.items():
        (folder / name).parent.mkdir(parents=True, exist_ok=True)
        (folder / name).write_bytes(content if isinstance(content, bytes) else content.encode())
    return folder
