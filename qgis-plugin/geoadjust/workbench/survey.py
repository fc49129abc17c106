"""A survey: a GeoPackage of stations and observations that the user edits, and the rows that are imported into it."""

import json
import re
from contextlib import suppress
from pathlib import Path
from typing import Callable, Dict, List, Optional

from qgis.core import (
    QgsCoordinateReferenceSystem,
    QgsFeature,
    QgsFields,
    QgsGeometry,
    QgsPointXY,
    QgsProcessingException,
    QgsProject,
    QgsVectorFileWriter,
    QgsVectorLayer,
    QgsWkbTypes,
)

from .. import documents, loader, plane
from . import columns, edits, forms

#: The options that a survey's numbers depend on, such as its units. They are saved with its observations' style.
_CONVENTIONS = "geoadjust/options"

Layers = Dict[str, QgsVectorLayer]
Rename = Callable[[str], str]


def create(
    path: Path, crs: QgsCoordinateReferenceSystem, options: Dict[str, str], rows: Layers, rename: Rename = str
) -> Layers:
    """A new file with these rows, saved, and its layers in the project. `rename` is applied to each text cell."""
    if path.exists():
        raise QgsProcessingException(f"{path} exists, and is not replaced. Choose another name.")
    names = [name for name in forms.FIELDS if name != "covariances" or name in rows]
    try:
        for name in names:
            _create_table(path, name, plane.stored_crs() if plane.is_none(crs) else crs)
        _fill(_open(path, names), options, rows, rename)
    except QgsProcessingException:
        with suppress(OSError):
            path.unlink()
        raise
    # Opened anew, since a layer that was open while a style was saved may be unable to read on.
    project, layers = QgsProject.instance(), _open(path, names)
    forms.dress(layers, options)
    group = project.layerTreeRoot().insertGroup(0, path.stem)
    for layer in layers.values():
        plane.settle(layer, project)
        group.addLayer(project.addMapLayer(layer, False))
    return layers


def _open(path: Path, names: List[str]) -> Layers:
    return {name: loader.open_layer(f"{path}|layername={name}", name) for name in names}


def _fill(layers: Layers, options: Dict[str, str], rows: Layers, rename: Rename) -> None:
    append(layers, rows, rename)
    for layer in layers.values():
        if layer.isEditable() and not layer.commitChanges():
            raise QgsProcessingException(f"{layer.name()} cannot be written: {' '.join(layer.commitErrors())}")
    forms.dress(layers, options)
    layers["observations"].setCustomProperty(_CONVENTIONS, json.dumps(options))
    for name, layer in layers.items():
        layer.saveStyleToDatabase(name, "The form of a GeoAdjust survey", True, "")


def conventions(observations: QgsVectorLayer) -> Optional[Dict[str, str]]:
    """None for a layer that is not of a survey."""
    saved = observations.customProperty(_CONVENTIONS)
    return dict(json.loads(saved)) if saved else None


def _create_table(path: Path, name: str, crs: QgsCoordinateReferenceSystem) -> None:
    fields = QgsFields()
    for column, (kind, _) in forms.FIELDS[name].items():
        fields.append(edits.new_field(column, kind))
    options = QgsVectorFileWriter.SaveVectorOptions()
    options.driverName, options.layerName = "GPKG", name
    if path.exists():
        options.actionOnExistingFile = QgsVectorFileWriter.ActionOnExistingFile.CreateOrOverwriteLayer
    shape = QgsWkbTypes.Type.Point if name == "stations" else QgsWkbTypes.Type.NoGeometry
    context = QgsProject.instance().transformContext()
    writer = QgsVectorFileWriter.create(str(path), fields, shape, crs, context, options)
    if writer.hasError() != QgsVectorFileWriter.WriterError.NoError:
        raise QgsProcessingException(f"{path} cannot be written: {writer.errorMessage()}")


def append(layers: Layers, rows: Layers, rename: Rename = str) -> None:
    """As unsaved edits. A station that the survey has stays as it is; an observation that it has is refused."""
    if "covariances" in rows and "covariances" not in layers:
        raise QgsProcessingException("These files have covariances, and the survey has none. Make a new survey.")
    tables = {name: _rows(rows[name], rename) for name in rows}
    for name in tables.keys() - {"covariances"}:
        known = {columns.text(feature["id"]) for feature in layers[name].getFeatures()}
        again = [row["id"] for row in tables[name] if "id" in row and columns.text(row["id"]) in known]
        if name == "observations" and again:
            raise QgsProcessingException(f"The survey already has the observation {again[0]}, so nothing was added.")
        tables[name] = [row for row in tables[name] if name != "stations" or columns.text(row["id"]) not in known]
    for name, table in tables.items():
        _add(layers[name], table, rows[name])


def _rows(layer: QgsVectorLayer, rename: Rename) -> List[Dict[str, object]]:
    rows = []
    for feature in layer.getFeatures():
        cells = zip(layer.fields().names(), map(documents.plain, feature.attributes()))
        row = {name.lower(): rename(cell) if isinstance(cell, str) else cell for name, cell in cells if cell != ""}
        if loader.has_points(layer) and feature.hasGeometry() and row.get("x") is None:
            vertex = next(feature.geometry().vertices())
            row.update(x=vertex.x(), y=vertex.y(), z=row.get("z", documents.plain(vertex.z())))
        rows.append({name: cell for name, cell in row.items() if cell is not None and name != "fid"})
    return rows


def _add(layer: QgsVectorLayer, rows: List[Dict[str, object]], source: QgsVectorLayer) -> None:
    with edits.step(layer, "Import"):
        used = {name for row in rows for name in row}
        for field in source.fields():
            if field.name().lower() in used:
                edits.ensure(layer, field.name().lower(), "double" if field.isNumeric() else "string")
        fields, features = layer.fields(), []
        for row in rows:
            feature = QgsFeature(fields)
            row.setdefault("active", 1)
            for name, cell in row.items():
                if fields.indexOf(name) >= 0:
                    feature[name] = _fitted(cell, fields.field(name).isNumeric(), name)
            if layer.isSpatial() and "x" in row:
                feature.setGeometry(QgsGeometry.fromPointXY(QgsPointXY(feature["x"], feature["y"])))
            features.append(feature)
        if features and not layer.addFeatures(features):
            raise QgsProcessingException(f"The rows cannot be added to {layer.name()}.")


def _fitted(cell: object, numeric: bool, name: str) -> object:
    """With every digit."""
    if not numeric:
        return columns.text(cell)
    try:
        number = float(str(cell))
    except ValueError:
        raise QgsProcessingException(f"The field {name} holds numbers, and '{cell}' is none.") from None
    return int(number) if name == "active" else number


def file_names(files: List[Path]) -> Rename:
    """A server knows the files as network, or network 1, network 2 and so on, and puts that into ids and sessions."""

    def name(match: "re.Match[str]") -> str:
        return files[int(match[1] or 1) - 1].name

    return lambda text: re.sub(r"(?:^|(?<=@))network(?: (\d+))?(?=:\d|, line )", name, text)
