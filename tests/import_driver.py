"""Works the import dialog as a person does."""

from PySide6.QtCore import QMimeData, QPoint, QPointF, Qt, QUrl, __version_info__
from PySide6.QtGui import QDragEnterEvent, QDropEvent
from PySide6.QtWidgets import QApplication

_ENTERED_AT = QPointF(300, 300) if __version_info__ >= (6, 12) else QPoint(300, 300)


def let_go(user, paths):
    """The events of a drop on the window, with no time for it to act."""
    data = QMimeData()
    data.setUrls([QUrl.fromLocalFile(str(path)) for path in paths])
    how = (Qt.DropAction.CopyAction, data, Qt.MouseButton.LeftButton, Qt.KeyboardModifier.NoModifier)
    QApplication.sendEvent(user.window, QDragEnterEvent(_ENTERED_AT, *how))
    QApplication.sendEvent(user.window, QDropEvent(QPointF(300, 300), *how))


def drop(user, paths, act=None):
    """Drop files on the window, and do `act` in the dialog that opens."""
    if act:
        user.expect(act)
    let_go(user, paths)
    user.settle()
    user.activate()


def drop_text(user, folder, content, act, name="a.csv"):
    (folder / name).write_text(content, encoding="utf-8")
    drop(user, [folder / name], act)


def line(user, name="peak"):
    return user.result.envelopes[name].cohesion, user.result.envelopes[name].friction_angle


def column_of(dialog, name):
    return dialog.specimens.sheet.names.index(name)


def cells(dialog, name):
    """A column of the specimens' grid."""
    return [dialog.specimens.cell(row, column_of(dialog, name)) for row in range(dialog.specimens.sheet.rows)]


def texts(dialog, name):
    return [cell.text for cell in cells(dialog, name)]


def type_down(user, dialog, name, *values, row=0):
    user.click_cell(dialog.specimens, row, column_of(dialog, name))
    user.type("".join(f"{value}\n" for value in values))


def set_column(user, number, role, unit=None):
    """The arrow keys pass over the headings in the list of roles."""
    box = user.field(f"role {number}")
    roles = [box.itemText(at) for at in range(box.count()) if box.itemData(at) is not None]
    user.click(box)
    user.press("Home", *["Down"] * roles.index(role), "Return")
    if unit:
        user.fill(f"unit {number}", unit)
