"""Remakes the pictures of the README and the manual: `python tools/pictures.py [NAME...]`.

`tests/scenes.py` holds the keys and clicks that lead to each. Only `shear-box.png`, a drawing, is not made here.
"""

import argparse
import os
import sys
import tempfile
from pathlib import Path

import pypdfium2
from PIL import Image, ImageOps, ImageQt
from PySide6.QtCore import QPoint, QRect, Qt, qInstallMessageHandler
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QApplication, QWidget

import soshear_desktop
from soshear_desktop.ui import app, theme
from soshear_desktop.ui.workbench.navigator import Navigator

ROOT = Path(__file__).parents[1]
sys.path.insert(0, str(ROOT / "tests"))

from scenes import SCENES, Scene  # noqa: E402

from driver import Driver  # noqa: E402

COLUMN = 884
"""The room for a picture in Help, in pixels. One that is no wider is shown dot for dot."""
WINDOW = (1366, 748)
"""A scene makes the window or its dialog smaller where all still fits, since Help scales a wide picture down."""
EDGE = "#c3ccd6"


def save(name: str, picture: Image.Image) -> None:
    """With an edge, which parts it from a white page, and in 256 colours, which keeps the file small."""
    framed = ImageOps.expand(picture.convert("RGB"), 1, EDGE)
    few = framed.quantize(256, Image.Quantize.MAXCOVERAGE, kmeans=1, dither=Image.Dither.NONE)
    few.save(ROOT / "docs" / "pictures" / f"{name}.png", optimize=True)
    print(f"{name}: {few.width} × {few.height}")


def photograph(*parts: QWidget) -> Image.Image:
    """The least rectangle that holds these parts of one window, with any open menu over it."""
    QTest.qWait(300)
    top, area = parts[0].window(), QRect()
    while any(each.isVisible() and each.ids and not each.is_filled_in for each in top.findChildren(Navigator)):
        QTest.qWait(10)
    picture = ImageQt.fromqpixmap(top.grab())
    for part in parts:
        area |= QRect(top.mapFromGlobal(part.mapToGlobal(QPoint())), part.size())
    if menu := QApplication.activePopupWidget():
        picture.paste(ImageQt.fromqpixmap(menu.grab()), top.mapFromGlobal(menu.pos()).toTuple())
    return picture.crop((area.left(), area.top(), area.right() + 1, area.bottom() + 1))


def play(application: QApplication, scene: Scene, wanted: set[str]) -> None:
    """In a new window with no settings, so that a picture does not depend on which others are made."""

    def show(name: str, *parts: QWidget) -> None:
        if name in wanted:
            save(name, photograph(*parts))

    with tempfile.TemporaryDirectory(ignore_cleanup_errors=True) as folder:
        os.environ["SOSHEAR_HOME"] = folder
        window = app.open_window(application, None)
        theme.apply("light")
        window.showNormal()
        window.resize(*WINDOW)
        user = Driver(window)
        user.activate()
        scene(user, Path(folder), show)
        user.finish()
        window.document.close()
        window.close()
        app.dispose(application, window)


def report(folder: Path) -> None:
    """The sample project's first page."""
    os.environ["SOSHEAR_HOME"] = str(folder)
    soshear_desktop.write_report(soshear_desktop.open_project("sample").tests[0], folder / "sample.pdf")
    page = pypdfium2.PdfDocument((folder / "sample.pdf").read_bytes())[0]
    save("report", page.render(scale=(COLUMN - 2.5) / page.get_width()).to_pil())


def main() -> None:
    names = {"report", *(name for own in SCENES.values() for name in own)}
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("names", nargs="*", metavar="NAME", help=f"of {', '.join(sorted(names))}; default all")
    wanted = set(parser.parse_args().names) or names
    if unknown := wanted - names:
        parser.error(f"there is no picture {', '.join(sorted(unknown))}")
    with tempfile.TemporaryDirectory() as scratch:
        screen = Path(scratch, "screen.json")
        screen.write_text('{"screens": [{"name": "laptop", "width": 1366, "height": 768}]}')
        os.environ |= {"QT_QPA_PLATFORM": f"offscreen:configfile={screen}", "SOSHEAR_LANGUAGE": "en"}
        qInstallMessageHandler(lambda *_told: None)  # of all that the offscreen platform cannot do
        application = app.make_application()
        application.setCursorFlashTime(0)
        QApplication.setAttribute(Qt.ApplicationAttribute.AA_DontUseNativeDialogs)
        for scene, own in SCENES.items():
            if wanted.intersection(own):
                play(application, scene, wanted)
        if "report" in wanted:
            report(Path(scratch))


if __name__ == "__main__":
    main()
