"""One view's widgets and plots as a Bokeh document, and the patches that keep the page's copy."""

from collections.abc import Callable
from typing import Any

from bokeh.core.serialization import Serializer
from bokeh.document import Document

from .chart import Chart
from .controller import Controller
from .markup import caption, join
from .plots import Plot
from .widgets import Control

_PAGE = "page"


class Board:
    """Each root of `document` is named for the slot in the page that it fills."""

    def __init__(self, controller: Controller, on_edit: Callable[[str, str], None]) -> None:
        view, outputs = controller.view, controller.outputs
        self._controller = controller
        self._controls = {name: Control(name, controller.state, on_edit) for name in view.fields}
        self._charts = {name: Chart(None) for name in view.plots}
        self._texts: dict[str, str] = {}
        self._shown: dict[str, Plot] = {}
        self._show_plots(outputs)

        self.document = Document()
        self.document.config.notifications = None
        with self.document.models.freeze():
            # The plots come first, and so are drawn first.
            roots = {name: chart.model for name, chart in self._charts.items()}
            for control in self._controls.values():
                for name, widget in control.widgets.items():
                    roots[name] = widget.get_root(self.document, preprocess=False)
                    roots[name].stylesheets = []  # The page styles them, and asks no other host.
            for name, root in roots.items():
                root.name = name
                self.document.add_root(root)
        self.document.models.flush_synced()
        self._events: list[Any] = []
        self.document.on_change(self._record)

    def receive(self, patch: dict[str, Any]) -> None:
        """Applies a change that the visitor made to a widget."""
        self.document.apply_json_patch(patch, setter=_PAGE)

    def refresh(self) -> tuple[dict[str, Any], list[Any]]:
        """Shows the controller's state. Gives the patch for the page, and its binary buffers."""
        controller = self._controller
        for name, control in self._controls.items():
            control.show(controller.state, controller.refused.get(name))
        self._show_plots(controller.outputs)

        events, self._events = self._events, []
        serializer = Serializer(references=self.document.models.synced_references)
        patch = {"events": serializer.encode(events)}
        self.document.models.flush_synced(lambda model: not serializer.has_ref(model))
        return patch, serializer.buffers

    def changed_texts(self) -> dict[str, str]:
        """The markup that the page does not have yet, by place."""
        texts: dict[str, str] = {}
        for name, output in self._controller.outputs.items():
            if isinstance(output, Plot):
                texts |= {f"{name}-title": join([output.title]), f"{name}-caption": caption(output)}
            else:
                texts[name] = output
        changed = {name: text for name, text in texts.items() if self._texts.get(name) != text}
        self._texts |= changed
        return changed

    def _show_plots(self, outputs: dict[str, Any]) -> None:
        for name, chart in self._charts.items():
            if name in outputs and outputs[name] is not self._shown.get(name):
                chart.show(outputs[name])
                self._shown[name] = outputs[name]

    def _record(self, event: Any) -> None:
        if event.setter != _PAGE:
            self._events.append(event)
