"""What loose cells say in words alone: names, the shape of the box, the kind of test, the sign of the volume."""

import re
from collections.abc import Iterator
from itertools import takewhile
from typing import Literal

from soshear_desktop.formats.tables.blocks import Grid
from soshear_desktop.formats.tables.cells import read_number, tidy_text
from soshear_desktop.formats.vocabulary import Ideas, ideas, read_words
from soshear_desktop.frozen import frozen

_NAMING = frozenset({"number", "filler", "vertical"})
"""What may stand beside the word for a boring or a sample in its label. N, as in “Sondeo N”, is a symbol too."""
_LABELS = frozenset({"boring", "sample", "specimen", "depth", "stress", "pressure", "height", "diameter", "project"})
_OF_A_TEST = frozenset({"triaxial", "test", "undrained", "drained", "consolidation", "shear"})
_SPECIMEN = frozenset({"specimen", "sample", "test"})
_WORD_AND_NAME = re.compile(r"(\D{4,}?)(?: No\.?| №)? (\S*\d\S*)")
_LONGEST_NAME = 60
_SHAPES: dict[str, Literal["square", "circle"]] = {"square": "square", "round": "circle"}


@frozen
class Remarks:
    """What the words around a table state."""

    boring: str | None = None
    sample: str | None = None
    shape: Literal["square", "circle", ""] = ""
    lever: bool = False
    """A load beside the word may be the one on the hanger."""
    intercept: bool = False
    """A ring's calibration has more to it than its factor."""
    inflow_positive: bool | None = None
    extension: str = ""
    """The words that name an extension test."""
    phrases: frozenset[Ideas] = frozenset()
    """The ideas in each cell, among which a family of tests looks for its own name."""
    phase: Literal["saturation", "consolidation", "shear", ""] = ""
    """Of a title that names nothing else."""


def volume_sign(text: str) -> bool | None:
    """Whether some words say that water entering the specimen, or its swelling, counts as positive."""
    said = ideas(text)
    gains, losses = said & {"inflow", "dilation"}, said & {"outflow", "sinking"}
    signs = re.findall(r"(?<![\w+])([+−-])(?:ve\b)?(?![\w.])", text.replace(" - ", " "))
    positive, negative = "positive" in said or "+" in signs, "negative" in said or bool(set(signs) - {"+"})
    if gains and losses:
        first = re.split(r"[;,/]| and ", text, maxsplit=1)[0]
        return volume_sign(first) if first != text else None
    if positive == negative or not (gains or losses):
        return None
    return bool(gains) == positive


def _is_label_of(text: str, idea: str) -> bool:
    words = read_words(text)
    return any(idea in word.ideas for word in words) and all(word.ideas & (_NAMING | {idea}) for word in words)


def _is_a_label(text: str) -> bool:
    return bool(ideas(text) & _LABELS) and not re.search(r"\d", re.sub(r"[(\[].*|(?<=σ).", "", text))


def _names(rows: Grid, idea: str) -> Iterator[str]:
    """After a colon, in the next cell, under the label, or straight after the word."""
    for at, row in enumerate(rows):
        for column, cell in enumerate(row):
            for clause in re.split(r"[;,] ", cell):
                label, colon, name = (piece.strip() for piece in re.split("([:=]|$)", clause, maxsplit=1))
                if name and _is_label_of(label, idea):
                    yield name
                elif not colon and (word := _WORD_AND_NAME.fullmatch(clause)) and _is_label_of(word[1], idea):
                    yield word[2]
            if cell and _is_label_of(cell, idea):
                beside = next((other for other in row[column + 1 :] if other.strip(":=")), "")
                under = rows[at + 1][column] if at + 1 < len(rows) and column < len(rows[at + 1]) else ""
                in_a_row_of_labels = beside and _is_a_label(beside) and not cell.endswith(":")
                alone = not any(row[:column]) and not beside
                name = under if in_a_row_of_labels or not beside else beside
                if name and not _is_a_label(name) and not (alone and ":" in name):
                    yield name


def _name(rows: Grid, idea: str) -> str | None:
    names = [name for name in _names(rows, idea) if len(name) <= _LONGEST_NAME and not name.endswith(":")]
    return next((name for name in names if not ((number := read_number(name)) and number.unit)), None)


def _names_extension(cell: str, label: str) -> bool:
    """“Harbour extension” names a site, and “Extension (mm)” a column."""
    words = [word for word in read_words(cell) if "filler" not in word.ideas]
    if "project" in ideas(f"{label} {cell}"):
        return False
    for at, word in enumerate(words):
        around = ideas(label) if len(words) == 1 else {i for each in words[max(at - 1, 0) : at + 2] for i in each.ideas}
        if "extension" in word.ideas and (around & _OF_A_TEST or len(word.text) <= 4):
            return True
    return False


def phase_of(title: str) -> Literal["saturation", "consolidation", "shear", ""]:
    """The phase of a test that a sheet's name or a short title names."""
    said = ideas(title)
    if said & {"drained", "undrained", "triaxial", "pressure", "stress", "height", "volume", "time", "box", "final"}:
        return ""
    if "shear" in said or said == {"failure"}:
        return "shear"
    return next((phase for phase in ("saturation", "consolidation") if phase in said), "")


def read_remarks(grid: Grid) -> Remarks:
    """All that a grid of loose cells says in words."""
    rows = [[tidy_text(cell[:400]).lstrip("# ") for cell in row] for row in grid]
    lines = [[cell for cell in row if cell and read_number(cell) is None] for row in rows]
    cells = [(cell, line[at - 1] if at else "") for line in lines for at, cell in enumerate(line)]
    said = frozenset(idea for cell, _label in cells for idea in ideas(cell))
    shapes = [shape for idea, shape in _SHAPES.items() if idea in said]
    signs = (volume_sign(" ".join(line)) for line in lines if ideas(" ".join(line)) & {"volume", "inflow", "outflow"})
    titles = [line[-1] for line in lines if 0 < len(line) <= 2 and len(read_words(line[-1])) <= 5]
    return Remarks(
        boring=_name(rows, "boring"),
        sample=_name(rows, "sample"),
        shape=shapes[0] if len(shapes) == 1 else "",
        lever="lever" in said,
        intercept="intercept" in said,
        inflow_positive=next((sign for sign in signs if sign is not None), None),
        extension=next((cell for cell, label in cells if _names_extension(cell, label)), ""),
        phrases=frozenset(ideas(cell) for cell, _label in cells),
        phase=next(filter(None, map(phase_of, reversed(titles))), ""),
    )


def specimen_names(grid: Grid) -> list[str]:
    """The specimens that some cells list, in their order: beside or under the word for one, or each with that word."""
    rows = [[tidy_text(cell) for cell in row] for row in grid]
    for at, row in enumerate(rows):
        for column, cell in enumerate(row):
            if cell and any(_is_label_of(cell, idea) for idea in _SPECIMEN):
                under = takewhile(bool, (line[column] if column < len(line) else "" for line in rows[at + 1 :]))
                beside = [other for other in row[column + 1 :] if other]
                names = list(under) if not beside or _is_a_label(beside[0]) else beside
                if len(names) > 1:
                    return [name_in(name) for name in names]
    words = (read_words(cell) for row in rows for cell in row if cell)
    return list(
        dict.fromkeys(
            own[1].text for own in words if len(own) > 1 and own[0].ideas & _SPECIMEN and len(own[1].text) < 3
        )
    )


def name_in(title: str) -> str:
    """What tells a specimen from others in a title such as “Specimen 2”."""
    return " ".join(word.text for word in read_words(title) if not word.ideas & (_SPECIMEN | {"number"}))


def names_traverse(title: str) -> bool:
    """Whether a title, such as “Reversal 2”, says that the same specimen is sheared again."""
    said = ideas(title)
    return bool(said & {"traverse", "residual"}) and not said & {"specimen", "sample", "test"}
