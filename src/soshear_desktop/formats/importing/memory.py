"""The mappings that the user has set, remembered for the next file of the same layout."""

import contextlib
import hashlib

from pydantic import BaseModel, ConfigDict

from soshear_desktop.core.errors import SoShearError
from soshear_desktop.formats.importing.mapping import Mapping, Use, use_for
from soshear_desktop.formats.importing.roles import KINDS, roles_of
from soshear_desktop.formats.store import load_stored, save_stored
from soshear_desktop.formats.tables.table import Table

_FILE = "import"
_MOST_LAYOUTS = 200


class Layout(BaseModel):
    model_config = ConfigDict(defer_build=True)

    kind: str
    columns: list[tuple[str, str, bool | None]]
    """Role, unit, and whether the sign is reversed; None leaves that to each file's numbers."""

    def mapping(self, table: Table) -> Mapping | None:
        """None where it does not fit, as after the stored file was edited."""
        if self.kind not in KINDS or not {role for role, _, _ in self.columns} <= {"", *roles_of(self.kind)}:
            return None
        uses = [Use()] * table.sheet.width
        for column, (role, unit, flipped) in enumerate(self.columns[: len(uses)]):
            uses[column] = use_for(table, column, role, unit).with_sign(flipped)
        return Mapping(tuple(uses))


class Layouts(BaseModel):
    model_config = ConfigDict(defer_build=True)

    known: dict[str, Layout] = {}


def layout_key(table: Table) -> str:
    """The same for tables with the same headings and units, or with none and the same columns of numbers."""
    columns = [(c, table.headings[c].casefold(), table.units[c], table.holds_numbers(c)) for c in table.columns]
    return hashlib.sha256(repr(columns).encode()).hexdigest()[:20]


def layout_of(mapping: Mapping, kind: str) -> Layout:
    return Layout(
        kind=kind, columns=[(use.role, use.unit, use.reversed if use.signed else None) for use in mapping.uses]
    )


def recall() -> dict[str, Layout]:
    return load_stored(Layouts, _FILE).known


def remember(layouts: dict[str, Layout], forgotten: set[str]) -> None:
    """A settings folder that cannot be written is no reason to fail an import."""
    known = {key: layout for key, layout in recall().items() if key not in layouts and key not in forgotten} | layouts
    with contextlib.suppress(SoShearError):
        save_stored(Layouts(known=dict(list(known.items())[-_MOST_LAYOUTS:])), _FILE)
