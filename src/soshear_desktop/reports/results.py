"""A test's result pages, laid out by a template."""

from collections.abc import Sequence
from dataclasses import replace

from soshear_desktop.analysis.envelope_names import envelope_name
from soshear_desktop.charts.spec import Axis, Chart
from soshear_desktop.core.arrays import Floats
from soshear_desktop.core.language import _, lower_first
from soshear_desktop.frozen import frozen
from soshear_desktop.reports.content import STAGES, Content
from soshear_desktop.reports.drawing import MM, Drawing, Rect
from soshear_desktop.reports.failed_specimens import failed_specimens
from soshear_desktop.reports.frame import Frame, Leaf, put_notices
from soshear_desktop.reports.layout import DENSITIES, Beside, Block, Density, Filling, Stack
from soshear_desktop.reports.legend import KeyEntry, Legend
from soshear_desktop.reports.particulars import particulars
from soshear_desktop.reports.passages import Cards, Passage
from soshear_desktop.reports.planes import Planes
from soshear_desktop.reports.plot import GUTTER, Plot, legend_entries
from soshear_desktop.reports.remarks import remarks_block
from soshear_desktop.reports.specimen_tables import SpecimenRows, SpecimenTable
from soshear_desktop.reports.template import Item, Row, Show, Template, template_text
from soshear_desktop.reports.title_block import cover_of
from soshear_desktop.reports.wording import joined

PAGE_OF_SPECIMENS = 6
_CLOSING: tuple[Show, ...] = ("particulars", "pictures")


def _spanning(axis: Axis, columns: Sequence[Floats]) -> Axis:
    ends = [float(end) for values in columns for end in (values.min(), values.max())]
    return replace(axis, include=(*axis.include, *ends))


class _Builder:
    def __init__(self, content: Content, stage: str, template: Template) -> None:
        self.content, self.stage = content, stage
        self.planes = Planes(content, template)
        self.density = DENSITIES[0]
        self.overflow: list[Block] = []
        """The tables of the specimens that go on to a further page."""
        self.under_method = False
        """The particulars follow the method, where a column often has room to spare."""

    def pages(self, template: Template, density: Density) -> list[list[Block]]:
        self.density, self.overflow = density, []
        pages = [[block for row in page.row for block in self._row(row)] for page in template.page]
        first, *later = [blocks for blocks in (*pages, self.overflow) if blocks] or [[]]
        return [[*remarks_block(self.content.placed, self.content.units, density), *first], *later]

    def closing(self, template: Template, density: Density) -> list[Block]:
        """What is filled in and has no place in the template. It follows all the rest."""
        self.density = density
        left = (show for show in _CLOSING if not (self.under_method and show == "particulars"))
        shown = self._blocks([Item(show=show) for show in left if not template.places(show)])
        return [*self._further_charts(template), *shown]

    def _further_charts(self, template: Template) -> list[Block]:
        placed = {key for item in template.items for key in item.chart}
        keys = [key for key in self.content.part.further_charts(self.content.result) if key not in placed]
        plots = [plot for key in keys for plot in self._plots(Item(chart=(key,), height=72, most=95))]
        return [Beside((1, plot) for plot in plots)] if plots else []

    def _row(self, row: Row) -> list[Block]:
        columns = [(column.width, self._blocks(column.blocks)) for column in row.column]
        columns = [(width, blocks) for width, blocks in columns if blocks]
        if len(columns) > 1:
            return [Beside((width, Filling(blocks, 0.8 * self.density.gap)) for width, blocks in columns)]
        return columns[0][1] if columns else self._blocks(row.blocks)

    def _blocks(self, items: Sequence[Item]) -> list[Block]:
        blocks = []
        for item in items:
            blocks += self._block(item)
            if self.under_method and item.show == "method":
                blocks += self._block(Item(show="particulars"))
        return blocks

    def _block(self, item: Item) -> list[Block]:
        content, density = self.content, self.density
        if item.chart:
            return [plot for own in self.planes.in_place_of(item) for plot in self._plots(own)]
        if item.show in ("specimens", "specimen-rows"):
            return self._tables(item)
        if item.show == "key":
            return self._key(template_text(item.title or ""))
        if item.show == "strength":
            return [Cards(cards, density)] if (cards := content.cards(every=False)) else []
        if item.show == "pictures":
            return failed_specimens(content, item.title, density)
        if item.show == "method":
            title, entries = _("Method"), content.method()
        elif item.show == "particulars":
            title, entries = _("Particulars"), particulars(content)
        elif item.show == "notes":
            title, entries = _("Notes"), content.notes()
        else:
            title, entries = "", [("", item.text)]
        title = title if item.title is None else template_text(item.title)
        return [Passage(title, entries, density, whole=item.show == "particulars")] if entries else []

    def _plot(self, chart: Chart, item: Item, numbers: bool) -> Plot:
        least = max(item.height * MM * self.density.charts, 85)
        return Plot(chart, least, (item.most or 1.5 * item.height) * MM, item.legend, numbers)

    def _plots(self, item: Item) -> list[Block]:
        content = self.content
        chart = next((content.charts[key] for key in item.chart if key in content.charts), None)
        if chart is None:
            return []
        if item.title is not None:
            chart = replace(chart, title=content.reword(template_text(item.title)))
        if not item.each_specimen:
            return [self._plot(chart, item, content.settings.curve_numbers)]
        # Every small chart spans all the specimens' data, so that they can be compared.
        drawn = [series for series in chart.series if series.x.size]
        x, y = _spanning(chart.x, [s.x for s in drawn]), _spanning(chart.y, [s.y for s in drawn])
        plots: list[Block] = []
        for index in range(len(content.test.specimens)):
            if own := tuple(series for series in chart.series if series.style == index):
                title = _("{specimen}: {chart}").format(
                    specimen=content.specimen_name(index), chart=lower_first(chart.title)
                )
                plots.append(self._plot(replace(chart, title=title, x=x, y=y, series=own), item, False))
        abreast = 2 if len(plots) in (2, 4) else min(len(plots), 3)
        plots += [Stack((), 0)] * (-len(plots) % abreast)
        return [Beside((1, plot) for plot in plots[at : at + abreast]) for at in range(0, len(plots), abreast)]

    def _tables(self, item: Item) -> list[Block]:
        content, count = self.content, len(self.content.test.specimens)
        omit = item.omit if content.relative else (*item.omit, "relative")
        sections = content.sections(self.stage, item.sections, omit)
        if not sections:
            return []
        table = SpecimenTable if item.show == "specimens" else SpecimenRows
        if count > PAGE_OF_SPECIMENS:
            self.overflow.append(table(sections, range(PAGE_OF_SPECIMENS, count), content, self.density))
        return [table(sections, range(min(count, PAGE_OF_SPECIMENS)), content, self.density)]

    def _called(self, name: str, usual: str) -> str:
        called = self.content.result.called(name)
        return _(usual) if called == name else envelope_name(called)

    def _key(self, title: str) -> list[Block]:
        charts = self.content.charts.values()
        first = min(charts, key=lambda chart: chart.equal_scale, default=None)
        entries = legend_entries([s for s in first.series if isinstance(s.style, int)]) if first else []
        markers = {series.marker for chart in charts for series in chart.series}
        filled, hollow = (
            self._called("peak", self.content.part.first_strength),
            self._called("residual", self.content.part.second_strength),
        )
        kinds = (KeyEntry(filled, "residual", marker="failure"), KeyEntry(hollow, "residual", marker="residual"))
        aside = [
            entry._replace(label=self.content.reword(entry.label))
            for entry in (*kinds, KeyEntry(_("Left out of the fit"), "residual", marker="excluded"))
            if entry.marker in markers and (entry.marker != "failure" or len(markers & {"points", "residual"}))
        ]
        return [Legend(entries, aside, 0 if title else GUTTER, title)] if entries else []


@frozen
class _Setting:
    bodies: list[Stack]
    cost: tuple[int, int, bool]
    """The count of pages; that without the closing blocks; and whether the particulars may be on a further one."""


def _bodies(frame: Frame, builder: _Builder, template: Template) -> list[Stack]:
    """The closing blocks share the last page if they can. Pictures never squeeze the rest to the utmost."""

    def closed(density: Density, under_method: bool) -> _Setting:
        builder.under_method = under_method
        *earlier, last = builder.pages(template, density)
        bodies = frame.flow([*earlier, [*last, *builder.closing(template, density)]], density.gap)
        own = len(frame.flow([*earlier, last], density.gap))
        return _Setting(bodies, (len(bodies), own, len(bodies) > own and not under_method))

    tried: dict[Density, list[Stack]] = {}
    for density in DENSITIES:
        pages = builder.pages(template, density)
        tried[density] = frame.flow(pages, density.gap)
        if len(tried[density]) == len(pages):
            break
    best = min(tried, key=lambda density: len(tried[density]))
    if not builder.closing(template, best):
        return tried[best]
    places = (False, True) if template.places("method") and not template.places("particulars") else (False,)
    pictured = failed_specimens(builder.content, None, best)
    densities = DENSITIES[DENSITIES.index(best) : -1 if pictured else None] or (best,)
    return min((closed(density, place) for density in densities for place in places), key=lambda s: s.cost).bodies


def result_pages(content: Content, template: Template, stage: str) -> list[Leaf]:
    """Set as roomily as fits the template's pages. Long notes alone never squeeze the rest to the utmost."""
    mode = content.part.footer_note(content)
    footer = joined(
        (_("Template: {name}").format(name=template_text(template.name)), _(STAGES[stage]), mode, content.units.label),
        "  ·  ",
    )
    title = content.part.headings(content.result).results
    cover = cover_of(
        content, title, footer, template.landscape, template.title_block == "side", content.test.second_figure
    )
    frame = Frame(cover, content.settings)
    bodies = _bodies(frame, _Builder(content, stage, template), template)
    if further := [blocks for page in content.part.further_pages if (blocks := page(content, content.result))]:
        bodies += frame.flow([[], *further], DENSITIES[2].gap)[1:]
    return frame.leaves(bodies)


def chart_picture(content: Content, key: str) -> Drawing:
    """One chart alone, to paste elsewhere, with its test's name, notices and remarks."""
    width, edge, cover = 150 * MM, 6.0, cover_of(content, "", "")
    page, chart = Drawing(width, 0), content.charts[key]
    top = put_notices(page, edge, edge, width - 2 * edge, cover) + 2
    title = joined((chart.title, content.placed.caption(content.units)), ": ")
    plot = Plot(replace(chart, title=title), numbers=content.settings.curve_numbers)
    plot.draw(page, Rect(edge, top, width - 2 * edge, 95 * MM))
    page.height = top + 95 * MM + edge
    for block in remarks_block(content.placed, content.units):
        rect = Rect(edge, page.height, width - 2 * edge, block.height(width - 2 * edge))
        block.draw(page, rect)
        page.height = rect.bottom + edge
    return page
