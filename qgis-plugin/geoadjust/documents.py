"""Layers as GeoJSON. QGIS's own writer rounds coordinates, and leaves out a CRS that has no code."""

import json
import math
from pathlib import Path
from typing import Any, Dict, Iterable, List, Optional

from qgis.core import (
    QgsAbstractGeometry,
    QgsCoordinateReferenceSystem,
    QgsFeature,
    QgsFeatureRequest,
    QgsGeometry,
    QgsProcessingException,
    QgsProcessingFeatureSource,
    QgsProcessingFeedback,
    QgsWkbTypes,
)
from qgis.PyQt.QtCore import QDate, QDateTime, Qt, QTime

from . import plane
from .engine import check_cancelled


def crs_text(crs: QgsCoordinateReferenceSystem) -> str:
    """An EPSG code, else WKT; empty for no CRS."""
    if plane.is_none(crs):
        return ""
    return str(crs.authid() if crs.authid().startswith("EPSG:") else crs.toWkt())


def write(source: QgsProcessingFeatureSource, path: Path, with_geometry: bool, feedback: QgsProcessingFeedback) -> None:
    # A station without a position is a valid row, and so is an observation whose line has no length.
    features = source.getFeatures(QgsFeatureRequest(), QgsProcessingFeatureSource.Flag.FlagSkipGeometryValidityChecks)
    system = source.sourceCrs() if with_geometry else None
    # To QGIS, a file that cannot be read is empty. Some providers only estimate their count, so no more is asked.
    if not write_features(features, source.fields().names(), system, path, feedback) and source.featureCount() > 0:
        raise QgsProcessingException(f"QGIS could read none of the rows of {source.sourceName()}. Try again.")


def write_features(
    features: Iterable[QgsFeature],
    names: List[str],
    system: Optional[QgsCoordinateReferenceSystem],
    path: Path,
    feedback: QgsProcessingFeedback,
) -> int:
    """Writes the features in their own CRS, with every digit, and counts them. Without a system, they go as a table."""
    row = 0
    with_geometry = system is not None
    crs = crs_text(system) if with_geometry else ""
    member = {"type": "name", "properties": {"name": crs}} if crs else None
    with path.open("w", encoding="utf-8") as out:
        out.write(f'{{"type": "FeatureCollection", "crs": {json.dumps(member)}, "features": [')
        for row, feature in enumerate(features, 1):
            check_cancelled(feedback)
            entry = {
                "type": "Feature",
                "properties": dict(zip(names, map(plain, feature.attributes()))),
                "geometry": _geometry(feature.geometry()) if with_geometry else None,
            }
            out.write((",\n" if row > 1 else "\n") + json.dumps(entry, separators=(",", ":")))
        out.write("\n]}\n")
    return row


def plain(attribute: object) -> object:
    """An attribute as a value of JSON; None for any kind of null."""
    if isinstance(attribute, float) and not math.isfinite(attribute):
        # NaN is how some providers say empty. Infinity goes as text, which the engine refuses by row and field.
        return None if math.isnan(attribute) else str(attribute)
    if isinstance(attribute, (str, int, float)):
        return attribute
    if isinstance(attribute, (QDate, QDateTime, QTime)):
        return attribute.toString(Qt.DateFormat.ISODate)
    return None


def _geometry(geometry: QgsGeometry) -> Optional[Dict[str, Any]]:
    """Of arcs and mixed collections only the type goes, for the engine to refuse by the feature's name."""
    if geometry.isEmpty():
        return None
    if QgsWkbTypes.flatType(geometry.wkbType()) == QgsWkbTypes.Type.Point:
        return {"type": "Point", "coordinates": _vertices(geometry.constGet())[0]}
    if QgsWkbTypes.isCurvedType(geometry.wkbType()) and "CircularString" in geometry.asWkt(0):
        return {"type": "MultiCurve"}
    straight = geometry.constGet().segmentize()
    kind = QgsWkbTypes.displayString(QgsWkbTypes.singleType(QgsWkbTypes.flatType(straight.wkbType())))
    parts = [_coordinates(part) for part in straight.parts()]
    if kind not in ("Point", "LineString", "Polygon"):
        return {"type": "GeometryCollection"}
    if len(parts) == 1:
        return {"type": kind, "coordinates": parts[0]}
    return {"type": "Multi" + kind, "coordinates": parts}


def _coordinates(part: QgsAbstractGeometry) -> List[Any]:
    if part.dimension() == 2:
        rings = [part.exteriorRing(), *map(part.interiorRing, range(part.numInteriorRings()))]
        return [_vertices(ring) for ring in rings]
    if part.dimension() == 1:
        return _vertices(part)
    return _vertices(part)[0]


def _vertices(shape: QgsAbstractGeometry) -> List[List[float]]:
    return [[vertex.x(), vertex.y()] + ([] if math.isnan(vertex.z()) else [vertex.z()]) for vertex in shape.vertices()]
