"""Small helpers for values that may be absent: None for a scalar, NaN in an array."""

import math
import struct
from functools import lru_cache
from typing import TypeVar

import numpy as np
from numpy.typing import NDArray

Floats = NDArray[np.float64]
Rows = NDArray[np.intp]
Number = TypeVar("Number", np.float64, np.intp)

_SMALLEST_SIZE = 1e-9


def finite(value: float | None) -> float | None:
    """The value as a plain float, or None if it is absent, NaN or infinite."""
    return float(value) if value is not None and math.isfinite(value) else None


def positive(value: float | None) -> float | None:
    """The value if it can serve as a size or a divisor, otherwise None."""
    return value if value is not None and value > _SMALLEST_SIZE else None


def or_nan(value: float | None) -> float:
    """The value, or NaN in place of None."""
    return math.nan if value is None else value


def blank(count: int) -> Floats:
    """A column of `count` empty cells."""
    return np.full(count, np.nan)


def repeated(value: float, count: int) -> Floats:
    """A read-only column of one value that takes no room, as `np.broadcast_to` gives in ten times the time."""
    return np.ndarray(count, np.float64, struct.pack("d", value), strides=(0,))


def tidy(values: Floats, digits: int = 12) -> Floats:
    """Round off the noise that a conversion and its inverse leave, relative to the largest value."""
    known = np.abs(values[np.isfinite(values)])
    if not known.size or known.max() < _SMALLEST_SIZE:
        return values
    return np.round(values, digits - 1 - math.floor(math.log10(known.max()))) + 0.0


def take(values: Floats, rows: Rows) -> Floats:
    """`values[rows]` for rows in order, with no copy where they are consecutive."""
    whole = rows.size and rows[-1] - rows[0] + 1 == rows.size
    return values[rows[0] : rows[-1] + 1] if whole else values[rows]


def chosen(values: NDArray[Number], wanted: NDArray[np.bool_]) -> NDArray[Number]:
    """`values[wanted]`, with no copy where all are."""
    return values if wanted.all() else values[wanted]


def rows_where(wanted: NDArray[np.bool_]) -> Rows:
    """The rows that are wanted. Mostly all are, and then no new array is filled."""
    return _all_rows(wanted.size) if wanted.all() else np.flatnonzero(wanted)


@lru_cache(maxsize=4)
def _all_rows(count: int) -> Rows:
    rows = np.arange(count)
    rows.flags.writeable = False
    return rows


def filled_above(filled: NDArray[np.bool_]) -> Rows:
    """For each row, the nearest filled one at or above it, or else the first."""
    return np.maximum.accumulate(np.where(filled, np.arange(filled.size), np.argmax(filled)))


def distinct(values: NDArray[Number]) -> NDArray[Number]:
    """In order, each once. `np.unique` would load a module that slows the start."""
    ordered = np.sort(values)
    once: NDArray[Number] = ordered[np.append(True, ordered[1:] != ordered[:-1])]
    return once


def known(values: Floats, rows: Rows) -> Rows:
    """Those of `rows`, which are in order, that have a value. With no copy if all have."""
    return chosen(rows, ~np.isnan(take(values, rows)))


def in_unit(values: Floats, factor: float) -> Floats:
    """`values / factor`, with no copy for a factor of 1."""
    return values if factor == 1 else values / factor


def short(value: float) -> float:
    """One value without the noise of a conversion: 12 significant digits."""
    return float(f"{value:.12g}")


def short_or_none(value: float | None) -> float | None:
    """`short`, and None for a value that is absent, NaN or infinite."""
    return None if (known := finite(value)) is None else short(known)


def quantile(values: Floats, share: float = 0.5) -> float:
    """The value that `share` of some numbers lie under. numpy's own median loads a module that slows a short run."""
    at = round(share * (values.size - 1))
    return float(np.partition(values, at)[at])


def nanmax(values: Floats) -> float:
    """The greatest. Where all are empty it is NaN, with no warning as numpy's would give."""
    return float(np.fmax.reduce(values))


def nanmin(values: Floats) -> float:
    """The least, likewise."""
    return float(np.fmin.reduce(values))


def nanmedian(values: Floats) -> float:
    """The median, likewise."""
    return math.nan if np.isnan(values).all() else float(np.nanmedian(values))


def correlation(one: Floats, other: Floats) -> float:
    """Pearson's r. It is 0 where either does not vary. Tiny values are scaled up, or their squares would be 0."""
    with np.errstate(all="ignore"):
        return finite(np.corrcoef(one / np.abs(one).max(), other / np.abs(other).max())[0, 1]) or 0.0
