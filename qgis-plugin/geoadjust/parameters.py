"""A command's inputs and options as Processing parameters, and the user's answers as a job."""

import html
from pathlib import Path
from typing import Any, Dict, Iterator, List, Tuple

from qgis.core import (
    QgsProcessing,
    QgsProcessingContext,
    QgsProcessingException,
    QgsProcessingFeatureSource,
    QgsProcessingFeatureSourceDefinition,
    QgsProcessingFeedback,
    QgsProcessingParameterBoolean,
    QgsProcessingParameterCrs,
    QgsProcessingParameterDefinition,
    QgsProcessingParameterEnum,
    QgsProcessingParameterFeatureSource,
    QgsProcessingParameterField,
    QgsProcessingParameterMultipleLayers,
    QgsProcessingParameters,
    QgsProcessingParameterString,
    QgsProcessingUtils,
    QgsVectorLayer,
)

from . import documents
from .description import Command, Input, Option
from .engine import OPTION_NAMES, Job

_FIELD = "field"
_CRS_OPTIONS = ("crs", "to")

#: The fields that get a picker, by input, and what they hold. The option `field` maps any other.
PICKED_FIELDS = {
    "stations": {"id": "name", "fix": "what is held", "x": "east", "y": "north", "z": "height"},
    "observations": {
        "type": "type",
        "from_id": "from station",
        "to_id": "to station",
        "value": "measured value",
        "sigma": "standard deviation",
        "id": "name",
        "back_id": "backsight, or end of the line",
        "from2_id": "second line from",
        "to2_id": "second line to",
        "dx": "vector x",
        "dy": "vector y",
        "dz": "vector z",
        "hi": "instrument height",
        "ht": "target height",
        "session": "session",
        "active": "in use",
    },
    "parcels": {"id": "name", "legal_area": "legal area"},
}

#: What the dialog shows at once. Any other option is among the advanced ones.
_IN_FRONT = "angleUnit sigma snoop robust free to suggest methods localise".split()


def definitions(command: Command) -> Iterator[QgsProcessingParameterDefinition]:
    for source in sorted(command.inputs, key=lambda each: not each.required):
        if source.is_files:
            files = QgsProcessingParameterMultipleLayers(
                source.name, source.title, QgsProcessing.SourceType.TypeFile, optional=not source.required
            )
            yield _finished(files, source.help, source.required)
            continue
        layer = QgsProcessingParameterFeatureSource(
            source.name, source.title, [QgsProcessing.SourceType.TypeVector], optional=not command.needs(source)
        )
        yield _finished(layer, source.help, source.required)
        for field, meaning in PICKED_FIELDS.get(source.name, {}).items():
            picker = QgsProcessingParameterField(
                f"{source.name}_{field}", f"{source.title}: field for {meaning}", None, source.name, optional=True
            )
            yield _finished(picker, f"Leave it empty if the field is named {field}.", False)
        if source.repeatable:
            more = QgsProcessingParameterMultipleLayers(
                _more(source), f"{source.title}: more layers", QgsProcessing.SourceType.TypeVector, optional=True
            )
            yield _finished(more, source.help, False)
    # Field books name no CRS.
    in_front = _IN_FRONT + (["crs"] if command.name == "import" else [])
    for option in offered(command):
        yield _finished(_definition(option), option.help, option.name in in_front)


def offered(command: Command) -> List[Option]:
    return [option for option in command.options if option.name != OPTION_NAMES]


def _definition(option: Option) -> QgsProcessingParameterDefinition:
    """None has a default of its own: what is left empty is not sent, and the engine decides."""
    if option.is_flag:
        return QgsProcessingParameterBoolean(option.name, option.title, option.default == "true")
    title = option.title + (f" (default {option.default})" if option.default else "")
    if option.name in _CRS_OPTIONS:
        return QgsProcessingParameterCrs(option.name, title, optional=True)
    if option.choices:
        # Saved models hold the words, which keep their meaning when a release adds a choice.
        return QgsProcessingParameterEnum(
            option.name, title, option.choices, option.repeatable, optional=True, usesStaticStrings=True
        )
    # Numbers too, since a spin box would round them.
    return QgsProcessingParameterString(option.name, title, optional=True)


def _finished(
    definition: QgsProcessingParameterDefinition, help_text: str, in_front: bool
) -> QgsProcessingParameterDefinition:
    definition.setHelp(html.escape(help_text, quote=False))
    if not in_front:
        definition.setFlags(definition.flags() | QgsProcessingParameterDefinition.Flag.FlagAdvanced)
    return definition


def _more(source: Input) -> str:
    return f"more_{source.name}"


class Answers:
    """What the user gave for the parameters of a command."""

    def __init__(self, command: Command, values: Dict[str, Any], context: QgsProcessingContext) -> None:
        self._command = command
        self._definitions = {definition.name(): definition for definition in definitions(command)}
        self._values = values
        self._context = context

    def job(self, scratch: Path, feedback: QgsProcessingFeedback) -> Job:
        """Writes the layers into the scratch folder."""
        paths: Dict[str, List[Path]] = {}
        for source in self._command.inputs:
            if source.is_files:
                paths[source.name] = self.files(source)
                continue
            for number, features in enumerate(self._features(source), 1):
                path = scratch / f"{source.name}{f'-{number}' if number > 1 else ''}.geojson"
                documents.write(features, path, source.has_geometry, feedback)
                paths.setdefault(source.name, []).append(path)
        options = {option.name: self._text(option) for option in offered(self._command)}
        if self._command.takes(OPTION_NAMES):
            options[OPTION_NAMES] = "label"
        options[_FIELD] = ",".join(filter(None, [*self._field_pairs(), options.get(_FIELD)]))
        given = {name: files for name, files in paths.items() if files}
        return Job(self._command, given, {name: text for name, text in options.items() if text})

    def open_layers(self) -> Iterator[QgsVectorLayer]:
        """The inputs that QGIS had open before this job."""
        for source in self._command.inputs:
            more = self._values.get(_more(source))
            for value in [self._values.get(source.name), *(more if isinstance(more, list) else [more])]:
                if isinstance(value, QgsProcessingFeatureSourceDefinition):
                    value = value.source.staticValue()
                if isinstance(value, str):
                    value = QgsProcessingUtils.mapLayerFromString(value, self._context, False)
                if isinstance(value, QgsVectorLayer):
                    yield value

    def files(self, source: Input) -> List[Path]:
        # Given all the values, as the other methods are, this one takes them for the value itself.
        definition, values, context = self._asked(source.name)
        names = QgsProcessingParameters.parameterAsFileList(definition, values.get(source.name), context)
        # Where none is given, QGIS lists an empty name.
        names = [name for name in names if name]
        missing = [name for name in names if not Path(name).is_file()]
        if missing or (source.required and not names):
            raise QgsProcessingException(f"There is no file {missing[0]}." if missing else "Choose at least one file.")
        return [Path(name).absolute() for name in names]

    def _features(self, source: Input) -> Iterator[QgsProcessingFeatureSource]:
        first = QgsProcessingParameters.parameterAsSource(*self._asked(source.name))
        if first is not None:
            yield first
        elif self._command.needs(source) or self._values.get(source.name):
            raise QgsProcessingException(f"The layer for {source.name} cannot be opened.")
        elif source.required and not self._values.get("sinex"):
            raise QgsProcessingException(f"Choose the layer of the {source.name}, or a SINEX solution.")
        if source.repeatable:
            layers = QgsProcessingParameters.parameterAsLayerList(*self._asked(_more(source)))
            yield from (QgsProcessingFeatureSource(layer, self._context) for layer in layers)

    def _field_pairs(self) -> Iterator[str]:
        for source in self._command.inputs:
            for field in PICKED_FIELDS.get(source.name, {}):
                column = QgsProcessingParameters.parameterAsString(*self._asked(f"{source.name}_{field}"))
                if column:
                    yield f"{source.name}.{field}={column}"

    def _text(self, option: Option) -> str:
        asked = self._asked(option.name)
        value = self._values.get(option.name)
        if option.is_flag:
            word = str(QgsProcessingParameters.parameterAsBool(*asked)).lower()
            return "" if word == option.default else word
        if option.name in _CRS_OPTIONS:
            # Text that QGIS cannot read goes on as it is, to be refused rather than dropped.
            crs = QgsProcessingParameters.parameterAsCrs(*asked)
            return documents.crs_text(crs) if crs.isValid() else (value if isinstance(value, str) else "")
        if isinstance(value, list):
            return ",".join(map(str, value))
        return str(QgsProcessingParameters.parameterAsString(*asked)).strip()

    def _asked(self, name: str) -> Tuple[QgsProcessingParameterDefinition, Dict[str, Any], QgsProcessingContext]:
        return self._definitions[name], self._values, self._context
