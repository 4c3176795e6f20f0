import re
from bisect import bisect

import pytest
from report_support import full_test, marked, placed, tight, triaxial

from soshear_desktop.analysis.results import analyse
from soshear_desktop.analysis.tables import sections
from soshear_desktop.charts.spec import View, charts_of
from soshear_desktop.core.errors import SoShearError
from soshear_desktop.core.units import SI, SYSTEMS
from soshear_desktop.core.units import Quantity as Q
from soshear_desktop.formats.project_file import sample_project
from soshear_desktop.model.lab_test import Fit
from soshear_desktop.model.shear import Box
from soshear_desktop.model.tree import placed_tests
from soshear_desktop.registry import kind_of
from soshear_desktop.reports.drawing import MM, Text
from soshear_desktop.reports.output import ReportOptions, lay_out, write_report
from soshear_desktop.reports.settings import Decimals, LabSettings, Margins, Words, load_settings, save_settings

from support import shear_test

GENERATED = "Generated data, not a laboratory result"
CHARTS = {"Shear stress τ (kPa)": "abcd", "Dilation Δv (mm)": "bcd", "Peak envelope": "acd"}
STAGES = {"initial": 1, "preshear": 3, "final": 4}


@pytest.mark.parametrize("stage", STAGES)
@pytest.mark.parametrize("template", "abcd")
def test_each_of_the_twelve_holds_six_specimens_on_one_page(read, laboratory, template, stage):
    (page,) = read(placed(full_test(6)), template, stage=stage, settings=laboratory)
    assert {label: label in page for label in CHARTS} == {label: template in types for label, types in CHARTS.items()}
    assert len(re.findall("Saturation", page)) == STAGES[stage]
    for words in (
        f"Template: Type {template}", "Riverside embankment", "BH-1", "Remolded", "2.70 (assumed)",
        "LL 34, PL 20, PI 14", "End of test strength", "Maximum shear stress", "Least squares", "Measured",
        "Soil laboratory", "These results relate",
    ):  # fmt: skip
        assert words in page


@pytest.mark.parametrize(
    ("units", "cohesion", "strengths"),
    [
        ("si", "15.5kPa", "46.0 76.0 138.0 198.0"),
        ("metric", "0.158kgf/cm²", "0.469 0.775 1.407 2.019"),
        ("ksf", "0.323ksf", "0.961 1.587 2.882 4.135"),
        ("psi", "2.24psi", "6.67 11.02 20.02 28.72"),
    ],
)
def test_the_numbers_read_back_in_each_unit_system(read, units, cohesion, strengths):
    (page,) = read(placed(shear_test()), units=units)
    assert f"c={cohesion}" in tight(page)
    assert "φ=31.4°" in tight(page)
    assert strengths in page


def test_relative_displacement_changes_the_axis_and_the_table(read):
    (page,) = read(placed(shear_test()), relative=True)
    assert "Relative displacement Δh/D (%)" in page
    assert "3.3 3.3 3.3 3.3" in page  # 2 mm of 60


def test_specimens_after_the_sixth_go_on_a_second_page(read):
    first, second = read(placed(full_test(8)))
    assert "50.0 100.0 150.0 200.0 250.0 300.0" in first
    assert "350.0 400.0" in second
    assert "Page 2 of 2" in second


@pytest.mark.parametrize("content", ["results", "data", "summary"])
def test_every_page_of_generated_or_invented_data_says_so(read, content):
    test = marked(full_test(8, rows=90), *["measured"] * 7, "generated")
    pages = read(placed(test, demonstration=True), content=content)
    assert len(pages) > 1 or content == "summary"
    assert all(GENERATED in page and "Demonstration project" in page for page in pages)
    assert not any("Measured" in page or "measured" in page for page in pages)


def test_no_template_or_setting_removes_the_notices(read, tmp_path):
    bare = tmp_path / "bare.toml"
    bare.write_text('name = "Bare"\nkinds = ["direct-shear"]\n[[page]]\n[[page.row]]\nblocks = [{ text = "Nothing" }]')
    test = shear_test(peak_fit=Fit(mode="manual", cohesion=12, friction_angle=30))
    test = marked(test, "generated", "adjusted", "measured", "adjusted")
    settings = LabSettings(signature_lines=False, words=Words(specimen="Piece"))
    (page,) = read(placed(test), str(bare), settings=settings)
    assert GENERATED in page
    assert "Pieces 2 and 4: values adjusted after measurement" in page
    assert "Peak line set by hand" in page


def test_measured_data_carry_no_notice(read):
    (page,) = read(placed(shear_test()))
    assert not re.search("Generated|adjusted|Demonstration|by hand", page)


@pytest.mark.parametrize("how", [{"content": "summary"}, {"content": "data"}, {}])
def test_a_line_set_by_hand_and_a_specimen_left_out_are_said(read, how):
    test = shear_test(peak_fit=Fit(mode="manual", cohesion=12, friction_angle=30))
    test = test.but(specimens=(test.specimens[0].but(excluded=True), *test.specimens[1:]))
    page = read(placed(test), "b", **how)[0]
    assert "set by hand" in page.lower()
    assert re.search("Left out of the fit Specimen 1|Specimen 1 left out", page)


def test_a_blocking_finding_stops_only_its_own_report(tmp_path):
    good, bad = shear_test(), shear_test(box=Box())
    with pytest.raises(SoShearError, match=r"No report for BH-1, 2.00 m.*[Bb]ox size"):
        write_report(placed(bad), tmp_path / "none.pdf", SI)
    assert list(tmp_path.iterdir()) == []
    written = write_report(placed(good, bad), tmp_path / "some.pdf", SI)
    assert [note[:26] for note in written.notes] == ["No report for BH-1, 3.50 m"]


def test_the_settings_are_kept_and_reach_the_page(read):
    settings = LabSettings(
        figure_label="Plate", signature_lines=False, words=Words(specimen="Trial", failure="Rupture", ultimate="End"),
        decimals=Decimals(angle=3, stress=0, size=1), units={Q.DEPTH: "ft"}, rate="time", residual_line=False,
        least_displacement=20,
    )  # fmt: skip
    save_settings(settings)
    assert load_settings() == settings
    test = shear_test(figure="7", residual=full_test().residual)
    (page,) = read(placed(test.but(specimens=tuple(s.but(rate=0.5) for s in test.specimens))))
    for words in (
        "PLATE 7",
        "Trial 1, 50 kPa",
        "At rupture",
        "End strength",
        "31.362°",
        "6.6 ft",
        "0 5 10 15 20",
    ):
        assert words in page
    assert re.search(r"Time to rupture .{0,12} 4.00 4.00", page)
    assert not re.search("TESTED BY|CHECKED BY|End envelope", page)


def test_users_text_stays_text_in_any_of_these_scripts(read):
    names = "Ζώνη Скважина Şişli Łódź a&b x_{1} =SUM(A1)"
    (page,) = read(placed(shear_test(note=names), boring="<B1>", name=names))
    assert page.count(names) == 2
    assert "<B1>" in page


def test_very_long_text_is_printed_whole(read):
    name, note = " ".join(f"n{i}" for i in range(400)), " ".join(f"w{i}" for i in range(6000))
    words = set(" ".join(read(placed(shear_test(note=note), name=name))).split())
    assert set(name.split()) | set(note.split()) <= words


def boxes(page):
    for item in page.items:
        if isinstance(item, Text) and item.text.strip():
            x, y, tall = item.x, item.y, 0.6 * item.size
            yield (
                (item.text, x, y - tall, x + item.width, y)
                if item.upright
                else (item.text, x - tall, y - item.width, x, y)
            )


def overlaps(page):
    downwards = sorted(boxes(page), key=lambda box: box[2])
    tops = [box[2] for box in downwards]
    return [
        (a[0], b[0])
        for at, a in enumerate(downwards)
        for b in downwards[at + 1 : bisect(tops, a[4])]
        if min(a[3], b[3]) - max(a[1], b[1]) > 0.3 and min(a[4], b[4]) - max(a[2], b[2]) > 0.3
    ]


@pytest.mark.parametrize(("units", "margin"), [("metric", 13), ("ksf", 35)])
@pytest.mark.parametrize("template", ["a", "b", "c", "d", "circles", "paths", "compact", "data", "summary"])
def test_no_text_overlaps_other_text_or_the_margins(laboratory, template, units, margin):
    shear = [full_test(6, note="A note. " * 60), full_test(2)]
    compression = [triaxial(kind) for kind in ("cu", "cd", "uu", "unconfined")]
    whole = template in ("data", "summary")
    tests = placed(
        *(shear + compression if whole else shear if len(template) == 1 else compression), client="Long " * 30
    )
    settings = laboratory.but(margins=Margins(top=margin, bottom=margin, left=margin, right=margin))
    options = ReportOptions(template) if whole else ReportOptions(templates=(template,))
    for leaves in lay_out(tests, SYSTEMS[units], options, settings):
        for page in (leaf.draw() for leaf in leaves):
            assert overlaps(page) == []
            edge = margin * MM - 3
            inside = [
                min(x1, y1, page.width - x2, page.height - y2) > edge or text for text, x1, y1, x2, y2 in boxes(page)
            ]
            assert set(inside) == {True}


def test_a_template_can_name_any_chart_section_or_row_of_a_kind():
    tests = (full_test(), *(triaxial(kind) for kind in ("cu", "cd", "uu", "unconfined")))
    tests += tuple(each.test for each in placed_tests(sample_project()))
    for test in tests:
        found, keys = sections(analyse(test)), kind_of(test).reports().keys
        assert set(charts_of(analyse(test), View(SI))) <= set(keys.charts)
        found = [section for section in found if not section.apart]
        assert {section.key for section in found} <= set(keys.sections)
        assert {row.key for section in found for row in section.rows} <= set(keys.rows)
