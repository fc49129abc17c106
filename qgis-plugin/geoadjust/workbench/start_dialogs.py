"""The dialogs under Start: connect, make a survey, and import files."""

from pathlib import Path
from typing import Dict

from qgis.core import QgsCoordinateReferenceSystem, QgsProcessingException
from qgis.gui import QgsAuthConfigSelect, QgsFileWidget, QgsProjectionSelectionWidget
from qgis.PyQt.QtWidgets import QCheckBox, QLineEdit, QWidget

from .. import connection, documents, java
from . import starting
from .bench import Bench
from .widgets import Form, drop_down, paragraph

ANGLE_UNITS: Dict[str, object] = {"Degrees, or 45-00-08": "", "Gon": "gon", "Packed, as D.MMSS": "dms"}
_LENGTH_UNITS: Dict[str, object] = {"Metres": "", "Feet": "ft", "US survey feet": "us-ft"}


class ConnectDialog(Form):
    def __init__(self, parent: QWidget, bench: Bench) -> None:
        super().__init__(parent, "Connect", "Connect", "Who computes: this computer, or a GeoServer with GeoAdjust.")
        self._bench = bench
        now = connection.saved() or connection.Connection("", "", [])
        self.address, self.java, self.login = QLineEdit(now.address), QLineEdit(now.java), QgsAuthConfigSelect(self)
        bundled = java.BUNDLED_JAR.exists()
        self.address.setPlaceholderText("Empty for the engine of the plugin" if bundled else "https://…/geoserver")
        self.java.setPlaceholderText("Empty to find it")
        self.rows.addRow("Server, or path of geoadjust", self.address)
        self.rows.addRow("Login for the server", self.login)
        self.rows.addRow("Java, for this computer", self.java)

    def act(self) -> None:
        self._bench.connect_to(connection.typed(self.address.text(), self.login.configId(), self.java.text()))


class SurveyDialog(Form):
    def __init__(self, parent: QWidget, bench: Bench, title: str = "New survey", verb: str = "Create") -> None:
        super().__init__(parent, title, verb, "A survey is one GeoPackage, with layers of stations and observations.")
        self._bench = bench
        self.path = QgsFileWidget()
        self.path.setStorageMode(QgsFileWidget.StorageMode.SaveFile)
        self.path.setFilter("GeoPackage (*.gpkg)")
        self.path.setConfirmOverwrite(False)
        self.crs = QgsProjectionSelectionWidget()
        self.crs.setOptionVisible(QgsProjectionSelectionWidget.CrsOption.CrsNotSet, True)
        self.crs.setNotSetText("None: a local grid, or what the files say")
        self.crs.setCrs(QgsCoordinateReferenceSystem())
        self.angles, self.lengths = drop_down(ANGLE_UNITS), drop_down(_LENGTH_UNITS)
        self.rows.addRow("New survey's file", self.path)
        self.rows.addRow("CRS of the coordinates", self.crs)
        self.rows.addRow("Angles", self.angles)
        self.rows.addRow("Lengths", self.lengths)

    def file(self) -> Path:
        name = self.path.filePath().strip()
        if not Path(name).is_absolute() or not Path(name).parent.is_dir():
            raise QgsProcessingException("Choose the folder and the name of the new survey's file.")
        return Path(name if name.lower().endswith(".gpkg") else name + ".gpkg")

    def units(self) -> Dict[str, str]:
        units = {"angleUnit": self.angles.currentData(), "lengthUnit": self.lengths.currentData()}
        return {name: unit for name, unit in units.items() if unit}

    def act(self) -> None:
        starting.new_survey(self._bench, self.file(), self.crs.crs(), self.units())


class ImportDialog(SurveyDialog):
    def __init__(self, parent: QWidget, bench: Bench) -> None:
        help_text = next(source.help for source in bench.command("import").inputs if source.is_files)
        super().__init__(parent, bench, "Import", "Import")
        self.files = QgsFileWidget()
        self.files.setStorageMode(QgsFileWidget.StorageMode.GetMultipleFiles)
        self.files.setToolTip(help_text)
        self.files.fileChanged.connect(self._name_the_survey)
        self.add = QCheckBox("Add to the survey that is open")
        self.add.setEnabled(starting.chosen_survey(bench) is not None)
        for widget in (self.path, self.crs, self.angles, self.lengths):
            self.add.toggled.connect(widget.setDisabled)
        self.sigma, self.encoding = QLineEdit(), QLineEdit()
        self.encoding.setPlaceholderText("Only if names come out wrong, such as windows-1250")
        self.rows.insertRow(0, "Field books, Gama or DynaML", self.files)
        self.rows.insertRow(1, "", self.add)
        self.rows.addRow("Default standard deviations", self.sigma)
        self.rows.addRow("", paragraph("For sights that have none. These are typical; put in your instrument's."))
        self.rows.addRow("Text encoding", self.encoding)
        for box in (self.angles, self.lengths):
            box.currentIndexChanged.connect(self._suggest_sigmas)
        self.add.toggled.connect(self._suggest_sigmas)
        self._suggest_sigmas()

    def _suggest_sigmas(self, *_: object) -> None:
        """3″ and 2 mm + 2 ppm, and 1 mm on a kilometre of levelling, in the chosen units."""
        units = self._bench.choices.options if self.add.isChecked() else self.units()
        angle = 1 if units.get("angleUnit") == "gon" else 3
        length, level = (0.007, 0.003) if units.get("lengthUnit", "m") != "m" else (0.002, 0.001)
        sigmas = [f"{name}={angle}" for name in ("direction", "zenith", "angle", "bearing")]
        sigmas += [f"{name}={length}+2ppm" for name in ("slope", "distance")] + [f"dh={level}/sqrtkm"]
        if not self.sigma.isModified():
            self.sigma.setText(",".join(sigmas))
            self.sigma.setCursorPosition(0)

    def _name_the_survey(self, names: str) -> None:
        files = QgsFileWidget.splitFilePaths(names)
        if files and not self.path.filePath():
            self.path.setFilePath(str(Path(files[0]).with_suffix(".gpkg")))

    def act(self) -> None:
        files = [Path(name) for name in QgsFileWidget.splitFilePaths(self.files.filePath()) if name]
        options = {"sigma": self.sigma.text().strip(), "encoding": self.encoding.text().strip()}
        if self.add.isChecked():
            starting.import_files(self._bench, files, options, None)
        else:
            options.update(self.units(), crs=documents.crs_text(self.crs.crs()))
            starting.import_files(self._bench, files, options, self.file())
