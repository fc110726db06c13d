"""Code in the manual: its colours, and the part of it that a reader would copy."""

import doctest
import html
import re

import pygments
from pygments.formatters.html import HtmlFormatter
from pygments.lexers import get_lexer_by_name
from pygments.util import ClassNotFound

_COMMAND = re.compile(r"^\$ ((?:.*\\\n)*.*\n)", re.MULTILINE)


def listing(code: str, language: str, caption: str = "") -> str:
    """Render code under a `caption` in HTML. A script adds the button that copies `data-copy`."""
    if language == "python" and code.startswith(">>> "):
        language = "pycon"
    copied = html.escape(_typed(code, language).rstrip())
    return (
        f'<div class="listing" data-copy="{copied}">{caption}'
        f'<pre tabindex="0"><code>{_coloured(code, language)}</code></pre></div>\n'
    )


def _coloured(code: str, language: str) -> str:
    if language == "console":
        # Pygments would take the comments of a CSV file for commands at a `#` prompt.
        command = r'<span class="gp">$ </span><span class="typed">\1</span>'
        return f'<span class="go">{_COMMAND.sub(command, html.escape(code))}</span>'
    try:
        lexer = get_lexer_by_name(language)
    except ClassNotFound:
        return html.escape(code)
    return pygments.highlight(code, lexer, HtmlFormatter(nowrap=True))


def _typed(code: str, language: str) -> str:
    """Return the text to copy: all of the code, or a session's input without its prompts."""
    if language == "pycon":
        return "".join(example.source for example in doctest.DocTestParser().get_examples(code))
    if language == "console":
        return "".join(_COMMAND.findall(code))
    return code
