"""The mode of failure and the photograph of the selected specimen."""

import re
from collections.abc import Callable, Sequence
from pathlib import Path

from PySide6.QtCore import Qt
from PySide6.QtGui import QDragEnterEvent, QDropEvent, QPixmap
from PySide6.QtWidgets import QComboBox, QFileDialog, QWidget

from soshear_desktop.core.errors import CancelledError, SoShearError
from soshear_desktop.core.language import _, ngettext
from soshear_desktop.edits.particulars import check_room, with_photographs
from soshear_desktop.formats.photographs import ENDINGS, proportion, read_photograph
from soshear_desktop.formats.phrases import Phrases
from soshear_desktop.model.attachment import Attachment
from soshear_desktop.model.lab_test import LabTest, Specimen
from soshear_desktop.ui.document import Document
from soshear_desktop.ui.widgets.basics import card, column, label, row, tool_button
from soshear_desktop.ui.widgets.dialogs import tell
from soshear_desktop.ui.widgets.drops import after_the_drop, dragged_files
from soshear_desktop.ui.widgets.fields import Field
from soshear_desktop.ui.widgets.form import Form
from soshear_desktop.ui.widgets.work import run_work


def are_photographs(paths: Sequence[Path]) -> bool:
    """Whether all of these files are pictures, by their names."""
    return all(path.suffix.lower() in ENDINGS for path in paths)


def _by_number(path: Path) -> str:
    return re.sub(r"\d+", lambda digits: digits[0].zfill(20), path.name.casefold())


def add_photographs(parent: QWidget, document: Document, paths: Sequence[Path]) -> None:
    """Give them, in the order of their names, to the selected specimen and those after it. It is all or none."""
    test, index = document.test, document.specimen_index
    try:
        if test is None:
            raise SoShearError(_("A photograph belongs to a specimen. Select one in the Test tab first."))
        check_room(test, index, len(paths))
        ordered = sorted(paths, key=_by_number)
        found = run_work(parent, _("Reading photographs…"), lambda _step: [read_photograph(path) for path in ordered])
    except CancelledError:
        return
    except SoShearError as error:
        tell(parent, _("No photograph was added."), str(error), problem=True)
        return

    def change(old: LabTest) -> LabTest:
        return with_photographs(old, index, found)

    if document.edit(_("Add a photograph"), test.id, change):
        words = ngettext(
            "{specimen} has the photograph. It is under More…, and on the report.",
            "{count} photographs went to {specimen} and those after it. They are under More…, and on the report.",
            len(found),
        )
        document.say(words.format(specimen=test.specimen_name(index), count=len(found)))


class FailedSpecimen(QWidget):
    """A part of the dialog behind "More…". Pictures may be dropped on it."""

    def __init__(self, document: Document, subject: Callable[[], Specimen | None]) -> None:
        super().__init__()
        self._document, self._subject = document, subject
        self._shown: Attachment | None = None
        self._listed: tuple[str, str] | None = None
        self.mode = QComboBox(editable=True, insertPolicy=QComboBox.InsertPolicy.NoInsert)
        self.mode.setObjectName("failure_mode")
        self.mode.setAccessibleName(_("Mode of failure"))
        self.mode.activated.connect(self._hand_in)
        if line := self.mode.lineEdit():
            line.editingFinished.connect(self._hand_in)
        self._sketches = Form(document, lambda _test: [[Field("sketches")]])
        self.picture = label(role="muted")
        self.picture.setAlignment(Qt.AlignmentFlag.AlignCenter)
        self.picture.setFixedSize(264, 176)
        self._remove = tool_button(_("Remove"), self._take_away, "delete-outline")
        self.setLayout(
            column(
                label(_("After the test"), "heading"),
                row(label(_("Mode of failure"), "muted"), self.mode),
                self._sketches,
                card(column(self.picture, margins=(3, 3, 3, 3))),
                row(tool_button(_("Add photograph…"), self._ask, "camera-outline"), self._remove, None),
                None,
            )
        )
        self.mode.setFixedWidth(170)
        self.setAcceptDrops(True)
        document.changed.connect(self.refresh)
        document.settling.connect(self._hand_in)

    def showEvent(self, event: object) -> None:
        self._listed = None  # the laboratory's phrases may have changed
        self.refresh()

    def refresh(self) -> None:
        """Show the subject's mode and photograph."""
        specimen = self._subject() if self.isVisible() else None
        if specimen is None:
            return
        if self._listed != (specimen.id, specimen.mode_words):
            self._listed = (specimen.id, specimen.mode_words)
            self.mode.clear()
            modes = (_(mode.name) for mode in specimen.FAILURE_MODES)
            self.mode.addItems(list(dict.fromkeys(["", *modes, *Phrases.load().of("failure")])))
            self.mode.setCurrentIndex(self.mode.findText(specimen.mode_words))
            self.mode.setEditText(specimen.mode_words)
        self._sketches.refresh(self._document.selected(LabTest))
        self._remove.setEnabled(specimen.photograph is not None)
        if specimen.photograph is None:
            self.picture.setText(_("Drop a photograph here."))
        elif specimen.photograph != self._shown:
            self._show(specimen.photograph)
        self._shown = specimen.photograph

    def _show(self, photograph: Attachment) -> None:
        pixmap, ratio = QPixmap(), self.devicePixelRatioF()
        if not proportion(photograph) or not pixmap.loadFromData(photograph.content):
            self.picture.setText(_("The photograph cannot be read."))
            return
        pixmap = pixmap.scaled(
            self.picture.size() * ratio, Qt.AspectRatioMode.KeepAspectRatio, Qt.TransformationMode.SmoothTransformation
        )
        pixmap.setDevicePixelRatio(ratio)
        self.picture.setPixmap(pixmap)

    def _hand_in(self) -> None:
        text = self.mode.currentText().strip()
        if self._listed is None or text == self._listed[1]:
            return

        def change(specimen: Specimen) -> Specimen:
            names = {_(mode.name): mode.name for mode in specimen.FAILURE_MODES}
            return specimen.but(failure_mode=names.get(text, text))

        subject, self._listed = self._listed[0], None  # show the stored mode again, also after a refusal
        self._document.edit(_("Set mode of failure"), subject, change)
        self.refresh()

    def _take_away(self) -> None:
        self._document.edit_selected(_("Remove the photograph"), Specimen, lambda old: old.but(photograph=None))

    def _ask(self) -> None:
        patterns = " ".join(f"*{ending} *{ending.upper()}" for ending in ENDINGS)
        kinds = _("Pictures ({patterns});;All files (*)").format(patterns=patterns)
        dialog = QFileDialog(self, _("Add photograph"), self._document.preferences.folder, kinds)
        dialog.setFileMode(QFileDialog.FileMode.ExistingFiles)
        dialog.setOption(QFileDialog.Option.HideNameFilterDetails)
        chosen = dialog.selectedFiles() if dialog.exec() else []
        dialog.deleteLater()
        if chosen:
            add_photographs(self, self._document, [Path(name) for name in chosen])

    def dragEnterEvent(self, event: QDragEnterEvent) -> None:
        if dragged_files(event):
            event.acceptProposedAction()

    def dropEvent(self, event: QDropEvent) -> None:
        if paths := dragged_files(event):
            event.acceptProposedAction()
            after_the_drop(self, lambda: add_photographs(self, self._document, paths))
