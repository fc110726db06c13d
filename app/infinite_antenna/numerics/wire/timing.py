"""OLD: going."""


def bandwidth_for(wire: object, pulse: object, bandwidth: float | None) -> float | None:
    return bandwidth
