"""What a view consists of."""

from collections.abc import Callable, Collection, Mapping
from dataclasses import dataclass, field

from markupsafe import Markup

from ..state.state import State
from .panel import PANEL, Folded, unused_in_panel
from .plots import Plot
from .sketch.subject import Subject, subject_of

Outputs = dict[str, Plot | Markup | Callable[[], Markup]]
"""The content of a view's places, by name. A place that is left out is hidden.

A text that is slow to make and cannot fail may be a function, so that the plots need not wait.
"""


@dataclass(frozen=True)
class Code:
    """What gives a view's result for the present inputs, away from the page."""

    python: str = ""
    command: str = ""


@dataclass(frozen=True)
class View:
    """A question and the means to answer it. `site/views/<name>.html` lays out its places."""

    title: str
    question: str
    introduction: str
    controls: Mapping[str, tuple[str, ...]]
    """The view's own groups, which follow the antenna's panel.

    Under each title are its rows, each of which names its fields with spaces between.
    """
    plots: tuple[str, ...]
    texts: tuple[str, ...]
    """The places for markup."""
    draw: Callable[[State], Outputs]
    """Gives the results, or raises an InputError. If it is slow, it is `InStages`."""
    downloads: Mapping[str, Callable[[State], tuple[str, str]]]
    """For each button's label, what gives the file's name and text. It may be `InStages`."""
    describe: Callable[[State], str]
    """The inputs in one line, to be printed with a saved plot."""
    subject: Callable[[State], Subject] = subject_of
    """The antenna that the results are of, to be drawn beside the question."""
    hints: Mapping[str, str] = field(default_factory=dict)
    """What stands under a field here, in place of its usual hint."""
    first: tuple[str, ...] = ()
    """The groups of controls that ask the view's question, and so come before the panel."""
    later: tuple[str, ...] = ()
    """The groups of controls that follow the results on a narrow screen."""
    unused: Callable[[State], Collection[str]] = lambda state: ()
    """The rows, by their first field, and other parts that are of no use now and so are hidden."""
    idle: Callable[[State], Collection[str]] = lambda state: ()
    """The panel's fields that play no part in the results. They stay in place, marked so."""
    asks: Callable[[State], Collection[str]] = lambda state: ()
    """The fields that must be filled in before there is a result. They are unfolded and marked."""
    animate: Callable[[State], Outputs] = lambda state: {}
    """Only those results that depend on the state's `phase`."""
    code: Callable[[State], Code] | None = None
    """It is called only while the visitor has the code unfolded, and may raise an InputError."""
    manual: str = "page.md"
    """The view's page of the manual, with the anchor of its section, as in "page.md#pulse"."""

    def hidden(self, state: State) -> list[str]:
        asked = [f"{name}-input" for name in self.asks(state)]
        return [
            part for part in (*unused_in_panel(state), *self.unused(state)) if part not in asked
        ]

    @property
    def groups(self) -> dict[str, tuple[str, ...]]:
        """All its controls. A view with none of its own depends on no antenna."""
        first = {title: self.controls[title] for title in self.first}
        return {**first, **PANEL, **self.controls} if self.controls else {}

    @property
    def fields(self) -> list[str]:
        return [name for title in self.groups for name in self.fields_of(title)]

    def fields_of(self, title: str) -> list[str]:
        return [name for row in self.groups[title] for name in row.split()]

    @property
    def folded(self) -> list[str]:
        """The titles of the groups that start folded."""
        return [title for title, rows in self.groups.items() if isinstance(rows, Folded)]
