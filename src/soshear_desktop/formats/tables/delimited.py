"""Text tables: finding the separator, and reading the cells."""

import re
from collections.abc import Sequence

import numpy as np

from soshear_desktop.formats.tables.cells import is_unit, read_number, split_heading
from soshear_desktop.formats.tables.clock import is_a_time
from soshear_desktop.formats.tables.cutting import GAP, SPACES, WORD, LineCells, split_cells
from soshear_desktop.formats.tables.dates import is_date
from soshear_desktop.formats.tables.limits import Progress, unwatched
from soshear_desktop.formats.tables.lines import HEAD, Lines
from soshear_desktop.formats.tables.sheet import Sheet, SheetBuilder

_DELIMITERS = ("\t", ";", "|", ",", SPACES)
_MOST_WORDY = 2000


def _fit(lines: list[str], delimiter: str) -> float:
    """How well a delimiter cuts lines into numbers. One that leaves the others' numbers joined counts for less."""
    score = 0.0
    for line in lines:
        if delimiter == SPACES or delimiter in line:
            cells = split_cells(line[:400], delimiter)
            rest = [cell for cell in cells if cell and read_number(cell) is None]
            timed = any(map(is_a_time, rest)) and all(is_a_time(cell) or is_date(cell) for cell in rest)
            rest = rest[1:] if timed and (len(cells) == 2 or delimiter != SPACES) else rest  # a time counts as a number
            if len(cells) - cells.count("") - len(rest) >= 2:
                score += 0.6 if any(re.search(r"\d[\t;|, ]+[-\d]", cell) and ":" not in cell for cell in rest) else 1
    return score


def find_delimiter(lines: Sequence[str]) -> str:
    """Empty where no line holds two numbers."""
    step = max(len(lines) // 14, 3)  # three in a row, since every other line may be blank or a note
    sample = [line for start in range(0, len(lines), step) for line in lines[start : start + 3]]
    scores = {delimiter: _fit(sample, delimiter) for delimiter in _DELIMITERS}
    best = max(scores.values())
    return next(delimiter for delimiter in _DELIMITERS if scores[delimiter] >= 0.8 * best) if best else ""


def read_lines(lines: Lines, delimiter: str, file: str, decimal: str | None, progress: Progress = unwatched) -> Sheet:
    """The sheet of some lines whose delimiter is known."""
    builder, cells = SheetBuilder(file, len(lines)), LineCells(lines, delimiter)
    builder.add_rows([split_cells(line, delimiter) for line in lines.head])
    for rows in lines.pieces(range(len(lines.head), len(lines))):
        progress(rows.start / len(lines))
        builder.add_cut(cells.cut(rows))
    sheet = builder.finish("", cells, decimal, delimiter)
    if delimiter:
        cells.rewritten = _phrases_kept(sheet, lines) if delimiter == SPACES else _spaced_headings(sheet, lines)
    for row, texts in cells.rewritten.items():
        sheet.values[:, row] = np.nan
        sheet.text[:, row] = [bool(cell) for cell in (texts + [""] * sheet.width)[: sheet.width]]
    return sheet


def _phrases(line: str, width: int) -> list[str]:
    """The headings of a table set out with single spaces, which may hold spaces themselves."""
    line = line.strip().lstrip("#").strip()
    ways: tuple[str, ...] = (r"(?<=[)\]])\s+", r"\s+(?![(\[]|\d+\b)", r"(?<!\s)\s+(?=[A-Z][a-z])")
    ways += (r"(?i)(?<!\bdate)\s+(?![(\[])",)  # a date and its time are one cell
    cuts = [split_cells(line, SPACES)] + [re.split(way, line) for way in ways]
    cuts = cuts if '"' in line or GAP.search(line) else cuts[1:]
    return next((cut for cut in cuts if len(cut) == width), [line])


def _placed(line: str, readings: list[str]) -> list[str]:
    """Fewer texts than columns, each over the numbers that it is nearest to."""
    gaps = set(GAP.findall(readings[0].strip()) + GAP.findall(readings[-1].strip()))
    spans = [found.span() for found in WORD.finditer(readings[0])]
    if len(gaps) == 1 and len(cells := line.split(gaps.pop())) == len(spans):
        return [cell.strip() for cell in cells]
    cells = [""] * len(spans)
    for text in re.finditer(r"\S+(?: \S+)*", line):
        at = min(
            range(len(spans)), key=lambda at: min(abs(spans[at][0] - text.start()), abs(spans[at][1] - text.end()))
        )
        if cells[at]:
            return split_cells(line, SPACES)
        cells[at] = text[0]
    return cells


def _labels_rows(sheet: Sheet, row: int) -> bool:
    """Whether a row starts with a label and its unit, as in a table that runs across."""
    return bool(sheet.text[0, row]) and is_unit(split_heading(sheet.cell(row, 0))[1])


def _phrases_kept(sheet: Sheet, lines: Lines) -> dict[int, list[str]]:
    """By row, the words of titles and headings put together again, with each heading over its column."""
    numbers = ~np.isnan(sheet.values)
    counts, texts = numbers.sum(axis=0), sheet.text.sum(axis=0)
    if not (counts >= 2).any():
        return {}
    width = int(np.bincount((counts + texts)[counts >= 2]).argmax())
    full = np.flatnonzero((counts + texts == width) & (counts >= max(texts.min(), 2)) & (counts >= texts))
    rewritten = {}
    gapped = bool(full.size and GAP.search(lines[full[-1]].strip()))
    for row in np.flatnonzero(sheet.text[0] & (texts + gapped > counts) | (counts == 0))[:_MOST_WORDY].tolist():
        line, below = lines[row], full[full > row][:3].tolist()
        heads = (
            bool(below)
            and not _labels_rows(sheet, below[0])
            and sum(bool(other.strip()) for other in lines[row : min(below[0], row + 9)]) <= 3
        )
        heads = (
            heads
            and not re.search("[:=]", re.sub(r"[(\[].{0,100}?[)\]]", "", line))
            and not counts[row] * bool(GAP.search(line))
        )
        heads = heads and not counts[row + 1 : below[0]].any()
        if not GAP.search(line.strip()):
            rewritten[row] = _phrases(line, width) if heads else [line.strip()]
        elif heads and texts[row] < width:
            cells = _phrases(line, width)
            rewritten[row] = cells if len(cells) == width else _placed(line, [lines[at] for at in below])
    return {row: cells for row, cells in rewritten.items() if any(cells)}


def _spaced_headings(sheet: Sheet, lines: Lines) -> dict[int, list[str]]:
    """Headings may be lined up with spaces over numbers that another delimiter separates."""
    counts = (~np.isnan(sheet.values[:, :HEAD])).sum(axis=0)
    if not (counts >= 2).any():
        return {}
    first = int(np.argmax(counts >= 2))
    lone = [row for row in range(max(first - 3, 0), first) if sheet.text[0, row] and sheet.text[:, row].sum() == 1]
    cuts = {row: re.split(r"\s{2,}", lines[row].strip().lstrip("#").strip()) for row in lone}
    return {row: cells for row, cells in cuts.items() if len(cells) == counts[first]}


def _join_broken_headings(lines: list[str]) -> None:
    """A browser copies a heading that has a line break in it as two lines, with no quotes."""
    rows = [split_cells(line, "\t") for line in lines]
    first = next((at for at, row in enumerate(rows) if sum(read_number(cell) is not None for cell in row) >= 2), 0)
    width = 1
    for top in range(first - 1, -1, -1):
        width += len(rows[top]) - 1
        if width >= len(rows[first]) or not all(rows[top]):
            if width == len(rows[first]) and all(rows[top]) and top < first - 1 and rows[first - 1][0][0] in "([":
                lines[top:first] = [""] * (first - top - 1) + [" ".join(lines[top:first])]
            return


def read_text(text: str, file: str, decimal: str | None = None, progress: Progress = unwatched) -> Sheet:
    """The sheet of a text file, whatever separates its cells."""
    lines = Lines.of_text(text, file)
    if stated := re.fullmatch(r'"?sep=([\t;|,])"?[\s;,]*', lines[0], re.IGNORECASE):
        lines.head[0] = ""
    delimiter = stated[1] if stated else find_delimiter(lines)
    if delimiter == "\t":
        _join_broken_headings(lines.head)
    return read_lines(lines, delimiter, file, decimal, progress)
