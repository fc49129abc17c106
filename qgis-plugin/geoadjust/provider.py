"""The Processing provider, which also keeps the connection for the panel."""

from pathlib import Path
from typing import Optional

from qgis.core import QgsMessageLog, QgsProcessingException, QgsProcessingFeedback, QgsProcessingProvider
from qgis.PyQt.QtCore import pyqtSignal, pyqtSlot
from qgis.PyQt.QtGui import QIcon

from . import connection, java
from .algorithms import CommandAlgorithm, ConnectAlgorithm
from .connection import Connection
from .courier import Courier


class Provider(QgsProcessingProvider):
    #: The connection or its commands have changed.
    adopted = pyqtSignal()

    def __init__(self) -> None:
        super().__init__()
        #: Why the engine that came with the plugin does not run; empty if it does, or is not wanted.
        self.trouble = ""
        self._courier = Courier()
        self.adopted.connect(self._renew)

    def id(self) -> str:
        return "geoadjust"

    def name(self) -> str:
        return "GeoAdjust"

    def icon(self) -> QIcon:
        return QIcon(self.svgIconPath())

    def svgIconPath(self) -> str:
        return str(Path(__file__).with_name("icon.svg"))

    def loadAlgorithms(self) -> None:
        self.addAlgorithm(ConnectAlgorithm(self.adopt))
        self.trouble = ""
        chosen = connection.saved() or self._first_connection()
        if chosen is not None:
            for command in chosen.commands:
                self.addAlgorithm(CommandAlgorithm(command, chosen, self.adopt, self._courier))

    def adopt(self, chosen: Connection) -> None:
        """May be called from any thread."""
        chosen.save()
        self.adopted.emit()

    def _first_connection(self) -> Optional[Connection]:
        if not java.BUNDLED_JAR.exists():
            return None
        try:
            chosen = Connection("", "", []).described(QgsProcessingFeedback(False))
        except QgsProcessingException as error:
            self.trouble = str(error)
            QgsMessageLog.logMessage(self.trouble, "GeoAdjust")
            return None
        chosen.save()
        return chosen

    @pyqtSlot()
    def _renew(self) -> None:
        self.refreshAlgorithms()
