"""The calls, attributes, flags and addresses of each release are all still there."""

import json

import pytest

import infinite_antenna as ia
from infinite_antenna.bundle.manual.moved import MOVED
from released.cases import HERE, RELEASES
from released.interface import (
    address_of,
    command_flags,
    manual_addresses,
    public_objects,
    signature_of,
)

LIBRARIES = {
    release: json.loads((HERE / release / "library.json").read_text("utf-8"))
    for release in RELEASES
}
CALLS = [(release, name) for release in RELEASES for name in LIBRARIES[release]["calls"]]


@pytest.mark.parametrize(("release", "name"), CALLS)
def test_a_call_takes_the_arguments_that_it_took(release, name):
    now, released = signature_of(name), LIBRARIES[release]["calls"][name]
    positional = [parameter for parameter in released if parameter[1] != "KEYWORD_ONLY"]
    assert now[: len(positional)] == positional
    assert all(parameter in now for parameter in released)
    added = [parameter for parameter in now if parameter not in released]
    assert all(default or kind == "VAR_KEYWORD" for _, kind, default in added)


def test_each_object_keeps_its_attributes():
    objects = public_objects() | {"package": ia}
    for release, library in LIBRARIES.items():
        for name, attributes in library["attributes"].items():
            assert set(attributes) <= set(dir(objects[name])), (release, name)


def test_each_command_keeps_its_flags():
    now = command_flags()
    for command, flags in json.loads((HERE / "v3/flags.json").read_text("utf-8")).items():
        assert set(flags) <= set(now[command]), command


def test_each_address_of_a_released_manual_is_still_a_section_or_leads_to_one():
    lists = [path.read_text("utf-8").split() for path in HERE.glob("v*/manual.txt")]
    sections = set(manual_addresses())
    assert set().union(*lists) - sections == set(map(address_of, MOVED))
    assert {address_of(place) for place in MOVED.values() if place.anchor} <= sections
