"""The reduction of triaxial and unconfined compression tests."""

from soshear_desktop.analysis.compression import envelopes as envelopes
from soshear_desktop.analysis.compression import tables as tables
from soshear_desktop.analysis.compression import words as words
