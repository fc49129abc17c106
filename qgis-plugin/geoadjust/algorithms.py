"""The algorithms: Connect, and one for each command of the engine."""

import functools
import html
import shutil
import tempfile
from pathlib import Path
from typing import Any, Callable, Dict, Optional

from qgis.core import (
    QgsProcessingAlgorithm,
    QgsProcessingContext,
    QgsProcessingException,
    QgsProcessingFeatureSourceDefinition,
    QgsProcessingFeedback,
    QgsProcessingOutputFile,
    QgsProcessingOutputHtml,
    QgsProcessingOutputString,
    QgsProcessingOutputVectorLayer,
    QgsProcessingParameterAuthConfig,
    QgsProcessingParameterBoolean,
    QgsProcessingParameterFolderDestination,
    QgsProcessingParameterString,
    QgsProject,
)

from . import connection, freshness, java, loader, log, parameters
from .connection import Connection
from .courier import Courier
from .description import Command
from .engine import Job
from .results import Result

Values = Dict[str, Any]

_REPLACE = "Replace an earlier result in the folder"

#: Saves a connection and renews the algorithms; may be called from any thread.
Adopt = Callable[[Connection], None]


class ConnectAlgorithm(QgsProcessingAlgorithm):
    def __init__(self, adopt: Adopt) -> None:
        super().__init__()
        self._adopt = adopt
        self._chosen: Optional[Connection] = None

    def createInstance(self) -> "ConnectAlgorithm":
        return ConnectAlgorithm(self._adopt)

    def name(self) -> str:
        return "connect"

    def displayName(self) -> str:
        return "Connect to a server or program"

    def shortHelpString(self) -> str:
        return (
            "Chooses who computes: a GeoServer with the GeoAdjust extension, such as https://example.org/geoserver, or"
            " the geoadjust program on this computer. Leave the address empty for the engine that came with the plugin."
            " The commands then appear as algorithms, with the engine's own options."
        )

    def flags(self) -> Any:
        return super().flags() | QgsProcessingAlgorithm.Flag.FlagHideFromModeler

    def initAlgorithm(self, configuration: Optional[Values] = None) -> None:
        program = "" if java.BUNDLED_JAR.exists() else shutil.which("geoadjust") or ""
        now = connection.saved() or Connection(program, "", [])
        title = "URL of the server, or path of the program"
        self.addParameter(QgsProcessingParameterString("address", title, now.address, optional=True))
        # Not filled in from the last time, so that one server's credentials never go to the next by oversight.
        self.addParameter(QgsProcessingParameterAuthConfig("authentication", "Authentication", optional=True))
        self.addParameter(QgsProcessingParameterString("java", "Java, if it is not found", now.java, optional=True))

    def processAlgorithm(
        self, values: Values, context: QgsProcessingContext, feedback: QgsProcessingFeedback
    ) -> Values:
        # An emptied box arrives as None, for which QGIS would give the default again.
        address, authentication, runtime = (
            "" if name in values and not values[name] else self.parameterAsString(values, name, context)
            for name in ("address", "authentication", "java")
        )
        self._chosen = connection.typed(address, authentication, runtime).described(feedback)
        feedback.pushInfo("Connected. The toolbox now has: " + ", ".join(each.name for each in self._chosen.commands))
        return {}

    def postProcessAlgorithm(self, context: QgsProcessingContext, feedback: QgsProcessingFeedback) -> Values:
        if self._chosen is not None:
            self._adopt(self._chosen)
        return {}


class CommandAlgorithm(QgsProcessingAlgorithm):
    def __init__(self, command: Command, chosen: Connection, adopt: Adopt, courier: Courier) -> None:
        super().__init__()
        self._command = command
        self._connection = chosen
        self._adopt = adopt
        self._courier = courier
        self._to_load: Optional[Result] = None
        self._title = ""
        self._verdict, self._alerts = "", 0

    def createInstance(self) -> "CommandAlgorithm":
        return CommandAlgorithm(self._command, self._connection, self._adopt, self._courier)

    def name(self) -> str:
        return self._command.name

    def displayName(self) -> str:
        return self._command.name.capitalize()

    def shortHelpString(self) -> str:
        paragraphs = [self._command.description, f"Computed by {self._connection.title}."]
        paragraphs += [f"{output.name}: {output.help}" for output in self._command.outputs]
        return "".join(f"<p>{html.escape(paragraph)}</p>" for paragraph in paragraphs)

    def initAlgorithm(self, configuration: Optional[Values] = None) -> None:
        for definition in parameters.definitions(self._command):
            self.addParameter(definition)
        self.addParameter(QgsProcessingParameterBoolean("load", "Add the result layers to the project", True))
        self.addParameter(QgsProcessingParameterFolderDestination("OUTPUT", "Result folder"))
        self.addParameter(QgsProcessingParameterBoolean("replace", _REPLACE, False))
        for output in self._command.outputs:
            self.addOutput(QgsProcessingOutputVectorLayer(output.name, output.name.capitalize()))
        self.addOutput(QgsProcessingOutputHtml("report", "Report"))
        self.addOutput(QgsProcessingOutputFile("summary", "Summary"))
        self.addOutput(QgsProcessingOutputString("verdict", "Verdict"))

    def prepareAlgorithm(self, values: Values, context: QgsProcessingContext, feedback: QgsProcessingFeedback) -> bool:
        for layer in parameters.Answers(self._command, values, context).open_layers():
            freshness.reread(layer)
        return True

    def processAlgorithm(
        self, values: Values, context: QgsProcessingContext, feedback: QgsProcessingFeedback
    ) -> Values:
        result = Result(Path(self.parameterAsString(values, "OUTPUT", context)).absolute())
        replacing = result.exists()
        if replacing and not self.parameterAsBoolean(values, "replace", context):
            raise QgsProcessingException(
                f"{result.folder} already holds a result. Choose another folder, or tick “{_REPLACE}”."
            )
        if replacing:
            result.refuse_unless_replaceable(self._command)
            self._refuse_replacing_source(result, values, context)
        self._refuse_if_outdated(feedback)
        with tempfile.TemporaryDirectory() as scratch:
            job = parameters.Answers(self._command, values, context).job(Path(scratch), feedback)
            if replacing:
                verdict = self._replace(job, result, context.project() or QgsProject.instance(), feedback)
            else:
                verdict = self._connection.engine().run(job, result.folder, feedback)
        self._verdict, self._alerts = verdict, result.figures().get("alerts", 0)
        for warning in result.warnings():
            feedback.pushWarning(warning)
        if self.parameterAsBoolean(values, "load", context):
            self._to_load = result
            self._title = f"{self.displayName()}: {self._subject(values, context)}"
        outputs: Values = {name: result.source(name) for name in result.layer_names()}
        if result.report.exists():
            outputs["report"] = str(result.report)
        return {**outputs, "summary": str(result.summary), "verdict": verdict, "OUTPUT": str(result.folder)}

    def postProcessAlgorithm(self, context: QgsProcessingContext, feedback: QgsProcessingFeedback) -> Values:
        result, project = self._to_load, context.project()
        if result is not None and project is not None:
            self._courier.call(functools.partial(loader.show, result, self._title, project), essential=False)
        log.end_with(self._verdict, self._alerts, feedback)
        return {}

    def _refuse_replacing_source(self, result: Result, values: Values, context: QgsProcessingContext) -> None:
        for name in ("parcels", "carry"):
            value = values.get(name)
            if isinstance(value, QgsProcessingFeatureSourceDefinition):
                value = value.source.staticValue()
            layer = self.parameterAsVectorLayer({name: value}, name, context) if value else None
            if layer is not None:
                loader.refuse_as_source(layer, result)

    def _replace(self, job: Job, result: Result, project: QgsProject, feedback: QgsProcessingFeedback) -> str:
        """A job that fails or is cancelled leaves the earlier result as it was."""
        with tempfile.TemporaryDirectory(dir=result.folder) as staging:
            fresh = Result(Path(staging, "result"))
            verdict = self._connection.engine().run(job, fresh.folder, feedback)
            self._courier.call(lambda: loader.replace(result, fresh, project), essential=True)
        return verdict

    def _refuse_if_outdated(self, feedback: QgsProcessingFeedback) -> None:
        """After an upgrade of the engine, the dialog might show a default that no longer holds."""
        now = self._connection.described(feedback)
        if now != self._connection:
            self._adopt(now)
        if [_terms(each) for each in now.commands if each.name == self.name()] != [_terms(self._command)]:
            raise QgsProcessingException(
                "GeoAdjust's options have changed since this dialog was made. They are renewed now: open it again."
            )

    def _subject(self, values: Values, context: QgsProcessingContext) -> str:
        for source in self._command.inputs:
            if source.is_files and source.required:
                return parameters.Answers(self._command, values, context).files(source)[0].name
        return str(self.parameterAsSource(values, self._command.inputs[0].name, context).sourceName())


def _terms(command: Command) -> Dict[str, str]:
    return {option.name: option.default for option in parameters.offered(command)}
