"""The parts of an issued report's cover."""

from collections.abc import Sequence
from dataclasses import dataclass

from soshear_desktop.core.language import _
from soshear_desktop.core.notation import number_text
from soshear_desktop.frozen import frozen
from soshear_desktop.reports.drawing import ACCENT, HAIR, INK, MUTED, TINT, Drawing, Picture, Rect
from soshear_desktop.reports.frame import Cell, Cover, put_notices
from soshear_desktop.reports.layout import Block
from soshear_desktop.reports.passages import HEADING_HEIGHT, put_heading
from soshear_desktop.reports.settings import LabSettings, logo_picture
from soshear_desktop.reports.text import RIGHT, Font, clipped, put, put_lines, width_of, wrap

_CAPTION = Font(6.6, "bold", MUTED)
_BODY = Font(9)


class Drawn(Block):
    """A block that is measured by drawing it on a spare page."""

    def put(self, page: Drawing, x: float, y: float, width: float) -> float:
        """Draw it, and give where it ends."""
        raise NotImplementedError

    def height(self, width: float) -> float:
        return self.put(Drawing(width, 0), 0, 0, width)

    def draw(self, page: Drawing, rect: Rect) -> None:
        self.put(page, rect.x, rect.y, rect.width)


@dataclass
class Space(Block):
    """Takes up to `most` of what the page has to spare."""

    most: float

    def height(self, width: float) -> float:
        return 0.0

    def stretch(self, width: float) -> float:
        return self.most

    def draw(self, page: Drawing, rect: Rect) -> None:
        pass


def _put_picture(page: Drawing, stored: str, room: Rect, align: float = 0.0) -> Rect:
    """A picture of the settings, as large as fits `room`."""
    picture = logo_picture(stored)
    if picture is None:
        return Rect(room.x, room.y, 0, 0)
    content, shape = picture
    width = min(room.width, room.height * shape)
    rect = Rect(room.x + align * (room.width - width), room.y, width, width / shape)
    page.items.append(Picture(rect, content))
    return rect


@dataclass
class Letterhead(Drawn):
    """The laboratory, with the accreditation mark where it is `accredited`."""

    settings: LabSettings
    accredited: bool

    def put(self, page: Drawing, x: float, y: float, width: float) -> float:
        settings, name, address = self.settings, Font(13, "bold"), Font(8.4, colour=MUTED)
        y += 6  # clear of the report's number in the margin
        stored = settings.accreditation_mark if self.accredited else ""
        mark = _put_picture(page, stored, Rect(x + width - 110, y, 110, 66), RIGHT)
        logo = _put_picture(page, settings.logo, Rect(x, y, 130, 52))
        left = logo.right + 12 * bool(logo.width)
        room = x + width - mark.width - 14 - left
        under = put_lines(page, left, y, wrap(settings.name, name, room), name)
        under = put_lines(page, left, under + 2, clipped(settings.address, address, room, 8), address)
        bottom = max(under, logo.bottom, mark.bottom) + 9
        page.line(x, bottom, x + width, bottom, ACCENT, 1.6)
        return bottom


@dataclass
class Title(Drawn):
    """The document's title over the job's name and what the report holds."""

    title: str
    job: str
    holds: str

    def put(self, page: Drawing, x: float, y: float, width: float) -> float:
        large, middle, small = Font(30, "bold", ACCENT), Font(15), Font(10, colour=MUTED)
        y = put_lines(page, x, y, wrap(self.title, large, width), large)
        y = put_lines(page, x, y + 2, clipped(self.job, middle, width, 3), middle)
        return put_lines(page, x, y + 4, wrap(self.holds, small, width), small)


@dataclass
class Identity(Drawn):
    """The number, the revision and the date, large, on a tinted band. The first cell is twice as wide."""

    cells: Sequence[Cell]

    def put(self, page: Drawing, x: float, y: float, width: float) -> float:
        font, unit = Font(14, "bold"), (width - 14) / (len(self.cells) + 1)
        rooms = [2 * unit - 22, *[unit - 10] * (len(self.cells) - 1)]
        fitted = font.size * (rooms[0] - 1) / max(width_of(self.cells[0][1], font), 1.0)
        fonts = [font._replace(size=max(min(font.size, fitted), 9)), *[font] * (len(self.cells) - 1)]
        lines = [wrap(text, own, room) for (_label, text), own, room in zip(self.cells, fonts, rooms, strict=True)]
        band = Rect(x, y, width, 28 + font.leading * max(map(len, lines)))
        page.box(band, TINT)
        page.box(band._replace(width=3), ACCENT)
        for at, ((label, _text), own) in enumerate(zip(self.cells, lines, strict=True)):
            left = x + 14 + unit * (at + bool(at))
            put(page, left, y + 15, label.upper(), _CAPTION)
            put_lines(page, left, y + 20 + 0.9 * (font.size - fonts[at].size), own, fonts[at])
        return band.bottom


@dataclass
class Notices(Drawn):
    """The warnings and remarks of a `Cover`, as on every page."""

    cover: Cover

    def put(self, page: Drawing, x: float, y: float, width: float) -> float:
        return put_notices(page, x, y, width, self.cover)


@frozen
class Chapter:
    """A line of the contents."""

    title: str
    page: int
    inner: bool = False


@dataclass
class Contents(Drawn):
    """Each chapter with its first page."""

    chapters: Sequence[Chapter]

    def put(self, page: Drawing, x: float, y: float, width: float) -> float:
        put_heading(page, Rect(x, y, width, 0), _("Contents"), ruled=True)
        y += HEADING_HEIGHT - 1.5
        for chapter in self.chapters:
            indent, font = (12, Font(8.4)) if chapter.inner else (0, _BODY)
            y += font.size + 5
            put(page, x + indent, y - 4, clipped(chapter.title, font, width - indent - 40)[0], font)
            put(page, x + width, y - 4, number_text(chapter.page, ","), font, RIGHT)
            page.line(x + indent, y, x + width, y, HAIR, 0.4)
        return y


@dataclass
class Approval(Drawn):
    """Who approved the report and when. A typed name keeps its line to sign on."""

    name: str
    date: str

    def put(self, page: Drawing, x: float, y: float, width: float) -> float:
        font = Font(11, "bold")
        names = wrap(self.name, font, 0.36 * width - 12)
        bottom = y + 26 + font.leading * max(len(names), 1)
        for start, end, label, lines in (
            (0.0, 0.36, _("Approved by"), names),
            (0.36, 0.78, _("Signature"), ()),
            (0.78, 1.0, _("Date of issue"), (self.date,)),
        ):
            left, right = x + start * width, x + end * width - 14 * (end < 1)
            put_lines(page, left, bottom - 3 - font.leading * len(lines), lines, font)
            page.line(left, bottom, right, bottom, INK, 0.6)
            put(page, left, bottom + 9.5, label.upper(), _CAPTION)
        return bottom + 11
