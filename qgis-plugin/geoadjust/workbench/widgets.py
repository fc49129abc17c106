"""Small widgets that the panel and its dialogs share."""

import html
from typing import Callable, Dict, List, Optional

from qgis.core import QgsProcessingException, QgsVectorLayer
from qgis.gui import QgsCheckableComboBox
from qgis.PyQt.QtCore import Qt
from qgis.PyQt.QtWidgets import QComboBox, QDialog, QDialogButtonBox, QFormLayout, QLabel, QVBoxLayout, QWidget

from .findings import Tone


def paragraph(text: str = "") -> QLabel:
    """Plain text, since it may hold the user's names."""
    label = QLabel(text)
    label.setTextFormat(Qt.TextFormat.PlainText)
    label.setWordWrap(True)
    label.setTextInteractionFlags(Qt.TextInteractionFlag.TextSelectableByMouse)
    return label


def paint(label: QLabel, tone: Tone) -> None:
    label.setStyleSheet(f"background: {tone.value}; color: white; font-weight: bold; padding: 7px; border-radius: 3px")


def tooltip(text: str) -> str:
    """Only rich text is wrapped."""
    return f"<p>{html.escape(text)}</p>"


def drop_down(entries: Dict[str, object], current: object = None) -> QComboBox:
    box = QComboBox()
    box.setSizeAdjustPolicy(QComboBox.SizeAdjustPolicy.AdjustToMinimumContentsLengthWithIcon)
    box.setMinimumContentsLength(14)
    refill(box, entries, current)
    return box


def refill(box: QComboBox, entries: Dict[str, object], current: object) -> None:
    box.clear()
    for words, value in entries.items():
        box.addItem(words, value)
    box.setCurrentIndex(max(0, box.findData(current)))


def layer_names(layers: List[QgsVectorLayer], group_of: Callable[[QgsVectorLayer], str]) -> Dict[str, object]:
    """The ids of layers by names that tell them apart."""
    names: Dict[str, object] = {}
    for layer in layers:
        shared = sum(other.name() == layer.name() for other in layers) > 1
        name = f"{layer.name()} ({group_of(layer)})" if shared and group_of(layer) else layer.name()
        names[f"{name} {len(names) + 1}" if name in names else name] = layer.id()
    return names


def tick_list(entries: Dict[str, object], ticked: List[str]) -> QgsCheckableComboBox:
    box = QgsCheckableComboBox()
    for words, value in entries.items():
        box.addItemWithCheckState(words, Qt.CheckState.Checked if value in ticked else Qt.CheckState.Unchecked, value)
    box.setCheckedItems([words for words, value in entries.items() if value in ticked])
    return box


class Form(QDialog):
    """A dialog whose button does something. If that is refused, the dialog stays open and says why."""

    def __init__(self, parent: QWidget, title: str, verb: str, introduction: str) -> None:
        super().__init__(parent)
        self.setWindowTitle(title)
        self.setAttribute(Qt.WidgetAttribute.WA_DeleteOnClose)
        self.setMinimumWidth(520)
        self.rows = QFormLayout()
        self.refusal = paragraph()
        paint(self.refusal, Tone.BAD)
        self.refusal.hide()
        buttons = QDialogButtonBox(QDialogButtonBox.StandardButton.Cancel)
        self.button = buttons.addButton(verb, QDialogButtonBox.ButtonRole.AcceptRole)
        buttons.accepted.connect(self._attempt)
        buttons.rejected.connect(self.reject)
        layout = QVBoxLayout(self)
        layout.addWidget(paragraph(introduction))
        layout.addLayout(self.rows, 1)
        layout.addWidget(self.refusal)
        layout.addWidget(buttons)

    def act(self) -> None:
        raise NotImplementedError

    def warn(self, text: Optional[str]) -> None:
        if text:
            warning = paragraph(text)
            paint(warning, Tone.DOUBTFUL)
            self.rows.addRow(warning)

    def _attempt(self) -> None:
        try:
            self.act()
            self.accept()
        except QgsProcessingException as error:
            self.refusal.setText(str(error))
            self.refusal.show()
