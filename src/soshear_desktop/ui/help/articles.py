"""One page of Markdown as rich text that Qt can show, with its sections, links and index terms."""

import re
from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass, field
from functools import cache
from html import escape

from markdown_it import MarkdownIt
from markdown_it.token import Token

from soshear_desktop.frozen import frozen

# Qt draws no padded block, but it does draw a padded table cell. At 100 % a table's border overflows the page.
_PANEL = '<table class="panel" width="99.7%" cellspacing="0"><tr><td class="{}">'
_PANEL_END = "</td></tr></table>"
_LONGEST_TERM = 44


@dataclass
class Section:
    """A heading, and the text down to the next one."""

    page: str
    anchor: str
    title: str
    level: int
    text: str = ""
    terms: list[str] = field(default_factory=list)
    """What the index lists besides the title: words in bold, and the options and symbols that open a table's row."""

    @property
    def topic(self) -> str:
        return self.page if self.level == 1 else f"{self.page}#{self.anchor}"


@frozen
class Article:
    """One page of the manual."""

    name: str
    html: str
    sections: tuple[Section, ...]
    links: tuple[str, ...]
    pictures: tuple[str, ...]

    @property
    def title(self) -> str:
        return self.sections[0].title


def _heading(renderer: object, tokens: Sequence[Token], at: int, *_context: object) -> str:
    """A paragraph, since Qt sizes a real heading by steps of its own whatever the style sheet says."""
    return f'<p class="{tokens[at].tag}"><a name="{escape(tokens[at].meta["anchor"])}"></a>'


def _code(renderer: object, tokens: Sequence[Token], at: int, *_context: object) -> str:
    return f"{_PANEL.format('code')}<pre>{escape(tokens[at].content.rstrip())}</pre>{_PANEL_END}"


def _cell(renderer: object, tokens: Sequence[Token], at: int, *_context: object) -> str:
    side = str(tokens[at].attrGet("style") or "left").removeprefix("text-align:")
    return f'<{tokens[at].tag} class="cell" align="{side}">'


def _paragraph(renderer: object, tokens: Sequence[Token], at: int, *_context: object) -> str:
    if tokens[at].hidden:
        return ""
    if any(child.type == "image" for child in tokens[at + 1].children or ()):
        return '<p class="picture">'
    return '<p class="quoted">' if tokens[at].meta.get("quoted") else "<p>"


@cache
def _parser() -> MarkdownIt:
    parser = MarkdownIt("commonmark").enable("table")
    rules = {
        "heading_open": _heading,
        "heading_close": lambda *_: "</p>",
        "paragraph_open": _paragraph,
        "fence": _code,
        "code_block": _code,
        "th_open": _cell,
        "td_open": _cell,
        "table_open": lambda *_: '<table class="grid" width="99.7%" cellspacing="0">',
        "blockquote_open": lambda *_: _PANEL.format("quote"),
        "blockquote_close": lambda *_: _PANEL_END,
    }
    for name, rule in rules.items():
        parser.add_render_rule(name, rule)
    return parser


def _gap(part: Token) -> str:
    return " " if part.type.endswith("break") else ""


def _words(parts: Sequence[Token]) -> str:
    return "".join(part.content if part.type in ("text", "code_inline") else _gap(part) for part in parts)


def _anchor(title: str, seen: Counter[str]) -> str:
    """As GitHub makes it, so that one link serves there and here."""
    anchor = re.sub(r"[^\w\- ]", "", title.lower()).replace(" ", "-")
    seen[anchor] += 1
    return anchor if seen[anchor] == 1 else f"{anchor}-{seen[anchor] - 1}"


def _terms(tokens: Sequence[Token], at: int, symbols: bool) -> list[str]:
    parts, found, start = tokens[at].children or [], [], 0
    for index, part in enumerate(parts):
        if part.type == "strong_open":
            start = index
        elif part.type == "strong_close":
            found.append(_words(parts[start:index]).strip(" .:,"))
    if at >= 2 and (tokens[at - 2].type, tokens[at - 1].type) == ("tr_open", "td_open"):
        if symbols:
            meaning = re.split(r"[:;,.(]", _words(tokens[at + 3].children or []))[0].strip()
            return [f"{meaning}, {_words(parts)}"]
        found += [part.content.split()[0] for part in parts if part.type == "code_inline" and part.content[:2] == "--"]
    return [term for term in found if 1 < len(term) <= _LONGEST_TERM]


def read_article(name: str, markdown: str) -> Article:
    """The page called `name`, from its Markdown."""
    parser, seen = _parser(), Counter[str]()
    tokens = parser.parse(markdown)
    sections = [] if tokens and tokens[0].type == "heading_open" else [Section(name, "", name, 1)]
    links, pictures, quoted, symbols = [], [], 0, False
    for at, token in enumerate(tokens):
        quoted += token.nesting * (token.tag == "blockquote")
        token.meta["quoted"] = quoted
        if token.type == "heading_open":
            title = _words(tokens[at + 1].children or [])
            token.meta["anchor"] = _anchor(title, seen)
            sections.append(Section(name, token.meta["anchor"], title, int(token.tag[1])))
        elif token.type == "thead_open":
            symbols = [cell.content for cell in tokens[at + 3 : at + 7 : 3]] == ["Symbol", "Meaning"]
        elif token.type in ("fence", "code_block"):
            sections[-1].text += " ".join(token.content.split()) + " "
        elif token.type == "inline":
            parts = token.children or []
            links += [str(part.attrGet("href")) for part in parts if part.type == "link_open"]
            pictures += [str(part.attrGet("src")) for part in parts if part.type == "image"]
            if tokens[at - 1].type != "heading_open":
                sections[-1].text += _words(parts) + (" · " if tokens[at - 1].tag in ("td", "th") else " ")
                sections[-1].terms += _terms(tokens, at, symbols)
    # Qt folds the em spaces that part two formulas into one plain space.
    html = parser.renderer.render(tokens, parser.options, {}).replace("\u2003", "&nbsp;" * 6)
    return Article(name, html, tuple(sections), tuple(links), tuple(pictures))
