import errno
import io
import json
import os
import subprocess
import sys
import zipfile

import pytest
from hypothesis import given
from hypothesis import strategies as st

from soshear_desktop.core.errors import SoShearError
from soshear_desktop.edits.structure import project_of
from soshear_desktop.formats import migrations, project_file
from soshear_desktop.formats.project_file import (
    DamagedFileError,
    ForeignFileError,
    NewerFileError,
    backup_path,
    load_project,
    project_bytes,
    project_from_bytes,
    save_project,
)
from soshear_desktop.formats.safekeeping import save_with_backup

from support import shear_test

PROJECT = project_of(shear_test(), "Скв-1 <B1>", 2.5)
CONTENT = project_bytes(PROJECT)


def archive(**members):
    old, buffer = zipfile.ZipFile(io.BytesIO(CONTENT)), io.BytesIO()
    with zipfile.ZipFile(buffer, "w", zipfile.ZIP_STORED) as new:
        for name in old.namelist():
            new.writestr(name, members.get(name.removesuffix(".json"), old.read(name)))
    return buffer.getvalue()


def test_a_saved_project_opens_the_same(tmp_path):
    save_project(PROJECT, tmp_path / "a.sosh")
    assert load_project(tmp_path / "a.sosh") == PROJECT
    assert list(tmp_path.iterdir()) == [tmp_path / "a.sosh"]
    assert len(CONTENT) < 4000


@pytest.mark.parametrize(
    ("content", "error", "words"),
    [
        (b"", DamagedFileError, "empty"),
        (CONTENT[:-40], DamagedFileError, "cut short"),
        (archive(project='{"borings": [{"depth": "deep"}]}'), DamagedFileError, "borings.0.depth"),
        (archive(project='{"borings": [{"id": "a"}, {"id": "a"}]}'), DamagedFileError, "same id"),
        (archive(project='{"unknown": 1}'), DamagedFileError, "does not know.*unknown"),
        (archive(project="[" * 100_000), DamagedFileError, "JSON"),
        (archive(manifest='{"format_version": 99}'), NewerFileError, "newer"),
        (b"\x00\x01\x00\x00\x00\xff\xff another program's data", ForeignFileError, "not a SoShear Desktop project"),
        (b"<?xml version='1.0'?><Project/>", ForeignFileError, "not a SoShear Desktop project"),
    ],
    ids=lambda value: value if isinstance(value, str) else "",
)
def test_each_bad_file_gets_its_own_message(content, error, words):
    with pytest.raises(error, match=words):
        project_from_bytes(content, "site.sosh")


@given(st.data())
def test_cut_and_garbled_files_give_only_clear_errors(data):
    inner = zipfile.ZipFile(io.BytesIO(CONTENT)).read("project.json")
    for original, wrap in ((CONTENT, bytes), (inner, lambda text: archive(project=text))):
        for _ in range(10):
            at = data.draw(st.integers(0, len(original) - 1))
            patch = data.draw(st.binary(max_size=4) | st.sampled_from([b"null", b"[]", b'"', b"1e999", b"NaN"]))
            rest = data.draw(st.sampled_from([b"", original[at + len(patch) :], original[at + 1 :]]))
            try:
                opened = project_from_bytes(wrap(original[:at] + patch + rest), "site.sosh")
            except SoShearError as error:
                assert "site.sosh" in str(error)
            else:
                assert original is inner or opened == PROJECT


def test_an_archive_that_unpacks_past_the_limit_is_refused(monkeypatch):
    monkeypatch.setattr(project_file, "LARGEST_UNPACKED", 1000)
    with pytest.raises(SoShearError, match="unpacks to over the limit"):
        project_from_bytes(CONTENT, "site.sosh")


def test_migrations_run_in_turn(monkeypatch):
    monkeypatch.setattr(migrations, "FORMAT_VERSION", 3)
    steps = {1: lambda data: {**data, "name": "one"}, 2: lambda data: {**data, "name": data["name"] + " two"}}
    monkeypatch.setattr(migrations, "MIGRATIONS", steps)
    assert project_from_bytes(archive(manifest=json.dumps({"format_version": 1})), "old.sosh").name == "one two"


def test_a_full_disk_leaves_the_old_file_whole(tmp_path, monkeypatch):
    def full(_):
        raise OSError(errno.ENOSPC, "No space left on device")

    save_project(PROJECT, tmp_path / "a.sosh")
    monkeypatch.setattr(os, "fsync", full)
    with pytest.raises(SoShearError, match="disk is full"):
        save_project(PROJECT.but(name="New"), tmp_path / "a.sosh")
    assert load_project(tmp_path / "a.sosh") == PROJECT
    assert list(tmp_path.iterdir()) == [tmp_path / "a.sosh"]


def test_saving_keeps_the_previous_version(tmp_path):
    path = tmp_path / "a.sosh"
    for name in ("First", "Second", "Second"):
        save_with_backup(PROJECT.but(name=name), path)
    assert (load_project(path).name, load_project(backup_path(path)).name) == ("Second", "First")


_SAVE_AND_DIE = """
import os, random, signal, sys, time
from soshear_desktop.formats.project_file import load_project
from soshear_desktop.formats.safekeeping import backup_path, save_with_backup
from pathlib import Path

path, chance = Path(sys.argv[1]), random.Random(9)
project, names = load_project(path), set()
save_with_backup(project.but(name="warm"), path)
for round in range(200):
    ready, tell = os.pipe()
    if (child := os.fork()) == 0:
        os.write(tell, b"!")
        for count in range(10**6):
            save_with_backup(project.but(name=f"{round} {count}"), path)
        os._exit(0)
    os.read(ready, 1)
    time.sleep(chance.uniform(0, 0.012))
    os.kill(child, signal.SIGKILL)
    os.waitpid(child, 0)
    os.close(ready), os.close(tell)
    for each in (path, backup_path(path)):
        opened = load_project(each)
        assert opened.borings == project.borings
        names.add(opened.name)
print(round + 1, len(names))
"""


@pytest.mark.skipif(not hasattr(os, "fork"), reason="needs fork, to start 200 savers quickly")
def test_killed_at_random_moments_of_200_saves(tmp_path):
    save_project(PROJECT, tmp_path / "a.sosh")
    done = subprocess.run([sys.executable, "-c", _SAVE_AND_DIE, tmp_path / "a.sosh"], capture_output=True, text=True)
    assert done.returncode == 0, done.stderr
    rounds, versions = map(int, done.stdout.split())
    assert rounds == 200
    assert versions > 1
