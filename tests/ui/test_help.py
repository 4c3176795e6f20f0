import pytest
from PySide6.QtCore import QPoint, QUrl
from PySide6.QtGui import QDesktopServices, QTextCursor, QTextDocument

from soshear_desktop import __version__
from soshear_desktop.ui import theme
from soshear_desktop.ui.help import manual

from support import shear_test


@pytest.fixture
def page(user):
    user.click("Help")
    return user.window.page


def top_line(page):
    return page.reader.cursorForPosition(QPoint(30, 22)).block().text()


def click_link(user, page, words):
    cursor = QTextCursor()
    while not (cursor := page.reader.document().find(words, cursor)).charFormat().isAnchor():
        assert not cursor.isNull()
    cursor.setPosition(cursor.selectionStart() + 1)
    page.reader.setTextCursor(cursor)
    user.click(page.reader.viewport(), page.reader.cursorRect(cursor).center())


def test_the_contents_lead_to_a_section_with_no_project_open(user, page):
    for topic in ("direct-shear", "direct-shear#failure"):
        item = page.contents.items_by_topic[topic]
        page.contents.scrollToItem(item)
        user.click(page.contents.viewport(), page.contents.visualItemRect(item).center())
    assert not user.document.is_open
    assert top_line(page) == "Failure"


def test_f1_leads_to_the_topic_at_hand(user):
    user.open_test(shear_test())
    topic = user.window.page.help_topic()
    user.press("F1")
    assert user.window.tab == "Help"
    assert top_line(user.window.page) == manual.find_section(topic).title


def test_a_link_leads_to_its_anchor_and_back_returns(user, page):
    page.show_topic("symbols")
    click_link(user, page, "area correction")
    assert top_line(page) == "Area correction"
    user.press("Alt+Left")
    assert top_line(page) == "Symbols"
    user.click("Forward")
    assert (page.topic, top_line(page)) == ("direct-shear#area-correction", "Area correction")


def test_a_web_link_goes_to_the_browser(user, page, monkeypatch):
    opened = []
    monkeypatch.setattr(QDesktopServices, "openUrl", opened.append)
    user.click("License")
    click_link(user, page, "OpenStreetMap")
    assert (opened, page.topic) == ([QUrl("https://www.openstreetmap.org/copyright")], "license")


def test_the_index_is_searched_from_the_keyboard(user, page):
    user.click("Index")
    assert page.entries.count() == len(manual.index())
    user.type("secant and dilation\n")
    assert top_line(page) == "Secant and dilation angles"
    assert "secant" in {mark.cursor.selectedText().lower() for mark in page.reader.extraSelections()}
    user.type("zzz")
    assert page.count.text().startswith("Nothing found")
    user.press("Escape")
    assert (page.entries.count(), page.reader.extraSelections()) == (len(manual.index()), [])


def test_a_new_search_leaves_the_page_where_it_is(user, page):
    user.click("Index")
    user.type("limits of each corr\n")
    user.press("Ctrl+A")
    user.type("area\n")
    topic = page.topic
    user.type(" c")
    assert page.topic == topic
    user.click("Manual")
    page.show_topic("direct-shear#reversals")
    assert page.contents.currentItem().text(0) == "Failure"


def test_about_and_license(user, page):
    user.click("About")
    words = page.reader.toPlainText()
    assert __version__ in words
    assert "not affiliated with Soil Office or GEOSYSTEM" in words
    user.click("License")
    assert user.button("License").isChecked()
    click_link(user, page, "Leaflet")
    assert "BSD 2-Clause" in page.reader.toPlainText()
    user.click("Manual")
    assert page.topic in manual.articles()


def test_every_page_fits_the_column_with_its_pictures(user, page):
    reader = page.reader
    for name, article in manual.articles().items():
        page.show_topic(name)
        user.settle()
        assert reader.horizontalScrollBar().maximum() == 0, name
        for source in article.pictures:
            picture = reader.document().resource(QTextDocument.ResourceType.ImageResource.value, QUrl(source))
            assert 0 < picture.width() < reader.viewport().width(), source


def test_a_change_of_theme_recolours_the_page_and_keeps_the_place(user, page):
    page.show_topic("direct-shear#the-envelope")
    theme.apply("dark")
    user.settle()
    assert top_line(page) == "The envelope"
    heading = page.reader.cursorForPosition(QPoint(50, 22)).charFormat()
    assert heading.foreground().color().name().upper() == theme.DARK.accent
