import pytest

from soshear_desktop.formats.tables.paste import AmbiguousNumberError, read_block, split_block


@pytest.mark.parametrize(
    ("text", "cells"),
    [
        ("0,5\t12\r\n1,25\t1.234,5\r\n", [["0.5", "12"], ["1.25", "1234.5"]]),
        ("0,5\n1,25\n2\n", [["0.5"], ["1.25"], ["2"]]),
        ("0.5,12\n1.0,14\n", [["0.5", "12"], ["1", "14"]]),
        ("0,5;12\n1;14", [["0.5", "12"], ["1", "14"]]),
        ("0.5  12\n1.0  14", [["0.5", "12"], ["1", "14"]]),
        ("1\t\t3\n\n4\tn/a\n", [["1", "", "3"], ["", "", ""], ["4", "n/a", ""]]),
        ("60,5 mm", [["60.5 mm"]]),
        ("1.250", [["1.25"]]),
        ("0.5\t1,250\n", [["0.5", "1250"]]),
        ("Brown clay, silty", [["Brown clay, silty"]]),
        ("\n2\n", [[""], ["2"]]),
        ("", []),
    ],
)
def test_cells_keep_their_places_and_numbers_are_rewritten(text, cells):
    block = read_block(text)
    assert (block.cells, block.headings) == (cells, [])


@pytest.mark.parametrize(
    "text",
    ["Travel (mm)\tLoad [kN]\n0,5\t2\n1\t3\n", "Travel\tLoad\nmm\tkN\n0.5\t2\n1\t3", "a (mm),b (kN)\n0.5,2\n1,3"],
)
def test_headings_are_taken_off_with_their_units(text):
    block = read_block(text)
    assert (block.cells, block.units, len(block.headings)) == ([["0.5", "2"], ["1", "3"]], ["mm", "kN"], 2)


def test_one_headed_column_of_decimal_commas_stays_whole():
    block = read_block("Load, kN\n0,5\n1,5\n")
    assert (block.cells, block.units) == ([["0.5"], ["1.5"]], ["kN"])


@pytest.mark.parametrize(("text", "mark", "other"), [("980\n1,250", ",", "."), ("980\n1.250", ".", ",")])
def test_a_number_that_reads_two_ways_is_a_question(text, mark, other):
    with pytest.raises(AmbiguousNumberError) as raised:
        read_block(text)
    assert raised.value.example == f"1{mark}250"
    assert read_block(text, mark).cells[1] == ["1.25"]
    assert read_block(text, other).cells[1] == ["1250"]


def test_text_cells_are_split_at_tabs_alone():
    assert split_block('BH-1\t1,250\t6" tube\n"two\nlines"\n') == [["BH-1", "1,250", '6" tube'], ["two\nlines", "", ""]]
