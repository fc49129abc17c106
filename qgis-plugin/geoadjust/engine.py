"""What the algorithms ask of whoever computes."""

import re
from abc import ABC, abstractmethod
from dataclasses import dataclass, field
from pathlib import Path
from typing import Dict, List, Tuple

from qgis.core import QgsProcessingException, QgsProcessingFeedback

from .description import Command

#: GeoPackage keeps every digit, Z, nulls and text in any script, and carries the styles.
RESULT_FORMAT = "gpkg"

#: An engine that has this option can name the others by their labels in its messages.
OPTION_NAMES = "optionNames"


@dataclass(frozen=True)
class Job:
    """One call of a command: GeoJSON files by the name of their input, and the options that the user set."""

    command: Command
    documents: Dict[str, List[Path]]
    options: Dict[str, str]


@dataclass(frozen=True)
class Destination:
    """Where a result is published. The engine on this computer reads the first three, and a server the store."""

    address: str = ""
    login: Tuple[str, str] = field(default=("", ""), repr=False)
    workspace: str = ""
    store: str = ""
    name: str = ""


class Engine(ABC):
    """The methods raise QgsProcessingException with a message for the user."""

    @abstractmethod
    def describe(self, feedback: QgsProcessingFeedback) -> List[Command]:
        """The commands that it offers now."""

    @abstractmethod
    def run(self, job: Job, folder: Path, feedback: QgsProcessingFeedback) -> str:
        """Writes the result into the folder, and returns the verdict."""

    @abstractmethod
    def publish(self, job: Job, destination: Destination, feedback: QgsProcessingFeedback) -> str:
        """Runs the job and publishes its result in GeoServer. Returns the layer group, as workspace:name."""


def as_layers(message: str) -> str:
    """The user knows the inputs as layers, and has never seen the files that they were sent in."""
    return re.sub(r"(?<=\w)\.geojson\b", "", message)


def check_cancelled(feedback: QgsProcessingFeedback) -> None:
    if feedback.isCanceled():
        raise QgsProcessingException("The job was cancelled, and nothing was written.")
