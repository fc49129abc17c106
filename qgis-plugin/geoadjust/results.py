"""The result folder, which is the same from either engine."""

import io
import json
import re
import sqlite3
import tempfile
import zipfile
import zlib
from contextlib import closing
from dataclasses import dataclass
from pathlib import Path
from typing import Any, Dict, List

from qgis.core import QgsProcessingException

from . import wps_messages
from .description import Command
from .engine import as_layers


@dataclass(frozen=True)
class Result:
    folder: Path

    @property
    def summary(self) -> Path:
        return self.folder / "summary.json"

    @property
    def report(self) -> Path:
        return self.folder / "report.html"

    @property
    def geopackage(self) -> Path:
        return self.folder / "result.gpkg"

    def exists(self) -> bool:
        return self.summary.exists()

    def layer_names(self) -> List[str]:
        tables = self.rows("SELECT table_name FROM gpkg_contents ORDER BY rowid")
        return [name for (name,) in tables if name != "layer_styles"]

    def rows(self, query: str) -> List[sqlite3.Row]:
        with closing(sqlite3.connect(self.geopackage.as_uri() + "?mode=ro", uri=True)) as database:
            database.row_factory = sqlite3.Row
            return database.execute(query).fetchall()

    def columns(self, layer_name: str) -> List[str]:
        return [row["name"] for row in self.rows(f'PRAGMA table_info("{layer_name}")')]

    def source(self, layer_name: str) -> str:
        return f"{self.geopackage}|layername={layer_name}"

    def warnings(self) -> List[str]:
        return [as_layers(warning) for warning in self.figures().get("warnings", [])]

    def figures(self) -> Dict[str, Any]:
        return dict(json.loads(self.summary.read_text(encoding="utf-8")))

    def refuse_unless_replaceable(self, command: Command) -> None:
        """Only a result of the same command is replaced, and none into which the user has saved anything."""
        if not self.geopackage.exists():
            raise QgsProcessingException(f"{self.folder} holds a result in another format. Choose another folder.")
        tables = self.rows("SELECT name FROM sqlite_master WHERE type IN ('table', 'view')")
        ours = {output.name for output in command.outputs} | {"layer_styles"}
        others = [name for (name,) in tables if name not in ours and not re.match("(gpkg|sqlite|rtree)_", name)]
        if others:
            raise QgsProcessingException(
                f"{self.geopackage} also holds {', '.join(others)}, which would be lost, so it is not replaced."
            )

    def take(self, fresh: "Result") -> None:
        """Moves the files of another result into this one's folder. The layers go first: if they cannot, none does."""
        try:
            fresh.geopackage.replace(self.geopackage)
            # SQLite would apply the journal of the old file to the new one.
            for name in ("result.gpkg-wal", "result.gpkg-shm", self.report.name):
                (self.folder / name).unlink(missing_ok=True)
            for file in fresh.folder.iterdir():
                file.replace(self.folder / file.name)
        except OSError as error:
            raise QgsProcessingException(
                f"{self.folder} cannot be written: {error.strerror}. Close any other program that has it open."
            ) from None


def unpack(download: bytes, folder: Path) -> None:
    """Unpacks a server's zip into the folder: all of it or nothing, and over no file that is there."""
    if not download.startswith(b"PK"):
        # A server says why it has no result where the zip should be.
        wps_messages.parse(download)
    try:
        folder.mkdir(parents=True, exist_ok=True)
        with zipfile.ZipFile(io.BytesIO(download)) as archive, tempfile.TemporaryDirectory(dir=folder) as staging:
            archive.extractall(staging)
            files = list(Path(staging).iterdir())
            taken = [file.name for file in files if (folder / file.name).exists()]
            if taken:
                raise QgsProcessingException(
                    f"The result would replace {', '.join(sorted(taken))} in {folder}. Choose another folder."
                )
            for file in files:
                file.rename(folder / file.name)
    except (zipfile.BadZipFile, zlib.error):
        raise QgsProcessingException("The result arrived damaged. Run the job again.") from None
    except OSError as error:
        raise QgsProcessingException(f"{folder} cannot be written: {error.strerror}.") from None
