"""Series that are kept from one chart to the next."""

import gettext

import numpy as np

from soshear_desktop.charts.memo import remembered
from soshear_desktop.charts.spec import Series
from soshear_desktop.core.language import Language, in_language, language


def labelled(height):
    yield Series("point", np.zeros(1), np.array([height]), 0, label=language().code)


def test_series_are_kept_only_while_their_inputs_and_the_language_stay():
    first = remembered("of this test", 0, labelled, 1.0)
    assert remembered("of this test", 0, labelled, 1.0) is first
    assert remembered("of this test", 0, labelled, 2.0)[0].y[0] == 2
    with in_language(Language("es", gettext.NullTranslations())):
        assert remembered("of this test", 0, labelled, 2.0)[0].label == "es"
