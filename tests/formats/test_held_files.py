"""Writing where another program holds the file, as on Windows, and after a kill."""

import errno
import subprocess
import sys
from pathlib import Path

import pytest
from pydantic import BaseModel

from soshear_desktop.core.errors import SoShearError
from soshear_desktop.edits.structure import project_of
from soshear_desktop.formats import scratch, sharing, store
from soshear_desktop.formats.atomic import write_bytes
from soshear_desktop.formats.project_file import backup_path, load_project, save_project
from soshear_desktop.formats.safekeeping import save_with_backup

from support import shear_test

PROJECT = project_of(shear_test())


class Kept(BaseModel):
    name: str = ""


@pytest.fixture
def hold(monkeypatch):
    """A scanner: `hold(path, 3)` refuses the next three tries to open or to replace that file."""
    refusals = {}
    monkeypatch.setattr(sharing, "WINDOWS", True)
    monkeypatch.setattr(sharing, "PAUSES", (0,) * len(sharing.PAUSES))

    def refuse(path):
        if refusals.get(path.name, 0) > 0:
            refusals[path.name] -= 1
            raise PermissionError(errno.EACCES, "The file is being used by another process")

    replace, open_file = Path.replace, Path.open
    monkeypatch.setattr(Path, "replace", lambda path, to: refuse(to) or replace(path, to))
    monkeypatch.setattr(Path, "open", lambda path, *words, **named: refuse(path) or open_file(path, *words, **named))
    return lambda path, times: refusals.update({path.name: times})


def test_a_project_and_its_backup_are_saved_once_the_scanner_lets_go(tmp_path, hold):
    save_project(PROJECT.but(name="Old"), path := tmp_path / "a.sosh")
    hold(path, 3)
    hold(backup_path(path), 3)
    assert save_with_backup(PROJECT.but(name="New"), path).notes == []
    assert (load_project(path).name, load_project(backup_path(path)).name) == ("New", "Old")


@pytest.mark.parametrize("command", ["export a.csv", "export a.ags", "export a.xlsx", "report a.pdf"])
def test_exports_and_reports_wait_too(tmp_path, hold, soshear, command):
    save_project(PROJECT, source := tmp_path / "a.sosh")
    verb, name = command.split()
    (output := tmp_path / name).write_bytes(b"old")
    hold(output, 4)
    assert soshear(verb, source, "-o", output)[0] == 0
    assert output.stat().st_size > 100


def test_a_file_that_stays_held_is_refused_whole_and_nothing_is_left(tmp_path, hold):
    (path := tmp_path / "a.csv").write_text("old")
    hold(path, 1000)
    with pytest.raises(SoShearError, match="open in another program"):
        write_bytes(path, b"new")
    hold(path, 0)
    assert (list(tmp_path.iterdir()), path.read_text()) == ([path], "old")


def test_settings_that_are_held_are_read_late_and_never_overwritten_unread(hold):
    store.save_stored(Kept(name="Ours"), "kept")
    hold(path := store.home() / "kept.json", 3)
    assert store.load_stored(Kept, "kept").name == "Ours"
    hold(path, 1000)
    assert store.load_stored(Kept, "kept").name == ""
    hold(path, 0)
    store.save_stored(Kept(name="Later"), "kept")
    assert "Ours" in path.with_suffix(".damaged").read_text()


def test_every_command_that_saves_says_when_no_backup_was_kept(tmp_path, soshear):
    save_project(PROJECT, source := tmp_path / "source.sosh")
    soshear("export", source, "-o", filed := tmp_path / "filed.json")
    backup_path(path := tmp_path / "a.sosh").mkdir()
    for words in (
        ("export", source, "-o", path),
        ("reduce", filed, "--save", path),
        ("fit", "--normal", "50,100", "--shear", "30,60", "--save", path),
        ("issue", path, "--number", "R-1", "--approved-by", "A", "-o", tmp_path / "a.pdf"),
    ):
        save_project(PROJECT.but(name="Old"), path)
        before = path.read_bytes()
        code, _out, said = soshear(*words)
        assert code == 0, said
        assert "not kept as a backup" in said and "a.sosh.bak" in said and path.read_bytes() != before


_WRITE_AND_WAIT = """
import sys
from pathlib import Path
from soshear_desktop.formats.atomic import atomic_write
with atomic_write(Path(sys.argv[1])) as stream:
    stream.write(b"theirs")
    print(flush=True)
    input()
"""


def test_only_what_an_ended_process_of_this_computer_left_is_removed(tmp_path, monkeypatch):
    monkeypatch.setattr(scratch, "_SWEEP_SECONDS", 0)

    def writing(name):
        command = [sys.executable, "-c", _WRITE_AND_WAIT, tmp_path / name]
        process = subprocess.Popen(command, stdin=subprocess.PIPE, stdout=subprocess.PIPE)
        process.stdout.readline()
        return process

    killed = writing("killed.pdf")
    (left,) = tmp_path.iterdir()
    running = writing("running.csv")
    killed.kill()
    killed.communicate()
    others = [".a.sosh.1234abcd.tmp", "notes.tmp", f"{left.name}.txt", f".soshear-00000000{left.name[17:]}"]
    for name in others:
        (tmp_path / name).touch()
    write_bytes(tmp_path / "a.sosh", b"ours")
    running.communicate(b"\n")
    assert {path.name for path in tmp_path.iterdir()} == {"a.sosh", "running.csv", *others}
    assert (tmp_path / "running.csv").read_bytes() == b"theirs"
