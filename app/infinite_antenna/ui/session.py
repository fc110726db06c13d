"""Answers the page's messages. docs/architecture.md lists them."""

import json
import traceback
from typing import Any

from ..numerics.checks import InputError
from .board import Board
from .controller import Controller
from .plots import Plot
from .upload import example_upload, read_upload
from .wording import sentence


class Session:
    """A view's board is made when the view is first opened, and then kept."""

    def __init__(self) -> None:
        self.controller = Controller()
        self.boards: dict[str, Board] = {}
        self._edits: list[tuple[str, str]] = []
        self._buffers: list[Any] = []

    def answer(self, text: str, payload: Any = None) -> tuple[str, list[tuple[str, bytes]]]:
        """The reply to a JSON message, and the binary buffers to which the reply refers."""
        message, self._buffers = json.loads(text), []
        try:
            reply = self._act(message, payload)
        except InputError as error:
            reply = {"refusal": sentence(error)}
        except Exception as error:  # A fault of ours must not take the page down with it.
            fault = f"That could not be done, through a fault in this program: {error!r}"
            reply = {"refusal": fault, "traceback": traceback.format_exc()}
        reply |= self._screen(adopt=message.get("adopt", False))
        buffers = [(buffer.id, buffer.to_bytes()) for buffer in self._buffers]
        return json.dumps(reply, default=lambda buffer: buffer.ref), buffers

    def _act(self, message: dict[str, Any], payload: Any) -> dict[str, Any]:
        controller = self.controller
        match message:
            case {"type": "open", "query": query}:
                controller.open(query)
            case {"type": "set", "query": query}:
                controller.set(query)
            case {"type": "edit", "view": view, "patch": patch}:
                self.boards[view].receive(patch)
                while self._edits:
                    controller.edit(*self._edits.pop())
            case {"type": "frame", "seconds": seconds}:
                controller.advance(seconds)
            case {"type": "upload", "name": name, "size": size}:
                controller.load(read_upload(name, size, payload.to_bytes() if payload else b""))
            case {"type": "example"}:
                controller.load(example_upload())
            case {"type": "download", "name": label} if label in controller.view.downloads:
                if controller.failure:
                    raise InputError(f"there is nothing to download. {controller.failure}")
                name, text = controller.view.downloads[label](controller.state)
                return {"file": {"name": name, "text": text}}
            case {"type": "figure", "name": name, "format": suffix, "extent": extent}:
                if isinstance(plot := controller.outputs.get(name), Plot):
                    document = self._figure(plot, extent)
                    return {"figure": {"name": f"{name}.{suffix}", "document": document}}
        return {}

    def _figure(self, plot: Plot, extent: list[float]) -> Any:
        from .printing import printable  # Not needed to start.

        inputs = self.controller.view.describe(self.controller.state)
        return self._serialised(printable(plot, extent, inputs))

    def _screen(self, adopt: bool) -> dict[str, Any]:
        """All that the page shows. With `adopt`, it already has the document, prerendered."""
        controller = self.controller
        state, view = controller.state, controller.view
        reply: dict[str, Any] = {}
        if state.view in self.boards:
            reply["patch"], buffers = self.boards[state.view].refresh()
            self._buffers += buffers
        else:
            self.boards[state.view] = Board(controller, lambda *edit: self._edits.append(edit))
            if not adopt:
                reply["document"] = self._serialised(self.boards[state.view].document)
        empty = [name for name in (*view.plots, *view.texts) if name not in controller.outputs]
        return reply | {
            "view": state.view,
            "query": state.query,
            "texts": self.boards[state.view].changed_texts(),
            "hidden": [*empty, *view.unused(state)],
            "problems": controller.problems,
            "failure": controller.failure,
            "notices": controller.notices,
        }

    def _serialised(self, document: Any) -> Any:
        serialised = document.to_json()
        self._buffers += serialised.buffers
        return serialised.content
