"""Recognises the input's fields in a layer, by the usual names that the engine knows too."""

import re
import unicodedata
from typing import Dict, List, Optional

from qgis.core import QgsProject, QgsVectorLayer

from .. import documents, loader

#: The most telling name first, as in the engine's classes Column and Headings.
_NAMES = {
    "stations.id": "id name station point stationid pointid stationname pointname ptid stn pt mark label nr no number"
    " pointnumber pointno pointnr pointnum ptno ptnum ptname stationnumber stationno pnt punktnummer punktnr punktname"
    " pktnr pnr punkt pkt nummer matricule numerodepoint numerodupoint nopoint nomdupoint numero nom numerodepunto"
    " nopunto punto pto vertice estacion nombre p",
    "stations.fix": "fix fixed",
    "stations.x": "x easting east xcoord pointx e pointeasting grideasting eastings rechtswert rechts rw ostwert ost"
    " xkoordinate xkoord xwert xcoordinate coordx coordonneex est coordenadax este",
    "stations.y": "y northing north ycoord pointy n pointnorthing gridnorthing northings hochwert hoch hw nordwert nord"
    " ykoordinate ykoord ywert ycoordinate coordy coordonneey coordenaday norte",
    "stations.z": "z height elevation elev altitude alt zcoord pointz h pointelevation pointheight reducedlevel hohe"
    " hoehe zkoordinate zkoord zwert zcoordinate coordz coordonneez coordenadaz cota elevacion altitud altura",
    "stations.lon": "lon longitude long lng geographischelange geografischelange langengrad lange laenge longitud",
    "stations.lat": "lat latitude geographischebreite geografischebreite breitengrad breite latitud",
    "stations.sx": "sx sigmax sigmae stdevx",
    "stations.sy": "sy sigmay sigman stdevy",
    "stations.sz": "sz sigmaz sigmau sigmah stdevz",
    "observations.id": "id obsid observationid name nr no number",
    "observations.from_id": "fromid from fromstation frompoint fromstn station at standpunkt von de depuis desde"
    " estacion",
    "observations.to_id": "toid to tostation topoint tostn target foresight zielpunkt ziel nach vers pointvise vise"
    " hasta visado",
    "observations.active": "active enabled",
    "covariances.id_a": "ida",
}

#: What may follow a name: metres, a height system, or the letter of an axis. Another unit would need converting.
_QUALIFIED = re.compile(
    r"(.+?)(?:(?:[ _](?:in|en))?[ _/]m"
    r"|\s*[(\[](?:m|[xyzen]|nh?n|dhhn\d*|ngf|ign69|nap|odn|ahd|navd88|ngvd29|a?msl)[)\]])"
)


def _key(heading: str) -> str:
    name = heading.strip().lower().replace("°", "o").replace("#", "no")
    qualified = _QUALIFIED.fullmatch(name)
    return re.sub(r"[\s_.\u0300-\u036f-]", "", unicodedata.normalize("NFKD", qualified[1] if qualified else name))


def find(layer: QgsVectorLayer, field: str, picked: Dict[str, str]) -> Optional[str]:
    """The column of a field such as `stations.id`: the one that the user picked, or else one with a usual name."""
    columns = {_key(name): name for name in sorted(layer.fields().names(), key=len, reverse=True)}
    chosen = picked.get(field, picked.get(field.partition(".")[2], ""))
    index = layer.fields().lookupField(chosen) if chosen else -1
    if index >= 0 or chosen == "-":
        return str(layer.fields().at(index).name()) if index >= 0 else None
    return next((columns[name] for name in _NAMES[field].split() if name in columns), None)


def text(attribute: object) -> str:
    """A cell as the engine reads a name."""
    value = documents.plain(attribute)
    if isinstance(value, float) and value.is_integer():
        value = int(value)
    return "" if value is None else str(value).strip()


def number(attribute: object) -> Optional[float]:
    value = documents.plain(attribute)
    try:
        return None if value is None else float(str(value).replace(",", "."))
    except ValueError:
        return None


def inputs(project: QgsProject) -> List[QgsVectorLayer]:
    """The layers that may be input, from the top of the project down. Results have the same fields, and are not."""
    layers = (node.layer() for node in project.layerTreeRoot().findLayers())
    return [layer for layer in layers if isinstance(layer, QgsVectorLayer) and layer.isValid() and not _is_ours(layer)]


def guess(project: QgsProject, name: str) -> Optional[QgsVectorLayer]:
    """The likeliest layer for stations or observations."""
    scores = {layer: _score(layer, name) for layer in inputs(project)}
    return max((layer for layer in scores if scores[layer]), key=scores.__getitem__, default=None)


def covariances(observations: QgsVectorLayer, project: QgsProject) -> List[QgsVectorLayer]:
    """The table of covariances in the observations' own file, if the project has it."""
    file = loader.file_of(observations)
    tables = (layer for layer in inputs(project) if find(layer, "covariances.id_a", {}))
    return [table for table in tables if file is not None and loader.file_of(table) == file][:1]


def _score(layer: QgsVectorLayer, name: str) -> int:
    def has(field: str) -> bool:
        return find(layer, field, {}) is not None

    joins = has("observations.from_id") and has("observations.to_id")
    if name == "observations":
        return joins + (joins and name in layer.name().lower())
    if joins or not has("stations.id") or (layer.isSpatial() and not loader.has_points(layer)):
        return 0
    return 2 * has("stations.fix") + has("stations.x") + has("stations.z") + (name in layer.name().lower())


def _is_ours(layer: QgsVectorLayer) -> bool:
    file = loader.file_of(layer)
    if file is None or file.name != "result.gpkg":
        return False
    # What Import writes is input.
    imported = loader.table_of(layer) in ("stations", "observations", "covariances")
    return not imported or "r_min" in layer.fields().names()
