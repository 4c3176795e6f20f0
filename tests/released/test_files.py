"""What release 1.0.0 exported, or gave out to fill in, reads as it did there."""

import io
import json
import zipfile

import pytest
from pytest import approx
from released_support import ARCHIVE, leaves, unpack

from soshear_desktop.formats.project_file import load_project

NAMES = sorted(each.name for each in (ARCHIVE / "files").iterdir())


def assert_kept(then, now, free):
    """Later releases may add values. Those under a `free` key may change."""
    then = {place: leaf for place, leaf in leaves(then).items() if leaf is not None and not free & set(place)}
    now = leaves(now)
    assert {place: now.get(place) for place in then} == approx(then)


@pytest.mark.parametrize("name", NAMES)
def test_it_gives_the_same_results_and_the_same_project(soshear, tmp_path, name):
    path, saved = unpack(f"files/{name}", tmp_path), tmp_path / "saved.sosh"
    words = ["results", path] if path.suffix in (".sosh", ".ags") else ["reduce", path, "--save", saved]
    code, printed, _notes = soshear(*words, "--json")
    assert code == 0
    then, now = json.loads((ARCHIVE / f"read/{name}.json").read_bytes())["tests"], json.loads(printed)["tests"]
    assert len(now) == len(then) > 0
    assert_kept(then, now, {"findings"})
    assert not {finding["level"] for test in now for finding in test["findings"]} & {"missing", "invalid"}
    if (project := ARCHIVE / f"read/{name}.sosh").exists():
        stored = json.loads(zipfile.ZipFile(io.BytesIO(project.read_bytes())).read("project.json"))
        assert_kept(stored, load_project(saved).model_dump(mode="json"), {"id"})
