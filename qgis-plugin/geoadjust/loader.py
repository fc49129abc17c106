"""Puts a result into a project as a group of layers, or in the place of an earlier one. For the project's thread."""

import hashlib
from pathlib import Path
from typing import Collection, Dict, List, Optional, Tuple

import qgis.utils
from qgis.core import (
    QgsDataProvider,
    QgsLayerTreeGroup,
    QgsProcessingException,
    QgsProject,
    QgsProviderRegistry,
    QgsVectorLayer,
    QgsWkbTypes,
)

from . import plane
from .results import Result

#: The mark of the symbols that a layer came with. Once the user has changed them, they stay.
_OUR_STYLE = "geoadjust/style"

_TOP_TO_BOTTOM = [
    QgsWkbTypes.GeometryType.PointGeometry,
    QgsWkbTypes.GeometryType.LineGeometry,
    QgsWkbTypes.GeometryType.PolygonGeometry,
]


def open_layer(source: str, name: str) -> QgsVectorLayer:
    """With the style that its GeoPackage holds."""
    options = QgsVectorLayer.LayerOptions()
    # A network on the plane has no CRS, and must not be given the project's.
    options.skipCrsValidation = True
    layer = QgsVectorLayer(source, name, "ogr", options)
    plane.strip(layer)
    return layer


def shown(result: Result, project: QgsProject) -> Dict[str, QgsVectorLayer]:
    """The result's layers in the project, by their names in the result."""
    return dict(_readers(result, project))


def show(result: Result, title: str, project: QgsProject, only: Optional[Collection[str]] = None) -> None:
    """Adds those of the layers that have rows and are not yet in the project."""
    present = shown(result, project)
    names = [name for name in result.layer_names() if name not in present and (only is None or name in only)]
    layers = [open_layer(result.source(name), name) for name in names]
    layers = [layer for layer in layers if layer.featureCount() != 0]
    if not layers:
        return
    group = _group_of(present, project) or project.layerTreeRoot().insertGroup(0, title)
    for layer in sorted(layers, key=_depth):
        layer.setCustomProperty(_OUR_STYLE, _style_mark(layer))
        plane.settle(layer, project)
        project.addMapLayer(layer, False)
        above = [node for node in group.findLayers() if node.layer() and _depth(node.layer()) <= _depth(layer)]
        group.insertLayer(min(len(above), len(group.children())), layer)
    if not present:
        # A group that was made empty is drawn shut, whatever it says of itself.
        group.setExpanded(False)
        group.setExpanded(True)


def replace(result: Result, fresh: Result, project: QgsProject) -> None:
    """Moves the fresh files into the result's folder. Its layers keep their ids, places, filters and joins."""
    readers = _readers(result, project)
    for _, layer in readers:
        if layer.isEditable():
            raise QgsProcessingException(f"The result layer {layer.name()} is being edited. Stop editing it first.")
    if qgis.utils.iface is not None:
        qgis.utils.iface.mapCanvas().stopRendering()
    states = [(layer.source(), layer.customProperty(_OUR_STYLE) == _style_mark(layer)) for _, layer in readers]
    # Windows cannot replace a file that is open, and elsewhere a layer would go on reading the old one.
    for _, layer in readers:
        shape = QgsWkbTypes.displayString(layer.wkbType()) if layer.isSpatial() else "None"
        layer.removeSelection()
        layer.setDataSource(shape, layer.name(), "memory", QgsDataProvider.ProviderOptions())
    try:
        result.take(fresh)
    finally:
        names = result.layer_names() if readers else []
        for (name, layer), (source, ours) in zip(readers, states):
            if name not in names:
                project.removeMapLayer(layer)
                continue
            layer.setDataSource(source, layer.name(), "ogr", QgsDataProvider.ProviderOptions())
            plane.settle(layer, project)
            if ours:
                layer.loadDefaultStyle()
                layer.setCustomProperty(_OUR_STYLE, _style_mark(layer))
            layer.reload()
            layer.triggerRepaint()


def refuse_as_source(layer: QgsVectorLayer, result: Result) -> None:
    """Moved parcels are good input, but not for the job that replaces them."""
    if file_of(layer) == result.geopackage.resolve():
        raise QgsProcessingException(
            f"The layer {layer.name()} is an input, and part of the result that this job would replace. "
            "Choose another folder, or save a copy of the layer."
        )


def file_of(layer: QgsVectorLayer) -> Optional[Path]:
    path = QgsProviderRegistry.instance().decodeUri(layer.providerType(), layer.source()).get("path")
    return Path(path).resolve() if path else None


def has_points(layer: QgsVectorLayer) -> bool:
    return bool(layer.geometryType() == QgsWkbTypes.GeometryType.PointGeometry)


def table_of(layer: QgsVectorLayer) -> str:
    return str(QgsProviderRegistry.instance().decodeUri(layer.providerType(), layer.source()).get("layerName") or "")


def _readers(result: Result, project: QgsProject) -> List[Tuple[str, QgsVectorLayer]]:
    layers = [layer for layer in project.mapLayers().values() if isinstance(layer, QgsVectorLayer)]
    return [(table_of(layer), layer) for layer in layers if file_of(layer) == result.geopackage.resolve()]


def _group_of(layers: Dict[str, QgsVectorLayer], project: QgsProject) -> Optional[QgsLayerTreeGroup]:
    nodes = (project.layerTreeRoot().findLayer(layer.id()) for layer in layers.values())
    return next((node.parent() for node in nodes if node is not None), None)


def _style_mark(layer: QgsVectorLayer) -> str:
    return hashlib.sha256((layer.renderer().dump() if layer.renderer() else "").encode()).hexdigest()


def _depth(layer: QgsVectorLayer) -> int:
    kind = layer.geometryType() if isinstance(layer, QgsVectorLayer) else None
    return _TOP_TO_BOTTOM.index(kind) if kind in _TOP_TO_BOTTOM else len(_TOP_TO_BOTTOM)
