"""What a checked claim consists of, and the rule that turns its figures into a verdict."""

from dataclasses import dataclass

RULE = (
    "A claim holds if every figure is within its limit, holds in part if some are, and does not "
    "hold if none is. Where the paper says “about 1%” or “approx.”, the limit is 1.5%: anything "
    "that rounds to 1%."
)

_SCALES = {"%": 100.0, "°": 1.0, "": 1.0}


@dataclass(frozen=True)
class Check:
    """A figure and the most that it may be. With the unit "%", both are fractions."""

    label: str
    value: float
    limit: float
    unit: str = "%"

    @property
    def passed(self) -> bool:
        return self.value <= self.limit

    @property
    def value_text(self) -> str:
        return figure_text(self.value, self.unit)

    @property
    def limit_text(self) -> str:
        return f"{self.limit * _SCALES[self.unit]:g}{self.unit}"


@dataclass(frozen=True)
class Claim:
    source: str
    """Where the paper makes the claim."""
    statement: str
    measured: str
    """What the figures in `checks` are, and why their limit is what it is."""
    checks: tuple[Check, ...]
    remark: str
    """Further figures, which help to judge the claim but do not enter the verdict."""

    @property
    def verdict(self) -> str:
        """By `RULE`: "holds", "holds in part" or "does not hold"."""
        passed = [check.passed for check in self.checks]
        return "holds" if all(passed) else "holds in part" if any(passed) else "does not hold"


def figure_text(value: float, unit: str = "%") -> str:
    """Format `value` to three digits, and a fraction as a percentage."""
    return f"{value * _SCALES[unit]:#.3g}".rstrip(".") + unit
