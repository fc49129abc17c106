"""Writes adjusted coordinates into the stations' layer, with the same fields as the command line's write-back."""

import math
import sqlite3
from typing import Dict, List, Optional

from qgis.core import QgsFeature, QgsGeometry, QgsPoint, QgsProcessingException, QgsVectorLayer, QgsWkbTypes

from ..results import Result
from . import columns, edits
from .findings import is_released
from .order import Order

_QUALITY = ("sd_e", "sd_n", "sd_u", "ell_a", "ell_b", "ell_az", "radius", "status")
_SHIFTS = ("shift_e", "shift_n", "shift_u")


def shift(point: sqlite3.Row) -> float:
    return math.sqrt(sum((point[name] or 0) ** 2 for name in _SHIFTS))


class Adoption:
    def __init__(self, layer: QgsVectorLayer, order: Order, result: Result) -> None:
        self.layer = layer
        self._order = order
        self._id = columns.find(layer, "stations.id", order.picked)
        if self._id is None:
            raise QgsProcessingException("Under More options, pick the stations' field for the name.")
        self._axes = self._coordinate_columns(result)
        # Saving gives new rows other ids, so the rows are found by their names.
        self._features = {columns.text(feature[self._id]): feature for feature in layer.getFeatures()}
        points = result.rows("SELECT * FROM points WHERE status <> 'undetermined'")
        #: The stations that are written, the largest shift first.
        self.points = sorted(filter(self._is_written, points), key=shift, reverse=True)
        #: The held marks that were adjusted, and that keep their rows.
        self.released = [point["id"] for point in points if is_released(point)]
        sigmas = list(filter(None, (columns.find(layer, f"stations.s{axis}", order.picked) for axis in "xyz")))
        moved = (point["id"] for point in self.points if shift(point) > 5e-5)
        #: The stations that move although their given position is an observation.
        self.weighted = [name for name in moved if any(columns.number(self._features[name][each]) for each in sigmas)]
        self.unit = str(order.options.get("lengthUnit", "m"))

    def _coordinate_columns(self, result: Result) -> List[Optional[str]]:
        x, y, z, lon, lat = (
            columns.find(self.layer, f"stations.{name}", self._order.picked) for name in "x y z lon lat".split()
        )
        degrees = result.rows("SELECT 1 FROM points WHERE abs(x - lon) + abs(y - lat) < 1e-6 LIMIT 1")
        self._finest = 5e-9 if degrees else 5e-4
        if degrees and lon and lat and (x or "").lower() != "x":
            x, y = lon, lat
        placed = result.rows("SELECT 1 FROM points WHERE x IS NOT NULL LIMIT 1")
        if placed and not self.layer.isSpatial() and not (x and y):
            raise QgsProcessingException("Under More options, pick the stations' fields for east and north.")
        return [x, y, z]

    def is_held(self, point: sqlite3.Row) -> bool:
        fix = columns.find(self.layer, "stations.fix", self._order.picked)
        held = columns.text(self._features[point["id"]][fix]).lower() if fix else ""
        return held not in ("", "0", "-", "no", "none", "null", "false", "free")

    def _is_written(self, point: sqlite3.Row) -> bool:
        """A held mark that the search for faults has released is never written back."""
        return point["id"] in self._features and not is_released(point)

    def apply(self) -> None:
        layer = self.layer
        with edits.step(layer, "Adopt the adjusted coordinates"):
            own = self._own_columns()
            has_z = QgsWkbTypes.hasZ(layer.wkbType())
            heights = [point["z"] is not None for point in self.points]
            # A geometry has to put 0 for a missing height, so only a column can tell the two apart.
            if self._axes[2] is None and any(heights) and not (has_z and all(heights)):
                self._axes[2] = "z"
            axes = [edits.ensure(layer, column, "double") if column else None for column in self._axes]
            for point in self.points:
                self._write(point, layer.getFeature(self._features[point["id"]].id()), axes, own)

    def _own_columns(self) -> Dict[str, int]:
        """A field of the user's that has one of these names is left alone, and ours starts with adj_."""

        def has(name: str) -> bool:
            return bool(self.layer.fields().lookupField(name) >= 0)

        again = all(has(name) or has("adj_" + name) for name in ("old_x", "sd_e", "ell_az"))
        names = {
            name: "adj_" + name if has("adj_" + name) or (has(name) and not again) else name
            for name in ("old_x", "old_y", "old_z", *_QUALITY)
        }
        return {
            name: edits.ensure(self.layer, column, "string" if name == "status" else "double")
            for name, column in names.items()
        }

    def _write(self, point: sqlite3.Row, feature: QgsFeature, axes: List[Optional[int]], own: Dict[str, int]) -> None:
        layer, identifier = self.layer, feature.id()
        written = [None if index is None else columns.number(feature[index]) for index in axes]
        vertex = next(feature.geometry().vertices(), None) if feature.hasGeometry() else None
        drawn = [vertex.x(), vertex.y(), columns.number(vertex.z())] if vertex else [None, None, None]
        by_columns = any(name in self._order.picked for name in ("x", "stations.x"))
        first, second = (written, drawn) if by_columns else (drawn, written)
        old = [a if a is not None else b for a, b in zip(first, second)]
        old[2] = written[2] if axes[2] is not None and not drawn[2] else old[2]
        new = [point[axis] if point[axis] is not None else was for axis, was in zip("xyz", old)]
        # The first position stays, however often the coordinates are adopted.
        if not columns.text(feature[own["status"]]):
            for axis, value in zip("xyz", old):
                edits.put(layer, identifier, own["old_" + axis], value)
        for name in _QUALITY:
            edits.put(layer, identifier, own[name], point[name])
        for axis, index, value in zip("xyz", axes, new):
            if index is not None and value is not None:
                self._put_coordinate(identifier, index, value, 5e-4 if axis == "z" else self._finest)
        # Picked columns may be in another order or system than the geometry, which then stays.
        apart = by_columns and any(a is not None and b is not None and abs(a - b) > 1 for a, b in zip(written, drawn))
        if layer.isSpatial() and new[0] is not None and not apart:
            place = QgsPoint(new[0], new[1])
            if QgsWkbTypes.hasZ(layer.wkbType()):
                place.addZValue(new[2] or 0)
            geometry = QgsGeometry(place)
            if QgsWkbTypes.isMultiType(layer.wkbType()):
                geometry.convertToMultiType()
            if not layer.changeGeometry(identifier, geometry):
                raise QgsProcessingException(f"The points of {layer.name()} cannot be moved.")

    def _put_coordinate(self, feature: int, index: int, value: float, finest: float) -> None:
        field = self.layer.fields().at(index)
        if not field.isNumeric():
            edits.put(self.layer, feature, index, repr(value))
            return
        stored = field.convertCompatible(value)
        stored = round(stored, field.precision()) if field.length() > 0 else stored
        if abs(stored - value) > finest:
            raise QgsProcessingException(
                f"The field {field.name()} of {self.layer.name()} would round {value} to {stored}, so nothing was"
                " adopted. Give it more decimals."
            )
        edits.put(self.layer, feature, index, value)
