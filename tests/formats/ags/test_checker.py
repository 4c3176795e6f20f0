"""The checker of the other tests remembers what has passed. That must never hide a fault."""

import pytest
from ags_checker import faults_of
from ags_support import read
from python_ags4 import AGS4

from soshear_desktop.formats.ags.writer import ags_bytes

SLIPS = {
    "8": ('"50","46.0"', '"50","46.00"'),
    "9": ('"SHBT_PEAK"', '"SHBT_PAEK"'),
    "10a": ('"2","100"', '"1","100"'),
    "10b": ('"DATA","J17"', '"DATA",""'),
    "10c": ('"DATA","BH1 ","CP"', '"DATA","BH2","CP"'),
    "15": ('"DATA","kPa"', '"DATA","MPa"'),
    "16": ('"LOCA_TYPE","CP"', '"LOCA_TYPE","RC"'),
    "17": ('"DATA","2DP"', '"DATA","7DP"'),
    "19b": ('"SHBT_NORM"', '"SHBX_NORM"'),
}


@pytest.fixture
def check(site, tmp_path):
    """Has the checker pass a sound file, and then writes it with these slips."""
    path, sound = tmp_path / "a.ags", ags_bytes(read(site)[2])[0].decode()
    path.write_bytes(sound.encode())
    assert faults_of(path) == {}

    def run(*slips):
        text = sound
        for right, wrong in slips:
            assert right in text
            text = text.replace(right, wrong)
        path.write_bytes(text.encode())
        return path

    return run


@pytest.mark.parametrize("rule", SLIPS)
def test_a_slip_shows_though_the_groups_that_it_spoils_have_passed_before(check, rule):
    path = check(SLIPS[rule])
    assert f"AGS Format Rule {rule}" in faults_of(path).keys() & faults_of(path).keys()


def test_it_finds_what_the_plain_checker_finds(check):
    def places(found):
        rules = {title: listed for title, listed in found.items() if title.startswith("AGS Format Rule")}
        return {(title, fault["group"], fault["line"]) for title, listed in rules.items() for fault in listed}

    path = check(*SLIPS.values())
    assert places(faults_of(path)) == places(AGS4.check_file(str(path)))
