"""The groups of a file that is being written, and their text."""

import datetime
import re
from collections import Counter
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from typing import Any

from soshear_desktop.analysis.results import Result
from soshear_desktop.core.phases import State
from soshear_desktop.core.units import fixed
from soshear_desktop.formats.ags import dictionary
from soshear_desktop.formats.ags.dictionary import GROUPS, Heading
from soshear_desktop.formats.ags.text import as_ascii, one_line

Cells = dict[str, Any]
"""By heading, or by what follows the group's name in it. Numbers are in the internal units."""

_KEYS = {*dictionary.SAMPLE_KEYS, *dictionary.SPECIMEN_KEYS, "PROJ_ID", "SHBT_TESN", "TRIT_TESN", "TRET_TESN"}
_LATIN = 255
"""Keys keep the letters up to this code, which checkers accept."""
_YEARS = range(1700, 2201)


@dataclass(frozen=True)
class Entry:
    """One test: its general row, if its kind has one, and a row for each specimen; each with its marks."""

    general_group: str
    general: Cells
    marks: list[str]
    group: str
    specimens: list[Cells]
    specimen_marks: list[list[str]]


def state_cells(state: State, water: str) -> Cells:
    bulk = state.dry_density * (1 + state.water_content) if state.dry_density and state.water_content else None
    return {water: state.water_content, "DDEN": state.dry_density, "BDEN": bulk}


def strength_cells(result: Result, name: str, cohesion: str, angle: str) -> Cells:
    """Our line; or, where the points give none, the one that came with the test."""
    line = result.envelopes.get(name) or result.test.reported.get(name)
    return {cohesion: line.cohesion, angle: line.friction_angle} if line else {}


def key_text(text: str) -> str:
    """A key as it is written. Spaces at its ends are part of it."""
    return as_ascii(re.sub(r"[\x00-\x1f\x7f-\x9f]", " ", text), _LATIN).replace(",|", ", |")


def _sexagesimal(degrees: float) -> str:
    minutes, thousandths = divmod(round(abs(degrees) * 3_600_000), 60_000)
    return f"{'-' * (degrees < 0)}{minutes // 60}:{minutes % 60:02d}:{thousandths / 1000:06.3f}"


def _depth_type(texts: Sequence[str]) -> str:
    places = {len(text.partition(".")[2]) for text in texts if text}
    return "U" if len(places) > 1 else f"{places.pop() if places else 2}DP"


class Tables:
    def __init__(self) -> None:
        self._rows: dict[str, list[dict[str, str]]] = {group: [] for group in GROUPS}
        self.meanings: dict[tuple[str, str], str] = {}
        """Descriptions of abbreviations, by heading and code."""
        self.respelled = False
        """Some of the user's text had letters that AGS does not allow."""

    def _text(self, heading: Heading, value: Any) -> str:
        if isinstance(value, str):
            if heading.name in _KEYS or heading.name == "ABBR_CODE":
                return key_text(value)
            text = one_line(as_ascii(value)).replace(",|", ", |").rstrip(", ")
            self.respelled |= any(letter.isalpha() and not letter.isascii() for letter in value)
            return text
        if isinstance(value, datetime.date):
            return value.isoformat() if value.year in _YEARS else ""
        if value is None:
            return ""
        if heading.type == "DMS":
            return _sexagesimal(value)
        return fixed(value * (100 if heading.unit == "%" else 1), int(heading.type[0]))

    def add(self, group: str, cells: Mapping[str, Any]) -> None:
        named = {name if "_" in name else f"{group}_{name}": value for name, value in cells.items()}
        self._rows[group].append({h.name: self._text(h, named.get(h.name)) for h in GROUPS[group]})

    def _headings(self, group: str) -> list[Heading]:
        """The keys, and the others that hold anything."""
        return [h for h in GROUPS[group] if h.name in _KEYS or any(row[h.name] for row in self._rows[group])]

    def _key_types(self) -> dict[str, str]:
        """A client's keys stay as they came, so their type follows them."""
        rows = [row for group in self._rows.values() for row in group]
        types = {name: _depth_type([row.get(name, "") for row in rows]) for name in ("SAMP_TOP", "SPEC_DPTH")}
        ids = Counter(row["SAMP_ID"] for row in self._rows["SAMP"] if row["SAMP_ID"])
        return types | ({"SAMP_ID": "X"} if len(ids) < ids.total() else {})

    def _define(self, types: Mapping[str, str]) -> None:
        """Fill ABBR, UNIT and TYPE with what the other groups use."""
        used = [(group, h) for group, rows in self._rows.items() if rows for h in self._headings(group)]
        codes = {
            (h.name, code): None
            for group, h in used
            for row in (self._rows[group] if h.type == "PA" else ())
            for code in row[h.name].split("+")
            if code
        }
        for name, code in codes or [("SAMP_TYPE", "U")]:  # the group is required, and may not be empty
            own = {"LOCA_TYPE": dictionary.METHOD_CODES, "SAMP_TYPE": dictionary.SAMPLE_CODES}.get(name, {})
            usual = own[code][0] if code in own else "" if own else dictionary.TEST_CODES.get(code)
            meaning = self.meanings.get((name, code)) or usual or code
            self.add("ABBR", {"HDNG": name, "CODE": code, "DESC": meaning if meaning.strip(", ") else "Not stated"})
        for unit in dict.fromkeys(h.unit for _, h in used if h.unit):
            self.add("UNIT", {"UNIT": unit, "DESC": dictionary.UNIT_NAMES[unit]})
        for kind in dict.fromkeys(types.get(h.name, h.type) for _, h in used):
            places = f"Value; required number of decimal places, {kind.removesuffix('DP')}"
            self.add("TYPE", {"TYPE": kind, "DESC": dictionary.TYPE_NAMES.get(kind, places)})

    def content(self) -> bytes:
        types = self._key_types()
        self._define(types)
        lines: list[Sequence[str]] = []
        for group, rows in self._rows.items():
            if rows:
                headings = self._headings(group)
                lines += [
                    ("GROUP", group),
                    ("HEADING", *(h.name for h in headings)),
                    ("UNIT", *(h.unit for h in headings)),
                    ("TYPE", *(types.get(h.name, h.type) for h in headings)),
                    *(("DATA", *(row[h.name] for h in headings)) for row in rows),
                    (),
                ]
        quoted = (",".join('"' + cell.replace('"', '""') + '"' for cell in line) for line in lines)
        return "\r\n".join(quoted).encode()
