"""Changes to the user's layers. Each is one step in the layer's edit buffer, which Undo takes back."""

from contextlib import contextmanager
from typing import Dict, Iterator, Optional

from qgis.core import QgsFeature, QgsField, QgsGeometry, QgsProcessingException, QgsVectorLayer

from . import columns


def new_field(name: str, kind: str) -> QgsField:
    """The kind is string, integer or double. A memory layer spells types alike in Qt 5 and Qt 6."""
    field = QgsField(QgsVectorLayer(f"None?field={name}:{kind}", "", "memory").fields().at(0))
    field.setLength(0)
    field.setPrecision(0)
    return field


def _native(field: QgsField, layer: QgsVectorLayer) -> QgsField:
    """In a type that the layer's provider has: one without a limit, or else as wide as may be."""
    types = [each for each in layer.dataProvider().nativeTypes() if each.mType == field.type()]
    unlimited = [each for each in types if each.mMaxLen <= 0]
    # PostgreSQL lists its narrow numbers first.
    for native in ((unlimited[::-1] if field.isNumeric() else unlimited) or types)[:1]:
        field.setTypeName(native.mTypeName)
        field.setLength(max(0, min(native.mMaxLen, 254)))
        field.setPrecision(max(0, min(native.mMaxPrec, 11)))
    return field


def begin(layer: QgsVectorLayer) -> None:
    if not layer.isEditable() and not layer.startEditing():
        raise QgsProcessingException(
            f"QGIS cannot edit {layer.name()}. Export it to a GeoPackage, and choose that layer here."
        )


@contextmanager
def step(layer: QgsVectorLayer, title: str) -> Iterator[None]:
    """All of it, or nothing."""
    begin(layer)
    layer.beginEditCommand(title)
    try:
        yield
    except BaseException:
        layer.destroyEditCommand()
        raise
    layer.endEditCommand()
    layer.triggerRepaint()


def ensure(layer: QgsVectorLayer, column: str, kind: str) -> int:
    """The index of a column, which is added if the layer lacks it."""
    if layer.fields().lookupField(column) < 0 and not layer.addAttribute(_native(new_field(column, kind), layer)):
        raise QgsProcessingException(f"{layer.name()} has no field {column}, and none can be added to it.")
    return int(layer.fields().lookupField(column))


def put(layer: QgsVectorLayer, feature: int, index: int, value: object) -> None:
    field = layer.fields().at(index)
    if isinstance(value, str) and (field.isNumeric() or 0 < field.length() < len(value)):
        raise QgsProcessingException(f"The field {field.name()} of {layer.name()} cannot hold '{value}'.")
    if not layer.changeAttributeValue(feature, index, field.convertCompatible(value) if value is not None else None):
        raise QgsProcessingException(f"The field {field.name()} of {layer.name()} cannot be changed.")


def switch(layer: QgsVectorLayer, on: bool, picked: Dict[str, str]) -> None:
    """Switches the selected observations on or off."""
    column = columns.find(layer, "observations.active", picked) or "active"
    with step(layer, "Switch on" if on else "Switch off"):
        index = ensure(layer, column, "integer")
        for feature in layer.selectedFeatureIds():
            put(layer, feature, index, int(on))


def follow(layer: QgsVectorLayer, before: QgsFeature, picked: Dict[str, str]) -> None:
    """The engine prefers a station's point to its columns, so the point follows those that agreed with it."""
    after = layer.getFeature(before.id())
    if not after.hasGeometry():
        return
    place = next(after.geometry().vertices())
    for axis, was, move in (("x", place.x(), place.setX), ("y", place.y(), place.setY), ("z", place.z(), place.setZ)):
        column = columns.find(layer, f"stations.{axis}", picked)
        old, new = (columns.number(feature[column]) if column else None for feature in (before, after))
        if old is not None and new is not None and new != old and abs(old - was) < 0.01:
            move(new)
    if place != next(after.geometry().vertices()):
        geometry = QgsGeometry(after.geometry())
        geometry.moveVertex(place, 0)
        with step(layer, "Move the station"):
            layer.changeGeometry(after.id(), geometry)


def hold(layer: QgsVectorLayer, components: Optional[str], picked: Dict[str, str]) -> None:
    """Holds the selected stations in these components, or releases them."""
    column = columns.find(layer, "stations.fix", picked) or "fix"
    with step(layer, "Hold" if components else "Release"):
        index = ensure(layer, column, "string")
        for feature in layer.selectedFeatureIds():
            put(layer, feature, index, components)
