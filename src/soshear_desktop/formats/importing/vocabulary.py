"""The role that a heading names, in English, Spanish, Portuguese, French or German."""

import re
import unicodedata
from typing import NamedTuple

from soshear_desktop.core.units import Quantity as Q
from soshear_desktop.core.units import match_unit
from soshear_desktop.formats.importing.roles import DIRECT_SHEAR

_GREEK = str.maketrans(
    {"δ": " delta ", "∆": " delta ", "σ": " sigma ", "τ": " tau ", "ε": " eps ", "ζ": " tau ", "′": "'", "’": "'"}
)

# For each idea: stems that count anywhere in a word, as German compounds need, then whole words.
_IDEAS = {
    "horizontal": ("horiz lateral tangen waagerecht", "hor hz h x dh dx hd fh fx hdisp"),
    "shear": ("shear cortant cizall cisalh cisaill scher schub", "corte tau fs"),
    "vertical": ("vertic vertik normal senkrecht auflast", "vert ver v y z n dv dy dz vd fn fv fy fz vdisp"),
    "settlement": ("settl asent recalq tassem setzung", ""),
    "sinking": ("compres consolid contract adensa stauch", r"down\w*"),
    "dilation": ("dilat heave hebung expans height altura hauteur hohe", r"up up\w*ds?"),
    "axial": ("axial", "ax ea e1"),
    "radial": ("radial diamet local", ""),
    "travel": (
        "displ deform deflec travel movem despl desloc deplac verschieb verform shorten acort encurt stauch lvdt",
        r"disp dis def delta dh dx dv dy dz hd vd dl hdisp vdisp \w*weg compression",
    ),
    "strain": ("strain dehnung unitari relativ especifica", "eps epsilon ea e1 ev"),
    "force": ("load force carga fuerza forca charge kraft", r"effort \w*last f fs fh fn fv fx fy fz"),
    "stress": ("stress esfuerzo tension tensao contrainte spannung sigma", "tau"),
    "sigma": ("sigma", ""),
    "ring": ("proving dynamom dinamom", r"ring anillo anel anneau \w*messring"),
    "dial": ("reading lectura leitura lecture ablesung messuhr comparat compara", "dial gauge gage div rdg lect"),
    "deviator": ("deviat desvi", r"q sigma\ d sigma\ 1\ sigma\ 3 dev"),
    "pore": ("pore poro intersti neutra", "u pwp pp du"),
    "excess": ("exces surpress uberdruck", "delta du change variacion variacao"),
    "volume": ("volum buret", "vol ev"),
    "cell": ("confin camara celda cellule zell chamber radial", r"cell sigma\ [3cr] s\ 3"),
    "back": ("contrapres contrepres gegendruck sattigung", r"back contre\ pression ub"),
    "effective": ("effectiv efectiv efetiv effektiv wirksam '", "eff"),
    "time": ("time tiempo tempo zeit elapsed duree dauer", "temps hora heure t"),
    "specimen": (
        "",
        "specimen sample test muestra especimen probeta ensayo amostra ensaio cp eprouvette essai probe versuch",
    ),
    "stage": ("", "stage phase step etapa fase estagio etape stufe mode"),
    "derived": ("correct correg corrig korrig", r"corr new\w* mean avg average cumul\w* unitaire"),
    "other": (
        "target setpoint velocid vitesse geschwind temperat modul coef factor faktor angle angulo winkel",
        "ratio rate speed area aire flache set soll max peak residual zero count index",
    ),
}
_NOT_DEVIATOR = r"sigma ?'? ?1 ?'? ?[+/]|/ ?2$|^(?:1/2|1⁄2|0[.,]5|half)\W"
"""The sum or the ratio of the principal stresses, or half of their difference."""
_SINKING_NEGATIVE = r"(?:settl|compres|down)\w*[ =:(]*(?:is )?(?:neg|-(?:ve)?(?:$|[ ),]))"


def _forms(stems: str, words: str) -> tuple[list[str], re.Pattern[str] | None]:
    """What to look for in a heading padded with spaces. Compiling every word would slow the start."""
    each = [word for word in re.split(r"(?<!\\) ", words) if word]
    varying = "|".join(word for word in each if not word.isalnum())
    texts = [*stems.split(), *(f" {word} " for word in each if word.isalnum())]
    return texts, re.compile(f" (?:{varying}) ") if varying else None


_FORMS = {idea: _forms(*listed) for idea, listed in _IDEAS.items()}


class Match(NamedTuple):
    role: str
    rank: int
    """3 for a heading that says it all, 2 for one that names the thing alone, 1 for a derived value or a unit alone."""
    reversed: bool = False


def plain(text: str) -> str:
    """Lower case, with no accents and with Greek letters spelled."""
    text = unicodedata.normalize("NFKD", text).casefold().translate(_GREEK)
    return " ".join("".join(letter for letter in text if not unicodedata.combining(letter)).split())


def ideas(heading: str) -> set[str]:
    spaced = re.sub(r"(?<=[a-z])(?=[A-Z])|(?<=[^\W\d])(?=\d)", " ", heading[:200])
    words = " ".join(re.sub(r"[^\w']|_", " ", plain(spaced)).replace("'", " ' ").split())
    words = re.sub(r"load cell|celda de carga|cellule de (force|charge)|\be (1|a|v)\b", _joined, words)
    words = f" {words} "
    return {
        idea
        for idea, (texts, pattern) in _FORMS.items()
        if any(text in words for text in texts) or (pattern and pattern.search(words))
    }


def _joined(found: re.Match[str]) -> str:
    return f"e{found[2]}" if found[2] else "load"


def _quantity(unit: str) -> Q | None:
    order = (Q.LENGTH, Q.FORCE, Q.STRESS, Q.PERCENT, Q.TIME, Q.VOLUME, Q.READING)
    return next((quantity for quantity in order if unit and match_unit(unit, quantity)), None)


def _is_load_dial(said: set[str], quantity: Q | None) -> bool:
    if quantity in (Q.FORCE, Q.STRESS, Q.PERCENT, Q.TIME, Q.VOLUME):
        return False
    if "ring" in said or ("force" in said and ("dial" in said or quantity is Q.READING)):
        return True
    directed = said & {"travel", "horizontal", "vertical", "axial", "strain", "settlement", "volume", "pore"}
    return ("dial" in said or quantity is Q.READING) and not directed and quantity is not Q.LENGTH


def _in_shear(said: set[str], quantity: Q | None) -> Match | None:
    along = bool(said & {"horizontal", "shear"})
    across = bool(said & {"vertical", "settlement", "dilation", "axial"})
    if said & {"pore", "deviator", "volume"} and not along and not across:
        return None
    if _is_load_dial(said, quantity):
        return None if across and not along else Match("dial", 2 + along)
    if quantity in (Q.FORCE, Q.STRESS) or (quantity is None and said & {"force", "stress"}):
        role = "stress" if quantity is Q.STRESS or (quantity is None and "stress" in said) else "load"
        if "shear" in said or (along and not across):
            return Match(role, 3)
        if across or (role == "stress" and "sigma" in said):
            return Match("normal", 3)
        return Match(role, 2 if said & {"force", "stress", "ring"} else 1)
    across = across or ("sinking" in said and not along)
    named = bool(said & {"travel", "strain", "dial", "settlement", "dilation"})
    if quantity is Q.LENGTH or named or (said & {"horizontal", "vertical"} and quantity is not Q.VOLUME):
        relative = quantity is Q.PERCENT or (quantity is None and "strain" in said)
        rank = (3 if along or across else 2 if named else 1) - (
            relative or (quantity is not Q.LENGTH and "dial" in said)
        )
        if across:
            rank -= said == {"dilation"} and rank > 1  # a height, where another column may be the displacement
            return Match("vertical", rank, "settlement" in said or ("sinking" in said and "dilation" not in said))
        return Match("strain" if relative else "displacement", rank)
    return Match("load", 2) if "shear" in said and quantity is None else None


def _pressure(said: set[str]) -> Match | None:
    if "deviator" in said:
        return Match("stress", 3)
    if "back" in said:
        return Match("back", 3)
    if "pore" in said:
        return Match("excess-pore-pressure", 2) if "excess" in said else Match("pore-pressure", 3)
    if "cell" in said:
        return Match("effective-cell", 2) if "effective" in said else Match("cell", 3)
    return None


def _in_compression(said: set[str], quantity: Q | None, kind: str) -> Match | None:
    if "volume" in said or quantity is Q.VOLUME:
        relative = quantity is Q.PERCENT or (quantity is None and bool(said & {"strain", "travel"}))
        return None if "cell" in said else Match("volume-strain", 2) if relative else Match("volume", 3)
    if quantity in (Q.STRESS, None) and (pressure := _pressure(said)):
        return pressure
    if "radial" in said or (said & {"horizontal", "shear"} and not said & {"axial", "travel"}):
        return None
    if _is_load_dial(said, quantity):
        return Match("dial", 3)
    if quantity is Q.FORCE or (quantity is None and "force" in said):
        return Match("load", 3 if said & {"force", "deviator"} else 1)
    if quantity is Q.STRESS or (quantity is None and "stress" in said):
        # With a cell pressure, an axial stress may be σ1 as well as σ1 − σ3.
        return Match("stress", 2) if kind == "unconfined" and "stress" in said else None
    if ("strain" in said and quantity is not Q.LENGTH and "dial" not in said) or (quantity is Q.PERCENT and said):
        return Match("strain", 2 + ("axial" in said))
    if quantity is Q.LENGTH or said & {"travel", "dial"}:
        return Match("displacement", 3 if quantity is Q.LENGTH and said else 2 if said else 1)
    return None


def match_heading(words: str, unit: str, kind: str) -> Match | None:
    """`words` is the heading less its unit."""
    said, quantity = ideas(words), _quantity(unit)
    if "other" in said or (kind != DIRECT_SHEAR and re.search(_NOT_DEVIATOR, plain(words))):
        return None
    if quantity is Q.TIME or (quantity is None and "time" in said and not said & {"travel", "force", "stress"}):
        return None if re.search("(?i)root|sqrt|√|log|raiz", words) else Match("time", 3 if quantity else 2)
    if quantity is None and said in ({"stage"}, {"specimen"}, {"stage", "specimen"}) and not re.search(r"\d", words):
        return Match("stage" if "stage" in said else "specimen", 3)
    if quantity is None and re.search(r"(?i)\b(no|nr|number|#)\b|#|n[º°]", words) and said <= {"dial", "vertical"}:
        return None
    found = _in_shear(said, quantity) if kind == DIRECT_SHEAR else _in_compression(said, quantity, kind)
    if found and found.reversed and re.search(_SINKING_NEGATIVE, plain(words)):
        found = found._replace(reversed=False)
    return found._replace(rank=1) if found and ("derived" in said or "*" in words) else found


def suggested_kind(headings: list[str]) -> str | None:
    """The kind of test that the headings point to, if they do."""
    together = {idea for heading in headings for idea in ideas(heading)}
    if together & {"shear", "horizontal"} and not together & {"deviator", "pore"}:
        return DIRECT_SHEAR
    for idea, kind in (("pore", "cu"), ("volume", "cd"), ("deviator", "uu"), ("cell", "uu"), ("axial", "unconfined")):
        if idea in together:
            return kind
    return None
