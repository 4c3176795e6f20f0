"""Copying, moving and deleting a sample's tests."""

from collections.abc import Sequence

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QCheckBox, QDialog, QDialogButtonBox, QTreeWidget, QTreeWidgetItem, QWidget

from soshear_desktop.core.language import _, ngettext
from soshear_desktop.edits import structure
from soshear_desktop.model.lab_test import LabTest
from soshear_desktop.model.project import Project, Sample
from soshear_desktop.ui.document import Document
from soshear_desktop.ui.widgets.basics import card, column, label
from soshear_desktop.ui.widgets.dialogs import choose, size_within_window
from soshear_desktop.ui.workbench.listing import sample_title

_ID = Qt.ItemDataRole.UserRole


class TargetDialog(QDialog):
    """Asks for a sample. Choosing a boring's "New sample" gives the boring's id."""

    def __init__(self, document: Document, parent: QWidget, keep: bool) -> None:
        super().__init__(parent)
        self.setWindowTitle(_("Copy to another sample") if keep else _("Move to another sample"))
        source, self.tree = document.selected(Sample), QTreeWidget()
        self.tree.setHeaderHidden(True)
        self.tree.setColumnCount(2)
        self.tree.setColumnWidth(0, 210)
        for boring in document.project.borings:
            top = QTreeWidgetItem(self.tree, [boring.name or _("Unnamed boring")])
            top.setFlags(Qt.ItemFlag.ItemIsEnabled)
            for sample in boring.samples:
                name = sample_title(boring, sample, document.units)
                item = QTreeWidgetItem(
                    top, [name, ", ".join(test.short_title for test in sample.tests) or _("No test")]
                )
                item.setData(0, _ID, sample.id)
                item.setDisabled(sample is source and not keep)
            QTreeWidgetItem(top, [_("New sample")]).setData(0, _ID, boring.id)
        self.tree.expandAll()
        count = len(source.tests)
        self.everything = QCheckBox(
            ngettext("The {count} test of this sample", "All {count} tests of this sample", count).format(count=count)
        )
        buttons = QDialogButtonBox(QDialogButtonBox.StandardButton.Cancel)
        go = buttons.addButton(_("Copy") if keep else _("Move"), QDialogButtonBox.ButtonRole.AcceptRole)
        go.setEnabled(False)
        buttons.accepted.connect(self.accept)
        buttons.rejected.connect(self.reject)
        self.tree.currentItemChanged.connect(lambda: go.setEnabled(bool(self.target())))
        self.tree.itemDoubleClicked.connect(lambda: go.click())
        question = _("Copy “{test}” to:") if keep else _("Move “{test}” to:")
        heading = label(question.format(test=document.selected(LabTest).title), "strong")
        frame = card(column(self.tree, margins=(3, 3, 3, 3)))
        self.setLayout(column(heading, frame, self.everything, buttons, margins=(16, 14, 16, 12), spacing=10))
        go.setDefault(True)  # only once it is in the dialog, or Cancel can take its place
        self.everything.setVisible(len(source.tests) > 1)
        size_within_window(self, 480, 500)

    def target(self) -> str:
        """The id of what is chosen, or nothing."""
        item = self.tree.currentItem()
        return (item.data(0, _ID) or "") if item and not item.isDisabled() else ""


def transfer(document: Document, parent: QWidget, keep: bool) -> None:
    """Ask for a sample, and copy the selected test there. Without `keep`, move it."""
    dialog = TargetDialog(document, parent, keep)
    accepted, target_id, everything = dialog.exec(), dialog.target(), dialog.everything.isChecked()
    dialog.deleteLater()
    if not accepted or not target_id:
        return
    ids = [test.id for test in (document.selected(Sample).tests if everything else [document.selected(LabTest)])]
    target, overwrite = document.find(target_id), False
    sample = target if isinstance(target, Sample) else Sample()
    if sample.tests and sample is not document.sample:
        held = ", ".join(test.title for test in sample.tests)
        answers = {"both": _("Keep both"), "overwrite": _("Overwrite")}
        answer = choose(
            parent, _("That sample already has a test."), _("It holds: {tests}.").format(tests=held), answers
        )
        if answer is None:
            return
        overwrite = answer == "overwrite"

    def change(project: Project) -> Project:
        project = project if sample is target else structure.add(project, target_id, sample)
        return (structure.copy_tests if keep else structure.move_tests)(project, ids, sample.id, overwrite)

    if document.edit_project(_("Copy test") if keep else _("Move test"), change, ids[0]):
        filled = document.find(sample.id)
        if isinstance(filled, Sample):
            document.select(filled.tests[-1].id)


def add_tests(document: Document, name: str, tests: Sequence[LabTest]) -> None:
    """Put tests on the selected sample, making a boring and a sample where there is none."""

    def change(project: Project) -> Project:
        boring, sample = document.boring, document.sample
        if boring is None:
            boring = structure.next_boring(project)
            project = structure.add(project, project.id, boring)
        if sample is None:
            sample = Sample()
            project = structure.add(project, boring.id, sample)
        return structure.put_tests(project, sample.id, tests)

    if document.edit_project(name, change, tests[0].id):
        document.select(tests[0].id)


def delete_tests(document: Document, everything: bool) -> None:
    """Delete the selected test, or with `everything` all those of its sample."""
    doomed, sample = document.selected(LabTest).id, document.selected(Sample).id
    if everything:
        document.edit_project(_("Delete tests"), lambda p: structure.put_tests(p, sample, (), overwrite=True), doomed)
    else:
        document.edit_project(_("Delete test"), lambda p: structure.remove(p, doomed), doomed)
    document.say(_("Deleted. Undo brings it back."))
