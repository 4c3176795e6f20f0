"""What a kind of test gives to the edits that all kinds share. Its own edits are called by its charts and its bench."""

from collections.abc import Callable
from typing import Generic, TypeVar

from soshear_desktop.frozen import frozen
from soshear_desktop.model.lab_test import LabTest

T = TypeVar("T", bound=LabTest)


def _nothing_to_join(before: T, joined: T, imported: T) -> tuple[T, T]:
    return joined, imported


def _any_will_do(test: T, imported: T) -> bool:
    return True


def _as_it_is(before: T, after: T) -> T:
    return after


@frozen
class EditsPart(Generic[T]):
    """How imported specimens join a test, and what its stages depend on."""

    rules: tuple[str, ...]
    """A test that holds readings keeps these fields and its lines, so that its specimens keep their results."""
    nature: tuple[str, ...] = ("source",)
    """The fields that all the specimens of a test must have in common."""
    shares_apparatus: Callable[[T, T], bool] = _any_will_do
    """Whether a test that holds readings can take the apparatus of an imported one."""
    restage: Callable[[T, T], T] = _as_it_is
    """Takes a staged test before and after stages were deleted or moved. It settles what one took from another."""
    join_apparatus: Callable[[T, T, T], tuple[T, T]] = _nothing_to_join
    """Settles whose apparatus each specimen has.

    It takes the test as it was, the test with the new specimens, and the imported test. It gives the second with
    its apparatus settled, and the third without what is thereby dealt with.
    """
    as_imported: tuple[str, ...] = ()
    """The fields of a specimen, besides its record's, that an import settles even at their defaults."""
