"""Fills the page shell in `site/` with the views, the runtime and the prerendered plots."""

import functools
import gzip
import html
import json
import re
from pathlib import Path
from typing import Any

import jinja2

from ..formats.text import MAX_BYTES
from ..ui.state.fields import FIELDS
from ..ui.state.presets import PRESETS
from ..ui.views import VIEWS
from ..version import __version__
from .assets import HostedAssets, InlineAssets, integrity
from .licences import licence_text
from .node import run_script
from .publish import SINGLE_FILE

_PACKAGED = Path(__file__).with_name("site")
SHELL = _PACKAGED if _PACKAGED.is_dir() else Path(__file__).parents[3] / "site"
"""The page shell: inside an installed wheel, or at the root of a checkout."""

_SCRIPTS = (
    "bokeh/server/static/js/bokeh.min.js",
    "bokeh/server/static/js/bokeh-widgets.min.js",
    "panel/dist/panel.min.js",
)
_KATEX_FONTS = ("Main-Regular", "Math-Italic", "Size1-Regular", "Size2-Regular", "Size3-Regular",
                "Size4-Regular")  # fmt: skip
_FORMULA = re.compile(r"^ *\$\$(.+)\$\$$", re.MULTILINE)


def _styles() -> list[str]:
    """The page's style sheets: the theme and the shell first, so that the others build on them."""
    first = ["theme.css", "shell.css"]
    apart = ["widgets.css", "manual.css"]
    names = sorted(path.name for path in SHELL.glob("css/*.css"))
    return first + [name for name in names if name not in first + apart]


def _manual_url(place: str) -> str:
    """The address of a place in the manual, given as "page.md#feed"."""
    return "./manual/" + place.replace(".md", ".html")


class Page:
    """The page, made from a work folder that holds the unpacked and the packed runtime."""

    def __init__(self, work: Path, prerendered: list[Any]) -> None:
        self._work = work
        self._prerendered = prerendered
        self._katex = next(work.glob("packages/panel/dist/bundled/katex/*/dist"))
        # Pyodide insists on a lock file, though the page loads no package through it.
        lock = json.loads((work / "pyodide/pyodide-lock.json").read_bytes())
        self._lock = {"info": lock["info"], "packages": {}}
        self._templates = jinja2.Environment(
            loader=jinja2.FileSystemLoader(SHELL),
            autoescape=jinja2.select_autoescape(),
            undefined=jinja2.StrictUndefined,
            keep_trailing_newline=True,
            trim_blocks=True,
            lstrip_blocks=True,
        )
        # Bokeh defines each model where it first appears, so the keys must keep their order.
        self._templates.policies["json.dumps_kwargs"] = {"separators": (",", ":")}

    def single_file(self) -> bytes:
        """The whole app as one HTML file."""
        return self._render("index.html", InlineAssets())

    def hosted(self) -> dict[str, bytes]:
        """Every file of the static site, by path."""
        assets = HostedAssets()
        pages = {
            name: self._render(name, assets) for name in ("index.html", "manifest.webmanifest")
        }
        files = {**pages, **assets.files}
        hashes = {name: integrity(content) for name, content in sorted(files.items())}
        release = integrity(json.dumps(hashes).encode())
        worker = self._templates.get_template("service-worker.js")
        files["service-worker.js"] = worker.render(release=release, hashes=hashes).encode()
        return {**files, SINGLE_FILE: self.single_file()}

    def _render(self, name: str, assets: HostedAssets | InlineAssets) -> bytes:
        def asset(name: str) -> dict[str, Any]:
            content = self._files[name]
            url = assets.url(name, content)
            return {"name": name, "url": url, "size": len(content), "integrity": integrity(content)}

        text = self._templates.get_template(name).render(
            asset=asset,
            hosted=isinstance(assets, HostedAssets),
            scripts=[Path(script).name for script in _SCRIPTS],
            modules=sorted(path.name for path in SHELL.glob("js/page/*.js")),
            styles=_styles(),
            manual_url=_manual_url,
            katex_css=lambda: self._katex_css(assets),
            prerendered=self._prerendered,
            lock=self._lock,
            single_file=SINGLE_FILE,
            version=__version__,
            views=VIEWS,
            fields=FIELDS,
            max_upload=MAX_BYTES,
            presets=PRESETS,
        )
        return self._typeset(text).encode()

    @functools.cached_property
    def _files(self) -> dict[str, bytes]:
        work = self._work
        paths = [*SHELL.glob("js/**/*.js"), *SHELL.glob("icons/*")]
        paths += [work / "packages" / script for script in _SCRIPTS]
        files = {path.name: path.read_bytes() for path in paths}
        files["licences.txt"] = licence_text(work / "packages")
        # Not every server knows `.mjs`, nor compresses binary files, so neither is left to it.
        files["pyodide.js"] = (work / "pyodide/pyodide.mjs").read_bytes()
        files["pyodide-asm.js"] = (work / "pyodide/pyodide.asm.mjs").read_bytes()
        for name, path in [
            ("interpreter.bin", "pyodide/pyodide.asm.wasm"),
            ("stdlib.bin", "stdlib.zip"),
            ("packages.bin", "packages.bin"),
        ]:
            files[name] = gzip.compress((work / path).read_bytes(), mtime=0)
        return files

    def _katex_css(self, assets: HostedAssets | InlineAssets) -> str:
        """KaTeX's style sheet, with only the fonts that the formulas use."""

        def font_face(match: re.Match[str]) -> str:
            if match["font"] not in _KATEX_FONTS:
                return ""
            name = f"KaTeX_{match['font']}.woff2"
            url = assets.url(name, (self._katex / "fonts" / name).read_bytes())
            return f"{match['head']}src:url({url})}}"

        pattern = r"(?P<head>@font-face\{[^}]*?)src:url\([^)]*KaTeX_(?P<font>[\w-]+)\.woff2[^}]*\}"
        return re.sub(pattern, font_face, (self._katex / "katex.min.css").read_text("utf-8"))

    def _typeset(self, text: str) -> str:
        """`text` with each $$formula$$ typeset now, so that the page needs no script for it."""
        # Equations that stand side by side are set apart, so that they wrap on a phone.
        formulas = [html.unescape(tex).split(r"\qquad") for tex in _FORMULA.findall(text)]
        output = run_script("typeset.mjs", self._katex / "katex.min.js", text=json.dumps(formulas))
        typeset = iter(json.loads(output))
        return _FORMULA.sub(lambda _: f'<div class="formula">{next(typeset)}</div>', text)
