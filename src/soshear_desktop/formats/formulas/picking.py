"""The formulas of `core/failure.py`: places on a curve, as rows of the table of readings."""

from soshear_desktop.core.language import _
from soshear_desktop.core.units import Quantity as Q
from soshear_desktop.formats.formulas.working import Working
from soshear_desktop.frozen import frozen


@frozen
class Place:
    """The names of a row, or of two rows and the share of the way from the first to the second."""

    row: str
    after: str = ""
    share: str = ""

    def of(self, column: str) -> str:
        """The formula of a column's value there."""
        here = f"INDEX({column},{self.row})"
        return f"{here}+{self.share}*(INDEX({column},{self.after})-{here})" if self.after else here


def greatest(sheet: Working, name: str, column: str) -> Place:
    """The first row with the column's greatest value."""
    return Place(sheet.worked(name, _("Row of the maximum"), f"MATCH(MAX({column}),{column},0)"))


def marked(sheet: Working, row: int) -> Place:
    """The row with this index, which the engineer chose."""
    return Place(sheet.given("failure_row", _("Row of failure"), row + 1, note=_("Marked by the engineer.")))


def counted(sheet: Working, column: str) -> str:
    """A column that counts the rows in which `column` has a number."""
    return sheet.column("points", _("Points so far"), f"N([^])+COUNT([{column}?])")


def crossing(sheet: Working, column: str, limit: str) -> Place:
    """Where a column first reaches a limit. The column `points` must count it. Both rows are 0 if there is no place."""
    sheet.column("reached", _("At or past the limit"), f"IF([{column}]>={limit}*(1-1E-9),1,0)")
    first = sheet.worked("row_reached", _("First row at or past the limit"), "IFERROR(MATCH(1,reached,0),0)")
    exact = f"INDEX({column},{first})<={limit}*(1+1E-9)"
    previous = f"IF(INDEX(points,{first})=1,0,MATCH(INDEX(points,{first})-1,points,0))"
    formula, note = f"IF({first}=0,0,IF({exact},{first},{previous}))", _("0 where the limit is not crossed.")
    before = sheet.worked("row_before", _("Row at or before the limit"), formula, note=note)
    low, high = f"INDEX({column},{before})", f"INDEX({column},{first})"
    formula = f"IF(OR({before}=0,{before}={first}),0,({limit}-{low})/({high}-{low}))"
    return Place(before, first, sheet.worked("limit_share", _("Share of the way between them"), formula, Q.NUMBER))


def either(sheet: Working, stem: str, at_limit: str, limit: Place, other: str) -> Place:
    """The `limit` where the condition `at_limit` holds, and else the row that the formula `other` gives."""
    used = sheet.worked(f"{stem}_at_limit", _("Failure is at the limit"), f"IF({at_limit},1,0)", note=_("1 is yes."))
    row = sheet.worked(f"{stem}_row", _("Row of failure"), f"IF({used}=1,{limit.row},{other})")
    after = sheet.worked(f"{stem}_next", _("Row to interpolate towards"), f"IF({used}=1,{limit.after},{row})")
    return Place(row, after, limit.share)


def marked_rows(sheet: Working, rows: tuple[int, int]) -> str:
    """The condition that a reading lies in the rows, given by their indices, which the engineer chose."""
    first = sheet.given("marked_first", _("First row"), rows[0] + 1, note=_("Marked by the engineer."))
    return f"AND([row]>={first},[row]<={sheet.given('marked_last', _('Last row'), rows[1] + 1)})"
