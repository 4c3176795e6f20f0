"""What a kind of test gives to the AGS reader and writer."""

from collections.abc import Callable, Sequence
from typing import Generic, TypeVar

from soshear_desktop.formats.ags.entries import RowsOfTest
from soshear_desktop.formats.ags.family import Family
from soshear_desktop.formats.ags.gathering import Gathered
from soshear_desktop.formats.ags.marks import Flag
from soshear_desktop.formats.ags.remarks import Remarks
from soshear_desktop.frozen import frozen
from soshear_desktop.model.lab_test import LabTest

T = TypeVar("T", bound=LabTest)


@frozen
class AgsPart(Generic[T]):
    """The groups that hold a kind's tests, and the way from rows to a test and back."""

    families: tuple[Family, ...]
    read: Callable[[Gathered], T | None]
    """None, after `leave_out`, for a test that the kind cannot reduce."""
    rows: Callable[[T, Family], RowsOfTest]
    """The rows of a test in the groups of the given family."""
    usual_family: Callable[[T], Family]
    """For a test that came from no file."""
    claims: Callable[[Gathered], bool] | None = None
    """Whether these rows are of this kind, in a family that kinds share. The kind with None takes the unclaimed."""
    flags: tuple[Flag, ...] = ()
    """Its settings that AGS has no heading for. To read them, give them to `finish_specimen` and `finish_test`."""
    with_signs: Callable[[Sequence[T], Remarks], Sequence[T]] = lambda tests, remarks: tests
    """All its tests of one family that another wrote, with the signs that AGS leaves open settled or marked."""
    signed_like: Callable[[T, T], T] = lambda read, settled: read
    """A test that was read again from its kept rows, with its signs as they were settled."""
    version_3_family: Callable[[T], Family] | None = None
    """For a test whose specimens came in no group of specimens of AGS 4. With None, it is the usual one."""
