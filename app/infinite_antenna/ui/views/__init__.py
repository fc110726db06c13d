"""The views, under their names in the URL and in the order of their tabs."""

import importlib
from collections.abc import Iterator, Mapping

from ..content.view import View

_NAMES = ("current", "series", "paper", "feed", "field", "pulse", "compare")


class _Views(Mapping[str, View]):
    """Each view is the `VIEW` of its module, which is imported when it is first wanted."""

    def __getitem__(self, name: str) -> View:
        if name not in _NAMES:
            raise KeyError(name)
        view: View = importlib.import_module(f".{name}", __name__).VIEW
        return view

    def __iter__(self) -> Iterator[str]:
        return iter(_NAMES)

    def __len__(self) -> int:
        return len(_NAMES)


VIEWS: Mapping[str, View] = _Views()
