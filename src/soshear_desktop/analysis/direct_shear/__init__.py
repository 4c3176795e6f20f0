"""The reduction of direct shear tests."""

from soshear_desktop.analysis.direct_shear import envelopes as envelopes
from soshear_desktop.analysis.direct_shear import tables as tables
