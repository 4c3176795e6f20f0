"""A test's particulars and a specimen's mode of failure, in their own headings or else as marks in the remarks."""

import re
from collections.abc import Mapping, Sequence
from typing import TypeVar

from soshear_desktop.formats.ags import marks
from soshear_desktop.formats.ags.entries import Cells
from soshear_desktop.formats.ags.gathering import Gathered
from soshear_desktop.formats.ags.text import split_marks
from soshear_desktop.model.base import Entity
from soshear_desktop.model.lab_test import LabTest, OwnField

E = TypeVar("E", bound=Entity)
T = TypeVar("T", bound=LabTest)

OF_A_TEST = {"orientation": "Orientation", "apparatus": "Apparatus", "calibration": "Calibration"}
OF_A_SPECIMEN = {"failure_mode": "Mode of failure"}
OF_A_PROJECT = {"contact": "Contact"}
"""By field, the word of its mark. Files that have left the program hold these, so they stay."""
_OWN_FIELD = re.compile(r"Field (.+?) = (.+)")


def text_marks(entity: Entity, words: Mapping[str, str]) -> list[str]:
    """`Orientation: vertical`, for each of these fields that is filled in."""
    return [f"{word}: {text}" for path, word in words.items() if (text := entity.get(path))]


def with_texts(entity: E, found: Sequence[str], words: Mapping[str, str]) -> tuple[E, list[str]]:
    """The entity with what `text_marks` wrote, and the other marks."""
    paths, rest = {word: path for path, word in words.items()}, []
    for mark in found:
        word, _colon, text = mark.partition(": ")
        if word in paths:
            entity = entity.put(paths[word], text)
        else:
            rest.append(mark)
    return entity, rest


def cells_of(test: LabTest) -> Cells:
    """For whichever of its groups has these headings."""
    return {"SPEC_PREP": test.preparation, "DEV": test.deviation}


def marks_of(test: LabTest) -> list[str]:
    """For the particulars that have no heading."""
    return [*text_marks(test, OF_A_TEST), *(f"Field {own.name} = {own.value}" for own in test.own_fields)]


def is_of_a_test(mark: str) -> bool:
    """Whether `marks_of` wrote it."""
    return mark.partition(": ")[0] in OF_A_TEST.values() or _OWN_FIELD.fullmatch(mark) is not None


def with_particulars(test: T, source: Gathered, found: Sequence[str]) -> tuple[T, list[str]]:
    """The test with what its general rows and the marks `found` state, and the other marks."""

    method = source.text("METH")

    def stated(name: str) -> str:
        """Some programs repeat the method as the preparation."""
        return marks.sentences(*(text for row in source.general if (text := row.text(name)) != method))

    shared = (mark for row in source.general for mark in split_marks(row.text("REM"))[1] if is_of_a_test(mark))
    test, rest = with_texts(test, list(dict.fromkeys((*found, *shared))), OF_A_TEST)
    own = {mark: OwnField(name=parts[1], value=parts[2]) for mark in rest if (parts := _OWN_FIELD.fullmatch(mark))}
    test = test.but(preparation=stated("SPEC_PREP"), deviation=stated("DEV"), own_fields=tuple(own.values()))
    return test, [mark for mark in rest if mark not in own]
