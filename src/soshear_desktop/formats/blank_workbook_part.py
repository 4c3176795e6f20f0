"""What a kind of test gives to the blank workbook. A filled-in one is read by the English of its labels."""

from collections.abc import Callable, Collection, Mapping, Sequence
from typing import Generic, TypeVar

from soshear_desktop.core.units import Quantity
from soshear_desktop.frozen import frozen
from soshear_desktop.model.lab_test import LabTest

T = TypeVar("T", bound=LabTest)

FormText = Callable[[str], str]
"""What is typed beside a label of the form."""


@frozen
class PhaseSheet:
    """A further sheet for each specimen, of readings from before shear. Mark its texts with `N_`."""

    name: str
    hint: str
    table: str
    """The path of its readings in a specimen."""
    columns: Mapping[str, str]
    """The field of each heading."""
    fields: Mapping[str, str]
    """The path in a specimen of each label that it adds to the form."""


def _no_phases(kind: str) -> Sequence[PhaseSheet]:
    return ()


def _no_check(typed: FormText, sheet: str) -> None:
    return None


@frozen
class WorkbookPart(Generic[T]):
    """The first three take the name of the kind, such as "cu"."""

    test_fields: Callable[[str], dict[str, str]]
    """The path in the test of each label."""
    specimen_fields: Callable[[str], dict[str, str]]
    """The path in a specimen of each label."""
    reading_columns: Callable[[str], dict[str, Quantity]]
    """The headings of a sheet of readings."""
    settle: Callable[[T, str], T]
    """The test with the ways of entry that its specimens' filled cells call for. The text names the sheet."""
    check_form: Callable[[FormText, str], None] = _no_check
    """Raises SoShearError for a form that cannot be used. The text names the sheet."""
    phases: Callable[[str], Sequence[PhaseSheet]] = _no_phases
    """From the name of the kind. They are written on request, and always read."""
    idle_notes: Callable[[T, int], Collection[str]] = lambda test, index: ()
    """The codes of the notes on a specimen's sheet of readings that the form makes untrue."""
    stated: Callable[[], Mapping[str, object]] = dict
    """What the headings of a sheet of readings fix, and the curves must not overrule, by path in a specimen."""
    carried: tuple[str, ...] = ()
    """The paths in a specimen that a later stage takes from the stage before, where it leaves them empty."""
