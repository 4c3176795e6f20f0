import numpy as np
from pytest import approx
from scipy.interpolate import PchipInterpolator

from soshear_desktop.core.cubic import monotone_cubic

X, Y = np.array([0, 0.4, 1.5, 2, 3.5, 5, 6]), np.array([0, 30, 44, 46, 41, 41, 36.0])


def test_between_the_inner_points_it_is_scipys_curve():
    at = np.linspace(0.4, 5, 200)
    assert monotone_cubic(X, Y, at) == approx(PchipInterpolator(X, Y)(at))


def test_it_never_overshoots():
    values = monotone_cubic(X, Y, np.linspace(0, 6, 601))
    assert (values.min(), values.max(), values[-1]) == approx((0, 46, 36))
