"""Small workbooks that would make calamine take gigabytes, or never return, are refused before it sees them."""

import io
import os
import struct
import threading
import zipfile
from functools import cache

import pytest
import python_calamine

from soshear_desktop.core.errors import SoShearError
from soshear_desktop.formats.tables.files import sheets_of

from support import ROOT

FILES = ROOT / "tests" / "formats" / "importing" / "files"
XLS = (FILES / "side-by-side.xls").read_bytes()
RELATIONS = "http://schemas.openxmlformats.org/officeDocument/2006/relationships"
FIRST = '<row r="1"><c r="A1"><v>1</v></c><c r="B1"><v>2</v></c></row>'
VALUE = '<table:table-cell office:value-type="float" office:value="1" {}/>'


def packed(members, method=zipfile.ZIP_DEFLATED):
    with zipfile.ZipFile(buffer := io.BytesIO(), "w", method) as archive:
        for name, text in members.items():
            archive.writestr(name, text)
    return buffer.getvalue()


def xlsx(rows="", shared="<sst/>", sheets=1, head="", method=zipfile.ZIP_DEFLATED):
    link = f'<Relationship Id="r{{0}}" Type="{RELATIONS}/{{1}}" Target="{{2}}"/>'.format
    numbers = range(1, sheets + 1)
    listed = "".join(f'<sheet name="S{n}" sheetId="{n}" r:id="r{n}"/>' for n in numbers)
    links = "".join(link(n, "worksheet", f"worksheets/sheet{n}.xml") for n in numbers)
    sheet = f"{head}<worksheet><sheetData>{FIRST}{rows}</sheetData></worksheet>"
    members = {
        "_rels/.rels": f"<Relationships>{link(0, 'officeDocument', 'xl/workbook.xml')}</Relationships>",
        "xl/workbook.xml": f'<workbook xmlns:r="{RELATIONS}"><sheets>{listed}</sheets></workbook>',
        "xl/_rels/workbook.xml.rels": f"<Relationships>{links}</Relationships>",
        "xl/sharedStrings.xml": shared,
    }
    return packed(members | {f"xl/worksheets/sheet{n}.xml": sheet for n in numbers}, method)


def ods(cells, row=""):
    return packed({"content.xml": f"<table:table><table:table-row {row}>{cells}</table:table-row></table:table>"})


def xls(at, *numbers, form="<I"):
    new = struct.pack(form, *numbers)
    return XLS[:at] + new + XLS[at + len(new) :]


@cache
def record(code, length):
    """Where the data of the first such record starts."""
    return XLS.index(struct.pack("<HH", code, length)) + 4


DIRECTORY, LINKS = (struct.unpack_from("<I", XLS, at)[0] for at in (48, 76))
LONG_TEXT = f"<sst><si><t>{'x' * 10**6}</t></si></sst>"
SPACES = (
    '<table:table-cell office:value-type="string"><text:p><text:s text:c="2000000000"/></text:p></table:table-cell>'
)
CASES = {
    "the last cell": (xlsx('<row><c r="XFD1048576"><v>1</v></c></row>'), "nearly empty"),
    "in single quotes": (xlsx("<row><c r='XFD1048576'><v>1</v></c></row>"), "nearly empty"),
    "in lower case": (xlsx('<row><c t="n" r="xfd999999"><v>1</v></c></row>'), "nearly empty"),
    "a far row of cells with no address": (
        xlsx(f'<row r="1000000">{"<c><v>1</v></c>" * 400}</row>'),
        "row 1,000,000 and column 400",
    ),
    "a stray cell": (xlsx('<row><c r="AV1048576"><v>1</v></c></row>'), "row 1,048,576 and column 48. Delete the stray"),
    "a stray cell on each sheet": (xlsx('<row><c r="C1048576"><v>1</v></c></row>', sheets=4), "nearly empty"),
    "column 501": (xlsx('<row><c r="SG2"><v>1</v></c></row>'), "500 columns"),
    "a formula in row 0": (xlsx('<row><c r="A0"><f>B1</f></c></row>'), "damaged"),
    "a long text in many cells": (xlsx('<row><c t="s"><v>0</v></c></row>' * 600, LONG_TEXT), "500 MB"),
    "a count of texts": (xlsx(shared='<sst uniqueCount="4294967295"/>'), "damaged"),
    "entities": (xlsx(head='<!DOCTYPE a [<!ENTITY e "1">]>'), "damaged"),
    "a thousand and one sheets": (xlsx(sheets=1001), "1,000 sheets"),
    "bzip2": (xlsx(method=zipfile.ZIP_BZIP2), "damaged"),
    "repeated rows": (ods(VALUE.format(""), "table:number-rows-repeated='2000000000'"), "row 2,000,000,000"),
    "one cell repeated both ways": (
        ods(VALUE.format('table:number-columns-repeated="499"'), 'table:number-rows-repeated="99999"'),
        "nearly empty",
    ),
    "repeated spaces": (ods(SPACES), "500 MB"),
    "a count of sectors": (xls(44, 2**31 - 1), "damaged"),
    "a directory that leads to itself": (xls(512 * (LINKS + 1) + 4 * DIRECTORY, DIRECTORY), "damaged"),
    "a directory past the end": (xls(48, 2**30), "damaged"),
    "a claim of two thousand million rows": (xls(record(0x200, 14) + 4, 2**31), "damaged"),
    "a cell in column 65,536": (xls(record(0xFD, 10), 65535, 65535, form="<HH"), "nearly empty"),
}


@pytest.mark.parametrize("case", CASES)
def test_calamine_is_not_given_a_workbook_that_claims_a_huge_size(case, monkeypatch):
    opened = []
    monkeypatch.setattr(python_calamine, "CalamineWorkbook", type("Spy", (), {"from_filelike": opened.append}))
    content, said = CASES[case]
    with pytest.raises(SoShearError, match=said):
        sheets_of(content, "book")
    assert not opened


def test_a_panic_of_calamine_is_not_shown_and_standard_error_works_again(capfd, monkeypatch):
    monkeypatch.setattr(threading, "active_count", lambda: 1)
    with pytest.raises(SoShearError, match="damaged") as refused:
        sheets_of(xls(2202, 1, form="<B"), "book")
    os.write(2, b"after")
    assert (type(refused.value.__cause__).__name__, capfd.readouterr().err) == ("PanicException", "after")


def test_cells_with_no_address_follow_each_other():
    (sheet,) = sheets_of(xlsx("<row><c><v>3</v></c><c><v>4</v></c></row>"), "book")
    assert sheet.values.tolist() == [[1, 3], [2, 4]]


def test_a_stray_cell_within_the_limit_is_read_where_it_stands():
    (sheet,) = sheets_of(xlsx('<row><c r="B30000"><v>7</v></c></row>'), "book")
    assert (sheet.height, sheet.values[1, 0], sheet.values[1, -1], sheet.text.any()) == (30000, 2, 7, False)
