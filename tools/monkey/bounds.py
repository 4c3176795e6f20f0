"""Keeps the run inside its own process and folder: no map, geocoder, link, printer or other program.

Keys can lead to any button, so each of these is cut off where it starts, and not by sparing its button.
"""

import sys

from PySide6.QtCore import QObject, QUrl, Slot
from PySide6.QtGui import QDesktopServices

from soshear_desktop.ui.actions import Action
from soshear_desktop.ui.site.geocoding import Geocoder
from soshear_desktop.ui.site.map_panel import MapPanel

_SCHEMES = ("http", "https", "file", "mailto")
_NETWORK = {"socket.connect", "socket.getaddrinfo", "socket.gethostbyname", "socket.sendto"}
_NEVER_LOADED = ("PySide6.QtWebEngine", "PySide6.QtPrintSupport")


def is_left_alone(action: Action) -> bool:
    """Print and Exit, known by their icons in any language."""
    return action.icon in ("printer-outline", "exit-to-app")


def _refuse(event: str, details: tuple[object, ...]) -> None:
    """The last line of defence, should the program gain another way out."""
    if event in _NETWORK or (event == "import" and str(details[0]).startswith(_NEVER_LOADED)):
        raise RuntimeError(f"The random run was about to leave its bounds: {event} {details[0]}")


class Bounds(QObject):
    """It takes the links that would open in other programs."""

    @Slot(QUrl)
    def ignore(self, url: QUrl) -> None:
        """Nothing opens."""

    def put_up(self) -> None:
        for owner, name in ((MapPanel, "open_map"), (Geocoder, "ask")):
            assert hasattr(owner, name), f"{owner.__name__}.{name} is gone: find what now goes to the network"
            setattr(owner, name, lambda *_given: None)
        for scheme in _SCHEMES:
            QDesktopServices.setUrlHandler(scheme, self, "ignore")
        sys.addaudithook(_refuse)

    def take_down(self) -> None:
        """Qt requires it before the handler is deleted."""
        for scheme in _SCHEMES:
            QDesktopServices.unsetUrlHandler(scheme)
