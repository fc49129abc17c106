"""The verdict at the end of Processing's log."""

from qgis.core import QgsProcessingFeedback
from qgis.PyQt import sip
from qgis.PyQt.QtCore import QTimer


def end_with(verdict: str, feedback: QgsProcessingFeedback) -> None:
    """An algorithm's dialog prints all the outputs after the job, so there the verdict waits until it has."""

    def push() -> None:
        if not sip.isdeleted(feedback):
            for line in verdict.splitlines():
                (feedback.pushWarning if "FAILED" in line else feedback.pushInfo)(line)

    # A model or a batch wraps the feedback of its dialog in another.
    if "Dialog" in feedback.metaObject().className():
        QTimer.singleShot(0, push)
    else:
        push()
