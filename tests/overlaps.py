"""Finds widgets that cover one another, or that their parent cuts off."""

from itertools import combinations

from PySide6.QtWidgets import QWidget


def _laid_out(layout):
    for at in range(layout.count()):
        item = layout.itemAt(at)
        if item.layout() is not None:
            yield from _laid_out(item.layout())
        elif item.widget() is not None and item.widget().isVisible() and not item.widget().size().isEmpty():
            yield item.widget()


def _name(widget):
    return f"{type(widget).__name__} {widget.objectName() or widget.property('text') or ''}".strip()


def overlaps(top):
    """In words, for every layout in view under `top`."""
    found = []
    for parent in (top, *top.findChildren(QWidget)):
        if parent.isVisible() and parent.layout() is not None and parent.window() is top.window():
            parts = list(_laid_out(parent.layout()))
            found += [f"{_name(part)} is cut off" for part in parts if not parent.rect().contains(part.geometry())]
            pairs = [(a, b) for a, b in combinations(parts, 2) if a.geometry().intersects(b.geometry())]
            found += [f"{_name(a)} covers {_name(b)}" for a, b in pairs]
    return found
