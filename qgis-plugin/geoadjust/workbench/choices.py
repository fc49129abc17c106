"""What the user has chosen in the panel. It is saved in the project."""

import json
from dataclasses import asdict, dataclass, field
from typing import Dict, List

from qgis.core import QgsProject, QgsVectorLayer

_SCOPE, _KEY = "geoadjust", "choices"


@dataclass
class Choices:
    #: The ids of layers, or the paths of files, by the name of their input.
    sources: Dict[str, List[str]] = field(default_factory=dict)
    #: Columns that go by other names, as in `{"stations.id": "PUNKT_NR"}`.
    fields: Dict[str, str] = field(default_factory=dict)
    #: The options that are not left to the engine, by their names in camel case.
    options: Dict[str, str] = field(default_factory=dict)
    #: Where the result was last published.
    publishing: Dict[str, str] = field(default_factory=dict)

    @staticmethod
    def of(project: QgsProject) -> "Choices":
        try:
            saved = json.loads(project.readEntry(_SCOPE, _KEY)[0])
            return Choices(**{name: dict(saved.get(name, {})) for name in asdict(Choices())})
        except (ValueError, TypeError, AttributeError):
            return Choices()

    def save(self, project: QgsProject) -> None:
        if self != Choices.of(project):
            project.writeEntry(_SCOPE, _KEY, json.dumps(asdict(self)))

    def layers(self, name: str, project: QgsProject) -> List[QgsVectorLayer]:
        found = (project.mapLayer(identifier) for identifier in self.sources.get(name, []))
        return [layer for layer in found if isinstance(layer, QgsVectorLayer)]

    def set_options(self, options: Dict[str, str]) -> None:
        """An empty value gives the option back to the engine."""
        self.options = {name: value for name, value in {**self.options, **options}.items() if value}

    def picked(self) -> Dict[str, str]:
        """The picked fields, with those that are typed into the option `field`."""
        pairs = (pair.partition("=") for pair in self.options.get("field", "").split(","))
        return {**self.fields, **{name.strip().lower(): column.strip() for name, _, column in pairs if column}}
