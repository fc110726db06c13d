"""The order of the search's results, on a small manual whose text does not change."""

import pytest
from playwright.sync_api import expect

from infinite_antenna.bundle.manual.book import Manual
from support.hosting import Host
from support.manuals import NoKatex, write_project

CHAPTER = """# Wires

## Results

| Quantity | Value |
|---|---|
| A delta gap | 1 |
| Conductance with a delta gap | 2 |
| Current on a delta gap | 3 |
| Standing wave ratio, standing wave ratio | 4 |
| Frill | Frill, frill |

## The model

The wire is a tube, and Kunz takes a gap of no width (a delta gap). It is a long sentence that
brings in the **frill**, among many other words that have little to do with it.

## Questions

How is it, and how is the gap? How is the gap, and what is it? Far field, far field, far field.

## More on the far field of a long wire over the ground

Nothing but a **far field**.

## Glossary

| Term | Meaning |
|---|---|
| Load | A lumped impedance |
| Standing wave ratio | How poor a match is |
"""

FAMILIES = """model models modelled modeled modelling | resonance resonant resonate resonator
| frequency frequencies | loss losses lossy | compare compared comparing comparison | use used using
| reflect reflected reflection | insulated insulation | centre center centred | feed feeds feeding
| normalise normalized normalization | radiate radiated radiation | radius | lose | fee | string"""
STEMS = """async (words) => {
  const { wordsOf } = await import("manual/words.js");
  return wordsOf(words).map(({ stem }) => stem);
}"""


@pytest.fixture(scope="module")
def reader(browser, tmp_path_factory):
    files = {"README.md": "# Readme", "docs/index.md": "# Front", "docs/wires.md": CHAPTER}
    manual = Manual(write_project(tmp_path_factory.mktemp("project"), files), NoKatex())
    folder = write_project(tmp_path_factory.mktemp("manual"), manual.hosted())
    with Host(folder) as host, browser.new_page() as page:
        page.goto(f"{host.url}manual/")
        page.get_by_role("button", name="Search").click()
        expect(page.locator("#search [role=status]")).to_contain_text("Type a word")
        yield page


@pytest.mark.parametrize(
    ("query", "heading", "excerpt"),
    [
        ("how is the gap modelled", "The model", "a gap of no width"),
        ("delta gap", "The model", "(a delta gap)"),
        ("what are delta gaps?", "The model", "(a delta gap)"),
        ("frill", "The model", "brings in the frill"),
        ("standing wave ratio", "Glossary", "Standing wave ratio · How poor"),
        ("far fields", "More on the far field", "Nothing but"),
        ("conductnace", "Results", "Conductance"),
    ],
)
def test_the_first_result(reader, query, heading, excerpt):
    reader.get_by_role("searchbox").fill(query)
    first = reader.locator("#search li").first
    assert first.locator("strong").inner_text().startswith(heading)
    assert excerpt in first.locator("span").inner_text()
    assert reader.inner_text("#search [role=status]").startswith("Found in")


def test_each_family_of_words_has_one_stem_of_its_own(reader):
    stems = [set(reader.evaluate(STEMS, family)) for family in FAMILIES.split("|")]
    assert [each for each in stems if len(each) > 1] == []
    assert len(set.union(*stems)) == len(stems)
