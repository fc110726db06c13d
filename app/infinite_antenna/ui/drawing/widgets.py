"""The Panel widgets of a field."""

from collections.abc import Callable
from typing import Any

from panel.widgets import Checkbox, FloatSlider, Select, TextInput

from ..state.fields import FIELDS
from ..state.state import State


class Control:
    """A text box, a menu or a switch, and the slider that goes with it if there is one."""

    def __init__(self, name: str, state: State, on_edit: Callable[[str, str], None]) -> None:
        self._name, self._field, self._on_edit = name, FIELDS[name], on_edit
        self._showing = False
        self._shown: object = None
        self._slid_to: str | None = None
        field, text = self._field, state.text(name)
        if field.is_switch:
            self._input: Any = Checkbox(label=field.label, value=state[name])
        elif field.choices:
            self._input = Select(label=field.label, **self._menu(state))
        else:
            self._input = TextInput(
                label=state.label(name), value=text, placeholder=field.placeholder
            )
        self._input.param.watch(self._typed, "value")
        self.widgets = {name: self._input}

        if slider := field.slider:
            self._slider = self.widgets[f"{name}-slider"] = FloatSlider(
                start=slider.position(slider.low),
                end=slider.position(slider.high),
                step=slider.step,
                value=state.slider_position(name),
                show_value=False,
                tooltips=False,
            )
            self._slider.param.watch(self._slid, "value")

    def show(self, state: State, refused: str | None) -> None:
        """Shows the state's value, or the `refused` text so that it can be corrected."""
        text = state.text(self._name) if refused is None else refused
        # Setting a widget takes time even if its value is the same.
        label = state.label(self._name)
        shown = text, label, state.menu(self._name), state.slider_position(self._name)
        if shown == self._shown:
            return
        self._shown, self._showing = shown, True
        try:
            if isinstance(self._input, Select):
                self._input.param.update(**self._menu(state))
            else:
                self._input.value = state[self._name] if self._field.is_switch else text
                if self._input.label != label:
                    self._input.label = label
            # A slider that is being dragged is already past the value that it reported.
            if self._field.slider and text != self._slid_to:
                self._slider.value = state.slider_position(self._name)
                self._slid_to = None
        finally:
            self._showing = False

    def _menu(self, state: State) -> dict[str, Any]:
        menu, text = state.menu(self._name), state.text(self._name)
        options = {label: choice for choice, label in menu.items()}
        return {"options": options, "value": text if text in menu else self._field.default}

    def _typed(self, event: Any) -> None:
        if not self._showing:
            self._shown = None
            text = ("off", "on")[event.new] if self._field.is_switch else event.new
            self._on_edit(self._name, text)

    def _slid(self, event: Any) -> None:
        if self._field.slider and not self._showing:
            self._shown = None
            self._slid_to = self._field.slider.text(event.new)
            self._on_edit(self._name, self._slid_to)
