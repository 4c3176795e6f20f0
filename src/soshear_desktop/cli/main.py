"""The entry point: picks a command, and turns errors into a sentence and an exit code."""

import argparse
import gc
import importlib
import os
import sys
from collections.abc import Sequence
from contextlib import AbstractContextManager, nullcontext

from soshear_desktop.cli import lean
from soshear_desktop.cli.streams import prepare_streams
from soshear_desktop.core.errors import SoShearError
from soshear_desktop.core.language import N_, _
from soshear_desktop.version import __version__

# Each is a module here with `configure(parser)` and `run(arguments)`, imported only when it is called.
COMMANDS = {
    "reduce": N_("reduce reading files as one test"),
    "fit": N_("fit an envelope to failure points"),
    "generate": N_("make a generated test for a wanted c and φ"),
    "results": N_("print every test's results and findings"),
    "strength": N_("give characteristic and adopted values for each layer"),
    "report": N_("write reports"),
    "issue": N_("issue a numbered report, and record it in the project"),
    "issues": N_("list the issued reports, or write one again"),
    "export": N_("write a project's data in another format"),
    "blank": N_("write a blank data sheet"),
    "languages": N_("list the languages of reports, or write the template for another"),
}


def _window_parser() -> argparse.ArgumentParser:
    listing = "\n".join(f"  {name:<11}{_(summary)}" for name, summary in COMMANDS.items())
    parser = argparse.ArgumentParser(
        "soshear",
        usage="soshear [PROJECT] [FILE...]\n       soshear COMMAND ...",
        description=_(
            "Shear test readings to cohesion, friction angle and a report. With no command, opens the window."
        ),
        epilog=_("commands (each has its own --help):\n{listing}").format(listing=listing),
        formatter_class=argparse.RawDescriptionHelpFormatter,
    )
    parser.add_argument("project", nargs="?", metavar="PROJECT", help=_("a .sosh or .ags file, or the word sample"))
    parser.add_argument("files", nargs="*", metavar="FILE", help=_("files of readings to import"))
    parser.add_argument("--version", action="version", version=f"SoShear Desktop {__version__}")
    return parser


def _open_window(words: Sequence[str]) -> int:
    parser = _window_parser()
    arguments = parser.parse_args(words)
    source, files = arguments.project, arguments.files
    if source and source != "sample" and source.isalpha() and not os.path.lexists(source):
        parser.error(
            _("{source} is neither a command nor a file. The commands are {commands}.").format(
                source=source, commands=", ".join(COMMANDS)
            )
        )
    if files:
        from soshear_desktop.formats.opening import READING_ENDINGS

        if absent := [name for name in files if not os.path.lexists(name)]:
            parser.error(_("There is no file {file}.").format(file=absent[0]))
        if source.lower().endswith(READING_ENDINGS):
            source, files = None, [source, *files]
    from soshear_desktop.ui.preflight import check_desktop, load_qt

    check_desktop()
    gc.disable()  # scanning for garbage slows the imports; the window collects it on a timer
    load_qt()
    from soshear_desktop.ui.app import run_window

    return run_window(source, files)


def in_language_of(arguments: argparse.Namespace) -> AbstractContextManager[None]:
    """Puts in force the language and conventions that a command's options ask for."""
    if not any(vars(arguments).get(name) for name in ("language", "write_decimal", "write_dates")):
        return nullcontext()
    from soshear_desktop.formats.catalogues import asking_for

    return asking_for(arguments.language or "", arguments.write_decimal, arguments.write_dates)


def _run(words: Sequence[str], own_process: bool) -> int:
    if not words or words[0] not in COMMANDS:
        return _open_window(words)
    if own_process:
        lean.for_a_command()
    command = importlib.import_module(f"soshear_desktop.cli.{words[0]}")
    summary = _(COMMANDS[words[0]])
    parser = argparse.ArgumentParser(f"soshear {words[0]}", description=f"{summary[0].upper()}{summary[1:]}.")
    command.configure(parser)
    try:
        arguments = parser.parse_intermixed_args(words[1:])
        with in_language_of(arguments):
            command.run(arguments)
    except argparse.ArgumentError as error:
        parser.error(str(error))
    return 0


def main(argv: Sequence[str] | None = None) -> int:
    """Exit code 0 on success, 1 for input that cannot be used, 2 for a wrong call."""
    prepare_streams(own_process=argv is None)
    if argv is None:
        lean.without_plugins()
        lean.without_idle_threads()
    try:
        return _run(sys.argv[1:] if argv is None else argv, own_process=argv is None)
    except SoShearError as error:
        print(f"soshear: {error}", file=sys.stderr)
        return 1
    except KeyboardInterrupt:
        return 130
