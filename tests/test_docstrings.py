"""Every example in the package's docstrings works, and every numerical function has one."""

import doctest
import importlib
import inspect
import re
from pathlib import Path

import pytest

import infinite_antenna as ia

PACKAGE = Path(ia.__file__).parent
MODULES = [
    ".".join(path.relative_to(PACKAGE.parent).with_suffix("").parts).removesuffix(".__init__")
    for path in sorted(PACKAGE.rglob("*.py"))
    if re.search(r"^ *>>> ", path.read_text("utf-8"), re.MULTILINE)
]


def numerical_functions():
    """The public functions of the numerics, and the public methods of their classes."""
    for public in (getattr(ia, name) for name in ia.__all__):
        if ".numerics." not in getattr(public, "__module__", ""):
            continue
        if inspect.isfunction(public):
            yield public
        for name, method in inspect.getmembers(public, inspect.isfunction):
            if not name.startswith("_"):
                yield method


@pytest.mark.parametrize("name", MODULES)
def test_the_examples_give_what_they_show(name, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    result = doctest.testmod(importlib.import_module(name), optionflags=doctest.ELLIPSIS)
    assert result.attempted > 0
    assert result.failed == 0


@pytest.mark.parametrize("function", list(numerical_functions()), ids=lambda f: f.__qualname__)
def test_a_numerical_function_has_an_example(function):
    examples = doctest.DocTestParser().get_examples(function.__doc__)
    assert any(f"{function.__name__}(" in example.source for example in examples)
