"""A Bokeh document of which the page holds a copy, and the patches that keep the two alike."""

from typing import Any

from bokeh.core.serialization import Serializer
from bokeh.document import Document

_PAGE = "page"


class Sheet:
    """A Bokeh document, serialised for JSON with a `Buffer` in place of each array."""

    def __init__(self) -> None:
        self.document = Document()
        self.document.config.notifications = None
        self._events: list[Any] = []

    def hold(self, roots: dict[str, Any]) -> "Sheet":
        """Take in the models, each under the name of the slot in the page that it fills."""
        with self.document.models.freeze():
            for name, root in roots.items():
                root.name = name
                self.document.add_root(root)
        self.document.models.flush_synced()
        self.document.on_change(self._record)
        return self

    def whole(self) -> Any:
        return self.document.to_json().content

    def changes(self) -> list[Any]:
        """Return the events since the last call."""
        if not self._events:
            return []
        events, self._events = self._events, []
        serializer = Serializer(references=self.document.models.synced_references)
        encoded: list[Any] = serializer.encode(events)
        self.document.models.flush_synced(lambda model: not serializer.has_ref(model))
        return encoded

    def receive(self, patch: Any) -> None:
        """Apply a change that the visitor made."""
        self.document.apply_json_patch(patch, setter=_PAGE)

    def _record(self, event: Any) -> None:
        if event.setter != _PAGE:
            self._events.append(event)
