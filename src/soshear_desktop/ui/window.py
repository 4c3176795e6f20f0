"""The main window: the tabs, their ribbons and pages, and the status bar."""

from collections.abc import Callable, Sequence
from functools import partial
from pathlib import Path

from PySide6.QtCore import QByteArray, QSize, Qt
from PySide6.QtGui import QCloseEvent, QDragEnterEvent, QDropEvent
from PySide6.QtWidgets import QFrame, QMainWindow, QStackedLayout, QToolButton

from soshear_desktop.analysis.findings import Finding
from soshear_desktop.core.language import _
from soshear_desktop.model.tree import lineage
from soshear_desktop.ui import ribbon, settings_tab, theme
from soshear_desktop.ui.actions import Action, Group, LiveAction, live_menu
from soshear_desktop.ui.audit.refusal_bar import RefusalBar
from soshear_desktop.ui.document import Document
from soshear_desktop.ui.files import Files
from soshear_desktop.ui.page import Page
from soshear_desktop.ui.preferences import Preferences
from soshear_desktop.ui.ribbon_fold import RibbonFold
from soshear_desktop.ui.status import StatusBar
from soshear_desktop.ui.tabs import TAB_LABELS, Tab
from soshear_desktop.ui.widgets.basics import ElidedLabel, column, holder, row
from soshear_desktop.ui.widgets.dialogs import LEAST_WINDOW, TITLE
from soshear_desktop.ui.widgets.drops import after_the_drop, dragged_files
from soshear_desktop.ui.widgets.scroller import Scroller
from soshear_desktop.ui.workbench.failed_specimen import add_photographs, are_photographs
from soshear_desktop.ui.workbench.page import WorkbenchPage, import_readings

_WITHOUT_PROJECT = (Tab.START, Tab.UNITS, Tab.HELP)
_PROJECT_ENDINGS = (".sosh", ".bak")


def _make_page(tab: Tab, document: Document, files: Files) -> Page:
    """Each page is imported only now, so that the window opens sooner."""
    if tab is Tab.MAIN:
        from soshear_desktop.ui.main.page import MainPage

        return MainPage(document)
    if tab is Tab.TEST:
        return WorkbenchPage(document)
    if tab is Tab.STRENGTH:
        from soshear_desktop.ui.site.strength_page import StrengthPage

        return StrengthPage(document)
    if tab is Tab.DESIGN:
        from soshear_desktop.ui.design.page import DesignPage

        return DesignPage(document)
    if tab is Tab.EXPORT:
        from soshear_desktop.ui.export.page import ExportPage

        return ExportPage(document, files)
    if tab is Tab.HELP:
        from soshear_desktop.ui.help.page import HelpPage

        return HelpPage(document)
    from soshear_desktop.ui.start import StartPage

    return StartPage(document, files)


class MainWindow(QMainWindow):
    """Shows one page of one document, and redraws it after every change."""

    def __init__(self, preferences: Preferences) -> None:
        super().__init__()
        self.document = document = Document(preferences, self)
        self.files = Files(self, document)
        self.tab = self.page_name = Tab.START
        self.pages: dict[Tab, Page] = {}
        self.tab_buttons: dict[Tab, QToolButton] = {}
        self._bands: dict[tuple[Tab, str], ribbon.RibbonBand] = {}
        self._actions: dict[Action, LiveAction] = {}
        self._undo = Action(_("Undo"), document.undo, "undo", shortcut="Ctrl+Z")
        self._redo = Action(_("Redo"), document.redo, "redo", shortcut="Ctrl+Y; Ctrl+Shift+Z")
        self._closed = False
        self._page_stack, self._band_stack = QStackedLayout(), QStackedLayout()
        self._ribbon = QFrame()
        self._ribbon.setObjectName("ribbon")
        self._ribbon.setLayout(self._band_stack)
        self._ribbon_fold = RibbonFold(document, self._ribbon)
        self._name = ElidedLabel()
        self.status = StatusBar(document, settings_tab.unit_actions(document))
        self.setStatusBar(self.status)
        self.refusal = RefusalBar(document)
        self._bind_keys()
        self.setCentralWidget(holder(column(self._bar(), self._ribbon, self._page_stack, self.refusal, spacing=0)))
        self.setAcceptDrops(True)
        self.setMinimumSize(LEAST_WINDOW)
        self.setWindowTitle(TITLE)
        document.changed.connect(self.refresh)
        document.opened.connect(self._opened)
        document.revealing.connect(self._reveal)
        document.page_wanted.connect(self.show_tab)
        document.help_wanted.connect(self.show_help)
        theme.events.changed.connect(self._restyled)

    def _bind_keys(self) -> None:
        document = self.document
        specs = [
            *self.files.actions(),
            self._undo,
            self._redo,
            Action(_("Help on this"), self._help, shortcut="F1"),
            Action(_("Next panel"), lambda: settings_tab.next_panel(self), shortcut="F6"),
            *settings_tab.unit_actions(document, with_keys=True),
        ]
        for spec in specs:
            if spec and spec.shortcut:
                self._actions[spec] = LiveAction(spec, document, self)
                self.addAction(self._actions[spec])

    def _bar(self) -> QFrame:
        def button(text: str, run: Callable[[], object] | None) -> QToolButton:
            made = QToolButton()
            made.setText(text)
            made.setFocusPolicy(Qt.FocusPolicy.NoFocus)
            if run:
                made.clicked.connect(lambda: run())
            return made

        self.file_button = button(_("&File"), None)
        self.file_button.setMenu(live_menu(self.files.actions, self.document, self.file_button))
        self.file_button.setPopupMode(QToolButton.ToolButtonPopupMode.InstantPopup)
        for tab, text in TAB_LABELS.items():
            self.tab_buttons[tab] = button(_(text), partial(self.show_tab, tab))
            self.tab_buttons[tab].setCheckable(True)
        specs = (self.files.save_action, self._undo, self._redo)
        self.quick = {spec: button("", self._actions[spec].trigger) for spec in specs}
        for spec, quick in self.quick.items():
            quick.setProperty("quick", True)
            quick.setIcon(theme.icon(spec.icon, "on_bar"))
            quick.setIconSize(QSize(18, 18))
            quick.setAccessibleName(spec.label)
        self._name.setAlignment(Qt.AlignmentFlag.AlignRight)
        self._name.setContentsMargins(12, 0, 12, 0)
        line = row(
            self.file_button,
            *self.tab_buttons.values(),
            self._name,
            *self.quick.values(),
            self._ribbon_fold,
            margins=(4, 3, 6, 0),
            spacing=1,
        )
        line.setStretch(len(TAB_LABELS) + 1, 1)
        bar = QFrame()
        bar.setObjectName("bar")
        bar.setLayout(line)
        return bar

    # Tabs and pages

    @property
    def page(self) -> Page:
        """The page in view, made if need be."""
        tab = self.page_name
        if tab not in self.pages:
            self.pages[tab] = _make_page(tab, self.document, self.files)
            self._page_stack.addWidget(Scroller(inside := column()))
            inside.addWidget(self.pages[tab])
        return self.pages[tab]

    def show_tab(self, key: str) -> None:
        """`key` is a Tab, or its value as a signal hands it over. The Units tab keeps the page that is in view."""
        self.document.settle()
        tab = Tab(key)
        if not self.document.is_open and (tab not in _WITHOUT_PROJECT or tab is self.tab):
            tab = Tab.START
        self.tab, arrives = tab, tab not in (Tab.UNITS, self.page_name)
        if arrives:
            self.page_name = tab
            self.setFocus()  # or Qt would hand it to whatever field the new page last showed
            self.document.say("")
            self.refusal.age()
        self.refresh()
        if arrives:
            self.page.focus_entry()

    def _opened(self) -> None:
        self.tab = self.page_name = Tab.TEST if self.document.is_open else Tab.START
        self.refresh()
        if self.document.is_open:
            self.page.focus_entry()

    def _band(self) -> ribbon.RibbonBand:
        key = (self.tab, "" if self.tab == Tab.UNITS else self.page.ribbon_key())
        if key not in self._bands:
            groups: Sequence[Group] = (
                settings_tab.groups(self.document) if self.tab == Tab.UNITS else self.page.ribbon()
            )
            self._bands[key] = ribbon.RibbonBand(groups, self.document)
            self._band_stack.addWidget(self._bands[key])
        return self._bands[key]

    def refresh(self) -> None:
        if self._closed:
            return
        page, band = self.page, self._band()
        self._page_stack.setCurrentIndex(list(self.pages).index(self.page_name))
        self._band_stack.setCurrentWidget(band)
        self._ribbon.setVisible(self.tab != Tab.START)
        self._ribbon_fold.offer(self.tab == Tab.TEST)
        page.refresh()
        self.status.refresh(page.findings())
        if not self.document.dragging:
            band.refresh()
            self.refusal.refresh()
            self._refresh_bar()

    def _refresh_bar(self) -> None:
        document, history = self.document, self.document.history
        for name, button in self.tab_buttons.items():
            button.setChecked(name == self.tab)
            button.setEnabled(document.is_open or name in _WITHOUT_PROJECT)
        for action in self._actions.values():
            action.refresh()
        self.quick[self.files.save_action].setEnabled(document.is_open)
        self.quick[self.files.save_action].setToolTip(_("Save (Ctrl+S)"))
        for spec, steps, tip in (
            (self._undo, history.done, _("Undo: {step} (Ctrl+Z)")),
            (self._redo, history.undone, _("Redo: {step} (Ctrl+Y)")),
        ):
            self.quick[spec].setEnabled(bool(steps))
            self.quick[spec].setToolTip(tip.format(step=steps[-1].name) if steps else spec.label)
        self._name.setText(document.project.name)
        unsaved = " •" if document.dirty else ""
        title = f"{self.files.name()}{unsaved} – {TITLE}" if document.is_open else TITLE
        self.setWindowTitle(title.replace("[*]", "[*][*]"))

    def follow_system_theme(self) -> None:
        theme.apply(self.document.preferences.theme)

    def _restyled(self) -> None:
        self.refresh()
        self.update()

    def _reveal(self, finding: Finding) -> None:
        chain = lineage(self.document.project, finding.subject)
        if chain:
            self.show_tab(Tab.TEST if len(chain) > 3 else Tab.MAIN)
            self.document.select(finding.subject)
            self.page.reveal(finding)
            self.document.say(
                f"{finding.message(self.document.units)} {finding.probable_cause(self.document.units)}".strip(),
                finding.level,
            )

    def _help(self) -> None:
        if self.page_name is not Tab.HELP:
            self.show_help(self.page.help_topic())

    def show_help(self, topic: str) -> None:
        """Open the Help tab at a page of the manual, perhaps with an anchor."""
        self.show_tab(Tab.HELP)
        self.page.show_topic(topic)

    # Dropping, placing and closing

    def dragEnterEvent(self, event: QDragEnterEvent) -> None:
        if dragged_files(event):
            event.acceptProposedAction()

    def dropEvent(self, event: QDropEvent) -> None:
        paths = dragged_files(event)
        if paths:
            event.acceptProposedAction()
            after_the_drop(self, lambda: self._take(paths))

    def _take(self, paths: list[Path]) -> None:
        endings = _PROJECT_ENDINGS if self.document.is_open else (*_PROJECT_ENDINGS, ".ags")
        if projects := [path for path in paths if path.suffix.lower() in endings]:
            self.files.open(projects[0])
        elif are_photographs(paths):
            add_photographs(self, self.document, paths)
        else:
            import_readings(self, self.document, paths)

    def present(self) -> None:
        """Show the window where it was left; the first time, as large as suits the screen."""
        if not self.restoreGeometry(QByteArray.fromBase64(self.document.preferences.geometry.encode())):
            room = self.screen().availableGeometry()
            self.setGeometry(room)
            self.setWindowState(Qt.WindowState.WindowMaximized)
        self.show()

    def closeEvent(self, event: QCloseEvent) -> None:
        if self._closed:
            return
        if not self.files.may_drop():
            event.ignore()
            return
        self._closed = True
        self.document.preferences.geometry = bytes(self.saveGeometry().toBase64().data()).decode()
        self.document.preferences.save()
        self.files.shut_down()
        for page in self.pages.values():
            page.shut_down()
