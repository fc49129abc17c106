"""The algorithms: Connect, and one for each command of the engine."""

import dataclasses
import html
import os
import shutil
import tempfile
from pathlib import Path
from typing import Any, Callable, Dict, Optional

from qgis.core import (
    QgsProcessingAlgorithm,
    QgsProcessingContext,
    QgsProcessingException,
    QgsProcessingFeedback,
    QgsProcessingOutputFile,
    QgsProcessingOutputHtml,
    QgsProcessingOutputString,
    QgsProcessingOutputVectorLayer,
    QgsProcessingParameterAuthConfig,
    QgsProcessingParameterBoolean,
    QgsProcessingParameterFolderDestination,
    QgsProcessingParameterString,
)

from . import connection, parameters
from .connection import Connection
from .description import Command
from .loader import Loader
from .results import Result

Values = Dict[str, Any]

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
            " the geoadjust program on this computer. Its commands then appear as algorithms, with its own options."
        )

    def flags(self) -> Any:
        return super().flags() | QgsProcessingAlgorithm.Flag.FlagHideFromModeler

    def initAlgorithm(self, configuration: Optional[Values] = None) -> None:
        now = connection.saved() or Connection(shutil.which("geoadjust") or "", "", [])
        title = "URL of the server, or path of the program"
        self.addParameter(QgsProcessingParameterString("address", title, now.address))
        # Not filled in from the last time, so that one server's credentials never go to the next by oversight.
        self.addParameter(QgsProcessingParameterAuthConfig("authentication", "Authentication", optional=True))

    def processAlgorithm(
        self, values: Values, context: QgsProcessingContext, feedback: QgsProcessingFeedback
    ) -> Values:
        address = self.parameterAsString(values, "address", context).strip()
        # A relative path would mean another file at the next start of QGIS.
        program = shutil.which(os.path.expanduser(address))
        address = os.path.abspath(program) if program else address
        chosen = Connection(address, self.parameterAsString(values, "authentication", context), [])
        self._chosen = dataclasses.replace(chosen, commands=chosen.engine().describe(feedback))
        feedback.pushInfo("Connected. The toolbox now has: " + ", ".join(each.name for each in self._chosen.commands))
        return {}

    def postProcessAlgorithm(self, context: QgsProcessingContext, feedback: QgsProcessingFeedback) -> Values:
        if self._chosen is not None:
            self._adopt(self._chosen)
        return {}


class CommandAlgorithm(QgsProcessingAlgorithm):
    def __init__(self, command: Command, chosen: Connection, adopt: Adopt, loader: Loader) -> None:
        super().__init__()
        self._command = command
        self._connection = chosen
        self._adopt = adopt
        self._loader = loader
        self._to_load: Optional[Result] = None
        self._title = ""

    def createInstance(self) -> "CommandAlgorithm":
        return CommandAlgorithm(self._command, self._connection, self._adopt, self._loader)

    def name(self) -> str:
        return self._command.name

    def displayName(self) -> str:
        return self._command.name.capitalize()

    def shortHelpString(self) -> str:
        paragraphs = [self._command.description, f"Computed by {self._connection.address.partition('?')[0]}."]
        paragraphs += [f"{output.name}: {output.help}" for output in self._command.outputs]
        return "".join(f"<p>{html.escape(paragraph)}</p>" for paragraph in paragraphs)

    def initAlgorithm(self, configuration: Optional[Values] = None) -> None:
        for definition in parameters.definitions(self._command):
            self.addParameter(definition)
        self.addParameter(QgsProcessingParameterBoolean("load", "Add the result layers to the project", True))
        self.addParameter(QgsProcessingParameterFolderDestination("OUTPUT", "Result folder"))
        for output in self._command.outputs:
            self.addOutput(QgsProcessingOutputVectorLayer(output.name, output.name.capitalize()))
        self.addOutput(QgsProcessingOutputHtml("report", "Report"))
        self.addOutput(QgsProcessingOutputFile("summary", "Summary"))
        self.addOutput(QgsProcessingOutputString("verdict", "Verdict"))

    def processAlgorithm(
        self, values: Values, context: QgsProcessingContext, feedback: QgsProcessingFeedback
    ) -> Values:
        result = Result(Path(self.parameterAsString(values, "OUTPUT", context)).absolute())
        if result.exists():
            raise QgsProcessingException(f"{result.folder} already holds a result. Choose another folder.")
        self._refuse_if_outdated(feedback)
        with tempfile.TemporaryDirectory() as scratch:
            job = parameters.Answers(self._command, values, context).job(Path(scratch), feedback)
            verdict = self._connection.engine().run(job, result.folder, feedback)
        for warning in result.warnings():
            feedback.pushWarning(warning)
        for line in verdict.splitlines():
            feedback.pushInfo(line)
        if self.parameterAsBoolean(values, "load", context):
            self._to_load = result
            self._title = f"{self.displayName()}: {self._subject(values, context)}"
        outputs: Values = {name: result.source(name) for name in result.layer_names()}
        if result.report.exists():
            outputs["report"] = str(result.report)
        return {**outputs, "summary": str(result.summary), "verdict": verdict, "OUTPUT": str(result.folder)}

    def postProcessAlgorithm(self, context: QgsProcessingContext, feedback: QgsProcessingFeedback) -> Values:
        if self._to_load is not None and context.project() is not None:
            self._loader.load(self._to_load, self._title, context.project())
        return {}

    def _refuse_if_outdated(self, feedback: QgsProcessingFeedback) -> None:
        """After an upgrade of the engine, the dialog might show a default that no longer holds."""
        commands = self._connection.engine().describe(feedback)
        if commands != self._connection.commands:
            self._adopt(dataclasses.replace(self._connection, commands=commands))
        if [_terms(each) for each in commands if each.name == self.name()] != [_terms(self._command)]:
            raise QgsProcessingException(
                "GeoAdjust's options have changed since this dialog was made. They are renewed now: open it again."
            )

    def _subject(self, values: Values, context: QgsProcessingContext) -> str:
        for source in self._command.inputs:
            if source.is_files:
                return parameters.Answers(self._command, values, context).files(source)[0].name
        return str(self.parameterAsSource(values, self._command.inputs[0].name, context).sourceName())


def _terms(command: Command) -> Dict[str, str]:
    return {option.name: option.default for option in command.options}
