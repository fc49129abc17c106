"""Files that another program has changed. QGIS goes on reading what it has cached, or a mixture of old and new."""

from pathlib import Path
from typing import List, Tuple

from qgis.core import QgsFeatureRequest, QgsVectorLayer
from qgis.PyQt.QtCore import QThread

from . import loader

#: SQLite follows other writers itself, and touches its file without changing a row.
_DATABASES = (".gpkg", ".sqlite", ".db")

Stamp = List[Tuple[int, ...]]


def stamp(layer: QgsVectorLayer) -> Stamp:
    """It differs once the layer's file has been written. It is empty for a database."""
    states = (file.stat() for file in _files(layer) if file.is_file())
    return [(state.st_ino, state.st_size, state.st_mtime_ns) for state in states]


def reread(layer: QgsVectorLayer) -> None:
    """Only a layer's own thread may do this, and others leave it as it is."""
    if _files(layer) and layer.thread() == QThread.currentThread():
        before = {feature.id(): feature.attributes() for feature in layer.getSelectedFeatures()}
        layer.reload()
        # Reloading drops the selection. It comes back only if it is still the same rows.
        after = layer.getFeatures(QgsFeatureRequest().setFilterFids(list(before))) if before else []
        same = before == {feature.id(): feature.attributes() for feature in after}
        layer.selectByIds(list(before) if same else [])


def _files(layer: QgsVectorLayer) -> List[Path]:
    file = loader.file_of(layer) if layer.providerType() in ("ogr", "delimitedtext") else None
    if file is None or file.suffix.lower() in _DATABASES:
        return []
    return [file, file.with_suffix(".dbf")] if file.suffix == ".shp" else [file]
