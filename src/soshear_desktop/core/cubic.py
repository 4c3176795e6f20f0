"""The shape-preserving cubic (PCHIP) of Fritsch and Butland. Importing scipy's would stall the window for a second."""

import numpy as np

from soshear_desktop.core.arrays import Floats


def monotone_cubic(x: Floats, y: Floats, at: Floats) -> Floats:
    """Its values at `at`. `x` rises; the end slopes are those of the end chords."""
    width = np.diff(x)
    chord = np.diff(y) / width
    left, right = 2 * width[1:] + width[:-1], width[1:] + 2 * width[:-1]
    product = chord[:-1] * chord[1:]
    inner = (left + right) * product / np.where(product > 0, left * chord[1:] + right * chord[:-1], np.inf)
    slope = np.concatenate([chord[:1], inner, chord[-1:]])
    i = np.clip(np.searchsorted(x, at) - 1, 0, width.size - 1)
    u = (at - x[i]) / width[i]
    bend = (slope[i] - chord[i]) * (1 - u) - (slope[i + 1] - chord[i]) * u
    return y[i] + width[i] * u * (chord[i] + (1 - u) * bend)
