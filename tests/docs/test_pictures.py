"""Each page about the window has a picture, and each picture has a page and a way to be made again."""

import re

import pytest
from PIL import Image

from soshear_desktop.ui.help import manual

from support import ROOT

FOLDER = ROOT / "docs" / "pictures"
NOT_OF_THE_WINDOW = {
    *("installing", "upgrading", "import-words", "symbols", "glossary", "checking-workbook"),
    *("command-line", "python-api", "json-keys", "file-format"),
    *("architecture", "performance", "mutation", "windows-build"),
}
"""Any other page needs a picture, so a new one does until it is named here."""
DRAWN = {"shear-box"}
README = (ROOT / "README.md").read_text("utf-8")


def shown_on(page):
    """The alternative text of each picture, by name."""
    text = (ROOT / "docs" / f"{page}.md").read_text("utf-8")
    return {name: words for words, name in re.findall(r"!\[(.*?)\]\(pictures/(.+?)\.png\)", text)}


@pytest.mark.parametrize("page", sorted(manual.articles().keys() - NOT_OF_THE_WINDOW))
def test_a_page_about_the_window_has_a_picture_of_it(page):
    pictures = shown_on(page)
    assert pictures.keys() - DRAWN
    assert all(len(words.split()) >= 5 for words in pictures.values())


def test_no_picture_is_missing_or_unused():
    used = {name for page in manual.articles() for name in shown_on(page)} | set(
        re.findall(r"pictures/(.+?)\.png", README)
    )
    assert {path.name for path in FOLDER.iterdir()} == {f"{name}.png" for name in used}


def test_every_picture_is_made_by_a_scene():
    scenes = (ROOT / "tests" / "scenes.py").read_text("utf-8")
    made = [
        name for names in re.findall(r"^@scene(.+)", scenes, re.MULTILINE) for name in re.findall(r'"(.+?)"', names)
    ]
    assert sorted([*made, "report", *DRAWN]) == sorted(path.stem for path in FOLDER.iterdir())


def test_pictures_stay_small_and_readable_in_help():
    """They ship in the wheel, and Help scales one down to its column."""
    for path in FOLDER.iterdir():
        with Image.open(path) as picture:
            assert picture.width <= 1368 or path.stem in DRAWN, path.name
        assert path.stat().st_size < 100_000, path.name


def test_the_readme_leads_to_every_page_and_to_nothing_else():
    assert set(re.findall(r"\(docs/([\w-]+)\.md", README)) == manual.articles().keys()
