"""Where the wire lies in the drawing, and the two kinds of mark that it is made of."""

from markupsafe import Markup

LEFT, RIGHT, MIDDLE = 44, 476, 260
TOP, BOTTOM = 62, 86
GAP = 16


def path(outline: str, style: str) -> Markup:
    return Markup('<path d="{}" class="{}"/>').format(outline, style)


def text(words: str, x: float, y: float, anchor: str = "middle", style: str = "") -> Markup:
    element = Markup('<text x="{:.1f}" y="{}" text-anchor="{}" class="{}">{}</text>')
    return element.format(x, y, anchor, style, words)
