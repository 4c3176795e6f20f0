"""The photographs and sketches of a test's failed specimens."""

from collections.abc import Sequence

from soshear_desktop.core.language import _
from soshear_desktop.formats.photographs import proportion
from soshear_desktop.frozen import frozen
from soshear_desktop.model.attachment import Attachment
from soshear_desktop.model.failure_modes import Sketch
from soshear_desktop.reports.content import Content
from soshear_desktop.reports.drawing import MM, MUTED, Drawing, Picture, Rect
from soshear_desktop.reports.layout import Block, Density
from soshear_desktop.reports.passages import HEADING_HEIGHT, put_heading
from soshear_desktop.reports.sketches import draw_sketch
from soshear_desktop.reports.text import CENTRE, Font, clipped, put_lines
from soshear_desktop.reports.wording import joined

_ABREAST, _GAP = 4, 8.0
_PHOTOGRAPH_HEIGHT, _SKETCH_HEIGHT = 45 * MM, 26 * MM


@frozen
class _View:
    name: str
    caption: str
    shows: Attachment | Sketch


class _Gallery(Block):
    """One row of pictures, each in one of `places` equal shares of the width."""

    def __init__(self, title: str, views: Sequence[_View], places: int, density: Density) -> None:
        self.title, self.views, self.places = title, views, places
        self.font, self.muted = Font(density.size, "bold"), Font(density.size, colour=MUTED)
        self.photographs = any(isinstance(view.shows, Attachment) for view in views)
        self.least = (_PHOTOGRAPH_HEIGHT if self.photographs else _SKETCH_HEIGHT) * density.charts
        self.top = HEADING_HEIGHT + 4 if title else 0.0

    def _share(self, width: float) -> float:
        return (width - _GAP * (self.places - 1)) / self.places

    def _under(self, width: float) -> float:
        lines = max(len(clipped(view.caption, self.muted, self._share(width), 3)) for view in self.views)
        return 3 + (1 + lines) * self.font.leading

    def height(self, width: float) -> float:
        return self.top + self.least + self._under(width)

    def stretch(self, width: float) -> float:
        shapes = [proportion(view.shows) or 1.0 for view in self.views if isinstance(view.shows, Attachment)]
        return max(min(self._share(width) / min(shapes), 75 * MM) - self.least, 0.0) if shapes else 0.0

    def _picture(self, page: Drawing, room: Rect, shows: Attachment | Sketch) -> None:
        if not isinstance(shows, Attachment):
            draw_sketch(page, room, shows)
        elif shape := proportion(shows):
            width = min(room.width, room.height * shape)
            rect = Rect(room.x + (room.width - width) / 2, room.bottom - width / shape, width, width / shape)
            page.items.append(Picture(rect, shows.content))
        else:
            lines = clipped(_("The photograph cannot be read."), self.muted, room.width, 3)
            put_lines(page, room.x + room.width / 2, room.y + room.height / 2, lines, self.muted, CENTRE)

    def draw(self, page: Drawing, rect: Rect) -> None:
        if self.title:
            put_heading(page, rect, self.title, ruled=True)
        share, height = self._share(rect.width), rect.height - self.top - self._under(rect.width)
        for place, view in enumerate(self.views):
            room = Rect(rect.x + place * (share + _GAP), rect.y + self.top, share, height)
            self._picture(page, room, view.shows)
            middle = room.x + share / 2
            y = put_lines(page, middle, room.bottom + 3, clipped(view.name, self.font, share), self.font, CENTRE)
            put_lines(page, middle, y, clipped(view.caption, self.muted, share, 3), self.muted, CENTRE)


def _views(content: Content) -> list[_View]:
    views = []
    for index, specimen in enumerate(content.test.specimens):
        name, mode = content.specimen_name(index), specimen.listed_mode
        if specimen.photograph:
            views.append(_View(name, specimen.mode_words, specimen.photograph))
        elif mode and content.test.sketches:
            views.append(_View(name, joined((specimen.mode_words, _("schematic"))), mode.sketch))
    return views


def failed_specimens(content: Content, title: str | None, density: Density) -> list[Block]:
    """A block for each row of pictures; none where no specimen has one."""
    views = _views(content)
    title = content.reword(_("After the test")) if title is None else title
    places = 3 if len(views) in (5, 6, 9) else min(max(len(views), 2), _ABREAST)
    return [
        _Gallery("" if at else title, views[at : at + places], places, density) for at in range(0, len(views), places)
    ]
