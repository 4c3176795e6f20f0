import os
import struct
import subprocess
import sys
import xml.etree.ElementTree as ET

import ezdxf
import pytest
from PIL import Image
from report_support import full_project, full_test, pdf_pages, placed

from soshear_desktop.core.errors import CancelledError, SoShearError
from soshear_desktop.core.units import SI
from soshear_desktop.formats.project_file import save_project
from soshear_desktop.reports import fonts, text
from soshear_desktop.reports.output import write_report
from soshear_desktop.reports.settings import DxfOptions, LabSettings

from support import shear_test

AWKWARD = "<B1> a&b =SUM(A1)"


def written(tmp_path, ending, settings=None):
    path = tmp_path / f"page{ending}"
    assert write_report(placed(shear_test(), name=AWKWARD), path, SI, settings=settings).files == [path]
    return path


def test_svg(tmp_path, laboratory):
    root = ET.parse(written(tmp_path, ".svg", laboratory)).getroot()
    assert {AWKWARD, "15.5", "31.4°"} <= {element.text for element in root.iterfind(".//{*}text")}
    assert root.get("width") == "612.00pt"
    assert root.find("{*}image") is not None


def test_png(tmp_path):
    with Image.open(written(tmp_path, ".png", LabSettings(dpi=100))) as image:
        assert image.size == (827, 1170)
        assert (0xD5, 0x5E, 0x00) in {colour for _, colour in image.getcolors(10**6)}  # the second specimen


@pytest.mark.parametrize(("unit", "width", "binary"), [("cm", 21.0, False), ("in", 8.268, True)])
def test_dxf(tmp_path, unit, width, binary):
    path = written(tmp_path, ".dxf", LabSettings(dxf=DxfOptions(layer="LAB/1", unit=unit, binary=binary)))
    assert path.read_bytes().startswith(b"AutoCAD Binary DXF") == binary
    document = ezdxf.readfile(path)
    space = document.modelspace()
    assert not document.audit().has_errors
    assert {entity.dxf.layer for entity in space} == {"LAB_1"}
    assert {AWKWARD, "15.5", "31.4°"} <= {entity.plain_text() for entity in space.query("TEXT")}
    assert max(x for x, *_ in space[0].paths[0].vertices) == pytest.approx(width, abs=0.001)


def test_emf_records_add_up_and_hold_the_text(tmp_path, laboratory):
    content, at, kinds, texts = written(tmp_path, ".emf", laboratory).read_bytes(), 0, [], set()
    while at < len(content):
        kind, size = struct.unpack_from("<II", content, at)
        if kind == 84:  # EMR_EXTTEXTOUTW
            count, offset = struct.unpack_from("<II", content, at + 44)
            texts.add(content[at + offset : at + offset + 2 * count].decode("utf-16-le"))
        kinds.append(kind)
        at += size
    assert struct.unpack_from("<4sIII", content, 40) == (b" EMF", 0x10000, at, len(kinds))
    assert struct.unpack_from("<2i", content, 32) == (21590, 27940)  # Letter, in 0.01 mm
    assert kinds[-1] == 14
    assert {AWKWARD, "15.5", "31.4°"} <= texts


def test_later_pages_of_a_picture_format_are_numbered(tmp_path):
    files = write_report(placed(full_test(7)), tmp_path / "r.svg", SI).files
    assert [path.name for path in files] == ["r.svg", "r-2.svg"]


def test_one_file_for_each_test_gets_a_good_name(tmp_path):
    tests = placed(shear_test(), shear_test(), boring="BH/1")
    write_report([*tests, tests[0]], tmp_path / "site.pdf", SI, separate=True)
    assert sorted(path.name for path in tmp_path.iterdir()) == [
        "site_BH-1_U1_2.00m.pdf", "site_BH-1_U1_2.00m_test2.pdf", "site_BH-1_U2_3.50m.pdf",
    ]  # fmt: skip


def test_cancelling_leaves_the_old_file(tmp_path):
    (path := tmp_path / "r.pdf").write_bytes(b"old")
    shares = []

    def progress(share):
        shares.append(share)
        if share >= 0.5:
            raise CancelledError

    with pytest.raises(CancelledError):
        write_report(placed(*(shear_test() for _ in range(4))), path, SI, progress=progress)
    assert sorted(set(shares)) == [0, 0.25, 0.5]
    assert [(file.name, file.read_bytes()) for file in tmp_path.iterdir()] == [("r.pdf", b"old")]


@pytest.mark.parametrize("ending", [".pdf", ".png", ".dxf"])
def test_a_file_that_is_open_elsewhere_gives_a_message(tmp_path, monkeypatch, ending):
    def locked(*_):
        raise PermissionError(13, "Access is denied")  # as on Windows

    (path := tmp_path / f"r{ending}").write_bytes(b"old")
    monkeypatch.setattr(os, "replace", locked)
    with pytest.raises(SoShearError, match="open in another program"):
        write_report(placed(shear_test()), path, SI)
    assert [(file, file.read_bytes()) for file in tmp_path.iterdir()] == [(path, b"old")]


@pytest.fixture
def system_fonts(monkeypatch):
    def forget():
        fonts.forget_system_fonts()
        text._measured.cache_clear()

    forget()
    yield lambda folders: monkeypatch.setattr(fonts, "font_folders", lambda: folders)
    forget()


def test_with_no_system_font_the_user_is_told_only_of_what_is_lacking(tmp_path, system_fonts):
    system_fonts([])
    assert write_report(placed(shear_test(), name="Ζώνη Скважина Şişli Łódź"), tmp_path / "r.pdf", SI).notes == []
    (note,) = write_report(placed(shear_test(), name="土"), tmp_path / "r.pdf", SI).notes
    assert "No font on this computer has 土" in note


def test_persian_is_joined_and_can_be_read_back(tmp_path, system_fonts):
    if fonts.lettering("س", "regular").missing:
        pytest.skip("no font here has Arabic letters")
    assert fonts.lettering("سسس", "regular").width < 0.9 * 3 * fonts.lettering("س", "regular").width
    assert write_report(placed(shear_test(), name="گمانه"), tmp_path / "r.pdf", SI).notes == []
    assert set("گمانه") <= set(pdf_pages(tmp_path / "r.pdf")[0])


def test_the_command_leaves_out_unticked_borings_and_narrows(soshear, tmp_path):
    project = full_project(shear_test(), shear_test())
    hidden = full_project(shear_test(), boring="Hidden").borings[0].but(export=False)
    save_project(project.but(borings=(*project.borings, hidden)), source := tmp_path / "p.sosh")
    out = tmp_path / "r.pdf"
    assert soshear("report", source, "-o", out, "--type", "b", "--stage", "initial", "--mode", "relative")[0] == 0
    assert ["Type b · Initial · Relative" in page for page in pdf_pages(out)] == [True, True]
    assert soshear("report", source, "-o", out, "--test", 2)[0] == 0
    assert ["3.50 m" in page for page in pdf_pages(out)] == [True]
    code, _, error = soshear("report", source, "-o", out, "--boring", "Hidden")
    assert (code, "ticked" in error) == (1, True)
    assert soshear("report", source, "-o", tmp_path / "r.docx")[0] == 2
    code, _, error = soshear("report", source, "-o", tmp_path / "nowhere" / "r.pdf")
    assert (code, "no folder" in error) == (1, True)


def test_the_sample_is_reported_without_qt_and_marked_on_every_page(tmp_path):
    script = (
        "import sys; from soshear_desktop.cli.main import main;"
        "code = main(['report', 'sample', '-o', sys.argv[1]]); sys.exit(code or 'PySide6' in sys.modules)"
    )
    done = subprocess.run([sys.executable, "-c", script, tmp_path / "s.pdf"], capture_output=True, check=True)
    assert done.stderr == b""
    assert {"Demonstration project" in page for page in pdf_pages(tmp_path / "s.pdf")} == {True}
