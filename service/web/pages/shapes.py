"""SVG shapes around the origin. Angles are in degrees, clockwise from the top."""

from collections.abc import Iterable
from math import cos, radians, sin, tau


def point(radius: float, degrees: float) -> tuple[float, float]:
    return round(radius * sin(radians(degrees)), 2), round(-radius * cos(radians(degrees)), 2)


def band(inner: float, outer: float, start: float, end: float) -> str:
    """The path of a piece of a ring, less than half of it."""
    return (
        f"M{_at(outer, start)}A{outer} {outer} 0 0 1 {_at(outer, end)}"
        f"L{_at(inner, end)}A{inner} {inner} 0 0 0 {_at(inner, start)}Z"
    )


def spokes(inner: float, outer: float, angles: Iterable[float]) -> str:
    return "".join(f"M{_at(inner, angle)}L{_at(outer, angle)}" for angle in angles)


def lit_moon(radius: float, phase: float) -> str:
    """The path of the Moon's bright part, as seen from the north: it waxes on the right."""
    bulge = cos(phase * tau)
    is_waxing = phase < 0.5
    return (
        f"M0 {-radius}A{radius} {radius} 0 0 {is_waxing:d} 0 {radius}"
        f"A{abs(bulge) * radius:.2f} {radius} 0 0 {is_waxing == (bulge < 0):d} 0 {-radius}Z"
    )


def _at(radius: float, degrees: float) -> str:
    return "{:g} {:g}".format(*point(radius, degrees))
