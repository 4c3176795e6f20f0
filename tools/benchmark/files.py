"""Reading and writing: a large project and its PDF."""

import statistics
import sys
from pathlib import Path

import invented
import pypdfium2
from measuring import peak_megabytes, python, row, seconds, side_by_side

from soshear_desktop.analysis.results import forget_results
from soshear_desktop.core.units import SI
from soshear_desktop.formats.project_file import save_project
from soshear_desktop.model.tree import placed_tests
from soshear_desktop.reports.output import write_report


def write() -> None:
    save_project(invented.project(1000), "large.sosh")


def project() -> None:
    from desk import Desk
    from scale import run_until

    python(__file__, "write")  # elsewhere, so that making it is not counted as memory
    path, desk = Path("large.sosh"), Desk()

    def open_it() -> float:
        desk.document.close()
        return seconds(lambda: (desk.window.files.open(path), desk.paint()))

    def save_it() -> float:
        files = desk.window.files
        desk.document.select(desk.document.test.specimens[-1].id)
        desk.type_cell()
        taken = seconds(lambda: (files.save_action.run(), run_until(lambda: not files.saver.target)))
        assert not desk.document.dirty
        return taken

    opening, saving = (each.seconds for each in side_by_side(5, open_it, save_it))
    assert len(placed_tests(desk.document.project)) == 1000
    memory = peak_megabytes()
    measured = f"{opening:.2f} s and {saving:.2f} s; {memory:.0f} MB; a file of {path.stat().st_size / 1e6:.1f} MB"
    row(
        "Opening and saving 1,000 tests in the window",
        measured,
        "1 s each; 400 MB",
        max(opening, saving) <= 1 and memory < 400,
    )
    desk.close()


def pdf() -> None:
    tests, path = placed_tests(invented.project(1000)), Path("report.pdf")

    def write(count: int) -> float:
        forget_results()
        taken = seconds(lambda: write_report(tests[:count], path, SI))
        assert len(pypdfium2.PdfDocument(path.read_bytes())) == count
        return taken

    write(5)
    turns = [(count, write(count)) for count in [100, 100, 1000, 100, 100] * 2]
    few, many = (statistics.mean(taken for count, taken in turns if count == size) for size in (100, 1000))
    measured = f"{many:.1f} ms a page; {many / few:.1f} × the time of 100 tests"
    row("A PDF of 1,000 tests", measured, "30 ms; 11 ×", many <= 30 and many <= 11 * few)


if __name__ == "__main__":
    {"project": project, "pdf": pdf, "write": write}[sys.argv[1]]()
