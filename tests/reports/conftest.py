import pytest
from report_support import pdf_pages

from soshear_desktop.core.units import SYSTEMS
from soshear_desktop.reports.output import ReportOptions, write_report
from soshear_desktop.reports.settings import LabSettings


@pytest.fixture
def read(tmp_path):
    """Writes a PDF of these tests and gives the text of its pages."""

    def write(tests, *templates, units="si", settings=None, **options):
        path = tmp_path / "report.pdf"
        write_report(tests, path, SYSTEMS[units], ReportOptions(templates=templates, **options), settings=settings)
        return pdf_pages(path)

    return write


@pytest.fixture
def laboratory(tmp_path):
    """Settings that take as much of a page as a laboratory is likely to."""
    from PIL import Image

    from soshear_desktop.reports.settings import read_logo

    Image.new("RGB", (120, 100), "#0B7F6A").save(tmp_path / "logo.png")
    return LabSettings(
        name="Soil laboratory", address="1 Quarry Road\nNorthgate", logo=read_logo(tmp_path / "logo.png"),
        disclaimer="These results relate only to the specimens tested.", paper="letter",
    )  # fmt: skip
