"""The verdict at the end of Processing's log."""

from qgis.core import QgsProcessingFeedback
from qgis.PyQt import sip
from qgis.PyQt.QtCore import QTimer


def end_with(verdict: str, alerts: int, feedback: QgsProcessingFeedback) -> None:
    """
    Its first lines, as many as `alerts`, need action and are shown as warnings. An algorithm's dialog prints all the
    outputs after the job, so there the verdict waits until it has.
    """

    def push() -> None:
        if not sip.isdeleted(feedback):
            for number, line in enumerate(verdict.splitlines()):
                (feedback.pushWarning if number < alerts or "FAILED" in line else feedback.pushInfo)(line)

    # A model or a batch wraps the feedback of its dialog in another.
    if "Dialog" in feedback.metaObject().className():
        QTimer.singleShot(0, push)
    else:
        push()
