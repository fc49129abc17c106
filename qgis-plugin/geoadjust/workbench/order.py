"""A job from the panel's choices, and the way back from the names in its result to the rows of the user's layers."""

import re
from pathlib import Path
from typing import Dict, Iterator, List, Optional, Sequence, Tuple

from qgis.core import (
    QgsFeature,
    QgsProcessingException,
    QgsProcessingFeedback,
    QgsProcessingUtils,
    QgsProject,
    QgsVectorLayer,
    QgsVectorLayerFeatureSource,
)

from .. import documents, freshness, loader
from ..description import Command, Input
from ..engine import OPTION_NAMES, Job
from ..results import Result
from . import columns
from .choices import Choices

_RESULTS = "-results"


def subject(result: Result) -> str:
    """What the result is named after."""
    return result.folder.parent.name[: -len(_RESULTS)]


class _Snapshot:
    """A layer as it is now, with its unsaved edits. It is made on the project's thread, and written on another."""

    def __init__(self, layer: QgsVectorLayer, source: Input, name_column: Optional[str]) -> None:
        freshness.reread(layer)
        self.layer_id: str = layer.id()
        #: The id of each row's feature, by the name that the engine gives the row.
        self.rows: Dict[str, int] = {}
        self._features: Optional[QgsVectorLayerFeatureSource] = QgsVectorLayerFeatureSource(layer)
        self._names = layer.fields().names()
        self._crs = layer.crs() if source.has_geometry else None
        self._name_column = name_column
        # Other providers may only estimate their count.
        self._title, self._count = layer.name(), layer.featureCount() if layer.providerType() == "ogr" else 0

    def write(self, path: Path, feedback: QgsProcessingFeedback) -> None:
        documents.write_features(self._numbered(), self._names, self._crs, path, feedback)

    def feature(self, layer: QgsVectorLayer, name: str) -> QgsFeature:
        """Saving gives new rows other ids. They are then found by their names, if they have any."""
        feature = layer.getFeature(self.rows[name]) if name in self.rows else QgsFeature()
        index = layer.fields().lookupField(self._name_column or "")
        if feature.isValid() or index < 0:
            return feature
        return next((each for each in layer.getFeatures() if columns.text(each[index]) == name), feature)

    def _numbered(self) -> Iterator[QgsFeature]:
        source, self._features = self._features, None
        row = 0
        for row, feature in enumerate(source.getFeatures() if source else [], 1):
            name = columns.text(feature[self._name_column]) if self._name_column else ""
            self.rows[name or str(row)] = feature.id()
            yield feature
        # To QGIS, a file that cannot be read simply ends.
        if row < self._count:
            raise QgsProcessingException(
                f"QGIS could read only {row} of the {self._count} rows of {self._title}. Try again."
            )


class Order:
    def __init__(self, command: Command, choices: Choices, project: QgsProject, extra: Dict[str, str]) -> None:
        self.command = command
        self.picked = choices.picked()
        self._project = project
        self._files: Dict[str, List[Path]] = {}
        self._snapshots: Dict[str, List[_Snapshot]] = {}
        for source in command.inputs:
            self._gather(source, choices)
        pairs = {name: column for name, column in self.picked.items() if self._reaches(name)}
        # The engine must number the rows as the panel does, unless covariances refer to ids that only it has found.
        observations = choices.layers("observations", project) if self._snapshots.get("observations") else []
        named = any(columns.find(layer, "observations.id", self.picked) for layer in observations)
        if observations and not named and not self._snapshots.get("covariances"):
            pairs["observations.id"] = "-"
        field = ",".join(f"{name}={column}" for name, column in pairs.items())
        options = {**choices.options, "field": field, OPTION_NAMES: "label", **extra}
        self.options = {name: value for name, value in options.items() if value and command.takes(name)}

    def _gather(self, source: Input, choices: Choices) -> None:
        if source.is_files:
            self._files[source.name] = [Path(name) for name in choices.sources.get(source.name, [])]
            for path in self._files[source.name]:
                if not path.is_file():
                    raise QgsProcessingException(f"There is no file {path}.")
            return
        layers = choices.layers(source.name, self._project)
        if source.required and not layers:
            raise QgsProcessingException(f"Choose the layer of the {source.name}, or make one under Start.")
        if len(layers) < len(choices.sources.get(source.name, [])):
            raise QgsProcessingException(
                f"A layer of “{source.title}” has left the project. Choose again under More options."
            )
        for layer in layers:
            if not layer.isValid():
                raise QgsProcessingException(f"The layer {layer.name()} cannot be read.")
            listed = source.name in ("stations", "observations")
            name_column = columns.find(layer, f"{source.name}.id", self.picked) if listed else None
            self._snapshots.setdefault(source.name, []).append(_Snapshot(layer, source, name_column))

    def _reaches(self, field: str) -> bool:
        return "." not in field or field.partition(".")[0] in self._snapshots

    @property
    def layer_ids(self) -> List[str]:
        return [snapshot.layer_id for snapshots in self._snapshots.values() for snapshot in snapshots]

    def job(self, scratch: Path, feedback: QgsProcessingFeedback) -> Job:
        """Writes the layers into the scratch folder. It may be called once, on any thread."""
        paths = {name: files for name, files in self._files.items() if files}
        for name, snapshots in self._snapshots.items():
            for number, snapshot in enumerate(snapshots, 1):
                path = scratch / f"{name}{f'-{number}' if number > 1 else ''}.geojson"
                snapshot.write(path, feedback)
                paths.setdefault(name, []).append(path)
        return Job(self.command, paths, self.options)

    def result(self) -> Result:
        """Beside the file of the observations, or else the project's, so that a saved project finds it again."""
        layer = self._project.mapLayer(self._snapshots["observations"][0].layer_id)
        file, table = loader.file_of(layer), loader.table_of(layer)
        if file is not None and file.is_file():
            home, name = file.parent, file.stem + ("" if table in ("", "observations", file.stem) else "-" + table)
        else:
            home, name = Path(self._project.absolutePath() or QgsProcessingUtils.tempFolder()), layer.id()
        for parent in (home, Path(QgsProcessingUtils.tempFolder())):
            folder = parent / (re.sub(r"[^\w .-]", "_", name) + _RESULTS) / self.command.name
            try:
                folder.mkdir(parents=True, exist_ok=True)
                return Result(folder)
            except OSError:
                continue
        raise QgsProcessingException(f"No folder for the result can be made in {home}.")

    def forget_rows(self) -> None:
        """Saving a shapefile with deleted rows renumbers the others, and so may another program."""
        for snapshots in self._snapshots.values():
            for snapshot in snapshots:
                snapshot.rows.clear()

    def row(self, source: str, name: str, stations: Sequence[str]) -> Optional[Tuple[QgsVectorLayer, int]]:
        """The layer and feature behind a name in the result, if that row still names these stations."""
        snapshots = self._snapshots.get(source, [])
        candidates = [(snapshot, name) for snapshot in snapshots]
        # Where tables share ids, each id starts with its table: observations, observations-2, or over WPS a number.
        table = re.fullmatch(r"(?:observations[- ]?)?(\d*):(.*)", name)
        if table and len(snapshots) > 1 and 0 < int(table[1] or 1) <= len(snapshots):
            candidates.append((snapshots[int(table[1] or 1) - 1], table[2]))
        # A row with several measurements gives each the row's id and its type, as in 12.zenith.
        candidates += [(each, re.sub(r"\.(direction|zenith|slope|distance|dh)$", "", key)) for each, key in candidates]
        # The rows that are known go first, since the others take a search.
        for snapshot, key in sorted(candidates, key=lambda pair: pair[1] not in pair[0].rows):
            layer = self._project.mapLayer(snapshot.layer_id)
            feature = QgsFeature() if layer is None else snapshot.feature(layer, key)
            if feature.isValid() and set(map(columns.text, feature.attributes())).issuperset(stations):
                return layer, feature.id()
        return None
