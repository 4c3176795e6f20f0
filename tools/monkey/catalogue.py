"""What there is to reach, read from the source, so that a new dialog or action counts by itself."""

import ast
from collections.abc import Iterator
from pathlib import Path
from types import FrameType

import soshear_desktop
from soshear_desktop.core.units import SYSTEMS
from soshear_desktop.model.tree import Placed
from soshear_desktop.registry import KIND_NAMES
from soshear_desktop.ui.tabs import Tab

PACKAGE = Path(soshear_desktop.__file__).parent
TABS, KINDS, SETTINGS, INVARIANTS = "Tabs", "Kinds of test", "Settings", "Invariants"
DIALOGS, QUESTIONS, MESSAGES, ACTIONS = "Dialogs", "Questions", "Messages", "Actions"
LANGUAGES = ("en", "es", "pt")
SIZES = ((1366, 740), (1920, 1050), (900, 440))
_TRAITS = {
    "staged": lambda placed: placed.test.staged,
    "points only": lambda placed: placed.test.source == "points",
    "extension": lambda placed: getattr(placed.test, "has_extension", False),
    "with phases": lambda placed: any(
        hasattr(each, "draining") and each.draining.readings.count for each in placed.test.specimens
    ),
    "locked": lambda placed: placed.project.ledger.locks(placed.test.id),
    "unlocked": lambda placed: placed.project.ledger.is_unlocked(placed.test.id),
    "adjusted": lambda placed: placed.test.provenance == "adjusted",
    "generated": lambda placed: placed.test.provenance == "generated",
    "long": lambda placed: any(each.readings.count > 1000 for each in placed.test.specimens),
}


def kinds_of(placed: Placed) -> list[str]:
    """A test's kind, and whatever else sets it apart."""
    return [placed.test.kind, *(name for name, has in _TRAITS.items() if has(placed))]


def site_of(frame: FrameType) -> str:
    """The key of the line that a frame is at. Empty outside the program."""
    name, inside = frame.f_code.co_filename, str(PACKAGE)
    return f"{name[len(inside) + 1 :]}:{frame.f_lineno}" if name.startswith(inside) else ""


def _modules() -> Iterator[tuple[Path, ast.Module]]:
    for path in sorted([*PACKAGE.glob("ui/**/*.py"), *PACKAGE.glob("kinds/*/ui/**/*.py")]):
        yield path.relative_to(PACKAGE), ast.parse(path.read_text("utf-8"))


def _dialog_classes(bases: dict[str, set[str]]) -> list[str]:
    found = {"QDialog"}
    while more := {name for name, own in bases.items() if own & found} - found:
        found |= more
    return sorted(found - {"QDialog"})


def _group_of(call: ast.Call, imported: set[str]) -> str:
    """A question is a line that waits for a dialog, so that the uses of one class of dialog count apart."""
    called = ast.unparse(call.func)
    if called == "Action":
        return ACTIONS
    if called in imported & {"tell", "confirm", "choose"}:
        return MESSAGES if called == "tell" else QUESTIONS
    waits = called.endswith(("dialog.exec", "dialog.ask")) or called.startswith(("QFileDialog.get", "QInputDialog.get"))
    return QUESTIONS if waits else ""


def defined() -> dict[str, dict[str, str]]:
    """By group, each key with any words that say what it is."""
    bases: dict[str, set[str]] = {}
    sites: dict[str, dict[str, str]] = {QUESTIONS: {}, MESSAGES: {}, ACTIONS: {}}
    for path, module in _modules():
        nodes = list(ast.walk(module))
        imported = {name.name for node in nodes if isinstance(node, ast.ImportFrom) for name in node.names}
        for node in nodes:
            if isinstance(node, ast.ClassDef):
                bases[node.name] = {ast.unparse(base).partition("[")[0] for base in node.bases}
            elif isinstance(node, ast.Call) and (group := _group_of(node, imported)):
                sites[group][f"{path}:{node.lineno}"] = ast.unparse(node)[:70]
    settings = [*LANGUAGES, *SYSTEMS, "light", "dark", *(f"{width} wide" for width, _height in SIZES)]
    return {
        TABS: dict.fromkeys((tab.name.title() for tab in Tab), ""),
        KINDS: dict.fromkeys((*KIND_NAMES, *_TRAITS), ""),
        SETTINGS: dict.fromkeys(settings, ""),
        INVARIANTS: dict.fromkeys(("reopens", "fresh results", "undo and redo", "fresh paint"), ""),
        DIALOGS: dict.fromkeys(_dialog_classes(bases), ""),
        **sites,
    }
