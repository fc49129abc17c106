"""Networks on the plane, which have no place on the Earth."""

import re

from qgis.core import QgsCoordinateReferenceSystem, QgsProject, QgsVectorLayer

_STORED = 'LOCAL_CS["Undefined Cartesian SRS",UNIT["metre",1],AXIS["Easting",EAST],AXIS["Northing",NORTH]]'

#: Without a CRS, QGIS reckons a map's scale in degrees, and with a local one it warns that it finds no transformation.
#: So the map gets a projection, which no layer uses. Its meridian keeps QGIS from taking it for a known system.
_CANVAS = (
    'PROJCS["Undefined plane",GEOGCS["WGS 84",DATUM["WGS_1984",SPHEROID["WGS 84",6378137,298.257223563]],'
    'PRIMEM["Greenwich",0],UNIT["degree",0.0174532925199433]],PROJECTION["Mercator_1SP"],'
    'PARAMETER["central_meridian",-29.5],PARAMETER["scale_factor",1],PARAMETER["false_easting",0],'
    'PARAMETER["false_northing",0],UNIT["metre",1]]'
)


def stored_crs() -> QgsCoordinateReferenceSystem:
    """What a GeoPackage says of a layer on the plane."""
    return QgsCoordinateReferenceSystem.fromWkt(_STORED)


def is_none(system: QgsCoordinateReferenceSystem) -> bool:
    """A GeoPackage has two systems that stand for none, and a new layer may have taken the map's."""
    if system.authid().startswith("EPSG:"):
        return False
    return not system.isValid() or bool(re.match(r'\w+\["undefined[ _]', system.toWkt(), re.IGNORECASE))


def strip(layer: QgsVectorLayer) -> None:
    """QGIS draws a layer without a CRS as it is."""
    if layer.isSpatial() and is_none(layer.crs()):
        layer.setCrs(QgsCoordinateReferenceSystem())


def settle(layer: QgsVectorLayer, project: QgsProject) -> None:
    """A project with nothing on the Earth gets a map in metres, until a layer on the Earth joins it."""
    strip(layer)
    if not layer.isSpatial():
        return
    if layer.crs().isValid():
        if is_none(project.crs()) and project.crs().isValid():
            project.setCrs(layer.crs(), True)
    elif all(is_none(other.crs()) for other in project.mapLayers().values() if other.isSpatial()):
        if not (is_none(project.crs()) and project.crs().isValid()):
            project.setEllipsoid("NONE")
            project.setCrs(QgsCoordinateReferenceSystem.fromWkt(_CANVAS))
