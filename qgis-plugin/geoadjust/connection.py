"""The engine that the user chose, and what it last said of its commands, so that QGIS starts without asking it."""

import os
import shutil
from dataclasses import dataclass, replace
from typing import List, Optional

from qgis.core import QgsProcessingFeedback, QgsSettings

from . import description, java
from .engine import Engine
from .local import LocalEngine
from .wps import WpsEngine

_ADDRESS = "geoadjust/address"
_AUTHENTICATION = "geoadjust/authentication"
_JAVA = "geoadjust/java"
_COMMANDS = "geoadjust/commands"


@dataclass(frozen=True)
class Connection:
    """
    The URL of a server, with the id of a QGIS authentication configuration, or the path of a program. An empty address
    stands for the engine that came with the plugin, and an empty `java` for the one that is found.
    """

    address: str
    authentication: str
    commands: List[description.Command]
    java: str = ""

    @property
    def is_server(self) -> bool:
        return self.address.lower().startswith(("http://", "https://"))

    @property
    def title(self) -> str:
        return self.address.partition("?")[0] or "the engine of the plugin"

    def described(self, feedback: QgsProcessingFeedback) -> "Connection":
        """With the commands that the engine offers now."""
        return replace(self, commands=self.engine().describe(feedback))

    def engine(self) -> Engine:
        if self.is_server:
            return WpsEngine(self.address, self.authentication)
        return LocalEngine(self.address, self.java)

    def save(self) -> None:
        settings = QgsSettings()
        settings.setValue(_ADDRESS, self.address)
        settings.setValue(_AUTHENTICATION, self.authentication)
        settings.setValue(_COMMANDS, description.to_json(self.commands))
        settings.setValue(_JAVA, self.java)
        settings.sync()


def typed(address: str, authentication: str, runtime: str) -> Connection:
    """From what the user typed. A relative path would mean another file at the next start of QGIS."""
    address = address.strip()
    program = shutil.which(os.path.expanduser(address))
    return Connection(os.path.abspath(program) if program else address, authentication, [], runtime.strip())


def saved() -> Optional[Connection]:
    settings = QgsSettings()
    try:
        commands = description.from_json(settings.value(_COMMANDS, ""))
    except (ValueError, KeyError, TypeError):
        return None
    address = settings.value(_ADDRESS, "")
    if not address and not java.BUNDLED_JAR.exists():
        return None
    return Connection(address, settings.value(_AUTHENTICATION, ""), commands, settings.value(_JAVA, ""))
