"""Files in `data/` were saved by releases, and are never rewritten."""

import json
import zipfile
from collections import defaultdict
from pathlib import Path
from typing import Literal, get_args, get_origin

from pytest import approx
from released_support import leaves

from soshear_desktop.analysis.results import analyse
from soshear_desktop.formats.migrations import FORMAT_VERSION
from soshear_desktop.formats.project_file import load_project, project_bytes, project_from_bytes
from soshear_desktop.model.base import Frozen
from soshear_desktop.model.tree import placed_tests

DATA = Path(__file__).with_name("data")


def models(value):
    if isinstance(value, Frozen):
        yield value
        value = vars(value)
    if isinstance(value, dict | tuple):
        for each in value.values() if isinstance(value, dict) else value:
            yield from models(each)


def test_format_1_opens_with_every_value_that_it_stores():
    project = load_project(DATA / "format-1.sosh")
    stored = leaves(json.loads(zipfile.ZipFile(DATA / "format-1.sosh").read("project.json")))
    assert stored.items() <= leaves(project.model_dump(mode="json")).items()
    assert project_from_bytes(project_bytes(project), "copy") == project


def test_format_1_keeps_its_meaning():
    results = [analyse(placed.test) for placed in placed_tests(load_project(DATA / "format-1.sosh"))]
    peak = results[0].envelopes["peak"]
    assert (peak.cohesion, peak.friction_angle) == approx((15.458, 31.362), abs=5e-4)
    assert [result.blocked for result in results] == [False] * 6 + [True] * 2  # the last two hold nonsense


def test_the_present_formats_file_sets_every_field():
    """So a field cannot be added without a new format version and its file."""
    unused = defaultdict(lambda: True)
    for model in models(load_project(DATA / f"format-{FORMAT_VERSION}.sosh")):
        for name, field in type(model).model_fields.items():
            if len(get_args(field.annotation)) == 1 and get_origin(field.annotation) is Literal:
                continue  # it can have no other value
            default = field.get_default(call_default_factory=True, validated_data=vars(model))
            unused[type(model).__name__, name] &= getattr(model, name) == default
    assert [field for field in unused if unused[field]] == []
