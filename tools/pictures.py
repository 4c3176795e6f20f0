"""Remakes the pictures of the README and the manual from the sample project: `python tools/pictures.py`."""

import os
import tempfile
from pathlib import Path

import pypdfium2
from PySide6.QtTest import QTest

import soshear_desktop
from soshear_desktop.ui import app, theme

PICTURES = Path(__file__).parents[1] / "docs" / "pictures"


def workbench() -> None:
    application = app.make_application()
    window = app.open_window(application, "sample")
    theme.apply("light")
    window.showNormal()
    window.resize(1366, 748)
    QTest.qWait(300)
    window.grab().save(str(PICTURES / "workbench.png"))
    window.close()
    app.dispose(application, window)


def report(folder: Path) -> None:
    soshear_desktop.write_report(soshear_desktop.open_project("sample"), folder / "sample.pdf")
    page = pypdfium2.PdfDocument((folder / "sample.pdf").read_bytes())[0]
    page.render(scale=1.5).to_pil().save(PICTURES / "report.png", optimize=True)


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as scratch:
        os.environ |= {"SOSHEAR_HOME": scratch, "QT_QPA_PLATFORM": "offscreen"}
        workbench()
        report(Path(scratch))
