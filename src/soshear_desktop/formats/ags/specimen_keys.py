"""The keys under which the specimens of one sample are written: the client's where they still hold."""

from collections.abc import Iterable
from itertools import count
from typing import NamedTuple

from soshear_desktop.formats.ags.dictionary import SPECIMEN_KEYS
from soshear_desktop.formats.ags.family import Family
from soshear_desktop.formats.ags.gathering import kept_keys
from soshear_desktop.formats.ags.keeping import revive
from soshear_desktop.formats.ags.keys import Key, compared, depth_in
from soshear_desktop.formats.ags.rows import Row
from soshear_desktop.frozen import frozen
from soshear_desktop.model.lab_test import LabTest, Specimen
from soshear_desktop.model.project import Sample


class Slot(NamedTuple):
    """What tells one general row of a sample from another."""

    reference: str
    depth: float | None


def slot(key: Key) -> Slot:
    """Of the general row that has these keys."""
    return Slot(compared(key["SPEC_REF"]), depth_in(key["SPEC_DPTH"]))


def key_of(row: Row) -> Key:
    """The keys of a row below those of its sample."""
    return kept_keys(row, SPECIMEN_KEYS) | {"TESN": row.raw("TESN")}


def _same_row(one: Key, other: Key, family: Family) -> bool:
    return slot(one) == slot(other) and (
        not family.has_general_rows or compared(one["TESN"]) == compared(other["TESN"])
    )


@frozen
class KeysOfTest:
    """The keys of each specimen of a test."""

    specimens: list[Key]
    own: bool
    """They are the ones that the test came with."""


class SpecimenKeys:
    """Ask for those of imported tests first, with `given`, and then for `fresh` ones for the rest."""

    def __init__(self, sample: Sample, top: str) -> None:
        self._sample, self._top = sample, top
        self._taken: set[tuple[Family, Slot]] = set()

    def reserve(self, family: Family, keys: Iterable[Key]) -> None:
        """Keep these from being given to another test."""
        self._taken.update((family, slot(key)) for key in keys)

    def _at_home(self, specimen: Specimen) -> bool:
        """A test that was copied or moved to another sample leaves its keys behind."""
        keys, home = specimen.keys, self._sample.keys
        return (
            keys.keys() >= {*SPECIMEN_KEYS, "TESN", "LOCA_ID", "SAMP_TOP"}
            and keys["LOCA_ID"].strip() == home.get("LOCA_ID", "?").strip()
            and depth_in(keys["SAMP_TOP"]) == depth_in(home.get("SAMP_TOP", "").strip())
        )

    def _free(self, family: Family) -> Key:
        keys = ({"SPEC_REF": str(number), "SPEC_DPTH": self._top, "TESN": ""} for number in count(1))
        key = next(key for key in keys if (family, slot(key)) not in self._taken)
        self.reserve(family, [key])
        return key

    def given(self, test: LabTest, family: Family) -> KeysOfTest | None:
        """A specimen that was added, or shares its keys, is numbered after the others."""
        came = [
            {name: s.keys[name] for name in (*SPECIMEN_KEYS, "TESN")} if self._at_home(s) else None
            for s in test.specimens
        ]
        known = [key for key in came if key]
        if not known or any((family, slot(key)) in self._taken for key in known):
            return None
        others = [key_of(revive(row)) for row in test.kept]
        self.reserve(family, [*known, *others])
        used = {compared(key["TESN"]) for key in (*known, *others)}
        numbers = (str(number) for number in count(1) if str(number) not in used)
        keys: list[Key] = []
        for key in came:
            if key and not any(_same_row(key, earlier, family) for earlier in keys):
                keys.append(key)
            elif family.has_general_rows:
                keys.append((key or known[-1]) | {"TESN": next(numbers)})
            else:
                keys.append(self._free(family))
        return KeysOfTest(keys, own=True)

    def fresh(self, test: LabTest, family: Family) -> KeysOfTest:
        """With no general row, and so no `TESN`, each specimen needs a SPEC_REF of its own."""
        if not family.has_general_rows:
            return KeysOfTest([self._free(family) for specimen in test.specimens], own=False)
        shared = self._free(family)
        return KeysOfTest([shared | {"TESN": str(number + 1)} for number in range(len(test.specimens))], own=False)
