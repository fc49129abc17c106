"""The dock panel, and what its buttons do."""

import functools
from typing import Any, Callable, Dict, List, Optional

from qgis.core import QgsApplication, QgsProcessingException, QgsVectorLayer
from qgis.gui import QgsDockWidget
from qgis.PyQt.QtCore import Qt, QTimer, QUrl
from qgis.PyQt.QtGui import QDesktopServices
from qgis.PyQt.QtWidgets import QFrame, QHBoxLayout, QMenu, QProgressBar, QPushButton, QScrollArea, QVBoxLayout, QWidget

from .. import connection
from ..provider import Provider
from . import edits, forms, starting
from .bench import Bench
from .choices_view import ChoicesView
from .findings import Tone
from .options_dialog import OptionsDialog
from .result_dialogs import AdoptDialog, PublishDialog
from .result_view import ResultView
from .start_dialogs import ConnectDialog, ImportDialog, SurveyDialog
from .widgets import Form, paragraph

_WELCOME = "Under Start, open an example or import field books. Or choose your own layers, and press Adjust."


class Panel(QgsDockWidget):
    def __init__(self, iface: Any, provider: Provider) -> None:
        super().__init__("GeoAdjust", iface.mainWindow())
        self.setObjectName("GeoAdjust")
        self._iface = iface
        self.bench = bench = Bench(provider)
        self.choices, self.result = ChoicesView(bench), ResultView(iface, bench)
        #: The buttons and the entries of their menus, by their words.
        self.controls: Dict[str, Any] = {}
        self.dialog: Optional[Form] = None
        self.outdated = paragraph("The input has changed since this result. Adjust again.")
        self.outdated.setStyleSheet("font-weight: bold")
        self._progress = QProgressBar()
        self._followed: List[str] = []
        self._refresh_soon = QTimer(self)
        self._refresh_soon.setSingleShot(True)
        self._refresh_soon.timeout.connect(self.refresh)
        self._lay_out()
        project = bench.project
        self._signals = [
            (bench.changed, self._later),
            (bench.ran, self._ran),
            (bench.failed, self._failed),
            (bench.told, self._told),
            (bench.adopted, self._activate),
            (provider.adopted, self._later),
            (QgsApplication.instance().applicationStateChanged, self._later),
            (project.layersAdded, self._later),
            (project.layersRemoved, self._later),
            (project.readProject, self._reopen),
            (project.cleared, self._reopen),
        ]
        for signal, slot in self._signals:
            signal.connect(slot)
        self._reopen()

    def shut(self) -> None:
        """Before the plugin is unloaded."""
        for signal, slot in self._signals:
            signal.disconnect(slot)
        self.bench.reopen()

    def _lay_out(self) -> None:
        bench, body = self.bench, QWidget()
        layout = QVBoxLayout(body)
        start, hold = QMenu(self), QMenu(self)
        examples = start.addMenu("Open an example")
        for title in starting.EXAMPLES:
            self._entry(examples, title, functools.partial(starting.open_example, bench, title))
        self._entry(start, "Import field books…", lambda: self._ask(ImportDialog))
        self._entry(start, "New survey…", lambda: self._ask(SurveyDialog))
        start.addSeparator()
        self._entry(start, "Connect…", lambda: self._ask(ConnectDialog))
        for words, components in forms.HOLDS.items():
            self._entry(hold, words, functools.partial(self._hold, components))
        self._row(layout, {"Start": start, "More options…": lambda: self._ask(OptionsDialog)})
        layout.addWidget(self.choices)
        self._row(layout, {"Check": lambda: bench.run("check"), "Adjust": lambda: bench.run("adjust")})
        self.controls["Adjust"].setStyleSheet("font-weight: bold")
        self._row(layout, {"Cancel": bench.cancel}).insertWidget(0, self._progress, 1)
        layout.addWidget(self.outdated)
        layout.addWidget(self.result, 1)
        switches = {"Switch off": lambda: self._switch(False), "Switch on": lambda: self._switch(True)}
        self._row(layout, {**switches, "Hold": hold, "Release": lambda: self._hold(None)})
        self._row(layout, {"Edit row…": self._edit, "Undo": self._undo, "Save edits": self._save})
        outlets = {
            "Report": self._open_report,
            "Suggest": lambda: bench.run("design", {"suggest": "true"}),
            "Adopt…": lambda: self._ask(AdoptDialog),
            "Publish…": lambda: self._ask(PublishDialog),
        }
        self._row(layout, outlets)
        self.controls["Check"].setToolTip("Find input faults and misclosures, without adjusting")
        self.controls["Suggest"].setToolTip("Suggest observations that would leave nothing unchecked")
        self.controls["Adopt…"].setToolTip("Show the shifts, then write the coordinates into the stations")
        # On a low screen, or under another panel, it scrolls rather than stretch the window.
        scroll = QScrollArea()
        scroll.setWidgetResizable(True)
        scroll.setFrameShape(QFrame.Shape.NoFrame)
        scroll.setWidget(body)
        scroll.setMinimumWidth(body.minimumSizeHint().width() + scroll.verticalScrollBar().sizeHint().width())
        self.setWidget(scroll)

    def _row(self, layout: QVBoxLayout, buttons: Dict[str, Any]) -> QHBoxLayout:
        """Each button has a menu, or something to do."""
        row = QHBoxLayout()
        for words, effect in buttons.items():
            button = self.controls[words] = QPushButton(words)
            if isinstance(effect, QMenu):
                button.setMenu(effect)
            else:
                button.clicked.connect(functools.partial(self._attempt, effect))
            row.addWidget(button)
        layout.addLayout(row)
        return row

    def _entry(self, menu: QMenu, words: str, effect: Callable[[], None]) -> None:
        self.controls[words] = menu.addAction(words)
        self.controls[words].triggered.connect(functools.partial(self._attempt, effect))

    def _attempt(self, effect: Callable[[], None], *_: object) -> None:
        try:
            effect()
        except QgsProcessingException as error:
            self._failed(str(error))
        self.refresh()

    def _ask(self, dialog: Callable[[QWidget, Bench], Form]) -> None:
        self.dialog = dialog(self, self.bench)
        self.dialog.open()

    def _later(self, *_: object) -> None:
        self._refresh_soon.start(0)

    def refresh(self) -> None:
        bench, task = self.bench, self.bench.task
        self.choices.refresh()
        bench.notice_files()
        for layer in self._inputs():
            if layer.id() not in self._followed:
                self._followed.append(layer.id())
                for signal in (layer.selectionChanged, layer.editingStarted, layer.editingStopped, layer.nameChanged):
                    signal.connect(self._later)
        idle, ready = task is None, bench.adjustment is not None and not bench.is_outdated
        observations, stations = self._selected("observations"), self._selected("stations")
        enabled = {
            **dict.fromkeys(("Start", "More options…", "Check", "Adjust", "Suggest"), idle),
            **dict.fromkeys(("Switch off", "Switch on"), bool(observations)),
            **dict.fromkeys(("Hold", "Release"), bool(stations)),
            **dict.fromkeys(("Undo", "Save edits"), any(layer.isEditable() for layer in self._inputs())),
            **dict.fromkeys(("Adopt…", "Publish…"), idle and ready),
            "Edit row…": bool(observations or stations),
            "Report": bench.last is not None and bench.last.result.report.exists(),
        }
        for words, state in enabled.items():
            self.controls[words].setEnabled(state)
        self.controls["Adjust"].setText("Adjust" if bench.adjustment is None else "Adjust again")
        chosen = connection.saved()
        self.controls["Adjust"].setToolTip(f"Computed by {chosen.title}" if chosen else "")
        self.outdated.setVisible(idle and bench.is_outdated)
        self.controls["Cancel"].setVisible(not idle)
        if task is not None and self._progress.isHidden():
            self._progress.setRange(0, 0)
            task.progressChanged.connect(self._advance)
        self._progress.setHidden(idle)

    def _advance(self, percent: float) -> None:
        self._progress.setRange(0, 100)
        self._progress.setValue(int(percent))

    def _reopen(self, *_: object) -> None:
        self.bench.reopen()
        self._followed.clear()
        self.result.clear()
        try:
            self.bench.connection()
            self.result.say(Tone.NEUTRAL, "Nothing is adjusted yet", [_WELCOME])
        except QgsProcessingException as error:
            self.result.say(Tone.BAD if self.bench.provider.trouble else Tone.NEUTRAL, "Not connected", [str(error)])

    def _ran(self, first: bool) -> None:
        if self.bench.last is not None:
            self.result.present(self.bench.last)
            if first:
                self.result.show_all(self.bench.last)

    def _failed(self, message: str) -> None:
        cancelled = "was cancelled" in message
        tone, headline = (Tone.NEUTRAL, "Cancelled") if cancelled else (Tone.BAD, "That could not be done")
        self.result.say(tone, headline, message.splitlines())

    def _told(self, message: str) -> None:
        headline, *lines = message.splitlines()
        self.result.say(Tone.NEUTRAL, headline, lines)
        if self.bench.last is None:
            self.result.clear()

    def _activate(self, layer: QgsVectorLayer) -> None:
        """Undo acts on the active layer."""
        self._iface.setActiveLayer(layer)

    def _inputs(self, *names: str) -> List[QgsVectorLayer]:
        names = names or ("stations", "observations", "covariances")
        return [layer for name in names for layer in self.bench.choices.layers(name, self.bench.project)]

    def _selected(self, name: str) -> List[QgsVectorLayer]:
        return [layer for layer in self._inputs(name) if layer.selectedFeatureCount()]

    def _switch(self, on: bool) -> None:
        for layer in self._selected("observations"):
            edits.switch(layer, on, self.bench.choices.picked())
            self._activate(layer)

    def _hold(self, components: Optional[str]) -> None:
        for layer in self._selected("stations"):
            edits.hold(layer, components, self.bench.choices.picked())
            self._activate(layer)

    def _edit(self) -> None:
        layer = (self._selected("observations") + self._selected("stations"))[0]
        edits.begin(layer)
        self._activate(layer)
        for feature in layer.selectedFeatures()[:1]:
            form = self._iface.getFeatureForm(layer, feature)
            if layer in self._inputs("stations"):
                follow = functools.partial(edits.follow, layer, feature, self.bench.choices.picked())
                form.accepted.connect(functools.partial(self._attempt, follow))
            form.setAttribute(Qt.WidgetAttribute.WA_DeleteOnClose)
            form.open()

    def _undo(self) -> None:
        """The active layer's last step, as QGIS's own Undo, or else that of another input."""
        layers = sorted(self._inputs(), key=lambda layer: layer is not self._iface.activeLayer())
        for layer in [layer for layer in layers if layer.isEditable() and layer.undoStack().canUndo()][:1]:
            layer.undoStack().undo()
            layer.triggerRepaint()

    def _save(self) -> None:
        self.bench.refuse_clashes()
        for layer in self._inputs():
            if layer.isEditable() and not layer.commitChanges():
                raise QgsProcessingException(f"{layer.name()} was not saved. {' '.join(layer.commitErrors())}")

    def _open_report(self) -> None:
        if self.bench.last is not None:
            QDesktopServices.openUrl(QUrl.fromLocalFile(str(self.bench.last.result.report)))
