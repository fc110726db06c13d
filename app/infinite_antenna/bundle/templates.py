"""Fills the Jinja templates in `site/`."""

from typing import Any

import jinja2

from ..version import __version__
from .sources import SHELL

_TEMPLATES = jinja2.Environment(
    loader=jinja2.FileSystemLoader(SHELL),
    autoescape=jinja2.select_autoescape(),
    undefined=jinja2.StrictUndefined,
    keep_trailing_newline=True,
    trim_blocks=True,
    lstrip_blocks=True,
)
# Bokeh defines each model where it first appears, so the keys must keep their order.
_TEMPLATES.policies["json.dumps_kwargs"] = {"separators": (",", ":")}


def fill(template: str, **values: Any) -> str:
    return _TEMPLATES.get_template(template).render(version=__version__, **values)
