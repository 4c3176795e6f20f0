"""The band of labelled button groups under the tabs."""

from collections.abc import Sequence

from PySide6.QtCore import QEvent, QObject, QSize, Qt
from PySide6.QtGui import QResizeEvent
from PySide6.QtWidgets import QCheckBox, QHBoxLayout, QLayout, QScrollArea, QToolButton, QVBoxLayout, QWidget

from soshear_desktop.ui.actions import Action, Group, LiveAction, live_menu
from soshear_desktop.ui.document import Document
from soshear_desktop.ui.widgets.basics import label, rule

HEIGHT = 88
_SMALL = 22


class RibbonBand(QScrollArea):
    """One tab's groups. Where they are too wide, buttons give up their words, and then it scrolls sideways."""

    def __init__(self, groups: Sequence[Group], document: Document) -> None:
        super().__init__()
        self._document = document
        self._actions: list[LiveAction] = []
        self._worded: list[tuple[QToolButton, bool]] = []
        """The buttons that have an icon too, and whether each is large."""
        self._shortened = 0
        self._captions: list[QWidget] = []
        self._body = body = QWidget()
        row = QHBoxLayout(body)
        row.setContentsMargins(8, 4, 4, 0)
        row.setSpacing(7)
        self.setWidget(body)  # while it is empty, or its buttons would be styled twice
        for group in groups:
            row.addLayout(self._group(group))
            row.addWidget(rule(vertical=True))
        row.addStretch(1)
        self.setWidgetResizable(True)
        self.setFocusPolicy(Qt.FocusPolicy.NoFocus)
        self.setVerticalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOff)

    def refresh(self) -> None:
        for action in self._actions:
            action.refresh()

    def resizeEvent(self, event: QResizeEvent) -> None:
        super().resizeEvent(event)
        self._fit(again=event.size().width() > event.oldSize().width())

    def eventFilter(self, watched: QObject, event: QEvent) -> bool:
        if event.type() == QEvent.Type.LayoutRequest:
            self._fit(again=False)
        return super().eventFilter(watched, event)

    def _fit(self, again: bool) -> None:
        """The small buttons give way first, from the right. `again` starts from all their words."""
        order = sorted(self._worded, key=lambda each: not each[1])[::-1]
        if again:
            for button, large in order[: self._shortened]:
                _dress(button, large, worded=True)
            self._shortened = 0
        while self._shortened < len(order) and self._body.minimumSizeHint().width() > self.width():
            _dress(*order[self._shortened], worded=False)
            self._shortened += 1
        scrolls = self._body.minimumSizeHint().width() > self.width()
        for caption in self._captions:
            caption.setVisible(not scrolls)  # the scroll bar takes their place

    def _group(self, group: Group) -> QVBoxLayout:
        items = QHBoxLayout()
        items.setSpacing(3)
        items.addStretch(0)
        for item in group.items:
            if isinstance(item, Action):
                items.addWidget(self._button(item, large=True))
            elif isinstance(item, QWidget):
                items.addWidget(item, 0, Qt.AlignmentFlag.AlignTop)
            else:
                stack = QVBoxLayout()
                stack.setSpacing(0)
                for small in item:
                    widget = self._small(small) if isinstance(small, Action) else small
                    widget.setFixedHeight(_SMALL)
                    stack.addWidget(widget)
                stack.addStretch(1)
                items.addLayout(stack)
        items.addStretch(0)
        column = QVBoxLayout()
        column.setSpacing(0)
        column.addLayout(items, 1)
        caption = label(group.label, "small")
        caption.setFixedHeight(17)
        policy = caption.sizePolicy()
        policy.setRetainSizeWhenHidden(True)
        caption.setSizePolicy(policy)
        self._captions.append(caption)
        column.addWidget(caption, 0, Qt.AlignmentFlag.AlignHCenter)
        return column

    def _live(self, spec: Action) -> LiveAction:
        action = LiveAction(spec, self._document, self)
        self.addAction(action)
        self._actions.append(action)
        return action

    def _small(self, spec: Action) -> QWidget:
        if spec.icon or spec.checked is None:
            return self._button(spec, large=False)
        action, box = self._live(spec), QCheckBox(spec.label)

        def follow() -> None:
            box.setChecked(action.isChecked())
            box.setEnabled(action.isEnabled())

        def clicked() -> None:
            action.trigger()
            follow()

        box.setToolTip(action.toolTip())
        box.setFocusPolicy(Qt.FocusPolicy.TabFocus)
        box.clicked.connect(clicked)
        action.changed.connect(follow)
        follow()
        return box

    def _button(self, spec: Action, large: bool) -> QToolButton:
        action, button = self._live(spec), QToolButton()
        if spec.menu:
            action.setIconText(f"{action.iconText()} ▾")
            action.triggered.connect(button.showMenu)
        button.setDefaultAction(action)
        if spec.menu:
            button.setMenu(live_menu(spec.menu, self._document, button))
            button.setPopupMode(QToolButton.ToolButtonPopupMode.InstantPopup)
        button.setFocusPolicy(Qt.FocusPolicy.TabFocus)
        button.setIconSize(QSize(30, 30) if large else QSize(17, 17))
        _dress(button, large, worded=True)
        if spec.icon:
            self._worded.append((button, large))
        return button


def _dress(button: QToolButton, large: bool, worded: bool) -> None:
    """Without its words, a button has them in its tip."""
    style, action = Qt.ToolButtonStyle, button.defaultAction()
    with_words = style.ToolButtonTextUnderIcon if large else style.ToolButtonTextBesideIcon
    button.setToolButtonStyle(with_words if worded else style.ToolButtonIconOnly)
    if not worded and not action.toolTip().startswith(action.text()):
        action.setToolTip(f"{action.text()}\n{action.toolTip()}")
    if large:
        button.setFixedSize(
            max(button.fontMetrics().horizontalAdvance(action.iconText()) + 16, 52) if worded else 44, 64
        )
    if body := button.parentWidget():
        for layout in body.findChildren(QLayout):
            layout.invalidate()
