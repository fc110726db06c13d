import pytest

from infinite_antenna.bundle.errors import BuildError
from infinite_antenna.bundle.publish import LISTING, publish_folder


def test_a_build_replaces_the_one_before(tmp_path):
    publish_folder({"index.html": b"1", "assets/old.js": b""}, tmp_path / "site")
    publish_folder({"index.html": b"2"}, tmp_path / "site")
    assert {path.name for path in tmp_path.rglob("*")} == {"site", "index.html", LISTING}
    assert (tmp_path / "site/index.html").read_bytes() == b"2"


@pytest.mark.parametrize("built_before", [False, True])
def test_a_users_files_are_never_removed(tmp_path, built_before):
    if built_before:
        publish_folder({"index.html": b"1"}, tmp_path)
    (tmp_path / "thesis.tex").write_text("mine")
    with pytest.raises(BuildError, match=r"thesis\.tex"):
        publish_folder({"index.html": b"2"}, tmp_path)
    assert (tmp_path / "thesis.tex").read_text() == "mine"
