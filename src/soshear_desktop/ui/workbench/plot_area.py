"""Two rows of plots, with a side panel in the lower one. One plot can be given all the room."""

from collections.abc import Mapping, Sequence

from PySide6.QtWidgets import QFrame, QWidget

from soshear_desktop.charts.spec import Chart
from soshear_desktop.frozen import frozen
from soshear_desktop.model.marks import PlotNotice
from soshear_desktop.ui.document import Document
from soshear_desktop.ui.widgets.basics import card, column, splitter
from soshear_desktop.ui.widgets.plot import Plot

_MOST = (3, 2)


@frozen
class ChartRows:
    """Charts by key, with the keys of up to three that stand above and two that are stacked below."""

    charts: Mapping[str, Chart]
    upper: Sequence[str]
    lower: Sequence[str]


class PlotArea(QWidget):
    """A plot is made when it is first needed. Its splitters are remembered under `name`."""

    def __init__(self, document: Document, name: str, side: QWidget, side_share: int, upper_share: int) -> None:
        super().__init__()
        self._document, self._side = document, side
        self._frames = [[card(column(margins=(2, 2, 2, 2))) for _place in range(count)] for count in _MOST]
        self._made: dict[QFrame, Plot] = {}
        self._keys: tuple[Sequence[str], ...] = ()
        self._arranged: object = None
        self.plots: dict[str, Plot] = {}
        """By the key of their chart."""
        self.enlarged = ""
        kept = document.preferences
        self._below = splitter(f"{name} stacked plots", kept, [(frame, 50) for frame in self._frames[1]], True)
        self._rows = (
            splitter(f"{name} upper plots", kept, list(zip(self._frames[0], (58, 42, 42), strict=True))),
            splitter(f"{name} lower plots", kept, [(self._below, 46), (side, side_share)]),
        )
        halves = [(self._rows[0], upper_share), (self._rows[1], 100 - upper_share)]
        self.setLayout(column(splitter(f"{name} plots", kept, halves, True)))

    def show_charts(self, rows: ChartRows, notice: PlotNotice) -> None:
        """Draw the charts, each with the notice in its corner."""
        self._keys, test = (rows.upper, rows.lower), self._document.test
        self._arrange()
        for key, plot in self.plots.items():
            plot.show_chart(rows.charts[key], notice, test and test.id)

    def _plot(self, frame: QFrame) -> Plot:
        if frame not in self._made:
            plot = self._made[frame] = Plot(self._document)
            plot.enlarging.connect(lambda: self._toggle(plot))
            if layout := frame.layout():
                layout.addWidget(plot)
        return self._made[frame]

    def _toggle(self, plot: Plot) -> None:
        self.enlarged = "" if self.enlarged else plot.chart.key
        self._arrange()

    def _arrange(self) -> None:
        if not any(self.enlarged in keys for keys in self._keys):
            self.enlarged = ""
        if (self._keys, self.enlarged) == self._arranged:
            return
        self._arranged, self.plots = (self._keys, self.enlarged), {}
        for keys, frames, holder in zip(self._keys, self._frames, self._rows, strict=True):
            for at, frame in enumerate(frames):
                if at < len(keys):
                    self.plots[keys[at]] = self._plot(frame)
                frame.setVisible(at < len(keys) and self.enlarged in ("", keys[at]))
            holder.setVisible(self.enlarged in keys or (not self.enlarged and (bool(keys) or holder is self._rows[1])))
        self._below.setVisible(bool(self._keys[1]))
        self._side.setVisible(not self.enlarged)
        for key, plot in self.plots.items():
            plot.set_enlarged(key == self.enlarged)
