"""Harms to the members of a ZIP archive and to their XML. The checksums are made right."""

import html
import io
import re
import zipfile

from ..dice import COUNTS, Dice
from .raw import damaged_bytes

Members = dict[str, bytes]
_ATTRIBUTE = re.compile(r'(?<= )([\w:-]+)="([^"]*)"')
_ELEMENT = re.compile(r"<([\w:-]+)[^<>]*>")
_CELL = re.compile(r'<c r="(\w+)"[^<>]*?(?:/>|>.*?</c>)|<table:table-cell\b[^<>]*?(?:/>|>.*?</table:table-cell>)')
_FAR = (
    "XFD1048576",
    "A1048576",
    "C1048576",
    "AV1048576",
    "SF99999",
    "XFD1",
    "A0",
    "ZZZZZZ9",
    "A4294967295",
    "xfd999999",
)
_SPELLINGS = (' r="{}"', ' r="{}"', " r='{}'", '\nr = "{}"')
_REPEATS = ("table:number-rows-repeated", "table:number-columns-repeated", "text:c", "count", "uniqueCount")


def unpacked(data: bytes) -> Members:
    """The members of a sound archive. A workbook loses its dates, which would differ from run to run."""
    with zipfile.ZipFile(io.BytesIO(data)) as archive:
        members = {name: archive.read(name) for name in archive.namelist()}
    if core := members.get("docProps/core.xml"):
        members["docProps/core.xml"] = re.sub(rb"<dcterms:.*</dcterms:\w+>", b"", core)
    return members


def packed(members: Members) -> bytes:
    """An archive of these members."""
    buffer = io.BytesIO()
    with zipfile.ZipFile(buffer, "w") as archive:
        for name, content in members.items():
            method = zipfile.ZIP_STORED if name == "mimetype" else zipfile.ZIP_DEFLATED
            archive.writestr(zipfile.ZipInfo(name), content, method, 1)
    return buffer.getvalue()


def _one(dice: Dice, pattern: re.Pattern[str], xml: str) -> re.Match[str] | None:
    """Each name is as likely as another, however often it stands."""
    found = list(pattern.finditer(xml, 0, 200_000))
    name = dice.choice(list(dict.fromkeys(each[1] for each in found)) or [""])
    return dice.choice([each for each in found if each[1] == name] or [None])


def _replaced(xml: str, found: re.Match[str] | None, text: str) -> str:
    return xml[: found.start()] + text + xml[found.end() :] if found else xml


def _escaped(text: str) -> str:
    return html.escape(re.sub(r"[\x00-\x08\x0b-\x1f\uffff]", lambda odd: f"_x{ord(odd[0]):04X}_", text))


def _set_attribute(dice: Dice, xml: str) -> str:
    found = _one(dice, _ATTRIBUTE, xml)
    value = dice.choice(
        (_escaped(dice.text()), str(dice.choice(COUNTS)), f"A1:{dice.choice(_FAR)}", dice.choice("bdens"))
    )
    return _replaced(xml, found, dice.choice((f'{found[1]}="{value}"',) * 4 + ("",)) if found else "")


def _move_element(dice: Dice, xml: str) -> str:
    """It is lost, emptied, repeated, or nested in itself."""
    if not (found := _one(dice, _ELEMENT, xml)):
        return xml
    close = "" if found[0].endswith("/>") else f"</{found[1]}>"
    end = max(xml.find(close, found.end()), found.end()) + len(close)
    whole = xml[found.start() : end]
    times = min(dice.choice((2, 30, 3000)), 10**6 // len(whole))
    new = dice.choice(("", found[0] + close, whole * times, found[0] * times + close * times))
    return xml[: found.start()] + new + xml[end:]


def _set_cell(dice: Dice, xml: str) -> str:
    if not (found := _one(dice, _CELL, xml)):
        return xml
    text, number = _escaped(dice.text()), _escaped(dice.numeral())
    if not found[1]:
        kind, value = dice.choice((("float", "value"), ("date", "date-value"), ("time", "time-value"), ("string", "x")))
        held = f'office:value-type="{kind}" office:{value}="{number if kind == "float" else dice.time()}"'
        return _replaced(xml, found, f"<table:table-cell {held}><text:p>{text}</text:p></table:table-cell>")
    inside = dice.choice(
        (
            *(f' t="inlineStr"><is><t>{text}</t></is>', f"><v>{number}</v>") * 4,
            f' s="{dice.randrange(9)}"><v>{number}</v>',
            f' t="s"><v>{dice.choice(COUNTS)}</v>',
            f' t="d"><v>{dice.time()}</v>',
            ' t="e"><v>#DIV/0!</v>',
            "><f>A1</f>",
        )
    )
    return _replaced(xml, found, f'<c r="{found[1]}"{inside}</c>')


def _claim_huge_size(dice: Dice, xml: str) -> str:
    count, name = dice.choice(COUNTS), dice.choice(_REPEATS)
    if "</sheetData>" in xml:
        cell = f"<c{dice.choice(_SPELLINGS).format(dice.choice(_FAR))}>{dice.choice(('<v>1</v>', '<f>A1</f>'))}</c>"
        row = dice.choice((f"<row>{cell}</row>",) * 3 + (f'<row r="{count}">{"<c><v>1</v></c>" * 400}</row>',))
        return xml.replace("</sheetData>", f"{row}</sheetData>")
    if name == "text:c":
        return xml.replace("</text:p>", f'<text:s text:c="{count}"/></text:p>', dice.choice((1, 100)))
    tag = dice.choice(("<table:table-row", "<table:table-cell")) if "<table:" in xml else "<sst"
    quote = dice.choice('""\'')
    return re.sub(rf' {name}="\d+"', "", xml).replace(tag, f"{tag} {name}={quote}{count}{quote}", dice.choice((1, 9)))


def _rewrite_xml(dice: Dice, xml: str) -> str:
    """In ways that a parser must know, and that a search for text does not."""
    entities = "".join(f'<!ENTITY e{n + 1} "{f"&e{n};" * 10}">' for n in range(9))
    body = re.sub(r"^<\?xml[^>]*>", "", xml)
    return dice.choice(
        (
            f'<!DOCTYPE a [<!ENTITY e0 "1">{entities}]>' + body.replace("</", "&e9;</", 1),
            f'<?xml version="1.0" encoding="{dice.choice(("utf-16", "gbk", "latin-1", "none"))}"?>{body}',
            xml.replace('"', "'"),
            re.sub(r' r="\w+"', "", xml),
            xml[: dice.randrange(len(xml) + 1)],
        )
    )


_XML_HARMS = (_set_attribute, _set_attribute, _move_element, _set_cell, _set_cell, _claim_huge_size, _rewrite_xml)


def _move_member(dice: Dice, members: Members) -> Members:
    """It is lost, renamed, emptied or garbled, or holds what another does."""
    name, other = dice.choices(list(members), k=2)
    rest = {key: content for key, content in members.items() if key != name}
    content = dice.choice((b"", members[other], damaged_bytes(dice, members[name])))
    renamed = rest | {dice.choice((name.upper(), name.replace("/", "\\"), f"/{name}")): members[name]}
    return dice.choice((rest or members, renamed, members | {name: content}, members | {name: content}))


def _swell_member(dice: Dice, members: Members) -> Members:
    name = dice.choice(list(members))
    return members | {name: members[name] + b" " * 10**7}


def damaged_archive(dice: Dice, members: Members) -> bytes:
    """Harmed as an archive, whatever its members are."""
    if dice.chance(0.5):
        return damaged_bytes(dice, packed(members))
    return packed(dice.several((_move_member,) * 9 + (_swell_member,), members))


def damaged_workbook(dice: Dice, members: Members, cells_only: bool = False) -> bytes:
    """An XLSX or ODS file, mostly with harms to the XML of a sheet."""
    if not cells_only and dice.chance(0.15):
        return damaged_archive(dice, members)
    sheets = [name for name in members if re.search(r"sheet\d+\.xml$|^content\.xml$", name)]
    others = [name for name in members if re.search(r"workbook\.xml|Strings|styles|manifest\.xml|^_rels", name)]
    name = dice.choice((sheets[0], dice.choice(sheets), dice.choice(sheets if cells_only else others)))
    xml = dice.several((_set_cell,) if cells_only else _XML_HARMS, members[name].decode())
    return packed(members | {name: xml.encode()})
