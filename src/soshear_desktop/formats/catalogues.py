"""The languages on offer: the `.po` catalogues that ship, under those in the laboratory's settings folder."""

import gettext
import io
import re
from collections.abc import Callable, Iterator
from contextlib import AbstractContextManager, contextmanager, suppress
from contextvars import ContextVar
from functools import lru_cache
from pathlib import Path

from soshear_desktop.assets import asset
from soshear_desktop.core.conventions import DateOrder, DecimalMark
from soshear_desktop.core.errors import SoShearError
from soshear_desktop.core.language import ENGLISH, Language, _, in_language, in_usual_language, set_apart
from soshear_desktop.formats.atomic import read_bytes, write_bytes
from soshear_desktop.formats.store import home
from soshear_desktop.frozen import frozen
from soshear_desktop.model.project import Project

SHIPPED = {"en": "English", "es": "Español", "pt": "Português (Brasil)", "fr": "Français", "de": "Deutsch"}
"""Each by its own name, which is never translated."""
FOR_PAGES_ONLY = ("fr", "de")
CODE = re.compile(r"[a-z]{2,3}([_-][A-Za-z0-9]{2,8})?")
_LARGEST = 10 * 10**6
_MOST_NAMED = 5
_LINE = re.compile(rb'(#.*|(msg(ctxt|id|id_plural|str(\[\d+\])?)\s*)?".*")?')
_asked_for = ContextVar[tuple[str, DecimalMark, DateOrder]]("asked_for", default=("", "", ""))


@frozen
class Entry:
    """One translated text. It has one English form or two, and as many translated as its language has."""

    context: str
    english: tuple[str, ...]
    forms: tuple[str, ...]
    form_for: Callable[[int], int]


class Catalogue(gettext.NullTranslations):
    """Of two entries for one text, the later stands. A text with none stays English."""

    def __init__(self, entries: list[Entry]) -> None:
        super().__init__()
        # A label in a test's history is stored without its context.
        self._entries = {("", *entry.english): entry for entry in entries if entry.context}
        self._entries |= {(entry.context, *entry.english): entry for entry in entries}

    def gettext(self, message: str) -> str:
        return self.pgettext("", message)

    def pgettext(self, context: str, message: str) -> str:
        entry = self._entries.get((context, message))
        return entry.forms[0] if entry else message

    def ngettext(self, msgid1: str, msgid2: str, n: int) -> str:
        entry = self._entries.get(("", msgid1, msgid2))
        try:
            return entry.forms[entry.form_for(n)] if entry else super().ngettext(msgid1, msgid2, n)
        except (ArithmeticError, IndexError):  # the file's rule for plurals is wrong
            return super().ngettext(msgid1, msgid2, n)


def own_folder() -> Path:
    """Where a laboratory puts its own catalogues."""
    return home() / "languages"


def language_codes() -> list[str]:
    """Those that ship, then those that the laboratory added."""
    own = sorted(path.stem for path in own_folder().glob("*.po") if CODE.fullmatch(path.stem))
    return list(dict.fromkeys([*SHIPPED, *own]))


def language_named(code: str) -> Language:
    """The same object until the laboratory's file changes. It is English, with `problems`, if it cannot be had."""
    own = own_folder() / f"{code}.po"
    try:
        found = own.stat() if CODE.fullmatch(code) else None
    except OSError:
        found = None
    if found is None and code in ("", "en"):
        return ENGLISH
    with in_usual_language():
        return _load(code, own if found else None, found and (found.st_mtime_ns, found.st_size))


def speaking(code: str) -> AbstractContextManager[None]:
    """Put the language of this code in force, in this thread."""
    return in_language(language_named(code))


@contextmanager
def asking_for(code: str, decimal: DecimalMark = "", dates: DateOrder = "") -> Iterator[None]:
    """Make reports in this language, whatever their projects say, and with no change to those. Empty asks nothing."""
    before = _asked_for.set((code, decimal, dates))
    try:
        yield
    finally:
        _asked_for.reset(before)


def report_language(project: Project | None) -> Language:
    """That of a project's pages, blank sheets and workbooks. With no project it is English, unless one is asked for."""
    code, decimal, dates = _asked_for.get()
    if project:
        code, decimal, dates = code or project.language, decimal or project.decimal_mark, dates or project.date_order
    return set_apart(language_named(code or "en"), decimal, dates)


def in_report_language(project: Project | None) -> AbstractContextManager[None]:
    """Whatever makes a page, a sheet or a workbook does so inside this."""
    return in_language(report_language(project))


def write_template(path: Path | None = None) -> Path:
    """Write every text, untranslated; by default into the folder of the laboratory's own catalogues."""
    template = asset("resources", "languages", "soshear.pot")
    if path is None:
        path = own_folder() / template.name
        with suppress(OSError):  # the write below names the cause
            path.parent.mkdir(parents=True, exist_ok=True)
    write_bytes(path, template.read_bytes())
    return path


@lru_cache(maxsize=16)
def _load(code: str, own: Path | None, _stamp: object) -> Language:
    if own is None and code not in SHIPPED:
        words = _("There is no catalogue for the language “{code}” in {folder}, so English is used.")
        return Language("en", ENGLISH.catalogue, (words.format(code=code, folder=own_folder()),))
    base = re.split("[_-]", code)[0]
    shipped = asset("resources", "languages", f"{base}.po")
    try:
        entries = read_entries(shipped) if shipped.exists() else []
        sound, problems = _sound(own) if own else ([], ())
    except SoShearError as error:
        return Language("en", ENGLISH.catalogue, (_("{problem} English is used instead.").format(problem=error),))
    return Language(code, Catalogue([*entries, *sound]), problems)


def _sound(path: Path) -> tuple[list[Entry], tuple[str, ...]]:
    """The entries of a laboratory's file that may be used, and a message on the others."""
    from soshear_desktop.formats.catalogue_checks import fault

    sound, problems = [], []
    for entry in read_entries(path):
        if why := next(filter(None, (fault(entry.english, form) for form in entry.forms)), ""):
            words = _("{file}: the translation of “{text}” is ignored, because {reason}.")
            problems.append(words.format(file=path.name, text=entry.english[0][:80], reason=why))
        else:
            sound.append(entry)
    if more := problems[_MOST_NAMED:]:
        words = _("{file}: further translations that are ignored: {count}.")
        problems[_MOST_NAMED:] = [words.format(file=path.name, count=len(more))]
    return sound, tuple(problems)


def read_entries(path: Path) -> list[Entry]:
    """The translated entries of a `.po` file, without those marked fuzzy."""
    from babel.messages.pofile import PoFileError, read_po

    content = read_bytes(path, _LARGEST).removeprefix(b"\xef\xbb\xbf")
    words = _("{file} is not a .po file that can be read ({cause}).")
    for number, line in enumerate(content.splitlines(), 1):
        if not _LINE.fullmatch(line.strip()):  # Babel would drop a letter in place of a missing quotation mark
            cause = _("line {number} is neither a comment nor a text in straight quotation marks").format(number=number)
            raise SoShearError(words.format(file=path, cause=cause))
    try:
        messages = read_po(io.BytesIO(content), abort_invalid=True)
        form_for = gettext.c2py(messages.plural_expr)
    except UnicodeError as error:
        raise SoShearError(words.format(file=path, cause=_("it is not saved as UTF-8"))) from error
    except PoFileError as error:
        cause = _("line {number} is out of place").format(number=error.lineno + 1)
        raise SoShearError(words.format(file=path, cause=cause)) from error
    except Exception as error:  # Babel raises many kinds on a damaged file
        raise SoShearError(words.format(file=path, cause=_("its header or an entry is garbled"))) from error
    return [
        Entry(message.context or "", _forms(message.id), _forms(message.string or ""), form_for)
        for message in messages
        if message.id and not message.fuzzy and any(_forms(message.string or ""))
    ]


def _forms(text: str | tuple[str, ...] | list[str]) -> tuple[str, ...]:
    return (text,) if isinstance(text, str) else tuple(text)
