import gc
import os
import sys
import tempfile

import pytest
from hypothesis import HealthCheck, settings

os.environ.setdefault("QT_QPA_PLATFORM", "offscreen")
os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")  # its idle threads would spin on the other workers' cores
os.environ["SOSHEAR_LANGUAGE"] = "en"

settings.register_profile(
    "seeded", derandomize=True, deadline=None, max_examples=40, database=None, suppress_health_check=list(HealthCheck)
)
settings.load_profile("seeded")


@pytest.hookimpl(wrapper=True)
def pytest_collection():
    """Modules and tests stay to the end, so Python need not search them for garbage, now or later."""
    if "PySide6" in sys.modules:
        from soshear_desktop.ui.preflight import load_qt

        load_qt()
    gc.disable()
    try:
        return (yield)
    finally:
        gc.freeze()
        gc.set_threshold(20_000)
        gc.enable()


def pytest_sessionfinish():
    """What outlives this search for garbage is spared the several that pytest ends with."""
    gc.collect()
    gc.freeze()


def pytest_collection_modifyitems(items):
    """A long test that began late would keep one worker busy after the others had ended."""
    items.sort(key=lambda item: not item.get_closest_marker("long"))


@pytest.fixture(scope="session", autouse=True)
def no_wait_for_the_disk():
    """A test's files need not outlast a power cut."""
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(os, "fsync", os.fstat)
        yield


@pytest.fixture(scope="session")
def settings_folders(tmp_path_factory):
    """Apart from pytest's numbered folders, all of which it lists to make the next."""
    return tmp_path_factory.mktemp("settings")


@pytest.fixture(autouse=True)
def own_settings_folder(settings_folders, monkeypatch):
    monkeypatch.setenv("SOSHEAR_HOME", tempfile.mkdtemp(dir=settings_folders))


@pytest.fixture
def soshear(capsys):
    """Runs the command in this process and gives (exit code, standard output, standard error)."""
    from soshear_desktop.cli.main import main

    def run(*words):
        try:
            code = main([str(word) for word in words])
        except SystemExit as stop:
            code = stop.code
        return code, *capsys.readouterr()

    return run


@pytest.fixture
def read(tmp_path):
    """Writes a PDF of these tests and gives the text of its pages."""
    from report_support import pdf_pages

    from soshear_desktop.core.units import SYSTEMS
    from soshear_desktop.reports.output import ReportOptions, write_report

    def write(tests, *templates, units="si", settings=None, **options):
        path = tmp_path / "report.pdf"
        write_report(tests, path, SYSTEMS[units], ReportOptions(templates=templates, **options), settings=settings)
        return pdf_pages(path)

    return write
