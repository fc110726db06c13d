"""The pieces of HTML that results are written in. Every argument is escaped unless it is Markup."""

import functools
import re
from collections.abc import Iterable, Mapping, Sequence
from urllib.parse import urlencode

from markupsafe import Markup, escape

from ...model.findings import Finding, Severity
from ...paper.tables import TextTable
from .plots import SHADES, Plot, Shading, Style

_NUMBER = re.compile(r"(?P<whole>-?\d+)(?P<fraction>\.\d+)?(?:e(?P<power>[+-]\d+))?")
_RAISED = str.maketrans("-0123456789", "⁻⁰¹²³⁴⁵⁶⁷⁸⁹")
_STYLES = {
    Severity.NOTE: "note",
    Severity.HINT: "",
    Severity.WARNING: "warning",
    Severity.ERROR: "lead",
}


def join(parts: Iterable[str]) -> Markup:
    return Markup().join(parts)


def paragraph(text: str, style: str = "") -> Markup:
    """`style` is "lead" for a view's answer, "note" or "warning". No text gives nothing."""
    return Markup('<p class="{}">{}</p>').format(style, text) if text else Markup()


def offer(label: str, query: str) -> Markup:
    """Make a button that applies the settings in `query`."""
    return Markup('<button type="button" class="chip" data-set="{}">{}</button>').format(
        query, label
    )


def finding(found: Finding, offer_label: str = "") -> Markup:
    """Render a finding as a paragraph. With a label, a button applies the settings it suggests."""
    content = escape(str(found))
    if offer_label:
        content += " " + offer(offer_label, urlencode(found.suggested))
    return Markup('<p class="{}" data-finding="{}">{}</p>').format(
        _STYLES[found.severity], found.code, content
    )


def readings(values: Mapping[str, str] | Iterable[tuple[str, str]]) -> Markup:
    """List values under their names. Given as pairs, they may share a name."""
    pairs = values.items() if isinstance(values, Mapping) else values
    item = Markup("<div><dt>{}</dt><dd>{}</dd></div>")
    return Markup('<dl class="readings">{}</dl>').format(join(item.format(*pair) for pair in pairs))


def table(data: TextTable) -> Markup:
    head = join(
        Markup('<th scope="col">{}</th>').format(cell) if cell else Markup("<td></td>")
        for cell in data.header
    )
    # A phone lists each row's cells one under another, each with its heading.
    cell = Markup('<td data-heading="{}">{}</td>')
    rows = zip(*map(_aligned, zip(*data.rows, strict=True)), strict=True)
    body = join(
        Markup("<tr>{}</tr>").format(join(map(cell.format, data.header, row))) for row in rows
    )
    return Markup(
        '<h3>{0}</h3>{1}<div class="scroller" tabindex="0" role="group" aria-label="{0}">'
        "<table><thead><tr>{2}</tr></thead><tbody>{3}</tbody></table></div>"
    ).format(data.title, paragraph(data.caption, "note"), head, body)


def _aligned(column: Sequence[str]) -> list[str]:
    """Align a column's numbers at their decimal points, with true minus signs."""
    numbers = {cell: _split(match) for cell in column if (match := _NUMBER.fullmatch(cell))}
    width = max((len(tail) for _, tail in numbers.values()), default=0)
    number = Markup('<span>{}<span class="tail" style="--tail: {}">{}</span></span>')
    return [
        number.format(numbers[cell][0], width, numbers[cell][1]) if cell in numbers else cell
        for cell in column
    ]


def _split(number: re.Match[str]) -> tuple[str, str]:
    """Split a number at its decimal point."""
    tail = number["fraction"] or ""
    if number["power"]:
        tail += "×10" + str(int(number["power"])).translate(_RAISED)
    return number["whole"].replace("-", "−"), tail


def caption(plot: Plot) -> Markup:
    """Write the legend and the note. Below the plot they can wrap, and they hide no data."""
    entries = []
    for curve in plot.curves:
        if curve.label:
            entries.append(_entry(_sample(curve.style), curve.label, curve.link))
    legend = Markup('<ul class="legend">{}</ul>')
    key = legend.format(_shade_key(plot.shading)) if plot.shading else Markup()
    return legend.format(join(entries)) + key + paragraph(plot.note, "note")


@functools.lru_cache(maxsize=64)
def _entry(sample: Markup, label: str, link: str = "") -> Markup:
    if link:
        label = Markup('<a href="{}">{}</a>').format(link, label)
    return Markup('<li><svg width="28" height="12" aria-hidden="true">{}</svg>{}</li>').format(
        sample, label
    )


@functools.cache
def _sample(style: Style) -> Markup:
    shape = {
        "line": '<path d="M0 6h28" stroke="{0}" stroke-width="{1}" stroke-dasharray="{2}"/>',
        "points": '<circle cx="14" cy="6" r="4" fill="{0}"/>',
        "solid": '<path d="M1 3h26v6H1z" fill="{0}" stroke="#10151d" stroke-width="{1}"/>',
        "area": '<rect width="28" height="12" fill="{0}" opacity=".3"/>',
    }[style.kind]
    return Markup(shape).format(style.colour, style.width, " ".join(map(str, style.dash)))


def _shade_key(shading: Shading) -> Markup:
    swatch = Markup('<rect width="28" height="12" fill="{}" stroke="#7d8898"/>')
    tops = [f"{shading.least * 10 ** (n + 1):g}" for n in range(len(SHADES) - 1)]
    labels = [*(f"< {top}" for top in tops), f"≥ {tops[-1]}"]
    entries = (_entry(swatch.format(s), label) for s, label in zip(SHADES, labels, strict=True))
    return Markup("<li>{}:</li>").format(shading.label) + join(entries)
