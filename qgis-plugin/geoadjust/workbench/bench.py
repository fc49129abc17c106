"""What the panel does, apart from its widgets: runs jobs, and keeps the last result and the choices."""

import tempfile
from pathlib import Path
from typing import Any, Callable, Dict, List, NamedTuple, Optional

from qgis.core import (
    QgsApplication,
    QgsProcessingException,
    QgsProcessingFeedback,
    QgsProject,
    QgsVectorLayer,
)
from qgis.PyQt.QtCore import QObject, pyqtSignal

from .. import connection, freshness, loader
from ..connection import Connection
from ..description import Command
from ..engine import Destination
from ..provider import Provider
from ..results import Result
from . import findings
from .adoption import Adoption
from .choices import Choices
from .findings import Reading
from .order import Order, subject
from .tasks import Task

#: The edits after which a result is no longer that of the layers.
_EDITS = (
    "attributeValueChanged geometryChanged featureAdded featureDeleted attributeAdded attributeDeleted"
    " subsetStringChanged afterRollBack crsChanged dataSourceChanged willBeDeleted"
).split()


class Run(NamedTuple):
    order: Order
    result: Result
    reading: Reading


class Bench(QObject):
    #: The choices, the last run, or whether a job is running.
    changed = pyqtSignal()
    #: A run has ended, and whether its layers are new in the project.
    ran = pyqtSignal(bool)
    failed = pyqtSignal(str)
    told = pyqtSignal(str)
    adopted = pyqtSignal(object)

    def __init__(self, provider: Provider) -> None:
        super().__init__()
        self.provider = provider
        self.project = QgsProject.instance()
        self.choices = Choices.of(self.project)
        self.task: Optional[Task] = None
        #: The last run of any command, which the panel shows, and the last adjustment.
        self.last: Optional[Run] = None
        self.adjustment: Optional[Run] = None
        self._edits = 0
        self._edits_when_adjusted = 0
        self._edits_when_saving = 0
        self._watched: List[str] = []
        self._stamps: Dict[str, freshness.Stamp] = {}
        self._described = False
        self._epoch = 0

    @property
    def is_outdated(self) -> bool:
        """Whether the layers or the choices have changed since the last adjustment began."""
        return self.adjustment is not None and self._edits != self._edits_when_adjusted

    def reopen(self) -> None:
        """For another project. A job of the earlier one has nowhere to go."""
        self._epoch += 1
        self.cancel()
        self.choices, self.last, self.adjustment, self._watched = Choices.of(self.project), None, None, []
        self._stamps.clear()
        self.changed.emit()

    def notice_files(self) -> List[QgsVectorLayer]:
        """Takes in what other programs have written. Returns the layers whose unsaved edits stand in the way."""
        clashes = []
        for name in self.choices.sources:
            for layer in self.choices.layers(name, self.project):
                now = freshness.stamp(layer)
                if self._stamps.setdefault(layer.id(), now) == now:
                    continue
                self._edits += 1
                self._renumbered()
                if layer.isModified():
                    clashes.append(layer)
                else:
                    self._stamps[layer.id()] = now
                    freshness.reread(layer)
        return clashes

    def refuse_clashes(self) -> None:
        """An edit belongs to a row's number, which may now be another row's."""
        for layer in self.notice_files():
            raise QgsProcessingException(
                f"Another program has changed the file of {layer.name()}, so its unsaved edits may fall on other rows."
                " Undo them, and make them again."
            )

    def chose(self) -> None:
        """Call it after a change of the choices that bears on the result."""
        self.choices.save(self.project)
        self._edits += 1
        self.changed.emit()

    def connection(self) -> Connection:
        chosen = connection.saved()
        if chosen is None:
            raise QgsProcessingException(self.provider.trouble or "First choose who computes, under Start > Connect.")
        return chosen

    def command(self, name: str) -> Command:
        chosen = self.connection()
        for command in chosen.commands:
            if command.name == name:
                return command
        raise QgsProcessingException(f"There is no command {name} in {chosen.title}. Its GeoAdjust may be too old.")

    def connect_to(self, chosen: Connection) -> None:
        def adopt(described: Connection) -> None:
            self._described = True
            self.provider.adopt(described)
            self.told.emit(f"Connected to {described.title}.")

        self.start("Connect", chosen.described, adopt)

    def start(self, title: str, work: Callable[[QgsProcessingFeedback], Any], then: Callable[[Any], None]) -> None:
        """One job at a time. `then` gets the value of the work, on the project's thread."""
        if self.task is not None:
            raise QgsProcessingException("A job is running. Wait for it, or cancel it.")
        epoch = self._epoch

        def ended(task: Task) -> None:
            self.task = None
            try:
                if epoch == self._epoch and task.error is not None:
                    self.failed.emit(task.error)
                elif epoch == self._epoch:
                    then(task.value)
            except QgsProcessingException as error:
                self.failed.emit(str(error))
            self.changed.emit()

        self.task = Task(f"GeoAdjust: {title}", work, ended)
        QgsApplication.taskManager().addTask(self.task)
        self.changed.emit()

    def cancel(self) -> None:
        if self.task is not None:
            self.task.cancel()

    def run(self, name: str, extra: Optional[Dict[str, str]] = None) -> None:
        """Runs a command on the chosen layers, and puts its result in the place of the last one."""
        chosen = self.connection()
        self.refuse_clashes()
        order = Order(self.command(name), self.choices, self.project, extra or {})
        result, edits = order.result(), self._edits
        if result.exists():
            result.refuse_unless_replaceable(order.command)
            for layer in self.choices.layers("parcels", self.project) + self.choices.layers("carry", self.project):
                loader.refuse_as_source(layer, result)
        self._watch(order)
        self.choices.save(self.project)
        staging = tempfile.TemporaryDirectory(dir=result.folder)
        fresh = Result(Path(staging.name, "result"))

        def work(feedback: QgsProcessingFeedback) -> Reading:
            try:
                self._renew(chosen, feedback)
                verdict = chosen.engine().run(order.job(Path(staging.name), feedback), fresh.folder, feedback)
                return findings.read(fresh, name, verdict, result if result.exists() else None)
            except BaseException:
                staging.cleanup()
                raise

        def deliver(reading: Reading) -> None:
            first = not loader.shown(result, self.project)
            with staging:
                loader.replace(result, fresh, self.project)
            title = f"{'Suggested' if name == 'design' else name.capitalize()}: {subject(result)}"
            loader.show(result, title, self.project, ["suggestions"] if name == "design" else None)
            self.last = Run(order, result, reading)
            if name == "adjust":
                self.adjustment, self._edits_when_adjusted = self.last, edits
                self._drop_check(result)
            self.ran.emit(first)

        self.start(name.capitalize(), work, deliver)

    def publish(self, destination: Destination) -> None:
        """The engine adjusts once more as it publishes, so the result is the one on the screen."""
        self.current_adjustment()
        engine = self.connection().engine()
        order = Order(self.command("adjust"), self.choices, self.project, {})

        def work(feedback: QgsProcessingFeedback) -> str:
            with tempfile.TemporaryDirectory() as scratch:
                return engine.publish(order.job(Path(scratch), feedback), destination, feedback)

        def announce(group: str) -> None:
            self.told.emit(f"Published as the layer group {group}.")

        self.start("Publish", work, announce)

    def adopt(self, adoption: Adoption) -> None:
        """The result stays valid, unless weighted control moves: its coordinates are observations."""
        adoption.apply()
        if not adoption.weighted:
            self._edits_when_adjusted = self._edits
        self.adopted.emit(adoption.layer)
        self.told.emit("The coordinates are adopted. Save the edits to keep them.")
        self.changed.emit()

    def current_adjustment(self) -> Run:
        self.notice_files()
        if self.adjustment is None or self.is_outdated:
            raise QgsProcessingException("Adjust first: there is no result for the layers as they are now.")
        return self.adjustment

    def _renew(self, chosen: Connection, feedback: QgsProcessingFeedback) -> None:
        """Once in a session, since the engine may have been upgraded."""
        if not self._described:
            now = chosen.described(feedback)
            self._described = True
            if now != chosen:
                self.provider.adopt(now)

    def _drop_check(self, adjusted: Result) -> None:
        """The lines of a check lie on those of the adjustment, and would go on showing what has been mended."""
        for layer in loader.shown(Result(adjusted.folder.with_name("check")), self.project).values():
            self.project.removeMapLayer(layer)
        root = self.project.layerTreeRoot()
        group = root.findGroup(f"Check: {subject(adjusted)}")
        if group is not None and not group.children():
            group.parent().removeChildNode(group)

    def _watch(self, order: Order) -> None:
        for identifier in set(order.layer_ids) - set(self._watched):
            layer: QgsVectorLayer = self.project.mapLayer(identifier)
            for signal in _EDITS:
                getattr(layer, signal).connect(self._edited)
            layer.beforeCommitChanges.connect(self._saving)
            layer.afterCommitChanges.connect(self._saved)
            layer.committedFeaturesRemoved.connect(self._renumbered)
            self._watched.append(identifier)

    def _edited(self, *_: object) -> None:
        known = self.is_outdated
        self._edits += 1
        if not known:
            self.changed.emit()

    def _saving(self, *_: object) -> None:
        self.notice_files()
        self._stamps.clear()
        self._edits_when_saving = self._edits

    def _saved(self) -> None:
        """Saving reports each new row as deleted and added, and changes nothing."""
        self._edits = self._edits_when_saving
        self.changed.emit()

    def _renumbered(self, *_: object) -> None:
        for run in filter(None, (self.last, self.adjustment)):
            run.order.forget_rows()
