"""The text of the files that the commands and the page export."""

from infinite_antenna.results.current import current_table
from infinite_antenna.results.feed import admittance_table
from infinite_antenna.results.pattern import pattern_table


def current_csv(*arguments, **keywords):
    return current_table(*arguments, **keywords).csv()


def admittance_csv(*arguments):
    return admittance_table(*arguments).csv()


def pattern_csv(*arguments):
    return pattern_table(*arguments).csv()
