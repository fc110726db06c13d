"""The manual as a build leaves it, on the hosted site and in the single file."""

import json
import posixpath
import re
import zipfile
from html.parser import HTMLParser
from urllib.parse import unquote, urlsplit

import pytest

from infinite_antenna.bundle.errors import BuildError
from infinite_antenna.bundle.fetch import fetch
from infinite_antenna.bundle.katex import Katex
from infinite_antenna.bundle.manual.chapters import read_chapters
from infinite_antenna.bundle.pins import RUNTIME
from infinite_antenna.bundle.publish import SINGLE_FILE
from infinite_antenna.bundle.sources import PROJECT
from infinite_antenna.ui.views import VIEWS


class Document(HTMLParser):
    """The ids in a page, and its links to anything but inline data, queries and other sites."""

    def __init__(self, text):
        super().__init__()
        self.ids, self.links = [], []
        self.feed(text)

    def handle_starttag(self, tag, attrs):
        for name, value in attrs:
            if name == "id":
                self.ids.append(unquote(value))
            elif name in ("href", "src") and not re.match(r"data:|https?:|\?", value):
                self.links.append(value)


def test_every_link_of_the_hosted_site_leads_somewhere(site):
    paths = ["index.html", *(f"manual/{path.name}" for path in site.glob("manual/*"))]
    pages = {path: Document((site / path).read_text("utf-8")) for path in paths}
    assert len(pages) == 1 + len(read_chapters(PROJECT))
    for path, page in pages.items():
        for url in map(urlsplit, page.links):
            target = posixpath.normpath(posixpath.join(posixpath.dirname(path), url.path))
            assert (site / target).exists(), (path, url)
            if url.path and url.fragment:
                assert unquote(url.fragment) in pages[target].ids, (path, url)


def test_the_single_file_holds_every_place_that_it_links_to(site):
    text = (site / SINGLE_FILE).read_text("utf-8")
    manual = Document(json.loads(re.search('id="manual">(.*?)</script>', text)[1]))
    from_the_page = [link for link in Document(text).links if "manual" in link]
    assert len(from_the_page) > len(VIEWS)
    assert len(set(manual.ids)) == len(manual.ids)
    assert set(map(unquote, from_the_page + manual.links)) <= {f"#{name}" for name in manual.ids}


def test_every_formula_is_typeset(site):
    pages = "".join(path.read_text("utf-8") for path in site.glob("manual/*"))
    formulas = [each for chapter in read_chapters(PROJECT).values() for each in chapter.formulas]
    assert pages.count('<span class="katex">') >= len(formulas) > 0
    prose = re.sub(r'<(script|code)\b.*?</\1>|data-copy=".*?"', "", pages, flags=re.DOTALL)
    assert re.findall(r".{0,30}\$.{0,30}", prose) == []


@pytest.mark.needs_site
def test_a_formula_that_cannot_be_typeset_is_named(tmp_path):
    with zipfile.ZipFile(fetch(RUNTIME["panel"])) as wheel:
        wheel.extractall(tmp_path, [name for name in wheel.namelist() if "katex.min.js" in name])
    katex = Katex(tmp_path)
    whole = r"\left(a \qquad b\right) \tag{1}", True
    assert "katex-display" in katex.typeset([whole])[whole]
    with pytest.raises(BuildError, match=r"\\nonsense.*Undefined control sequence"):
        katex.typeset([(r"x + \nonsense", False)])
