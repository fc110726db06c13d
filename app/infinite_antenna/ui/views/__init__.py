"""The views, under their names in the URL and in the order of their tabs."""

from . import compare, current, feed, paper, pulse, series

VIEWS = {
    "current": current.VIEW,
    "series": series.VIEW,
    "paper": paper.VIEW,
    "feed": feed.VIEW,
    "pulse": pulse.VIEW,
    "compare": compare.VIEW,
}
