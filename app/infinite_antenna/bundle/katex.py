"""Typesets formulas as the site is built, so that no page needs a script for it."""

import json
import re
from collections.abc import Collection
from pathlib import Path

from .assets import Assets
from .errors import BuildError
from .node import run_script

_FONT_FACE = re.compile(
    r"(?P<head>@font-face\{[^}]*?)src:url\([^)]*KaTeX_(?P<font>[\w-]+)\.woff2[^}]*\}"
)


class Katex:
    """The copy of KaTeX that Panel's wheel carries, in the folder of unpacked `packages`."""

    def __init__(self, packages: Path) -> None:
        self._folder = next(packages.glob("panel/dist/bundled/katex/*/dist"))

    def typeset(self, formulas: Collection[tuple[str, bool]]) -> dict[tuple[str, bool], str]:
        """Typeset each formula as HTML. A formula is its TeX, and whether it is displayed."""
        script = self._folder / "katex.min.js"
        results = json.loads(run_script("typeset.mjs", script, text=json.dumps(list(formulas))))
        typeset = {}
        for (tex, displayed), result in zip(formulas, results, strict=True):
            if "error" in result:
                raise BuildError(f"cannot typeset ${tex}$: {result['error']}")
            typeset[tex, displayed] = result["html"]
        return typeset

    def style(self, assets: Assets, fonts: Collection[str] | None = None) -> str:
        """Return KaTeX's style sheet, with all of its fonts or only these."""

        def font_face(match: re.Match[str]) -> str:
            if fonts is not None and match["font"] not in fonts:
                return ""
            name = f"KaTeX_{match['font']}.woff2"
            url = assets.url(name, (self._folder / "fonts" / name).read_bytes())
            return f"{match['head']}src:url({url})}}"

        return _FONT_FACE.sub(font_face, (self._folder / "katex.min.css").read_text("utf-8"))
