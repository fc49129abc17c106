"""Work in the background, with QGIS's own progress and cancel."""

import traceback
from typing import Any, Callable, Optional

from qgis.core import QgsMessageLog, QgsProcessingException, QgsProcessingFeedback, QgsTask


class Task(QgsTask):
    """`work` runs on a worker thread. `ended` gets the task on the project's, whatever became of it."""

    def __init__(
        self, title: str, work: Callable[[QgsProcessingFeedback], Any], ended: Callable[["Task"], None]
    ) -> None:
        # The panel tells of the end. QGIS 3.26 and later can be asked not to.
        silent = getattr(QgsTask.Flag, "Silent", QgsTask.Flag.CanCancel)
        super().__init__(title, QgsTask.Flag.CanCancel | silent)
        self.value: Any = None
        self.error: Optional[str] = "The job was cancelled, and nothing was written."
        self._work = work
        self._ended = ended
        self._feedback = QgsProcessingFeedback(False)
        self._feedback.progressChanged.connect(self.setProgress)

    def run(self) -> bool:
        try:
            self.value, self.error = self._work(self._feedback), None
        except (QgsProcessingException, OSError) as error:
            self.error = str(error)
        except Exception as error:
            QgsMessageLog.logMessage(traceback.format_exc(), "GeoAdjust")
            self.error = f"GeoAdjust failed unexpectedly: {error!r}. QGIS's log has the details."
        # The panel tells of a failure, so QGIS need not.
        return True

    def cancel(self) -> None:
        self._feedback.cancel()
        super().cancel()

    def finished(self, succeeded: bool) -> None:
        self._ended(self)
