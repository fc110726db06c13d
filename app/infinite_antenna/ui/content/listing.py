"""A view's code as markup, with a button to copy each part."""

from collections.abc import Callable

from markupsafe import Markup

from ...numerics.checks import InputError
from ..state.state import State
from .markup import join, paragraph
from .view import Code
from .wording import explained

_PART = Markup(
    '<div class="listing"><h3>{title}</h3>'
    '<button type="button" data-action="copy" aria-label="Copy the {what}">Copy</button>'
    "<pre><code>{text}</code></pre></div>"
)


def listing(make: Callable[[State], Code], state: State) -> Markup:
    try:
        code = make(state)
    except InputError as error:
        return paragraph(explained("There is no code", error), "note")
    parts = [("In Python", "Python", code.python), ("In a terminal", "command", code.command)]
    return join(
        _PART.format(title=title, what=what, text=text.strip("\n"))
        for title, what, text in parts
        if text
    )
