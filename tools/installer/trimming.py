"""What of the libraries is left out. `proof.py` and the checks under Wine show that none of it is needed."""

import re
from pathlib import Path

from tools.installer.binaries import imported_dlls

QT_MODULES = (
    *("QtCore", "QtGui", "QtWidgets", "QtPrintSupport"),
    *("QtWebChannel", "QtWebEngineCore", "QtWebEngineWidgets", "QtNetwork"),  # the site map
    "QtTest",  # the checks of the installed program send it keys
)
QT_PLUGINS = ("iconengines", "imageformats", "networkinformation", "platforms", "styles", "tls")
_QT_FILES = (
    rf"({'|'.join(QT_MODULES)})\.pyd",
    rf"plugins/({'|'.join(QT_PLUGINS)})/(?!qpdf|qdirect2d|qopenssl).*",
    r"[^/]+\.(py|dll)",  # DLLs that nothing loads go afterwards
    r"support/.*",
    r"QtWebEngineProcess\.exe",
    r"resources/(?!.*(devtools|debug)).*",
    r"translations/qtbase_.*",  # of every language, since a laboratory may add its own
    r"translations/qtwebengine_locales/en-US\.pak",  # Chromium falls back on it, and the map shows none of its words
)
_LOADED_BY_NAME = ("opengl32sw.dll",)
"""Qt draws with it where there is no graphics driver, as over a remote desktop."""
_UNUSED = (
    r"scipy/(cluster|datasets|differentiate|fftpack|integrate|interpolate|io|misc|ndimage|odr|signal|stats)/.*",
    r"numpy/(distutils|_pyinstaller|_core/include|_core/lib|random/_examples|random/lib)/.*",
    r"PIL/_imagingtk.*",  # the embeddable Python has no Tk
    r"(?![^/]+\.dist-info/).*/tests/.*",
    r".*\.(pyi|pxd|pyx|lib|a|c|h|cpp|whl)",
)
_qt_file, _unused = (re.compile("|".join(patterns)).fullmatch for patterns in (_QT_FILES, _UNUSED))


def is_wanted(name: str) -> bool:
    """Whether a file of a wheel is unpacked."""
    top, _slash, rest = name.partition("/")
    return bool(_qt_file(rest)) if top == "PySide6" else not _unused(name)


def drop_unloaded_dlls(qt: Path) -> None:
    """Delete each DLL of PySide6 that no module, plugin or program that was kept leads to."""
    unreached = {path.name.lower(): path for path in qt.glob("*.dll")}
    waiting = [*qt.glob("*.pyd"), *qt.glob("*.exe"), *qt.glob("plugins/*/*.dll"), *map(unreached.pop, _LOADED_BY_NAME)]
    while waiting:
        waiting += [unreached.pop(name) for name in imported_dlls(waiting.pop()) if name in unreached]
    for path in unreached.values():
        path.unlink()
