"""Widgets that every page is built from."""

from soshear_desktop.ui.widgets.lean_pyqtgraph import load_pyqtgraph

load_pyqtgraph()
