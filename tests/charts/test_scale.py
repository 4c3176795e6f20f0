"""Steady axes, and thinning a dense curve."""

import numpy as np
import pytest

from soshear_desktop.charts.scale import Span, spans, thin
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


@pytest.mark.parametrize("place", [np.log10, np.sqrt, lambda time: -np.log10(time)])
@pytest.mark.parametrize("count", [8640, 100_000])
def test_thinning_keeps_the_shape_where_readings_crowd_at_one_end(place, count):
    time = np.linspace(1 / 6, 1440, count)
    x, y = place(time), 1 - np.exp(-time / 3)
    kept = thin(x, y, 200)
    order = np.argsort(x[kept])
    assert np.abs(np.interp(x, x[kept][order], y[kept][order]) - y).max() < 0.01
    assert kept.size < 700


def test_the_ticks_of_an_absurd_value_stay_short():
    assert [text for _place, text in Span(-1e11, 0, 5e10).ticks()] == ["−1e+11", "−5e+10", "0"]
