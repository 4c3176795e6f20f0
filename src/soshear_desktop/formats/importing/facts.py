"""What a file states about a specimen apart from its readings, and finding that in a table's titles."""

from __future__ import annotations

import math
import re
from dataclasses import dataclass, field, fields
from typing import Any

from soshear_desktop.core.errors import SoShearError
from soshear_desktop.core.numbers import parse_amount, split_number
from soshear_desktop.core.units import Quantity as Q
from soshear_desktop.core.units import Units, match_unit
from soshear_desktop.formats.importing.vocabulary import ideas, plain
from soshear_desktop.formats.tables.cells import read_number, tidy_text
from soshear_desktop.formats.tables.sheet import Sheet
from soshear_desktop.model.direct_shear import Box, NormalLoad
from soshear_desktop.model.instruments import Ring
from soshear_desktop.model.lab_test import DEMONSTRATION_NOTICE, GENERATED_NOTICE, Provenance, least_trusted


@dataclass(frozen=True)
class Facts:
    """In the internal units; None for what is not stated."""

    normal: NormalLoad | None = None
    box: Box | None = None
    height: float | None = None
    diameter: float | None = None
    cell: float | None = None
    back: float | None = None
    ring: Ring | None = None
    gauge: float | None = None
    vertical_gauge: float | None = None
    shortening: float | None = None
    outflow: float | None = None
    """Both during consolidation."""
    boring: str | None = None
    depth: float | None = None
    zeroed: bool | None = None
    """Whether the first reading is the zero. Unless stated, it is in a compression test alone."""
    provenance: Provenance = "measured"
    demonstration: bool = False
    cells: dict[str, Any] = field(default_factory=dict)
    """Any other values, by their paths in the specimen."""

    def over(self, other: Facts) -> Facts:
        """These facts, with `other` filling the gaps. A mark on either stays."""
        merged = {f.name: getattr(other if getattr(self, f.name) is None else self, f.name) for f in fields(self)}
        merged["provenance"] = least_trusted(self.provenance, other.provenance)
        merged["demonstration"] = self.demonstration or other.demonstration
        return Facts(**{**merged, "cells": other.cells | self.cells})


_OWN = r"(?:(?:initial|specimen|sample|shear ?box|box|applied|proving) )*"
_OF_IT = (
    r"(?: (?:inicial|initiale|of (?:the )?\w+|d[eoa]l? (?:la |l')?(?:muestra|caja|caixa|amostra|boite|eprouvette)))?"
)
_NORMAL = (
    r"(?:normal|vertical) (?:stress|load|force|pressure)|(?:esfuerzo|tensao|tension|carga|fuerza|forca|presion|"
    r"contrainte|charge|force|effort) (?:normale?|verticale?)|(?:normal|vertikal)(?:spannung|kraft|last)|auflast|"
    r"sigma[ _]?'?[nv]?'?"
)
_NOT_APPLIED = r"\b(?:max\w*|min\w*|peak|residual|situ|field|overburden|pre.?consolidation|seating)\W+(?:effective )?$"
_ANY_STRESS = r"stress|pres|streng|resist|tens|esfuerzo|contrainte|spann|druck|festig|co[he]+s"
_LEVER = r"\blever\b|hanger|palanca|alavanca|levier|hebel"
"""A load beside these words may be the one on the hanger."""
_KEYS: dict[str, tuple[str, tuple[Q, ...]]] = {
    "normal": (_NORMAL, (Q.STRESS, Q.FORCE)),
    "height": (r"height|thickness|altura|hauteur|(?:proben)?hohe|h0|h", (Q.LENGTH,)),
    "diameter": (r"diameter|diametro|diametre|(?:proben)?durchmesser|d0", (Q.LENGTH,)),
    "side": (r"side|lado|cote|kantenlange|seitenlange", (Q.LENGTH,)),
    "length": (r"length|longitud|largo|comprimento|longueur|lange", (Q.LENGTH,)),
    "width": (r"width|breadth|ancho|largura|largeur|breite", (Q.LENGTH,)),
    "size": (r"size|box|dimensions?", (Q.LENGTH,)),
    "area": (r"area|aire|section|(?:scher)?flache", (Q.AREA,)),
    "cell": (
        r"(?:cell|confining) (?:pressure|stress)|pres[is]+[oa]+n? (?:de )?(?:confina\w+|camara|celda|cellule)|"
        r"zelldruck|sigma[ _]?3",
        (Q.STRESS,),
    ),
    "back": (r"back ?pressure|contrapres\w+|contre.?pression|gegendruck", (Q.STRESS,)),
    "ring": (r"ring (?:factor|constant)|(?:factor|constante) d\w+ (?:anillo|anel|l'anneau)", (Q.RING_FACTOR,)),
    "gauge": (r"(?:(?:horizontal|axial) )?(?:gauge|dial) (?:factor|constant)", (Q.GAUGE_FACTOR,)),
    "vertical_gauge": (r"vertical (?:gauge|dial) (?:factor|constant)", (Q.GAUGE_FACTOR,)),
    "depth": (r"depth|profundidade?|profondeur|tiefe", (Q.DEPTH,)),
}
_NUMBER = r"[+-]?\d+(?:[.,]\d+)*"
_UNIT = r"[a-zμ\"][a-zμ/^\d]*"
# After a key: a unit in brackets or in the next cell, then numbers that may each have a unit of their own.
_VALUES = (
    rf"(?:[ ,]*[(\[]([^)\]]*)[)\]]|[ ,/;]+({_UNIT})(?= ?[:;=]))?[ :=;]*"
    rf"((?:{_NUMBER} ?(?:(?!x ?\d){_UNIT})?(?: ?[;x×] ?)?)+)"
    rf"({_UNIT}(?= ?(?:;|$)))?"
)
_BORING = (
    r"(?i)(?:^|; )#? ?(?:boring|borehole|sondeo|sondagem|sondage|bohrung)(?: (?:no\.?|id|name))? ?[:;=][ ;]*([^;]+)"
)
_AMOUNT = (
    rf"(?i)(?:(?:at|@|a|bei)? ?(?:{_NORMAL}|σ\w?)? ?[=:@]? ?)(?<![\w.,/])({_NUMBER}) ?"
    r"(kpa|mpa|kn/m[2²]|kgf?/cm[2²]|[kpt]sf|psi)\b"
)

Amounts = list[tuple[float, Q]]


def _number(text: str, decimal: str) -> float | None:
    number = read_number(text)
    if number is None or (number.doubtful and number.mark != (decimal or ".")):
        return None
    return number.value


def _amounts(line: str, key: str, decimal: str) -> Amounts:
    """The values that follow a key in a title. Any that has no known unit makes them all unusable."""
    words, quantities = _KEYS[key]
    start = r"(?:^#? ?|[;,.(-] ?)" if key != "normal" else r"\b"
    amounts: Amounts = []
    for named in re.finditer(rf"{start}{_OWN}(?:{words}){_OF_IT}(?![a-z\d])", line):
        found = re.match(_VALUES, line[named.end() :])
        if not found or (key == "normal" and re.search(_NOT_APPLIED, line[: named.start()])):
            continue
        pairs = re.findall(rf"({_NUMBER}) ?((?!x ?\d){_UNIT})?", re.sub(r"(?<=[a-z])x(?=\d)", " x ", found[3]))
        common = found[1] or found[2] or found[4] or pairs[-1][1]
        for text, symbol in pairs:
            value = _number(text, decimal)
            units = [(unit, q) for q in quantities if (unit := match_unit(symbol or common, q))]
            if value is None or not units:
                return []
            amounts.append((value * units[0][0].factor, units[0][1]))
    return amounts


def _settled(key: str, lists: list[Amounts], words: str) -> Amounts:
    """What the titles together state for a key. Values that disagree are left to be asked for."""
    if key == "normal":
        stresses = [own for amounts in lists if (own := [a for a in amounts if a[1] is Q.STRESS])]
        lists = stresses or ([] if re.search(_LEVER, words) else lists)
    if key in ("normal", "cell", "back"):
        amounts = lists[0] if lists and lists.count(lists[0]) == len(lists) else [a for own in lists for a in own]
        return amounts[:1] if len(set(amounts)) == 1 else amounts
    return lists[-1]


def _box(stated: dict[str, Amounts], words: str) -> Box | None:
    sizes = {key: [value for value, _ in amounts] for key, amounts in stated.items()}
    round_box = re.search(r"circular|circle|\bround\b|circulaire|\brund\b", words)
    square = re.search(r"square|cuadrad|quadrad|\bcarree?\b|quadrat", words)
    if "diameter" in sizes and ("side" in sizes or {"length", "width"} <= sizes.keys()):
        return None
    if "diameter" in sizes or (round_box and "size" in sizes):
        return Box(shape="circle", length=(sizes.get("diameter") or sizes["size"])[0])
    sides = sizes.get("side") or [*sizes.get("length", [])[:1], *sizes.get("width", [])[:1]]
    if not sides and (square or len(sizes.get("size", ())) > 1):
        sides = sizes.get("size", [])
    if len(sides) > 1 and sides[0] != sides[1]:
        return Box(shape="rectangle", length=sides[0], breadth=sides[1])
    area = sizes.get("area", [0.0])[0]
    if sides and (area <= 0 or math.isclose(area, sides[0] ** 2, rel_tol=0.01)):
        return Box(length=sides[0])
    if area > 0:
        return Box(shape="circle", length=math.sqrt(4 * area / math.pi)) if round_box else Box(length=math.sqrt(area))
    return None


def normal_of(value: float, quantity: Q) -> NormalLoad:
    return NormalLoad(stress=value) if quantity is Q.STRESS else NormalLoad(entry="load", load=value)


def parse_ring(text: str, units: Units) -> Ring:
    """`K`, the load for one division, or `K+B` with an intercept."""
    slope, *intercept = re.split(r"(?<=[^eE\s])\s*(?=[+−-])", text.strip(), maxsplit=1)
    factor = parse_amount(slope, Q.RING_FACTOR, units)
    if not intercept:
        return Ring(factor=factor)
    if bool(split_number(slope)[1]) != bool(split_number(rest := intercept[0].replace(" ", ""))[1]):
        raise SoShearError(f"Only one number of “{text}” has a unit. Give each its unit, or neither.")
    return Ring(kind="linear", factor=factor, intercept=parse_amount(rest, Q.FORCE, units))


def marks_in(text: str) -> Facts:
    """The provenance and demonstration marks that our own files carry."""
    words = plain(text)
    stated = re.findall(r"provenance\W+(?:measured\W+|adjusted\W+)*(generated|adjusted)", words)
    generated = plain(GENERATED_NOTICE.split(",")[0]) in words or "generated" in stated
    adjusted = stated or "adjusted readings" in words or "adjusted after measurement" in words
    return Facts(
        provenance="generated" if generated else "adjusted" if adjusted else "measured",
        demonstration=plain(DEMONSTRATION_NOTICE.split(",")[0]) in words,
    )


def _bare_stresses(lines: list[str], decimal: str) -> Amounts:
    """Of the last title, where it is no more than “100 kPa” or “Specimen 2: 100 kPa” for each specimen."""
    label = lines[0] if len(lines) > 1 and not re.search(r"\d", lines[0]) else ""
    if re.search(_ANY_STRESS, label) and not re.fullmatch(rf"(?:{_NORMAL}|{_KEYS['cell'][0]})\W*", label):
        return []
    cells = lines[-1].split("; ")
    stresses = [heading_stress(cell, decimal) for cell in cells]
    rest = (re.sub(r"[\W\d]+", " ", without_amounts(cell)).strip() for cell in cells)
    if any(words and (" " in words or ideas(words) != {"specimen"}) for words in rest):
        return []
    return [(stress, Q.STRESS) for stress in stresses if stress is not None]


def title_facts(sheet: Sheet, rows: list[int], count: int) -> list[Facts]:
    """What the rows above a table state for each of its `count` specimens: one value for all, or one for each."""
    if not rows:
        return [Facts()] * count
    lines = ["; ".join(tidy_text(cell) for cell in sheet.cells(row) if cell)[:400] for row in rows]
    text, numbered = "\n".join(lines), [plain(line) for line in lines if re.search(r"\d", line)]
    words = plain(text)
    found_for = {key: [said for line in numbered if (said := _amounts(line, key, sheet.decimal))] for key in _KEYS}
    stated = {key: one for key, lists in found_for.items() if lists and (one := _settled(key, lists, words))}
    if (
        not found_for["normal"]
        and not found_for["cell"]
        and (bare := _bare_stresses(list(map(plain, lines[-2:])), sheet.decimal))
    ):
        stated |= {"normal": bare, "cell": bare}
    boring = next((found[1].strip() for line in lines if (found := re.search(_BORING, line))), None)
    common = Facts(box=_box(stated, words), boring=boring).over(marks_in(text))
    each = []
    for index in range(count):
        own = {key: amounts[index % len(amounts)] for key, amounts in stated.items() if len(amounts) in (1, count)}
        simple = ("height", "diameter", "cell", "back", "gauge", "vertical_gauge", "depth")
        values: dict[str, Any] = {key: own[key][0] for key in simple if key in own}
        if "normal" in own:
            values["normal"] = normal_of(*own["normal"])
        if "ring" in own and not re.search("intercept|offset", words):
            values["ring"] = Ring(factor=own["ring"][0])
        each.append(Facts(**values).over(common))
    return each


def heading_stress(heading: str, decimal: str) -> float | None:
    """The stress in a heading such as “Load at 100 kPa (N)”."""
    found = re.search(r"\d", heading) and re.search(_AMOUNT, heading[:200])
    value, unit = (_number(found[1], decimal), match_unit(found[2], Q.STRESS)) if found else (None, None)
    return value * unit.factor if value is not None and unit else None


def without_amounts(heading: str) -> str:
    return (re.sub(_AMOUNT, " ", heading[:200]) if re.search(r"\d", heading) else heading[:200]).strip()
