"""The engine on this computer: the one that came with the plugin, or a geoadjust program."""

import re
import subprocess
import sys
import tempfile
from pathlib import Path
from typing import Any, Dict, List, NamedTuple, Optional

from qgis.core import QgsProcessingException, QgsProcessingFeedback

from . import description, java
from .description import spelled
from .engine import RESULT_FORMAT, Destination, Engine, Job, as_layers, check_cancelled
from .results import Result

_POLL_SECONDS = 0.2
_BAR = re.compile(r"(\S+) +\[(#*)(\.*)\] +\d+ s")


class _Finished(NamedTuple):
    status: int
    output: str
    complaint: str


class LocalEngine(Engine):
    def __init__(self, program: str, runtime: str) -> None:
        """An empty program is the one that came with the plugin, and an empty runtime the Java that is found."""
        self._program = program or str(java.BUNDLED_JAR)
        self._runtime = runtime

    def describe(self, feedback: QgsProcessingFeedback) -> List[description.Command]:
        finished = self._call(["describe"], feedback)
        try:
            return description.from_json(finished.output)
        except (ValueError, KeyError, TypeError):
            raise QgsProcessingException(
                f"{self._program} did not describe its commands. Is it the geoadjust program? {finished.complaint}"
            ) from None

    def run(self, job: Job, folder: Path, feedback: QgsProcessingFeedback) -> str:
        out = Path(java.readable(folder.parent), folder.name)
        arguments = [job.command.name, f"--out={out}", f"--format={RESULT_FORMAT}", "--progress", *_arguments(job)]
        finished = self._call(arguments, feedback, _home(job))
        # A check that finds faults exits with 1, and its layers say which.
        if not Result(folder).exists():
            raise QgsProcessingException(
                as_layers(finished.complaint) or f"{self._program} ended with status {finished.status}."
            )
        verdict = [line for line in finished.output.splitlines() if not line.startswith("Results are in ")]
        return as_layers("\n".join(verdict))

    def publish(self, job: Job, destination: Destination, feedback: QgsProcessingFeedback) -> str:
        where = [f"--url={destination.address}", f"--workspace={destination.workspace}", f"--name={destination.name}"]
        # The login goes in the environment, where other users of the computer cannot read it.
        login = dict(zip(("GEOSERVER_USER", "GEOSERVER_PASSWORD"), destination.login))
        finished = self._call(["publish", *where, *_arguments(job)], feedback, _home(job), **login)
        if finished.status != 0:
            complaint = finished.complaint.replace("GEOSERVER_USER and GEOSERVER_PASSWORD", "“Login”")
            raise QgsProcessingException(as_layers(complaint) or "The result was not published.")
        return f"{destination.workspace}:{destination.name}"

    def _launcher(self) -> List[str]:
        """A launcher is a script, which only a Unix can start without a shell. Otherwise its jar is started."""
        program = Path(self._program)
        if program == java.BUNDLED_JAR and not program.exists():
            raise QgsProcessingException(
                "This plugin came without the engine. Name a server or the geoadjust program, or install the zip that"
                " has the engine."
            )
        jar = program if program.suffix == ".jar" else program.parent / "lib" / java.BUNDLED_JAR.name
        if jar.is_file() and (jar == program or self._runtime or sys.platform == "win32"):
            return java.command(jar, self._runtime)
        return [self._program]

    def _call(
        self, arguments: List[str], feedback: QgsProcessingFeedback, home: Optional[Path] = None, **variables: str
    ) -> _Finished:
        options = {**java.process_options(**variables), "cwd": java.readable(home) if home else None}
        # Files rather than pipes: they never fill up, and can be read without blocking on every system.
        with tempfile.TemporaryDirectory() as scratch:
            output, errors = Path(scratch, "output"), Path(scratch, "errors")
            with self._start([*self._launcher(), *arguments], output, errors, options) as process:
                while not _ends_soon(process):
                    if feedback.isCanceled():
                        process.terminate()
                    _show_progress(_read(errors), feedback)
            if process.returncode != 0:
                check_cancelled(feedback)
            complaint = _BAR.sub("", _read(errors)).strip()
            return _Finished(process.returncode, _read(output), re.sub("(?m)^geoadjust: ", "", complaint))

    def _start(
        self, command: List[str], output: Path, errors: Path, options: Dict[str, Any]
    ) -> "subprocess.Popen[bytes]":
        try:
            with output.open("wb") as out, errors.open("wb") as err:
                return subprocess.Popen(command, stdout=out, stderr=err, **options)
        except OSError as error:
            raise QgsProcessingException(
                f"{self._program} cannot be started: {error.strerror}. Name the geoadjust program in Connect."
            ) from None


def _arguments(job: Job) -> List[str]:
    arguments: List[str] = []
    home = _home(job)
    for name, paths in job.documents.items():
        arguments += [f"--{name}={path.name if path.parent == home else java.readable(path)}" for path in paths]
    for name, value in job.options.items():
        text = java.readable(Path(value).absolute()) if name == "geoid" and Path(value).is_file() else value
        arguments.append(f"--{spelled(name, '-')}={text}")
    return arguments


def _ends_soon(process: "subprocess.Popen[bytes]") -> bool:
    try:
        process.wait(_POLL_SECONDS)
        return True
    except subprocess.TimeoutExpired:
        return False


def _read(path: Path) -> str:
    return path.read_text(encoding="utf-8", errors="replace")


def _show_progress(errors: str, feedback: QgsProcessingFeedback) -> None:
    bars = _BAR.findall(errors[-200:])
    if bars:
        _, done, left = bars[-1]
        feedback.setProgress(100 * len(done) / len(done + left))


def _home(job: Job) -> Optional[Path]:
    """The folder of the layers' files. The engine runs in it, so that its messages and its report name no folder."""
    layers = (job.documents.get(source.name, []) for source in job.command.inputs if not source.is_files)
    return next((paths[0].parent for paths in layers if paths), None)
