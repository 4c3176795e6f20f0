"""What surrounds every page: heading, title block, notices, signatures and footer."""

import math
from collections.abc import Callable, Sequence
from contextvars import Context, copy_context
from dataclasses import field
from functools import partial

from soshear_desktop.core.language import _
from soshear_desktop.frozen import frozen
from soshear_desktop.reports.drawing import ACCENT, HAIR, INK, MM, MUTED, RULE, Drawing, Picture, Rect
from soshear_desktop.reports.layout import Block, Stack, paginate
from soshear_desktop.reports.passages import Passage
from soshear_desktop.reports.settings import PAPERS, LabSettings, logo_picture
from soshear_desktop.reports.text import LEFT, RIGHT, Font, clipped, put, put_lines, width_of, wrap
from soshear_desktop.version import __version__

Cell = tuple[str, str]
"""A label and its text. With no text it is a space to write in."""

PAGE_NUMBER_ROOM = 62.0
"""At the right of the footer. As much again, and a little more, is kept free for the mark of a report's end."""

_TITLE = Font(18, "bold", ACCENT)
_SUBTITLE = Font(9.5)
_LAB = Font(10, "bold")
_ADDRESS = Font(7, colour=MUTED)
_CAPTION = Font(5.6, "bold", MUTED)
_VALUE = Font(8.4)
_SMALL = Font(6.2, colour=MUTED)
_WARNING = Font(8.6, "bold", "#7A3500")
_GRID = 8
_MOST_LINES = 5
_PANEL = 132.0
_PANEL_GAP = 20.0


@frozen(eq=False)
class Leaf:
    """A page that has been laid out, and is drawn only when needed."""

    size: tuple[float, float]
    area: Rect
    """Within the margins."""
    content: Callable[[], Drawing]
    """Draws all but its number, which a document that binds several reports gives anew."""
    number: int = 1
    count: int = 1
    context: Context = field(default_factory=copy_context)
    """Holds the language in which it was laid out."""

    def draw(self) -> Drawing:
        """The whole page, in its own language whoever asks."""
        return self.context.copy().run(self._draw)

    def _draw(self) -> Drawing:
        page, words = self.content(), _("Page {number:,} of {count:,}")
        put(page, self.area.right, self.area.bottom, words.format(number=self.number, count=self.count), _SMALL, RIGHT)
        return page


@frozen
class Cover:
    """What the pages of one report say of themselves."""

    title: str
    subtitle: str = ""
    cells: Sequence[Sequence[Cell]] = ()
    """The title block, in groups that each start a row. Later pages repeat the first group."""
    warnings: Sequence[str] = ()
    """Printed boldly on every page."""
    remarks: Sequence[str] = ()
    """Printed plainly under them."""
    signatures: Sequence[Cell] = ()
    footer: str = ""
    landscape: bool = False
    panel: bool = False
    """The title block stands at the side, as on an engineering drawing, if it fits there."""
    later_signatures: Sequence[Cell] | None = None
    """Those of the second and later pages, where they differ."""


class _Cells:
    """Labelled values on a grid. `cut` holds those too long to be shown whole."""

    def __init__(self, groups: Sequence[Sequence[Cell]], width: float, grid: int, even: bool = False) -> None:
        self.rows: list[tuple[float, list[tuple[float, float, str, tuple[str, ...]]]]] = []
        self.cut: list[Cell] = []
        self.width, unit = width, width / grid
        for group in filter(None, groups):
            alike = even or not any(text for _label, text in group)
            spans = [grid / len(group) if alike else self._span(cell, unit, grid) for cell in group]
            rows: list[list[tuple[float, Cell]]] = []
            for span, cell in zip(spans, group, strict=True):  # each in the first row that has room
                row = next((row for row in rows if sum(taken for taken, _cell in row) + span <= grid + 1e-6), [])
                if not row:
                    rows.append(row)
                row.append((span, cell))
            for row in rows:
                self._add_row(row, unit, grid)
        self.height = sum(height for height, _row in self.rows)

    @staticmethod
    def _span(cell: Cell, unit: float, grid: int) -> int:
        label, text = cell
        need = max(width_of(label.upper(), _CAPTION), width_of(text[:200], _VALUE) if text else 90.0) + 7
        return min(math.ceil(need / unit), grid if need > 0.9 * grid * unit else max(grid // 2, 2))

    def _add_row(self, row: list[tuple[float, Cell]], unit: float, grid: int) -> None:
        placed, at = [], 0.0
        spare = round(grid - sum(span for span, _cell in row))
        tightest = sorted(range(len(row)), key=lambda i: row[i][0] * unit - width_of(row[i][1][1][:200], _VALUE))
        widened = sorted(tightest, key=lambda i: row[i][0] > 1)[:spare]
        for index, (span, (label, text)) in enumerate(row):
            span += index in widened
            width = (grid - at if index == len(row) - 1 else span) * unit - 6
            lines = clipped(text, _VALUE, width, _MOST_LINES)
            if len(lines) == _MOST_LINES and len(wrap(text, _VALUE, width)) > _MOST_LINES:
                self.cut.append((label, text))
            placed.append((at * unit, width, label, lines))
            at += span
        self.rows.append((11.6 + _VALUE.leading * max(len(lines) or 1.4 for *_place, lines in placed), placed))

    def draw(self, page: Drawing, x: float, y: float) -> float:
        for height, row in self.rows:
            for left, _width, label, lines in row:
                put(page, x + left, y + 7.6, label.upper(), _CAPTION)
                put_lines(page, x + left, y + 9.2, lines, _VALUE)
            y += height
            blanks = [(x + left, y - 2, x + left + width - 4, y - 2) for left, width, _label, lines in row if not lines]
            page.lines(blanks, MUTED, 0.4)
            if not blanks:
                page.line(x, y, x + self.width, y, HAIR)
        return y


def put_notices(page: Drawing, x: float, y: float, width: float, cover: Cover) -> float:
    """The cover's warnings and remarks. Gives where they end."""
    if cover.warnings:
        lines = tuple(line for warning in cover.warnings for line in wrap(warning, _WARNING, width - 16))
        band = Rect(x, y, width, len(lines) * _WARNING.leading + 5)
        page.box(band, "#FFF3DC", "#B45F06", 0.6)
        page.box(band._replace(width=3), "#B45F06")
        put_lines(page, x + 9, y + 2.8, lines, _WARNING)
        y = band.bottom + 3
    font = Font(8, "italic")
    for remark in cover.remarks:
        y = put_lines(page, x, y, wrap(remark, font, width), font)
    return y


class Frame:
    """The frame of one report's pages. Each part draws itself and gives where it ends; measuring is a dry run."""

    def __init__(self, cover: Cover, settings: LabSettings) -> None:
        self.cover, self.settings = cover, settings
        width, height = PAPERS[settings.paper]
        self.size = (height, width) if cover.landscape else (width, height)
        margins = settings.margins
        self.area = Rect(
            margins.left * MM,
            margins.top * MM,
            self.size[0] - (margins.left + margins.right) * MM,
            self.size[1] - (margins.top + margins.bottom) * MM,
        )
        self.cut: list[Cell] = []
        self.first, self.later = Drawing(*self.size), Drawing(*self.size)
        later_signatures = cover.signatures if cover.later_signatures is None else cover.later_signatures
        body = self._side_panel(self.first, cover.signatures) if cover.panel else None
        if body and (later_body := self._side_panel(self.later, later_signatures)):
            self.first_body, self.later_body = body, later_body
        else:
            self.first, self.later = Drawing(*self.size), Drawing(*self.size)
            self.later_body = self._across(self.later, cover.cells[:1], later_signatures)
            self.first_body = self._across(self.first, cover.cells, cover.signatures)

    def _laboratory(self, page: Drawing, edge: float, y: float, width: float, align: float) -> float:
        name, address = self.settings.name, self.settings.address
        y = put_lines(page, edge, y, clipped(name, _LAB, width, 3), _LAB, align)
        return put_lines(page, edge, y + 0.5, clipped(address, _ADDRESS, width, 5), _ADDRESS, align)

    def _logo(self, page: Drawing, edge: float, y: float, most_width: float, align: float) -> Rect:
        logo = logo_picture(self.settings.logo)
        if logo is None:
            return Rect(edge, y, 0, 0)
        width = min(most_width, 34 * logo[1])
        rect = Rect(edge - align * width, y, width, width / logo[1])
        page.items.append(Picture(rect, logo[0]))
        return rect

    def _titles(self, page: Drawing, x: float, y: float, width: float, title: Font) -> float:
        fitted = title.size * width / max(width_of(self.cover.title, title), 1.0)
        title = title._replace(size=max(min(title.size, fitted), 12))
        y = put_lines(page, x, y - 2, clipped(self.cover.title, title, width, 4), title)
        return put_lines(page, x, y, clipped(self.cover.subtitle, _SUBTITLE, width, 2), _SUBTITLE)

    def _footer(self, page: Drawing) -> float:
        """The lines at the foot. Gives their top."""
        area = self.area
        credit = "  ·  ".join(filter(None, (self.cover.footer, f"SoShear Desktop {__version__}")))
        lines = wrap(" ".join(self.settings.disclaimer.split()), _SMALL, area.width)
        put(page, area.x, area.bottom, clipped(credit, _SMALL, area.width - 2.3 * PAGE_NUMBER_ROOM)[0], _SMALL)
        top = area.bottom - 9 - len(lines) * _SMALL.leading
        put_lines(page, area.x, top + 1, lines, _SMALL)
        return top

    def _across(self, page: Drawing, groups: Sequence[Sequence[Cell]], signed: Sequence[Cell]) -> Rect:
        area, settings = self.area, self.settings
        logo = self._logo(page, area.right, area.y, 95, RIGHT)
        edge = logo.x - 8 * bool(logo.width)
        widths = (width_of(settings.name, _LAB), *(width_of(line, _ADDRESS) for line in settings.address.splitlines()))
        room = min(max(widths) + 1, 0.52 * area.width - logo.width)
        lab = self._laboratory(page, edge, area.y, room, RIGHT)
        y = max(logo.bottom, lab, self._titles(page, area.x, area.y, edge - room - 16 - area.x, _TITLE)) + 4
        grids = (_GRID, 10) if area.width < 600 else (12,)
        cells = min((_Cells(groups, area.width, grid) for grid in grids), key=lambda packed: packed.height)
        self.cut = cells.cut
        page.line(area.x, y, area.right, y, ACCENT, 1.3)
        y = cells.draw(page, area.x, y + 1)
        top = max(put_notices(page, area.x, y + 5, area.width, self.cover) + 4, y + 10)
        bottom = self._footer(page)
        if signed:
            signatures = _Cells([signed], area.width, _GRID, even=True)
            bottom -= signatures.height + 3
            signatures.draw(page, area.x, bottom + 1)
        page.line(area.x, bottom, area.right, bottom, INK if signed else RULE, 0.6)
        return Rect(area.x, top, area.width, bottom - 8 - top)

    def _side_panel(self, page: Drawing, signed: Sequence[Cell]) -> Rect | None:
        area, bottom = self.area, self._footer(page) - 3
        x, y = area.right - _PANEL, area.y
        logo = self._logo(page, x, y, _PANEL, LEFT)
        y = self._laboratory(page, x, logo.bottom + 4 * bool(logo.width), _PANEL, LEFT)
        y = self._titles(page, x, y + 10 * (y > area.y + 1), _PANEL, _TITLE._replace(size=16)) + 5
        page.line(x, y, area.right, y, ACCENT, 1.3)
        cells = _Cells(self.cover.cells, _PANEL, 2)
        signatures = _Cells([[cell] for cell in signed], _PANEL, 1)
        if cells.cut or cells.draw(page, x, y + 1) + signatures.height + 4 > bottom:
            return None
        if signed:
            page.line(x, bottom - signatures.height, area.right, bottom - signatures.height, INK, 0.6)
            signatures.draw(page, x, bottom - signatures.height)
        page.line(x - _PANEL_GAP / 2, area.y, x - _PANEL_GAP / 2, bottom)
        width = area.width - _PANEL - _PANEL_GAP
        top = put_notices(page, area.x, area.y, width, self.cover)
        top += 4 * (top > area.y)
        return Rect(area.x, top, width, bottom - top)

    def flow(self, sections: Sequence[Sequence[Block]], gap: float) -> list[Stack]:
        """The bodies of the pages. Each section starts a page."""
        bodies: list[Stack] = []
        for index, blocks in enumerate(sections):
            whole = [
                Passage(_("{label} in full").format(label=label), [("", text)])
                for label, text in self.cut
                if index == 0
            ]
            room = self.later_body if index else self.first_body
            bodies += paginate([*blocks, *whole], room.width, room.height, self.later_body.height, gap)
        return bodies

    def leaves(self, bodies: Sequence[Stack]) -> list[Leaf]:
        """A page for each body."""
        return [
            Leaf(self.size, self.area, partial(self._draw, body, index), index + 1, len(bodies))
            for index, body in enumerate(bodies)
        ]

    def _draw(self, body: Stack, index: int) -> Drawing:
        frame, rect = (self.later, self.later_body) if index else (self.first, self.first_body)
        bookmark = "" if index else ": ".join(filter(None, (self.cover.title, self.cover.subtitle)))
        page = Drawing(*self.size, " ".join(bookmark.split())[:200], list(frame.items), set(frame.missing))
        body.draw(page, rect)
        return page


def make_pages(cover: Cover, sections: Sequence[Sequence[Block]], settings: LabSettings, gap: float = 12) -> list[Leaf]:
    """Blocks on as many framed pages as they need. Each section starts a page."""
    frame = Frame(cover, settings)
    return frame.leaves(frame.flow(sections, gap))
