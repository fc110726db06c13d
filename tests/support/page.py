"""The page's controller, driven with no browser."""

import html
import re

from markupsafe import Markup

from infinite_antenna.ui.content.sketch import sketch
from infinite_antenna.ui.controller import Controller


def opened(query=""):
    controller = Controller()
    controller.open(query)
    return controller


def codes(controller):
    """The codes of the page's notices."""
    return [notice.code for notice in controller.notices]


def words(controller, place):
    """The text in one of the view's places, without its markup."""
    output = controller.outputs[place]
    markup = output() if callable(output) else output
    return Markup(str(markup).replace("</d", " </d").replace("</p>", " </p>")).striptags()


def press(controller, label, place="summary"):
    """Does what the button whose label starts so holds, which must succeed."""
    output = controller.outputs[place]
    markup = output() if callable(output) else output
    controller.set(html.unescape(re.search(f'data-set="([^"]*)">{label}', markup)[1]))
    assert (controller.failure, controller.notices) == ("", [])


def drawing(controller):
    """The markup of the view's drawing."""
    return sketch(controller.view.subject(controller.state))


def curves(controller, place):
    """A plot's curves, by their labels."""
    return {curve.label: curve for curve in controller.outputs[place].curves}
