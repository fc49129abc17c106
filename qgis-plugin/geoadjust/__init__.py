"""GeoAdjust for QGIS: a panel and a Processing provider, which leave all computing to a server or to the engine."""

from typing import Any

from .plugin import Plugin


def classFactory(iface: Any) -> Plugin:
    """What QGIS calls to load the plugin."""
    return Plugin(iface)
