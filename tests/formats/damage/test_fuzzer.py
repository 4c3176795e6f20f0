"""A few seeds of the fuzzer in its worker process, and its own verdicts."""

import sys

import pytest

from support import ROOT

sys.path.append(str(ROOT))

from soshear_desktop.core.errors import SoShearError
from tools.fuzz import readers
from tools.fuzz.verdicts import Verdict
from tools.fuzz.worker import Caps, Worker

QUICK = ("tables", "paste", "workbooks", "ds7", "gds", "projects", "pictures")
"""Those that need no page and no export to make their files."""


def test_damaged_files_give_results_or_clear_messages():
    with Worker(Caps(seconds=60)) as worker:
        outcomes = {(reader, seed): worker.outcome(reader, seed) for reader in QUICK for seed in range(2)}
    assert {case: each for case, each in outcomes.items() if each.verdict is Verdict.FAULT} == {}
    assert {each.verdict for each in outcomes.values()} == {Verdict.RESULT, Verdict.MESSAGE}


def test_a_seed_always_makes_the_same_file(tmp_path):
    one, again, other = (readers.write_case("projects", seed, tmp_path).path.read_bytes() for seed in (7, 7, 8))
    assert one == again != other


@pytest.mark.parametrize(
    ("raised", "verdict"),
    [
        (SoShearError("a.ini is cut short. Copy it again."), Verdict.MESSAGE),
        (SoShearError("“NoneType” is not a number."), Verdict.MESSAGE),
        (SoShearError(), Verdict.FAULT),
        (SoShearError("a.ini: Input should be a valid number."), Verdict.FAULT),
        (SoShearError("Too long.\n" * 9000), Verdict.FAULT),
        (KeyError("box"), Verdict.FAULT),
    ],
)
def test_only_a_clear_message_passes(raised, verdict, monkeypatch):
    def read(*_case):
        raise raised

    monkeypatch.setitem(readers.READERS, "ds7", readers.Reader(readers.READERS["ds7"].damaged, read))
    assert readers.try_case("ds7", 0).verdict is verdict
