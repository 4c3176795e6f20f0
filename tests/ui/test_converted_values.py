"""A value from another unit shows to five figures, and keeps all of them until it is typed over."""

import pytest
from import_driver import column_of, drop_text, texts, type_down
from pytest import approx

from soshear_desktop.core.units import SI, Quantity

pytestmark = pytest.mark.filterwarnings("ignore:.*QDragEnterEvent:DeprecationWarning")

SHEET = """Box side (mm),60
Normal stress (kPa),50
Proving ring constant (kgf/div),0.15

Horizontal displacement (mm),Proving ring reading (div)
0,0
0.5,40
1,62
1.5,75
2,80
2.5,78
"""


@pytest.mark.parametrize(("typed", "kept"), [(None, 0.15 * 9.80665), ("1.47", 1.47)])
def test_a_ring_factor_from_kgf(user, tmp_path, typed, kept):
    def act(dialog):
        assert texts(dialog, "ring") == ["1.4710"]
        user.click_cell(dialog.specimens, 0, column_of(dialog, "ring"))
        user.press("F2", "Return")
        if typed:
            type_down(user, dialog, "ring", typed)
        user.click("Import")

    drop_text(user, tmp_path, SHEET, act)
    assert user.field("load.ring.factor").text() == (typed or "1.4710")
    user.click(user.field("load.ring.factor"))
    user.press("Return")
    assert user.document.specimen.load.ring.factor == approx(kept, rel=1e-12)


@pytest.mark.parametrize("typed", ["1.4709976", "1.234567", "9.80666", "1500000"])
def test_a_long_number_that_is_no_conversion_reads_back_as_typed(typed):
    assert SI.in_field(float(typed), Quantity.RING_FACTOR) == typed
