"""Registers the provider, and on the desktop the panel."""

from typing import Any, Optional

from qgis.core import QgsApplication
from qgis.PyQt.QtCore import Qt

from .provider import Provider


class Plugin:
    def __init__(self, iface: Any) -> None:
        self._iface = iface
        self._provider: Optional[Provider] = None
        self.panel: Any = None

    def initProcessing(self) -> Provider:
        """All that `qgis_process` calls."""
        if self._provider is None:
            self._provider = Provider()
            QgsApplication.processingRegistry().addProvider(self._provider)
        return self._provider

    def initGui(self) -> None:
        # Imported here, since `qgis_process` has no use for widgets.
        from .workbench.panel import Panel

        provider = self.initProcessing()
        self.panel = Panel(self._iface, provider)
        self._iface.addDockWidget(Qt.DockWidgetArea.RightDockWidgetArea, self.panel)
        toggle = self.panel.toggleViewAction()
        toggle.setIcon(provider.icon())
        self._iface.addToolBarIcon(toggle)
        self._iface.addPluginToMenu("GeoAdjust", toggle)

    def unload(self) -> None:
        if self.panel is not None:
            self._iface.removeToolBarIcon(self.panel.toggleViewAction())
            self._iface.removePluginMenu("GeoAdjust", self.panel.toggleViewAction())
            self.panel.shut()
            self._iface.removeDockWidget(self.panel)
            self.panel.deleteLater()
            self.panel = None
        if self._provider is not None:
            QgsApplication.processingRegistry().removeProvider(self._provider)
            self._provider = None
