"""The forms of a survey's layers: names with units, drop-downs, and constraints."""

from typing import Dict

from qgis.core import (
    QgsDefaultValue,
    QgsEditorWidgetSetup,
    QgsFieldConstraints,
    QgsMarkerSymbol,
    QgsSingleSymbolRenderer,
    QgsVectorLayer,
)

#: The type and the alias of each field. {l} is the length unit, {a} the angle unit and {s} that of an angle's sigma.
FIELDS = {
    "stations": {
        "id": ("string", "Name"),
        "fix": ("string", "Held"),
        "x": ("double", "East (CRS unit)"),
        "y": ("double", "North (CRS unit)"),
        "z": ("double", "Height (CRS unit)"),
        "sx": ("double", "Std. dev. east, of weighted control ({l})"),
        "sy": ("double", "Std. dev. north, of weighted control ({l})"),
        "sz": ("double", "Std. dev. up, of weighted control ({l})"),
        "code": ("string", "Code"),
        "source": ("string", "Source"),
    },
    "observations": {
        "id": ("string", "Name"),
        "active": ("integer", "In use"),
        "type": ("string", "Type"),
        "from_id": ("string", "From"),
        "to_id": ("string", "To"),
        # Text, so that it takes 45-00-08.4 too.
        "value": ("string", "Value ({l} or {a})"),
        "sigma": ("double", "Std. dev. ({l} or {s})"),
        "back_id": ("string", "Backsight, or end of the line"),
        "from2_id": ("string", "Second line from"),
        "to2_id": ("string", "Second line to"),
        "hold": ("integer", "Met exactly"),
        "grp": ("string", "Group or plan"),
        "hi": ("double", "Instrument height ({l})"),
        "ht": ("double", "Target height ({l})"),
        "session": ("string", "Setup or session"),
        "length": ("double", "Levelled length (km)"),
        "dx": ("double", "Vector X ({l})"),
        "dy": ("double", "Vector Y ({l})"),
        "dz": ("double", "Vector Z ({l})"),
        "source": ("string", "Source"),
    },
    "covariances": {
        "id_a": ("string", "First observation"),
        "comp_a": ("string", "Its component"),
        "id_b": ("string", "Second observation"),
        "comp_b": ("string", "Its component"),
        "value": ("double", "Covariance"),
    },
}

HOLDS = {"Position and height": "xyz", "Position": "xy", "Height": "z"}

_TYPES = {
    "Direction": "direction",
    "Angle": "angle",
    "Zenith angle": "zenith",
    "Elevation angle": "vertical",
    "Slope distance": "slope",
    "Horizontal distance": "distance",
    "Height difference": "dh",
    "GNSS baseline": "gnss",
    "Observed position": "position",
    "Observed height": "height",
    "Azimuth": "azimuth",
    "Geodetic azimuth": "geoazimuth",
    "Grid bearing": "bearing",
    "Grid distance": "grid",
    "Distance on the ellipsoid": "arc",
    "Distance at sea level": "msl",
    "Chainage along a line": "chainage",
    "Offset from a line": "offset",
    "Angle between two lines": "crossing",
}

#: How QGIS's drop-down spells null.
_NULL = "{2839923C-8B7D-419E-B84B-CA2FE9B80EC7}"

_POSITIVE = "A standard deviation is positive."
_CONSTRAINTS = {
    "stations": {
        "id": ("coalesce(trim(id), '') <> ''", "A station needs a name."),
        "y": ("(x IS NULL) = (y IS NULL)", "Give east and north together, or neither."),
        **{name: (f"coalesce({name}, 1) > 0", _POSITIVE) for name in ("sx", "sy", "sz")},
    },
    "observations": {
        "type": ("type IS NOT NULL", "Choose a type."),
        "from_id": ("from_id IS NOT NULL", "Choose a station."),
        "to_id": ("type IN ('position', 'height') OR coalesce(to_id <> from_id, false)", "Choose another station."),
        "back_id": ("type NOT IN ('angle', 'chainage', 'offset') OR back_id IS NOT NULL", "This type needs one."),
        "to2_id": ("type <> 'crossing' OR coalesce(to2_id <> from2_id, false)", "A crossing needs a second line."),
        "value": (
            "type IN ('gnss', 'position') OR regexp_match(coalesce(value, ''), '^[-+]?[0-9.]') > 0",
            "Give a number, or an angle such as 45-00-08.4.",
        ),
        "sigma": ("coalesce(sigma, 1) > 0", _POSITIVE),
        "dz": ("type <> 'gnss' OR dx + dy + dz IS NOT NULL", "A baseline needs X, Y and Z."),
    },
}


def dress(layers: Dict[str, QgsVectorLayer], options: Dict[str, str]) -> None:
    """The layers go by their inputs' names, and the options give the units."""
    angle = options.get("angleUnit", "deg")
    units = {
        "l": options.get("lengthUnit", "m"),
        "a": {"gon": "gon", "dms": "D.MMSS"}.get(angle, "°"),
        "s": "mgon" if angle == "gon" else "″",
    }
    for name, layer in layers.items():
        for field, (_, alias) in FIELDS[name].items():
            layer.setFieldAlias(layer.fields().indexOf(field), alias.format(**units))
        for field, (rule, advice) in _CONSTRAINTS.get(name, {}).items():
            layer.setConstraintExpression(layer.fields().indexOf(field), rule, advice)
        _widget(layer, "fid", "Hidden")
    stations, observations = layers["stations"], layers["observations"]
    stations.setFieldConstraint(stations.fields().indexOf("id"), QgsFieldConstraints.Constraint.ConstraintUnique)
    _drop_down(stations, "fix", {"Not held": _NULL, **HOLDS, "East only": "x", "North only": "y"})
    stations.setDisplayExpression("id")
    mark = {"color": "white", "outline_color": "#55606A", "size": "1.8"}
    stations.setRenderer(QgsSingleSymbolRenderer(QgsMarkerSymbol.createSimple(mark)))
    _drop_down(observations, "type", _TYPES)
    _drop_down(observations, "active", {"On": "1", "Off": "0"})
    _drop_down(observations, "hold", {"Weighted": _NULL, "Held": "1"})
    observations.setDefaultValueDefinition(observations.fields().indexOf("active"), QgsDefaultValue("1"))
    observations.setDisplayExpression("concat(type, ' ', from_id, ' → ', to_id)")
    # In another project, QGIS finds the stations again by their source.
    link = {
        "Layer": stations.id(),
        "LayerName": stations.name(),
        "LayerSource": stations.publicSource(),
        "LayerProviderName": "ogr",
    }
    for field in ("from_id", "to_id", "back_id", "from2_id", "to2_id"):
        _widget(observations, field, "ValueRelation", Key="id", Value="id", AllowNull=True, OrderByValue=True, **link)


def _drop_down(layer: QgsVectorLayer, field: str, entries: Dict[str, str]) -> None:
    _widget(layer, field, "ValueMap", map=[{words: value} for words, value in entries.items()])


def _widget(layer: QgsVectorLayer, field: str, kind: str, **settings: object) -> None:
    layer.setEditorWidgetSetup(layer.fields().indexOf(field), QgsEditorWidgetSetup(kind, settings))
