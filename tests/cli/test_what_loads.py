"""What `soshear reduce` imports, since loading modules is most of its time."""

import subprocess
import sys

SCRIPT = """
import sys
from soshear_desktop.cli.main import main
assert main() == 0
print(*sys.modules, file=open("loaded.txt", "w"))
"""
LIBRARIES = {"numpy", "pydantic", "pydantic_core", "annotated_types", "typing_extensions", "typing_inspection"}
UNNEEDED = (
    *("email", "zipfile", "importlib.metadata", "socket", "difflib", "html", "numpy.ma"),
    *(f"soshear_desktop.{name}" for name in ("ui", "reports", "charts", "api", "analysis.records", "analysis.design")),
    *(f"soshear_desktop.formats.{name}" for name in ("ags", "project_file", "catalogues", "tables.workbooks")),
    *(f"soshear_desktop.kinds.{name}.analysis.part" for name in ("compression", "ring_shear")),
)


def _loaded(folder, *words):
    subprocess.run([sys.executable, "-c", *words], cwd=folder, check=True, capture_output=True)
    return set((folder / "loaded.txt").read_text().split())


def test_reduce_loads_only_what_it_needs(tmp_path):
    for normal in (50, 100):
        rows = (f"{at / 10},{normal * 3 * min(at, 20) / 20}" for at in range(40))
        (tmp_path / f"{normal}.csv").write_text("\n".join(["Displacement (mm),Shear force (N)", *rows]))
    anyway = _loaded(tmp_path, "import sys, numpy, pydantic; print(*sys.modules, file=open('loaded.txt', 'w'))")
    loaded = _loaded(tmp_path, SCRIPT, "reduce", "50.csv", "100.csv", "--box", "square:60mm", "--normal", "50,100")
    loaded -= anyway
    packages = {name.partition(".")[0] for name in loaded if not name.startswith("_")} - sys.stdlib_module_names
    assert packages <= LIBRARIES | {"soshear_desktop", "platformdirs"}
    assert [name for name in UNNEEDED if name in loaded] == []
    assert sum(name.startswith("soshear_desktop") for name in loaded) <= 290


def test_pydantic_can_still_reach_all_of_its_plugin_loader(tmp_path):
    script = """
from soshear_desktop.cli import lean
lean.without_plugins()
from pydantic.plugin._loader import get_plugins
assert get_plugins() == ()
from pydantic.plugin._loader import PYDANTIC_ENTRY_POINT_GROUP
"""
    subprocess.run([sys.executable, "-c", script], cwd=tmp_path, check=True)
