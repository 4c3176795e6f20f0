"""The command line on five short files and on a million rows, and the import of those rows alone."""

import os
import sys
from functools import partial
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
_ONE_MODEL = """
import numpy, pydantic
class One(pydantic.BaseModel):
    value: float = pydantic.Field(0)
One(value=1)
"""


def _reducing(paths: list[Path], normals: str) -> float:
    return python("-m", "soshear_desktop", "reduce", *map(str, paths), "--box", "square:60mm", "--normal", normals)


def reduce() -> None:
    paths = sorted(Path(os.environ["SOSHEAR_READINGS"]).glob("specimen-*.csv"))
    for number, normal in enumerate(() if paths else _NORMALS, 1):
        paths.append(Path(f"specimen-{number}.csv"))
        invented.write_csv(paths[-1], 320, normal)
    normals = ",".join(map(str, _NORMALS))
    bare, least = (partial(python, "-c", program) for program in ("import numpy, pydantic", _ONE_MODEL))
    ours, imports, one_model = side_by_side(11, lambda: _reducing(paths, normals), bare, least)
    measured = (
        f"{ours.seconds:.2f} s, {ours.over(imports):.1f} × importing numpy and pydantic; "
        f"to check one number with them takes {one_model.over(imports):.1f} ×"
    )
    row("`soshear reduce` of five files", measured, "2 ×", ours.over(imports) <= 2)


def import_rows() -> None:
    invented.write_csv(_MILLION, _ROWS, 100)

    def read() -> None:
        given = Choices((FactChoice("box", (Box(length=60),)), FactChoice("normal", (NormalLoad(stress=100),))))
        (imported,) = read_files([read_source(_MILLION)], SI, given).tests()
        assert imported.test.specimens[0].readings.count == _ROWS

    ours, bare = side_by_side(
        5, lambda: seconds(read), lambda: seconds(lambda: np.loadtxt(_MILLION, delimiter=",", skiprows=1))
    )
    measured = f"{ours.seconds:.2f} s, {ours.over(bare):.1f} × `numpy.loadtxt`"
    row("Importing a million CSV rows", measured, "3 ×", ours.over(bare) <= 3)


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
    measured = f"{plain.seconds:.2f} s, {plain.over(bare):.1f} × a process that imports both and calls `numpy.loadtxt`"
    row("`soshear reduce` of a million CSV rows", measured, "2 ×", plain.over(bare) <= 2)
    measured = f"{timed.seconds:.2f} s, {timed.over(bare):.1f} × that floor"
    row("The same with a column of time stamps", measured, "4 ×", timed.over(bare) <= 4)


if __name__ == "__main__":
    {"reduce": reduce, "import": import_rows, "million": million}[sys.argv[1]]()
