"""Find when a steadily growing angle reaches its targets, over whole arrays."""

from collections.abc import Callable

import numpy as np

from lichun.arrays import Floats
from lichun.civil import DAY_S
from lichun.errors import LichunError

Angle = Callable[[Floats, Floats], Floats]
"""Degrees, at Julian dates given as whole day and fraction."""

TOLERANCE_S = 0.001
MAX_STEPS = 10

_BRACKET_DAYS = 4.0
_MAX_HALVINGS = 60


class ConvergenceError(LichunError):
    """No root was found near the first guess."""


def wrapped(degrees: Floats) -> Floats:
    """The same angle, from -180° to 180°."""
    return (degrees + 180) % 360 - 180


def solve(
    angle: Angle,
    target_degrees: Floats,
    whole: Floats,
    guess: Floats,
    degrees_per_day: Floats | float,
    tolerance_s: float = TOLERANCE_S,
    max_steps: int = MAX_STEPS,
) -> Floats:
    """The fractions at which `angle` meets each target, by secant steps from `guess`.

    Each root stops as soon as it has converged, so it does not depend on the others in the batch.
    Those that have not after `max_steps` are found by bisection.
    """
    fraction = guess.copy()
    active = np.arange(len(guess))
    slope = np.broadcast_to(degrees_per_day, guess.shape)
    last: tuple[Floats, Floats] | None = None
    for _ in range(max_steps):
        if not len(active):
            break
        miss = wrapped(angle(whole[active], fraction[active]) - target_degrees[active])
        with np.errstate(divide="ignore", invalid="ignore"):
            if last is not None:
                slope = (miss - last[0]) / last[1]
            step = np.clip(np.nan_to_num(-miss / slope, nan=1.0), -_BRACKET_DAYS, _BRACKET_DAYS)
        fraction[active] += step
        going = np.abs(step) * DAY_S > tolerance_s
        active, last = active[going], (miss[going], step[going])
    if len(active):
        fraction[active] = _bisect(
            angle, target_degrees[active], whole[active], guess[active], tolerance_s
        )
    return fraction


def _bisect(
    angle: Angle, target_degrees: Floats, whole: Floats, guess: Floats, tolerance_s: float
) -> Floats:
    def miss(fraction: Floats) -> Floats:
        return wrapped(angle(whole, fraction) - target_degrees)

    low, high = guess - _BRACKET_DAYS, guess + _BRACKET_DAYS
    if np.all((miss(low) <= 0) & (miss(high) >= 0)):
        for _ in range(_MAX_HALVINGS):
            middle = (low + high) / 2
            if np.all((high - low) * DAY_S <= tolerance_s):
                return middle
            early = miss(middle) < 0
            low, high = np.where(early, middle, low), np.where(early, high, middle)
    raise ConvergenceError(
        f"No instant within {_BRACKET_DAYS:g} days of the first guess meets the target to "
        f"{tolerance_s:g} s: allow a larger tolerance."
    )
