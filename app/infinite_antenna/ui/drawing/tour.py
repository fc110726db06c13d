"""A tour of all that the page can do.

The build takes it once to learn which modules to pack, and again to prove the packed bundle. So
whatever imports a module late, such as an export or an error message, belongs on it.
"""

import json
from typing import Any

from ..state.fields import FIELDS
from ..state.presets import PRESETS
from ..views import VIEWS
from .board import WIDGETS
from .session import Session

_TABLE = "z (mm);|I| (µA)\r\n200,5;900,5\r\n400,5;800,5\r\n"


class _Payload(bytes):
    """Stands in for the JavaScript array in which the page sends a file."""

    def to_bytes(self) -> bytes:
        return bytes(self)


def take_tour() -> None:
    """Raises a RuntimeError at the first fault."""
    session = Session(check_models=True)

    def send(payload: bytes = b"", **message: Any) -> None:
        """Sends a message, and sees the work that it starts to its end, as the page does."""
        waiting = [message]
        while waiting:
            for text, _ in session.answer(json.dumps(waiting.pop()), _Payload(payload)):
                reply = json.loads(text)
                if "traceback" in reply:
                    raise RuntimeError(f"{message} failed:\n{reply['traceback']}")
                if "screen" in reply and reply["screen"]["progress"]:
                    waiting.append({"type": "proceed"})

    def upload(*contents: bytes) -> None:
        files = [{"name": "file", "size": len(part), "sent": len(part)} for part in contents]
        send(b"".join(contents), type="upload", files=files)

    def edit(view: str, name: str, value: str) -> None:
        model = session.boards[view].sheets[WIDGETS].document.get_model_by_name(name)
        assert model is not None
        event = {"kind": "ModelChanged", "model": model.ref, "attr": "value", "new": value}
        send(type="edit", view=view, patch={"events": [event]})

    for content in (b"\0", _TABLE.encode("cp1252"), _TABLE.encode("utf-16")):
        upload(content)
    send(type="example")
    for name, view in VIEWS.items():
        send(type="open", query=f"view={name}&kg=0.01&ka=bad&unknown=1")
        send(type="code", view=name, shown=True)
        send(type="frame", seconds=1)
        for plot in view.plots[-4:]:
            send(type="figure", name=plot, format="svg", extent=[1, 2, 1, 2])
        for label in view.downloads:
            send(type="download", name=label)
        for field in view.fields:
            if not FIELDS[field].is_switch:
                edit(name, field, [*FIELDS[field].choices][-1] if FIELDS[field].choices else "")
        for title in view.controls:
            for query in PRESETS.get(title, {}).values():
                send(type="set", query=query)
    send(type="open", query="ka=3&surface=total&thickness=on&b_terms=3")
    if session.controller.failure:
        raise RuntimeError(session.controller.failure)
