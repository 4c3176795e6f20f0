"""A sketch of each mode of failure. They are drawn in a unit square, with y downwards."""

import math
from collections.abc import Callable, Sequence

from soshear_desktop.frozen import frozen
from soshear_desktop.model.failure_modes import Sketch
from soshear_desktop.reports.drawing import INK, MUTED, RULE, Drawing, Points, Rect, Shape

_SOIL, _SHEARED = "#EFE6D6", "#D9C9AB"
_STEPS = [step / 24 for step in range(25)]
_TOP, _BASE, _RADIUS = 0.17, 0.9, 0.18


@frozen
class _Parts:
    soil: Sequence[Points]
    steel: Sequence[Points] = ()
    cracks: Sequence[Points] = ()
    arrows: Sequence[Points] = ()
    sheared: Sequence[Points] = ()


def _arrow(x: float, y: float, dx: float, dy: float) -> list[Points]:
    """With its tip at x and y."""
    back_x, back_y = (0.035 * part / math.hypot(dx, dy) for part in (dx, dy))
    head = (x - back_x - back_y / 2, y - back_y - back_x / 2, x, y, x - back_x + back_y / 2, y - back_y + back_x / 2)
    return [(x - dx, y - dy, x, y), head]


def _cylinder(soil: Sequence[Points], top: float = _TOP, shift: float = 0.0, cracks: Sequence[Points] = ()) -> _Parts:
    """Between its platens. The upper one has moved aside by `shift`."""
    platens = [Rect(0.28 + shift, top - 0.04, 0.44, 0.04).corners, Rect(0.28, _BASE, 0.44, 0.04).corners]
    return _Parts(soil, platens, cracks, _arrow(0.5 + shift, top - 0.05, 0, 0.1))


def _barrel(top: float, bulge: float) -> Points:
    side = [(_RADIUS + bulge * math.sin(math.pi * step), top + (_BASE - top) * step) for step in _STEPS]
    outline = [*((0.5 + radius, y) for radius, y in side), *((0.5 - radius, y) for radius, y in reversed(side))]
    return [value for point in outline for value in point]


def _brittle() -> _Parts:
    """The upper wedge has slid down a plane at 55°."""
    left, right, high, low, slide = 0.5 - _RADIUS, 0.5 + _RADIUS, 0.27, 0.78, 0.035
    drop = slide * (low - high) / (right - left)
    upper = [(left, _TOP - drop), (right, _TOP - drop), (right, low), (left, high)]
    moved = [value for x, y in upper for value in (x + slide, y + drop)]
    lower = (left, high, right, low, right, _BASE, left, _BASE)
    return _cylinder([lower, moved], shift=slide, cracks=[(left + slide, high + drop, right, low)])


def _splitting() -> _Parts:
    cracks = [
        (0.44, _TOP, 0.455, 0.3, 0.43, 0.44, 0.45, 0.6, 0.435, 0.76, 0.445, _BASE),
        (0.57, _TOP, 0.555, 0.33, 0.58, 0.5, 0.565, 0.68),
    ]
    return _cylinder([_barrel(_TOP, 0.008)], cracks=cracks)


def _halves(surface: Sequence[tuple[float, float]], band: float = 0.0) -> _Parts:
    """A section along the motion. The halves meet on `surface`, or are a sheared `band` apart."""
    upper = [value for x, y in reversed(surface) for value in (x, y - band / 2)]
    lower = [value for x, y in surface for value in (x, y + band / 2)]
    high, low = 0.5 - band / 2, 0.5 + band / 2
    return _Parts(
        [(0.2, 0.3, 0.9, 0.3, 0.9, high, *upper, 0.2, high), (0.1, low, *lower, 0.8, low, 0.8, 0.7, 0.1, 0.7)],
        [Rect(0.2, 0.26, 0.7, 0.04).corners, Rect(0.1, 0.7, 0.7, 0.04).corners],
        [] if band else [lower],
        [*_arrow(0.55, 0.25, 0, 0.1), *_arrow(0.18, 0.38, 0.14, 0), *_arrow(0.82, 0.62, -0.14, 0)],
        [(0.1 + at, low, 0.2 + at, high, 0.3 + at, high, 0.2 + at, low) for at in (n / 10 for n in range(7)) if band],
    )


def _irregular() -> _Parts:
    waves = (math.sin(math.pi * at) * (math.sin(13 * at) + 0.5 * math.sin(31 * at)) for at in _STEPS)
    return _halves([(0.2 + 0.6 * at, 0.5 + 0.04 * wave) for at, wave in zip(_STEPS, waves, strict=True)])


_FLAT = ((0.2, 0.5), (0.8, 0.5))
_SKETCHES: dict[Sketch, Callable[[], _Parts]] = {
    "brittle": _brittle,
    "compound": lambda: _cylinder([_barrel(0.23, 0.05)], 0.23, cracks=[(0.295, 0.342, 0.705, 0.788)]),
    "plastic": lambda: _cylinder([_barrel(0.29, 0.09)], 0.29),
    "splitting": _splitting,
    "plane": lambda: _halves(_FLAT),
    "zone": lambda: _halves(_FLAT, 0.1),
    "irregular": _irregular,
}


def draw_sketch(page: Drawing, rect: Rect, sketch: Sketch) -> None:
    """In the largest square that the middle of `rect` holds."""
    side = min(rect.width, rect.height)
    origin = (rect.x + (rect.width - side) / 2, rect.y + (rect.height - side) / 2)

    def placed(paths: Sequence[Points]) -> list[Points]:
        return [[origin[at % 2] + side * value for at, value in enumerate(path)] for path in paths]

    parts = _SKETCHES[sketch]()
    for paths, fill in ((parts.soil, _SOIL), (parts.sheared, _SHEARED), (parts.steel, RULE)):
        page.items += [Shape([path], MUTED, 0.6, fill, True) for path in placed(paths)]
    page.lines(placed(parts.cracks), INK, 1.3)
    page.lines(placed(parts.arrows), MUTED, 0.8)
