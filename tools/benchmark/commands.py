"""The command line on five short files and on a million rows, and the import of those rows alone."""

import os
import sys
from pathlib import Path

import invented
import numpy as np
from measuring import python, row, seconds, side_by_side

from soshear_desktop.core.units import SI
from soshear_desktop.formats.importing.choices import Choices, FactChoice
from soshear_desktop.formats.importing.outcome import read_files
from soshear_desktop.formats.importing.readers import read_source
from soshear_desktop.model.shear import Box, NormalLoad

_NORMALS = (49.05, 122.625, 196.2, 269.775, 343.35)
_ROWS = 1_000_000
_MILLION = Path("million.csv")


def _reducing(paths: list[Path], normals: str) -> float:
    return python("-m", "soshear_desktop", "reduce", *map(str, paths), "--box", "square:60mm", "--normal", normals)


def reduce() -> None:
    paths = sorted(Path(os.environ["SOSHEAR_READINGS"]).glob("specimen-*.csv"))
    for number, normal in enumerate(() if paths else _NORMALS, 1):
        paths.append(Path(f"specimen-{number}.csv"))
        invented.write_csv(paths[-1], 320, normal)
    normals = ",".join(map(str, _NORMALS))
    ours, bare = side_by_side(11, lambda: _reducing(paths, normals), lambda: python("-c", "import numpy, pydantic"))
    measured = f"{ours:.2f} s, {ours / bare:.1f} × importing numpy and pydantic"
    row("`soshear reduce` of five files", measured, "2 ×", ours <= 2 * bare)


def import_rows() -> None:
    invented.write_csv(_MILLION, _ROWS, 100)

    def read() -> None:
        given = Choices((FactChoice("box", (Box(length=60),)), FactChoice("normal", (NormalLoad(stress=100),))))
        (imported,) = read_files([read_source(_MILLION)], SI, given).tests()
        assert imported.test.specimens[0].readings.count == _ROWS

    ours, bare = side_by_side(
        5, lambda: seconds(read), lambda: seconds(lambda: np.loadtxt(_MILLION, delimiter=",", skiprows=1))
    )
    row("Importing a million CSV rows", f"{ours:.2f} s, {ours / bare:.1f} × `numpy.loadtxt`", "3 ×", ours <= 3 * bare)


def _with_stamps(path: Path) -> Path:
    """The same file with a first column of dates and times, a second apart."""
    headings, *lines = path.read_text().splitlines()
    stamps = (np.datetime64("2024-03-04T09:00:00") + np.arange(len(lines))).astype(str).tolist()
    stamped = [f"{stamp.replace('T', ' ')},{line}\n" for stamp, line in zip(stamps, lines, strict=True)]
    Path("stamped.csv").write_text("".join([f"Date and time,{headings}\n", *stamped]))
    return Path("stamped.csv")


def million() -> None:
    """Both commands have the same floor, which reads the file that has no time stamps."""
    invented.write_csv(_MILLION, _ROWS, 100)
    stamped = _with_stamps(_MILLION)
    floor = f"import numpy, pydantic; numpy.loadtxt('{_MILLION}', delimiter=',', skiprows=1)"
    plain, timed, bare = side_by_side(
        5, lambda: _reducing([_MILLION], "100"), lambda: _reducing([stamped], "100"), lambda: python("-c", floor)
    )
    measured = f"{plain:.2f} s, {plain / bare:.1f} × a process that imports both and calls `numpy.loadtxt`"
    row("`soshear reduce` of a million CSV rows", measured, "2 ×", plain <= 2 * bare)
    measured = f"{timed:.2f} s, {timed / bare:.1f} × that floor"
    row("The same with a column of time stamps", measured, "4 ×", timed <= 4 * bare)


if __name__ == "__main__":
    {"reduce": reduce, "import": import_rows, "million": million}[sys.argv[1]]()
