"""Reads the settings in a link, keeping all that can be kept."""

import dataclasses
from collections.abc import Collection
from urllib.parse import parse_qsl

from ...benchmarks.cases import named
from ...numerics.checks import InputError
from ...readers.text import one_line
from .fields import FIELDS, RIVALS, SIZES
from .state import State

_MOST_NOTICES = 8


def follow(state: State, query: str, views: Collection[str]) -> tuple[State, list[str]]:
    """`state` with the settings in `query`, and a notice about each one that was left out."""
    given = dict(parse_qsl(query.removeprefix("?"), keep_blank_values=True))
    notices = []

    if "benchmark" in given:
        try:
            given = _with_benchmark(given.pop("benchmark"), given)
        except InputError as error:
            notices.append(f"In the link: {error}.")
    view = given.pop("view", state.view)
    if view in views:
        try:
            state = dataclasses.replace(state, view=view)
        except InputError:
            # A size that a pulse allowed is past its limit at the page's frequency.
            state, given = dataclasses.replace(state, view=view, typed={}), {**state.typed, **given}
    else:
        notices.append(f"There is no view “{one_line(view)}”; the views are {', '.join(views)}.")
    for size in SIZES:
        names = [name for name in size if name in given]
        for name in names[1:]:
            del given[name]
            notices.append(f"The link gives both {names[0]} and {name}, so {names[0]} is used.")
    if unknown := [f"“{one_line(name)}”" for name in given if name not in FIELDS]:
        notices.append(f"The link's {', '.join(unknown[:5])} is not a setting, and was ignored.")

    edits = {name: given[name] for name in FIELDS if name in given}
    try:
        return state.edited(edits), notices
    except InputError:
        for name, text in edits.items():
            try:
                state = state.edited({name: text})
            except InputError as error:
                notices.append(f"In the link: {error}. The default is used instead.")
    return state, notices[:_MOST_NOTICES]


def _with_benchmark(name: str, given: dict[str, str]) -> dict[str, str]:
    """The benchmark's settings, but for those that the link gives in one way or another."""
    replaced = {rival for key in given for rival in RIVALS.get(key, ())}
    settings = named(name).page_settings
    return {key: text for key, text in settings.items() if key not in replaced} | given
