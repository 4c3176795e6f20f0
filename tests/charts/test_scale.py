"""Steady axes, and thinning a dense curve."""

import numpy as np

from soshear_desktop.charts.scale import spans, thin
from soshear_desktop.charts.spec import Axis, Chart, Series


def test_steady_axes_of_one_scale_move_seldom_and_waste_little():
    def reach(far, steady):
        point = Series("point", np.array([far]), np.array([1.0]), 0)
        chart = Chart("", "", Axis("", "", ""), Axis("", "", ""), (point,), equal_scale=True)
        return spans(chart, 400, 300, 50, steady)[0].high

    fars = np.linspace(100, 110, 50).tolist()
    assert len({reach(far, True) for far in fars}) <= 5
    assert all(reach(far, False) <= reach(far, True) <= 1.03 * reach(far, False) for far in fars)


def test_thinning_never_hides_the_peak():
    x = np.linspace(0, 10, 100_003)
    y = np.sin(x)
    y[[31_337, 70_001]] = 5, -5
    kept = thin(x, y, 200)
    assert {0, 31_337, 70_001, 100_002} <= set(kept)
    assert kept.size < 1000
