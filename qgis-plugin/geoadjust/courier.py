"""Carries work to the project's thread, since a model runs its algorithms on another."""

from concurrent.futures import Future, TimeoutError
from typing import Callable

from qgis.core import QgsProcessingException
from qgis.PyQt.QtCore import QObject, pyqtSignal, pyqtSlot

#: A script may block the project's thread until the model ends, so the wait for that thread has an end.
_PATIENCE_SECONDS = 60


class Courier(QObject):
    _requested = pyqtSignal(object, object)

    def __init__(self) -> None:
        super().__init__()
        self._requested.connect(self._serve)

    def call(self, work: Callable[[], object], essential: bool) -> None:
        """
        Waits, since the model's next step opens the same GeoPackage, and QGIS may deadlock if two threads do. When
        patience ends, essential work is called off with an error, and other work is left for later.
        """
        done: "Future[None]" = Future()
        self._requested.emit(work, done)
        try:
            done.result(_PATIENCE_SECONDS)
        except TimeoutError:
            if essential and done.cancel():
                raise QgsProcessingException("QGIS is busy, so the earlier result was not replaced.") from None
            if essential:
                done.result()

    @pyqtSlot(object, object)
    def _serve(self, work: Callable[[], object], done: "Future[None]") -> None:
        if done.set_running_or_notify_cancel():
            try:
                work()
                done.set_result(None)
            except Exception as error:
                done.set_exception(error)
