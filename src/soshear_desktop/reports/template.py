"""Report templates: TOML files that say what goes where on a page."""

import difflib
from collections.abc import Sequence
from functools import lru_cache
from itertools import pairwise
from pathlib import Path
from typing import Annotated, Literal, Self

from pydantic import AfterValidator, BeforeValidator, Field, ValidationError, model_validator
from pydantic_core import ErrorDetails

from soshear_desktop.assets import asset
from soshear_desktop.core.errors import SoShearError
from soshear_desktop.core.language import N_, NP_, _
from soshear_desktop.formats.atomic import read_bytes
from soshear_desktop.formats.exports.names import safe_name
from soshear_desktop.formats.store import home
from soshear_desktop.formats.tables.decoding import decode
from soshear_desktop.formats.toml_text import TomlError, parse_toml
from soshear_desktop.formats.validation import rule_broken
from soshear_desktop.frozen import frozen
from soshear_desktop.model.base import About, Frozen
from soshear_desktop.registry import KINDS, RegisteredName
from soshear_desktop.reports.plot import LegendKind

LARGEST = 10**6
_BUILT_IN_TEXTS = (
    N_("Adds stress paths and each specimen"),
    N_("All three charts, as a drawing sheet"),
    N_("All three charts, upright"),
    N_("Circles"),
    N_("Compact"),
    N_("Failure points"),
    NP_("legend of a chart", "Key"),
    N_("Mohr's circles and stress–strain"),
    N_("Paths"),
    N_("Ring shear"),
    N_("Shear stress against displacement"),
    N_("Shear stress and the envelope"),
    N_("Shear stress and vertical displacement"),
    N_("Stress–strain alone"),
    N_("The envelope over shear stress against travel"),
    N_("Type a"),
    N_("Type b"),
    N_("Type c"),
    N_("Type d"),
)
MOST_COLUMNS, MOST_BLOCKS = 4, 100

Show = Literal["strength", "specimens", "specimen-rows", "method", "notes", "key", "particulars", "pictures"]
_SHOWN = {
    "strength": N_("Strength results"),
    "specimens": N_("Table, specimens across"),
    "specimen-rows": N_("Table, specimens down"),
    "method": N_("Method"),
    "notes": N_("Notes"),
    "key": N_("Key to the markers"),
    "particulars": N_("Particulars"),
    "pictures": N_("Failed specimens"),
}
_LEGENDS = {"all": N_("Everything"), "lines": N_("Envelopes alone"), "none": N_("None")}
_TITLE_BLOCKS = {"top": N_("At the top"), "side": N_("At the side")}


@frozen
class Only:
    """The blocks on which a field of `Item` acts: `chart`, `text`, or values of `show`. The editor reads it."""

    blocks: tuple[str, ...]

    def suits(self, item: "Item") -> bool:
        """Whether the field acts on this block."""
        return (item.show or ("chart" if item.chart else "text")) in self.blocks


_CHARTS, _TABLES = Only(("chart",)), Only(("specimens", "specimen-rows"))
_TITLED = Only(("chart", "text", "method", "notes", "key", "particulars", "pictures"))


def chart_keys() -> list[str]:
    """The charts of all kinds: one template may serve several."""
    return list(dict.fromkeys(key for kind in KINDS for key in kind.reports().keys.charts))


def section_keys() -> list[str]:
    """The sections of the specimen tables of all kinds."""
    return list(dict.fromkeys(key for kind in KINDS for key in kind.reports().keys.sections))


def row_keys() -> list[str]:
    """The rows of the specimen tables of all kinds."""
    return list(dict.fromkeys(key for kind in KINDS for key in kind.reports().keys.rows))


def _one_of(known: Sequence[str], key: str, setting: str) -> str:
    if key not in known:
        words = _("“{setting}” cannot be {value}. It should be one of {known}.")
        raise ValueError(words.format(setting=setting, value=f"{key!r:.60}", known=", ".join(map(repr, known))))
    return key


def _with_guess(sentence: str, word: str, known: Sequence[str]) -> str:
    """The sentence, and a question on the known word that is nearest, if one is near."""
    near = difflib.get_close_matches(word[:60], [other for other in known if other != word], 1)
    return " ".join([sentence, *(_("Did you mean “{word}”?").format(word=other) for other in near)])


ChartKey = Annotated[str, AfterValidator(lambda key: _one_of(chart_keys(), key, "chart"))]
SectionKey = Annotated[str, AfterValidator(lambda key: _one_of(section_keys(), key, "sections"))]


class Item(Frozen):
    """One block: a chart, a part of the results, or fixed text."""

    show: Annotated[Show | None, About(N_("Shows"), choices=_SHOWN), Only(tuple(_SHOWN))] = None
    chart: Annotated[
        tuple[ChartKey, ...],
        BeforeValidator(lambda v: [v] if isinstance(v, str) else v),
        About(N_("Chart"), hint=N_("Of several, the first ticked that has data is drawn.")),
        _CHARTS,
    ] = ()
    text: Annotated[str, About(N_("Text")), Only(("text",))] = ""
    title: Annotated[str | None, About(N_("Own title"), hint=N_("Leave it empty for no title.")), _TITLED] = None
    height: Annotated[float, Field(ge=35, le=200), About(N_("Usual height (mm)")), _CHARTS] = 55
    most: Annotated[Annotated[float, Field(ge=35, le=260)] | None, About(N_("Greatest height (mm)")), _CHARTS] = None
    legend: Annotated[LegendKind, About(N_("Legend"), choices=_LEGENDS), _CHARTS] = "all"
    each_specimen: Annotated[bool, About(N_("A small chart for each specimen")), _CHARTS] = False
    sections: Annotated[tuple[SectionKey, ...], _TABLES] = ()
    omit: Annotated[tuple[str, ...], About(N_("Rows that the test in the preview has")), _TABLES] = ()

    @model_validator(mode="after")
    def _one_thing(self) -> Self:
        if sum(map(bool, (self.show, self.chart, self.text))) != 1:
            raise ValueError(_("a block needs exactly one of show, chart and text."))
        for name in self.omit:
            section, _dot, row = name.rpartition(".")
            if row not in row_keys() or section not in ("", *section_keys()):
                raise ValueError(
                    _with_guess(_("there is no row “{name}” to omit.").format(name=name[:60]), name, row_keys())
                )
        return self


class Column(Frozen):
    """Blocks one under another, with their share of the width."""

    width: Annotated[float, Field(ge=1, le=100)] = 1
    blocks: tuple[Item, ...]


class Row(Frozen):
    """Blocks across the whole page, or columns side by side."""

    blocks: tuple[Item, ...] = ()
    column: Annotated[tuple[Column, ...], Field(max_length=MOST_COLUMNS)] = ()

    @model_validator(mode="after")
    def _one_way(self) -> Self:
        if bool(self.blocks) == bool(self.column):
            raise ValueError(_("a row needs either blocks or columns."))
        if self.column and min(c.width for c in self.column) < 0.2 * sum(c.width for c in self.column):
            raise ValueError(_("each column needs at least a fifth of the row's width."))
        return self


class Page(Frozen):
    """Rows from top to bottom. What does not fit runs on to a further page."""

    row: Annotated[tuple[Row, ...], Field(min_length=1)]


class Template(Frozen):
    """A whole template file."""

    name: Annotated[str, Field(min_length=1)]
    description: Annotated[str, About(N_("Description"))] = ""
    kinds: Annotated[tuple[RegisteredName, ...], Field(min_length=1), About(N_("Serves"))]
    listed: Annotated[bool, About(N_("Offer it in the ribbon's list"))] = True
    landscape: Annotated[bool, About(N_("Landscape"))] = False
    title_block: Annotated[Literal["top", "side"], About(N_("Title block"), choices=_TITLE_BLOCKS)] = "top"
    without_curves: Annotated[
        str, About(N_("Without curves"), hint=N_("The template to use for a test of failure points alone."))
    ] = ""
    page: Annotated[tuple[Page, ...], Field(min_length=1)]

    @model_validator(mode="after")
    def _few_blocks(self) -> Self:
        if len(self.items) > MOST_BLOCKS:
            raise ValueError(_("a template holds at most {limit} blocks.").format(limit=MOST_BLOCKS))
        return self

    @property
    def items(self) -> list[Item]:
        """All its blocks, in order."""
        holders = (
            holder for page in self.page for row in page.row for holder in (row.blocks, *(c.blocks for c in row.column))
        )
        return [item for holder in holders for item in holder]

    def places(self, show: Show) -> bool:
        """Whether any of its blocks shows this."""
        return any(item.show == show for item in self.items)


def own_folder() -> Path:
    """The laboratory's templates. One with a bundled template's file name replaces it."""
    return home() / "templates"


def template_files() -> dict[str, Path]:
    """By name: the bundled templates, and the laboratory's own."""
    return {path.stem: path for folder in (asset("templates"), own_folder()) for path in sorted(folder.glob("*.toml"))}


def templates_stamp() -> list[tuple[str, int, int]]:
    """Changes whenever one of the laboratory's templates does."""
    try:
        return [(p.name, p.stat().st_mtime_ns, p.stat().st_size) for p in sorted(own_folder().glob("*.toml"))]
    except OSError:
        return []


def cause_of(error: ErrorDetails) -> str:
    """What is wrong with a template, as the end of a sentence."""
    key = next((part for part in reversed(error["loc"]) if isinstance(part, str)), "")
    if error["type"] == "extra_forbidden":
        known = [name for model in (Template, Page, Row, Column, Item) for name in model.model_fields]
        return _with_guess(_("“{setting}” is not a setting here.").format(setting=key[:60]), key, known)
    if error["type"] == "missing":
        return _("“{setting}” is missing.").format(setting=key)
    if error["type"] == "value_error":
        return str(error["ctx"]["error"])
    if error["type"] == "tuple_type":
        return _("“{setting}” must be a list.").format(setting=key)
    words = _("“{setting}” cannot be {value}. {rule}")
    return words.format(setting=key, value=f"{error['input']!r:.60}", rule=rule_broken(error)).rstrip()


def _place(file: str, location: Sequence[int | str]) -> str:
    """Such as `mine.toml, page 1, row 2`."""
    words = {
        "page": _("page {number}"),
        "row": _("row {number}"),
        "column": _("column {number}"),
        "blocks": _("block {number}"),
    }
    steps = [
        words[name].format(number=at + 1)
        for name, at in pairwise(location)
        if isinstance(name, str) and name in words and isinstance(at, int)
    ]
    return ", ".join([file, *steps])


@lru_cache(maxsize=32)
def _parse(content: bytes, name: str) -> Template:
    try:
        text = decode(content, name)
    except SoShearError as error:
        raise SoShearError(
            _("The template {name} is not text. Save it from a plain text editor.").format(name=name)
        ) from error
    try:
        return Template.model_validate(parse_toml(text))
    except TomlError as error:
        raise SoShearError(
            _("The template {name} is not valid TOML: {error}.").format(name=name, error=error)
        ) from error
    except ValidationError as error:
        errors = error.errors()
        first = next((e for e in errors if e["type"] == "extra_forbidden"), errors[0])
        raise SoShearError(
            _("The template {place}: {cause}").format(place=_place(name, first["loc"]), cause=cause_of(first))
        ) from error


def template_text(text: str) -> str:
    """A template's name, description or title. Those of the built-in templates are translated, in copies too."""
    return _(text) if text in _BUILT_IN_TEXTS else text


def load_template(name: str) -> Template:
    """By its name, such as `c`, or by the path of a `.toml` file."""
    files = template_files()
    if name not in files and not name.lower().endswith(".toml"):
        name = next((key for key in files if key.casefold() == safe_name(" ".join(name.split())).casefold()), name)
    if name not in files and not name.lower().endswith(".toml"):
        words = _("There is no template “{name}”. Use one of {known}, or a .toml file.")
        raise SoShearError(words.format(name=name, known=", ".join(files)))
    path = files.get(name, Path(name))
    return _parse(read_bytes(path, LARGEST), path.name)


def default_templates() -> list[str]:
    """For a kind of test that no chosen template serves, the first of these that does."""
    return [name for kind in KINDS for name in kind.reports().templates]


class Templates:
    """The templates of one run of reports, each read once."""

    def __init__(self, chosen: Sequence[str]) -> None:
        self._load = lru_cache(maxsize=None)(load_template)
        self._names = (*chosen, *default_templates())
        for name in chosen:
            self._load(name)

    def serving(self, kind: str, has_curves: bool) -> Template:
        """The first template that serves the kind, or its stand-in for failure points alone."""
        for template in map(self._load, self._names):
            if kind in template.kinds:
                return template if has_curves or not template.without_curves else self._load(template.without_curves)
        raise SoShearError(
            _("No template serves a test of the kind “{kind}”. Add it to a template's kinds.").format(kind=kind)
        )
