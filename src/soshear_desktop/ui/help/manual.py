"""The pages of `docs/` as one manual: its contents, its index and its search."""

import re
import unicodedata
from collections.abc import Sequence
from functools import cache
from urllib.parse import unquote

from soshear_desktop.assets import asset
from soshear_desktop.core.language import N_, _
from soshear_desktop.frozen import frozen
from soshear_desktop.registry import KINDS
from soshear_desktop.ui.help.articles import Article, Section, read_article
from soshear_desktop.ui.help.ranking import Passage, patterns, rank, stems

_PARTS = {
    N_("Tutorials"): ("tutorial-paper", "tutorial-logger"),
    N_("Using the program"): (
        "projects",
        "workbench",
        "entry-units",
        "slips",
        "plots",
        "import-dialog",
        "importing",
        "import-words",
        "site-map",
        "strength",
        "design",
        "curved-envelopes",
        "installing",
        "upgrading",
    ),
    N_("The tests"): (*(page for kind in KINDS for page in kind.manual_pages), "symbols"),
    N_("Reports and exchange"): (
        "reports",
        "issuing",
        "particulars",
        "templates",
        "languages",
        "glossary",
        "exports",
        "checking-workbook",
        "ags",
    ),
    N_("Reference"): (
        "command-line",
        "python-api",
        "json-keys",
        "file-format",
        "architecture",
        "performance",
        "mutation",
        "windows-build",
    ),
}
"""A page that is not named here joins the last part."""
_SPELLED = str.maketrans(
    {"φ": "phi", "σ": "sigma", "τ": "tau", "δ": "delta", "ε": "epsilon", "γ": "gamma", "ρ": "rho", "β": "beta"}
    | {"ψ": "psi", "ν": "nu", "θ": "theta", "′": "'", "’": "'", "–": "-", "−": "-"}
)
_EXCERPT = 150
_REFERENCE_WEIGHT = 0.5
"""Whoever searches in the window seldom wants the pages for programmers."""


@frozen
class IndexEntry:
    """A line of the index, or a match of a search."""

    label: str
    detail: str
    topic: str
    """`page` or `page#anchor`."""


@cache
def articles() -> dict[str, Article]:
    """In reading order."""
    found = {path.stem: read_article(path.stem, path.read_text("utf-8")) for path in asset("docs").glob("*.md")}
    listed = [name for names in _PARTS.values() for name in names if name in found]
    return {name: found[name] for name in (*listed, *sorted(found.keys() - set(listed)))}


def contents() -> dict[str, list[Article]]:
    """The pages under the title of each part."""
    parts: dict[str, list[Article]] = {}
    for name, article in articles().items():
        part = next((title for title, names in _PARTS.items() if name in names), list(_PARTS)[-1])
        parts.setdefault(_(part), []).append(article)
    return parts


def topic_of(link: str, page: str) -> str:
    """Where a link on `page` leads."""
    target, mark, anchor = unquote(link).partition("#")
    return (target.removeprefix("./").removesuffix(".md") or page) + mark + anchor


def find_section(topic: str) -> Section | None:
    """The section that `page` or `page#anchor` names, if there is one."""
    page, _mark, anchor = topic.partition("#")
    sections = articles()[page].sections if page in articles() else ()
    return next((section for section in sections if not anchor or section.anchor == anchor), None)


def _folded(text: str) -> str:
    """For comparing: no case or accents, and Greek letters by name, since few keyboards have them."""
    letters = unicodedata.normalize("NFKD", text.casefold().translate(_SPELLED))
    return "".join(letter for letter in letters if not unicodedata.combining(letter))


def _place(section: Section) -> str:
    page = articles()[section.page].title
    return page if section.level == 1 else f"{page} › {section.title}"


@cache
def index() -> tuple[IndexEntry, ...]:
    """Every heading and term, from A to Z."""
    entries: dict[tuple[str, str], IndexEntry] = {}
    for article in articles().values():
        for section in article.sections:
            entries[section.title.casefold(), article.name] = IndexEntry(section.title, article.title, section.topic)
            for term in section.terms:
                label = term[0].upper() + term[1:] if re.match("[a-z]{3}", term) else term
                entries.setdefault((term.casefold(), article.name), IndexEntry(label, _place(section), section.topic))
    return tuple(sorted(entries.values(), key=lambda entry: _filed_under(entry.label)))


def _filed_under(label: str) -> tuple[bool, str]:
    key = re.sub(r"^(?:the|an?) ", "", _folded(label))
    return not key[:1].isalpha(), key


@cache
def _sections() -> list[Section]:
    return [section for article in articles().values() for section in article.sections]


@cache
def _passages() -> list[Passage]:
    guides = {name for names in list(_PARTS.values())[:-1] for name in names}
    return [
        Passage(
            title=_folded(section.title),
            page_title=_folded(articles()[section.page].title),
            terms=_folded(" ".join(section.terms)),
            text=_folded(section.text),
            weight=1.0 if section.page in guides else _REFERENCE_WEIGHT,
        )
        for section in _sections()
    ]


def _excerpt(text: str, wanted: Sequence[re.Pattern[str]]) -> str:
    words = text.split()
    first = next((at for at, word in enumerate(words) if any(w.search(_folded(word)) for w in wanted)), 0)
    start = max(first - 2, 0)
    shown = " ".join(words[start : start + 40])
    return (f"…{shown}" if start else shown)[:_EXCERPT]


def search(query: str) -> list[IndexEntry]:
    """The sections that answer `query`, the best first."""
    query = _folded(query)
    found, wanted = (_sections()[at] for at in rank(query, _passages())), patterns(query)
    return [IndexEntry(_place(section), _excerpt(section.text, wanted), section.topic) for section in found]


def spellings(query: str) -> list[str]:
    """The words to light up on a page that a search led to."""
    greek = {name: chr(letter) for letter, name in _SPELLED.items() if len(str(name)) > 1}
    words = stems(query.casefold())
    return [word for word in words if len(word) > 1 or not word.isascii()] + [greek[w] for w in words if w in greek]
