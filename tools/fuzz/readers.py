"""The readers that are fuzzed, and the trial of one case."""

import gc
import os
import tempfile
import warnings
from collections.abc import Callable, Sequence
from contextlib import AbstractContextManager, nullcontext
from dataclasses import dataclass
from pathlib import Path
from unittest.mock import patch

from soshear_desktop.analysis.results import forget_results
from soshear_desktop.cli.lean import NEW_BEFORE_A_SCAN
from soshear_desktop.core.errors import SoShearError

from . import cases, reading, settings
from .cases import Case
from .dice import Dice
from .verdicts import Outcome, Verdict, check_message, fault_of


@dataclass(frozen=True)
class Reader:
    """How its damaged files are made and read. A slow reader gets a small `share` of the count."""

    damaged: Callable[[Dice], Case]
    read: Callable[[Dice, Path, Sequence[str]], None]
    share: float = 1.0


READERS = {
    "tables": Reader(cases.table, reading.imported),
    "long": Reader(cases.long, reading.in_bulk, 0.2),
    "paste": Reader(cases.pasted, reading.pasted, 0.5),
    "workbooks": Reader(cases.workbook, reading.imported),
    "sheets": Reader(cases.data_sheet, reading.imported, 0.3),
    "ds7": Reader(cases.ds7, reading.imported, 0.5),
    "gds": Reader(cases.gds, reading.imported, 0.5),
    "exports": Reader(cases.export, reading.imported, 0.3),
    "ags": Reader(cases.ags, reading.opened),
    "projects": Reader(cases.project, reading.opened),
    "recovery": Reader(cases.recovery, reading.restored, 0.1),
    "templates": Reader(cases.template, reading.printed, 0.3),
    "settings": Reader(settings.damaged, settings.used, 0.3),
    "pictures": Reader(cases.picture, reading.pictured, 0.3),
}


@dataclass(frozen=True)
class Written:
    """A case on the disk, with the dice that go on to choose how it is read."""

    path: Path
    options: tuple[str, ...]
    dice: Dice


def write_case(reader: str, seed: int, folder: Path) -> Written:
    """The same files for the same reader and seed."""
    dice = Dice(f"{reader} {seed}")
    case = READERS[reader].damaged(dice)
    for name, content in case.files.items():
        (folder / name).parent.mkdir(parents=True, exist_ok=True)
        (folder / name).write_bytes(content)
    return Written(folder / next(iter(case.files)), case.options, dice)


def _read(reader: str, case: Written) -> Outcome:
    try:
        READERS[reader].read(case.dice, case.path, case.options)
    except SoShearError as error:
        if isinstance(error.__cause__, MemoryError):
            raise error.__cause__ from None
        check_message(str(error))
        return Outcome(Verdict.MESSAGE, detail=str(error))
    return Outcome(Verdict.RESULT)


def try_case(reader: str, seed: int, capped: Callable[[], AbstractContextManager[None]] = nullcontext) -> Outcome:
    """Write a case into a settings folder of its own, and read it inside `capped`."""
    with (
        tempfile.TemporaryDirectory(ignore_cleanup_errors=True) as folder,
        patch.dict(os.environ, SOSHEAR_HOME=folder, SOSHEAR_LANGUAGE="en"),
    ):
        case, usual = write_case(reader, seed, Path(folder)), gc.get_threshold()
        gc.set_threshold(NEW_BEFORE_A_SCAN)  # as the command does
        try:
            with warnings.catch_warnings(action="error"), capped():
                return _read(reader, case)
        except KeyboardInterrupt:
            raise
        except BaseException as error:  # whatever it is, it is what the fuzzer looks for
            return fault_of(error)
        finally:
            gc.set_threshold(*usual)
            forget_results()
