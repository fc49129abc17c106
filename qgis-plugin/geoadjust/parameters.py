"""A command's inputs and options as Processing parameters, and the user's answers as a job."""

import html
from pathlib import Path
from typing import Any, Dict, Iterator, List, Tuple

from qgis.core import (
    QgsProcessing,
    QgsProcessingContext,
    QgsProcessingException,
    QgsProcessingFeatureSource,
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
)

from . import documents
from .description import Command, Input, Option
from .engine import Job, spelled

_STATIONS = "stations"
_FIELD = "field"

#: An engine that has this option can name the others by their labels in its messages.
_OPTION_NAMES = "optionNames"
_CRS_OPTIONS = ("crs", "to")

#: The fields that get a picker, by input. The option `field` maps any other.
_PICKED_FIELDS = {
    _STATIONS: "id fix x y z".split(),
    "observations": "type from_id to_id value sigma id back_id dx dy dz hi ht session".split(),
}

#: What the dialog shows at once. Any other option is among the advanced ones.
_IN_FRONT = """
    stations_id stations_fix observations_type observations_from_id observations_to_id observations_value
    observations_sigma angleUnit sigma snoop robust to suggest methods
""".split()


def definitions(command: Command) -> Iterator[QgsProcessingParameterDefinition]:
    for source in sorted(command.inputs, key=lambda each: not each.is_files):
        if source.is_files:
            files = QgsProcessingParameterMultipleLayers(source.name, "Files", QgsProcessing.SourceType.TypeFile)
            yield _finished(files, source.help, True)
            continue
        layer = QgsProcessingParameterFeatureSource(
            source.name, _title(source.name), [QgsProcessing.SourceType.TypeVector], optional=not source.required
        )
        yield _finished(layer, source.help, source.required)
        for field in _PICKED_FIELDS.get(source.name, []):
            picker = QgsProcessingParameterField(
                f"{source.name}_{field}", f"{_title(source.name)}: field for {field}", None, source.name, optional=True
            )
            yield _finished(picker, f"Leave it empty if the field is named {field}.", picker.name() in _IN_FRONT)
        if source.repeatable:
            more = QgsProcessingParameterMultipleLayers(
                _more(source), f"More {source.name}", QgsProcessing.SourceType.TypeVector, optional=True
            )
            yield _finished(more, source.help, False)
    for option in _offered(command):
        yield _finished(_definition(option), option.help, option.name in _IN_FRONT)


def _offered(command: Command) -> List[Option]:
    return [option for option in command.options if option.name != _OPTION_NAMES]


def _definition(option: Option) -> QgsProcessingParameterDefinition:
    """None has a default of its own: what is left empty is not sent, and the engine decides."""
    if option.is_flag:
        return QgsProcessingParameterBoolean(option.name, _title(option.name), option.default == "true")
    title = _title(option.name) + (f" (default {option.default})" if option.default else "")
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


def _title(name: str) -> str:
    return {"crs": "CRS", "vce": "Variance components"}.get(name) or spelled(name, " ").capitalize()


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
                documents.write(features, path, source.name == _STATIONS, feedback)
                paths.setdefault(source.name, []).append(path)
        options = {option.name: self._text(option) for option in _offered(self._command)}
        if any(option.name == _OPTION_NAMES for option in self._command.options):
            options[_OPTION_NAMES] = "label"
        options[_FIELD] = ",".join(filter(None, [*self._field_pairs(), options.get(_FIELD)]))
        return Job(self._command, paths, {name: text for name, text in options.items() if text})

    def files(self, source: Input) -> List[Path]:
        # Given all the values, as the other methods are, this one takes them for the value itself.
        definition, values, context = self._asked(source.name)
        names = QgsProcessingParameters.parameterAsFileList(definition, values.get(source.name), context)
        missing = [name for name in names if not Path(name).is_file()]
        if missing or not names:
            raise QgsProcessingException(f"There is no file {missing[0]}." if missing else "Choose at least one file.")
        return [Path(name).absolute() for name in names]

    def _features(self, source: Input) -> Iterator[QgsProcessingFeatureSource]:
        first = QgsProcessingParameters.parameterAsSource(*self._asked(source.name))
        if first is not None:
            yield first
        elif source.required or self._values.get(source.name):
            raise QgsProcessingException(f"The layer for {source.name} cannot be opened.")
        if source.repeatable:
            layers = QgsProcessingParameters.parameterAsLayerList(*self._asked(_more(source)))
            yield from (QgsProcessingFeatureSource(layer, self._context) for layer in layers)

    def _field_pairs(self) -> Iterator[str]:
        for source in self._command.inputs:
            for field in _PICKED_FIELDS.get(source.name, []):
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
            return documents.crs_text(crs) or (value if isinstance(value, str) else "")
        if isinstance(value, list):
            return ",".join(map(str, value))
        return str(QgsProcessingParameters.parameterAsString(*asked)).strip()

    def _asked(self, name: str) -> Tuple[QgsProcessingParameterDefinition, Dict[str, Any], QgsProcessingContext]:
        return self._definitions[name], self._values, self._context
