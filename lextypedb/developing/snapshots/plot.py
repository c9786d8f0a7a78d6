"""Where the points and ticks of a line plot across snapshots go."""

import math
from collections.abc import Mapping
from dataclasses import dataclass

WIDTH, HEIGHT = 340, 180
_LEFT, _RIGHT, _TOP, _BOTTOM = 54, 324, 12, 150
_MOST_LABELS = 8


@dataclass(frozen=True, slots=True)
class Point:
    snapshot: int
    value: float
    x: float
    y: float
    is_labelled: bool


@dataclass(frozen=True, slots=True)
class Tick:
    value: float
    y: float


@dataclass(frozen=True, slots=True)
class Plot:
    points: list[Point]
    ticks: list[Tick]
    width: int = WIDTH
    height: int = HEIGHT
    left: int = _LEFT
    right: int = _RIGHT


def plot(values: Mapping[int, float | None], least_step: float, most: float) -> Plot | None:
    """Lays out values by snapshot, between 0 and `most`. Returns None if there are none."""
    known = {number: value for number, value in values.items() if value is not None}
    if not known:
        return None
    step = _round_step(max((max(known.values()) - min(known.values())) / 3, least_step))
    first, last = math.floor(min(known.values()) / step), math.ceil(max(known.values()) / step)
    if first == last:
        first, last = max(first - 1, 0), last + ((last + 1) * step <= most)

    def height(value: float) -> float:
        return round(_BOTTOM - (_BOTTOM - _TOP) * (value / step - first) / (last - first), 1)

    width, every = (_RIGHT - _LEFT) / len(values), math.ceil(len(values) / _MOST_LABELS)
    points = [
        Point(
            *(number, known[number], round(_LEFT + width * (place + 0.5), 1)),
            *(height(known[number]), (len(values) - 1 - place) % every == 0),
        )
        for place, number in enumerate(values)
        if number in known
    ]
    return Plot(points, [Tick(n * step, height(n * step)) for n in range(first, last + 1)])


def _round_step(least: float) -> float:
    """The next of 1, 2, 5, 10, 20 and so on, at any scale."""
    power = 10.0 ** math.floor(math.log10(least))
    return next(power * factor for factor in (1, 2, 5, 10) if power * factor >= least)
