"""The Panel widgets of a field."""

from collections.abc import Callable
from typing import Any

from panel.widgets import Checkbox, FloatSlider, Select, TextInput

from ...settings.setting import Setting
from ..state.state import State


class Control:
    """A text box, a menu or a switch, and the slider that goes with it if there is one."""

    def __init__(
        self, setting: Setting[Any], state: State, on_edit: Callable[[str, str], None]
    ) -> None:
        self._setting, self._on_edit = setting, on_edit
        self._showing = False
        self._shown: object = None
        self._slid_to: str | None = None
        name, text = setting.name, state.text(setting)
        if setting.is_checkbox:
            self._input: Any = Checkbox(label=setting.label, value=state[setting])
        elif setting.choices:
            self._input = Select(label=setting.label, **self._menu(state))
        else:
            self._input = TextInput(
                label=state.label(setting), value=text, placeholder=setting.placeholder
            )
        self._input.param.watch(self._typed, "value")
        self.widgets = {name: self._input}

        if slider := setting.slider:
            self._slider = self.widgets[f"{name}-slider"] = FloatSlider(
                start=slider.position(slider.low),
                end=slider.position(slider.high),
                step=slider.step,
                value=state.slider_position(setting),
                show_value=False,
                tooltips=False,
            )
            self._slider.param.watch(self._slid, "value")

    def show(self, state: State, refused: str | None) -> None:
        """Show the state's value, or the `refused` text so that it can be corrected."""
        text = state.text(self._setting) if refused is None else refused
        # Setting a widget takes time even if its value is the same.
        label = state.label(self._setting)
        shown = text, label, state.menu(self._setting), state.slider_position(self._setting)
        if shown == self._shown:
            return
        self._shown, self._showing = shown, True
        try:
            if isinstance(self._input, Select):
                self._input.param.update(**self._menu(state))
            else:
                self._input.value = state[self._setting] if self._setting.is_checkbox else text
                if self._input.label != label:
                    self._input.label = label
            # A slider that is being dragged is already past the value that it reported.
            if self._setting.slider and text != self._slid_to:
                self._slider.value = state.slider_position(self._setting)
                self._slid_to = None
        finally:
            self._showing = False

    def _menu(self, state: State) -> dict[str, Any]:
        menu, text = state.menu(self._setting), state.text(self._setting)
        options = {label: choice for choice, label in menu.items()}
        return {"options": options, "value": text if text in menu else self._setting.default}

    def _typed(self, event: Any) -> None:
        if not self._showing:
            self._shown = None
            text = ("off", "on")[event.new] if self._setting.is_checkbox else event.new
            self._on_edit(self._setting.name, text)

    def _slid(self, event: Any) -> None:
        if self._setting.slider and not self._showing:
            self._shown = None
            self._slid_to = self._setting.slider.text(event.new)
            self._on_edit(self._setting.name, self._slid_to)
