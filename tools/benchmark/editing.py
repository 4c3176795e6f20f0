"""Drag frames and typed cells in the real window, each timed from the event to the painted screen."""

import sys
from functools import partial

import invented
import invented_kinds
from desk import Bare, Desk
from measuring import peak_megabytes, row, side_by_side

from soshear_desktop.model.project import Project


def _fresh_drag(desk: Desk, project: Project, frames: int) -> float:
    desk.open(project)
    return desk.drag(frames)


def _fresh_typing(desk: Desk, project: Project, cells: int) -> float:
    """Into readings as measured, so that each cell is followed by the search for slips."""
    desk.open(project)
    return desk.typing(cells)


def edit(desk: Desk) -> None:
    project = invented.project(1)
    desk.open(project)
    bare, drag = Bare(desk), partial(_fresh_drag, desk, project, 30)
    dragged, typed, plain = side_by_side(7, drag, lambda: desk.typing(15), lambda: bare.frames(30))
    met = all(each.ms <= 16 and each.over(plain) <= 2 for each in (dragged, typed))
    measured = f"{dragged.ms:.1f} and {typed.ms:.1f} ms; bare pyqtgraph takes {plain.ms:.1f} ms"
    row("A drag frame and a typed cell, 4 × 60 readings", measured, "16 ms; 2 × bare", met)


def dense(desk: Desk) -> None:
    desk.open(invented.project(1, 100_000))
    dragged, typed = side_by_side(5, lambda: desk.drag(15), lambda: desk.typing(10))
    shown = desk.draws_peak()
    measured = f"{dragged.ms:.1f} and {typed.ms:.1f} ms; the peak is {'drawn' if shown else 'HIDDEN'}"
    row("The same, 4 × 100,000 readings", measured, "50 ms", max(dragged.ms, typed.ms) <= 50 and shown)


def large(desk: Desk) -> None:
    one, many = (partial(_fresh_drag, desk, invented.project(tests), 30) for tests in (1, 1000))
    times = side_by_side(9, one, lambda: desk.typing(15), many, lambda: desk.typing(15))
    dragged, typed = times[2].over(times[0]), times[3].over(times[1])
    measured = f"{dragged:.2f} and {typed:.2f} × their times in a project of one"
    row("The same, in a project of 1,000 tests", measured, "1.2 ×", max(dragged, typed) <= 1.2)


def history(desk: Desk) -> None:
    desk.open(invented.project(1, 100_000))
    before = peak_megabytes()
    for count in range(1000):
        desk.drag(1, upwards=count % 2 == 0)
    more, steps = peak_megabytes() - before, len(desk.document.history.done)
    measured = f"{more:.0f} MB more; {steps} steps can be undone"
    row("1,000 drags on 4 × 100,000 readings", measured, "500 MB; 100 steps", more < 500 and steps >= 100)


def of_kind(desk: Desk, kind: str) -> None:
    """Two rows: beside bare pyqtgraph, and with 100,000 readings beside 60."""
    few, many = (invented_kinds.project(kind, count) for count in (60, 100_000))
    desk.open(few)
    bare, title = Bare(desk), invented_kinds.TITLES[kind]
    drags, typing = ([partial(work, desk, each, 9) for each in (few, many)] for work in (_fresh_drag, _fresh_typing))
    dense_dragged, dragged, plain, typed, dense_typed = side_by_side(9, *drags[::-1], lambda: bare.frames(7), *typing)
    ratios = dragged.over(plain), typed.over(plain)
    measured = (
        f"{dragged.ms:.1f} and {typed.ms:.1f} ms, "
        f"{ratios[0]:.2f} and {ratios[1]:.2f} × bare pyqtgraph's {plain.ms:.1f} ms"
    )
    work = f"{title}: a drag frame and a typed cell at 1920 × 1080"
    row(work, measured, "0.7 ×", max(ratios) <= 0.7)
    shown, ratios = desk.draws_peak(), (dense_dragged.over(dragged), dense_typed.over(typed))
    measured = (
        f"{dense_dragged.ms:.1f} and {dense_typed.ms:.1f} ms, {ratios[0]:.2f} and {ratios[1]:.2f} × those; "
        f"the peak is {'drawn' if shown else 'HIDDEN'}"
    )
    row(f"{title}: the same, 4 × 100,000 readings", measured, "1.5 ×", max(ratios) <= 1.5 and shown)


if __name__ == "__main__":
    cases = {"edit": edit, "dense": dense, "large": large, "history": history}
    own, case = Desk(), sys.argv[1]
    cases.get(case, partial(of_kind, kind=case))(own)
    own.close()
