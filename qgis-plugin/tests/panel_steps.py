"""The panel in desktop QGIS, installed from the zip with the engine. `desktop.py` starts it."""

import faulthandler
import os
import shutil
import sys
import traceback
import unittest
from pathlib import Path
from typing import Any
from unittest import mock

import qgis.utils
from qgis.core import (
    NULL,
    QgsApplication,
    QgsAuthMethodConfig,
    QgsCoordinateReferenceSystem,
    QgsExpression,
    QgsExpressionContext,
    QgsExpressionContextUtils,
    QgsUnitTypes,
    QgsVectorLayer,
    QgsVectorLayerUtils,
)
from qgis.PyQt.QtCore import Qt, QTimer
from qgis.PyQt.QtWidgets import QDockWidget, QLabel, QLineEdit, QTextEdit

from driver import ERRORS, PanelTest, by_id, pause, wait_until

ROOT = Path(__file__).resolve().parents[2]
SERVER = os.environ.get("GEOSERVER_URL", "")
SLIP = "lot-blunder.gsi:22:slope"

#: The live suite of the server's plugin lends its workspace and its WMS client.
sys.path.append(str(ROOT / "geoserver-wps/src/test/python"))


def login() -> str:
    """The server's administrator, in QGIS's own store."""
    manager, config = QgsApplication.authManager(), QgsAuthMethodConfig("Basic")
    manager.setMasterPassword("for this test", True)
    config.setName("Publisher")
    config.setConfigMap({"username": os.environ["GEOSERVER_USER"], "password": os.environ["GEOSERVER_PASSWORD"]})
    return str(manager.storeAuthenticationConfig(config)[1].id())


class Steps(PanelTest):
    """What must hold whoever computes."""

    def import_book(self) -> None:
        book = shutil.copy(ROOT / "examples/field-book/lot-blunder.gsi", self.folder)
        dialog = self.press("Import field books…")
        dialog.files.setFilePath(book)
        dialog.crs.setCrs(QgsCoordinateReferenceSystem("EPSG:25832"))
        dialog.sigma.setText("direction=3,zenith=3,slope=0.002")
        self.picture("import", dialog)
        self.confirm()
        self.assertIn("Imported 12 stations and 102 observations", self.headline, self.explanation)

    def publish(self, dialog: Any, workspace: str) -> None:
        raise NotImplementedError

    def test_from_a_faulty_field_book_to_a_passing_network(self) -> None:
        self.picture("start")
        self.import_book()
        stations, observations = self.given("stations"), self.given("observations")
        self.press("Check")
        self.assertIn("too large", self.headline, self.explanation)
        self.picture("check")
        self.press("Adjust")
        self.assertRegex(self.headline, "^Failed: . outliers left in", self.explanation)
        self.assertIn(f"A blunder in slope {SLIP} (observations, row 51)", self.explanation)
        self.assertIn("“Remove blunders” iterative", self.explanation)
        layers = set(self.project.mapLayers())

        self.click(self.listed("Outliers")[0])
        self.assertEqual([SLIP], [feature["id"] for feature in observations.selectedFeatures()])
        line, view = by_id(self.drawn("observations"))[SLIP].geometry().boundingBox(), self.iface.mapCanvas().extent()
        self.assertLess(view.center().distance(line.center()), 0.01)
        self.assertTrue(view.contains(line))
        self.picture("outlier")
        self.press("Switch off")
        self.assertEqual(0, by_id(observations)[SLIP]["active"])
        self.iface.mainWindow().findChild(type(self.iface.actionPan()), "mActionUndo").trigger()
        self.assertEqual(1, by_id(observations)[SLIP]["active"])
        self.press("Switch off")
        self.assertTrue(self.panel.outdated.isVisible())
        self.assertFalse(self.panel.controls["Adopt…"].isEnabled())

        self.press("Adjust")
        self.assertEqual("Passed", self.headline, self.explanation)
        self.assertRegex(self.explanation, r"Outliers: . gone, 0 new\. \w+ moved most")
        self.assertEqual(layers, set(self.project.mapLayers()))
        self.assertEqual("unused", by_id(self.drawn("observations"))[SLIP]["status"])
        self.assertEqual(["slope T2 → T3"], [item.text(0) for item in self.listed("Switched off")])
        self.picture("passed")

        self.picture("adopt", self.press("Adopt…"))
        self.confirm()
        # The book was simulated with this corner at a round easting.
        corner = by_id(stations)["13"]
        self.assertAlmostEqual(412210, corner["x"], delta=0.01)
        self.assertEqual(by_id(self.drawn("points"))["13"]["x"], corner.geometry().asPoint().x())
        self.assertEqual((NULL, 412100), (corner["old_x"], by_id(stations)["PP101"]["old_x"]))
        self.press("Undo")
        self.assertEqual((NULL, -1), (by_id(stations)["13"]["x"], stations.fields().indexOf("old_x")))
        self.press("Adjust")
        self.press("Adopt…")
        self.confirm()
        self.press("Save edits")
        self.assertAlmostEqual(412210, by_id(QgsVectorLayer(stations.source()))["13"]["x"], delta=0.01)
        if SERVER:
            self.assert_is_published()

    def assert_is_published(self) -> None:
        import live

        class Space(live.ServerTest):
            pass

        self.addCleanup(Space.doClassCleanups)
        workspace = Space.network_in_postgis()
        dialog = self.press("Publish…")
        dialog.lines["name"].setText("lot")
        self.publish(dialog, workspace)
        self.picture("publish", dialog)
        self.confirm()
        self.assertEqual(f"Published as the layer group {workspace}:lot.", self.headline, self.explanation)
        self.assertGreater(live.pixels(live.get_map(f"{workspace}:lot"), (0x00, 0x72, 0xB2)), 100)

    def test_a_mark_is_released_and_held_and_blunders_are_removed(self) -> None:
        self.press("Boundary survey with a blunder")
        self.answer("Blunders", "Remove")
        self.press("Adjust")
        self.assertEqual("Passed: 1 outlier taken out", self.headline, self.explanation)
        self.click(next(item for item in self.listed("Stations") if item.text(0) == "station PP102"))
        self.press("Release")
        self.assertEqual(NULL, by_id(self.given("stations"))["PP102"]["fix"])
        self.press("Position")
        self.press("Adjust")
        mark = by_id(self.drawn("points"))["PP102"]
        self.assertEqual(0, mark["sd_e"])
        self.assertGreater(mark["sd_u"], 0)

    def test_the_unchecked_are_listed_and_cures_suggested(self) -> None:
        self.press("GNSS network")
        self.press("Adjust")
        self.assertEqual(23, self.drawn("points").featureCount())
        # Dawod's network, as examples/README.md has it.
        setups = {(item.text(0), item.text(1)) for item in self.listed("Unchecked")}
        self.assertLessEqual({("setup on 2", "session 14"), ("setup on 19", "session 4")}, setups)
        self.picture("gnss")
        wait_until(lambda: not self.iface.mapCanvas().isDrawing())
        placed = self.iface.mapCanvas().labelingResults().labelsWithinRect(self.iface.mapCanvas().extent())
        named = {label.labelText for label in placed if label.layerID == self.drawn("points").id()}
        troubled = {name for name, point in by_id(self.drawn("points")).items() if point["status"] != "ok"}
        self.assertLessEqual(troubled, named)
        self.press("Suggest")
        (suggestions,) = self.project.mapLayersByName("suggestions")
        self.assertEqual(f"{suggestions.featureCount()} observations to measure", self.headline)
        self.picture("suggest")


class Bundled(Steps):
    def publish(self, dialog: Any, workspace: str) -> None:
        identifier = login()
        dialog.login.setConfigId(identifier)
        dialog.lines["address"].setText(SERVER + "/web/")
        dialog.lines["workspace"].setText(workspace)

    def test_own_layers_are_found_and_mended_and_the_choices_saved(self) -> None:
        """Text files without ids, on the plane; then a shapefile, which takes a new field."""
        import processing

        rows = (ROOT / "examples/levelling/observations.csv").read_text().splitlines()
        (self.folder / "lines.csv").write_text("\n".join(row.partition(",")[2] for row in rows))
        shutil.copy(ROOT / "examples/levelling/stations.csv", self.folder / "marks.csv")
        lines, text = self.folder / "lines.dbf", self.folder / "lines.csv"
        processing.run("native:savefeatures", {"INPUT": str(text), "OUTPUT": str(lines.with_suffix(".shp"))})
        for file in (self.folder / "marks.csv", lines):
            self.project.addMapLayer(QgsVectorLayer(str(file), file.stem))
        pause(0.1)
        self.assertEqual(["marks", "lines"], [self.given(name).name() for name in ("stations", "observations")])
        self.press("Adjust")
        self.assertEqual(QgsUnitTypes.DistanceUnit.DistanceMeters, self.project.crs().mapUnits())
        self.assertLess(self.iface.mapCanvas().scale(), 100_000)
        self.picture("plane")
        # Guo's blunders are in lines 3 and 9.
        for _ in range(2):
            self.click(self.listed("Outliers")[0])
            self.press("Switch off")
            self.press("Adjust")
        off = [row for row, line in enumerate(self.given("observations").getFeatures(), 1) if line["active"] == 0]
        self.assertEqual([3, 9], off)
        self.press("Save edits")
        self.answer("Blunders", "Down-weight")
        dialog = self.press("More options…")
        dialog.editors["confidence"].setText("0.99")
        self.picture("options", dialog)
        self.confirm()
        self.project.write(str(self.folder / "job.qgz"))
        self.iface.newProject(False)
        self.assertEqual({}, self.panel.bench.choices.options)
        self.project.read(str(self.folder / "job.qgz"))
        layers = set(self.project.mapLayers())
        self.press("Adjust")
        self.assertEqual("Down-weight", self.panel.choices.boxes["Blunders"].currentText())
        self.assertEqual(0.99, self.panel.bench.last.result.figures()["confidence"])
        self.assertEqual(layers, set(self.project.mapLayers()))

    def test_parcels_follow_their_corners_and_those_that_fail_are_listed(self) -> None:
        for name in ("stations", "observations", "parcels", "buildings"):
            source = shutil.copy(ROOT / f"examples/parcels/{name}.csv", self.folder)
            self.project.addMapLayer(QgsVectorLayer(source, name))
        pause(0.1)
        dialog = self.press("More options…")
        for name, value in {"parcels": "parcels", "carry": "buildings"}.items():
            self.assertGreaterEqual(dialog.editors[name].findText(value), 0)
            dialog.editors[name].setCurrentText(value)
        for name, value in {"crs": "EPSG:25832", "vertexSigma": "0.3", "areaTolerance": "0.5"}.items():
            dialog.editors[name].setText(value)
        self.confirm()
        self.press("Adjust")
        self.assertEqual("Not passed: 1 parcel to check, 1 unchecked", self.headline, self.explanation)
        self.assertRegex(self.explanation, r"^Parcel 103 FAILS the area test: it is (8\.9|9\.0)")
        self.assertEqual(["parcel 108"], [item.text(0) for item in self.listed("Unchecked")])
        # It was drawn with 734 m², and is registered with 743.
        (item,) = self.listed("Parcels")
        self.assertRegex(f"{item.text(0)}: {item.text(1)}", r"^parcel 103: area -(8\.9|9\.0)")
        self.click(item)
        self.assertEqual(["103"], [feature["id"] for feature in self.drawn("parcels").selectedFeatures()])
        self.assertEqual(self.given("carry").featureCount(), self.drawn("carried").featureCount())
        self.picture("parcels")

    def lines_in_text(self, marks: str, *lines: str) -> Path:
        """Levelling to B, in files that OGR opens."""
        (self.folder / "marks.csv").write_text(marks, encoding="utf-8")
        file = self.folder / "lines.csv"
        file.write_text("\n".join(["Art,Standpunkt,Ziel,Wert,sigma", *lines, ""]))
        self.project.addMapLayers([QgsVectorLayer(str(each), each.stem) for each in self.folder.glob("*.csv")])
        self.press("Adjust")
        return file

    def test_a_file_that_another_program_writes_is_read_anew(self) -> None:
        import processing

        file = self.lines_in_text("id,z,fix\nA,100,z\nB,,\n", *(f"dh,A,B,1.0{mm}0,0.002" for mm in (0, 0, 0, 8)))
        file.with_suffix(".new").write_text(file.read_text().replace("1.080", "1.004"))
        file.with_suffix(".new").replace(file)
        self.panel.refresh()
        self.assertFalse(self.panel.controls["Adopt…"].isEnabled())
        self.press("Adjust")
        self.assertAlmostEqual(101.001, by_id(self.drawn("points"))["B"]["z"], delta=1e-6)
        file.write_text(file.read_text().replace("1.004", "1.040"))
        given = {name: self.given(name).id() for name in ("stations", "observations")}
        points = processing.run("geoadjust:adjust", {**given, "load": False, "OUTPUT": "TEMPORARY_OUTPUT"})["points"]
        self.assertAlmostEqual(101.01, by_id(QgsVectorLayer(points))["B"]["z"], delta=1e-6)
        self.press("Adjust")
        self.click(self.listed("Outliers")[0])
        self.press("Switch off")
        file.write_text(file.read_text().replace("sigma\n", "sigma\ndh,A,B,1.004,0.002\n"))
        for words in ("Adjust", "Save edits"):
            self.press(words)
            self.assertIn("may fall on other rows", self.explanation)
        self.press("Undo")
        self.press("Adjust")
        self.click(self.listed("Outliers")[0])
        self.press("Switch off")
        self.press("Adjust")
        self.assertEqual(["1.040"], [line["Wert"] for line in self.given("observations").selectedFeatures()])
        self.press("Save edits")
        self.assertAlmostEqual(101.001, by_id(self.drawn("points"))["B"]["z"], delta=1e-6)
        self.assertFalse(self.panel.outdated.isVisible())
        lines = self.given("observations")
        lines.startEditing()
        lines.deleteAttribute(lines.fields().indexOf("active"))
        self.assertTrue(self.panel.bench.is_outdated)

    def test_adopt_writes_under_own_headings_and_minds_weighted_control(self) -> None:
        marks = "Pkt-Nr.,Höhe (m),fix,sz\nA,100,z,\nB,101.006,,0.002\n"
        self.lines_in_text(marks, "dh,A,B,1.000,0.002", "dh,A,B,1.000,0.002")
        self.assertIn("Weighted control moves too: B.", " ".join(self.words(self.press("Adopt…"))))
        self.confirm()
        self.assertAlmostEqual(101.002, float(list(self.given("stations").getFeatures())[1]["Höhe (m)"]), delta=1e-6)
        self.assertFalse(self.panel.controls["Publish…"].isEnabled())

    def test_the_search_shows_its_doubt_and_released_control_is_not_adopted(self) -> None:
        marks = "id,z,fix\nA,10,z\nB,11,z\nC,12,z\nD,13,z\nN,,\nP,,\n"
        lines = "A,N,10.001 B,N,8.999 C,N,8 A,B,1.001 D,N,6.95 D,B,-2.051 D,C,-1.049 A,P,1.1 P,N,9".split()
        self.lines_in_text(marks, *(f"dh,{line},0.001" for line in lines))
        box = self.panel.choices.boxes["Blunders"]
        box.setCurrentText("Search and repair")
        box.activated.emit(box.currentIndex())
        self.press("Adjust")
        self.picture("search")
        self.assertRegex(self.headline, "^Not passed: .*1 held mark RELEASED", self.explanation)
        self.assertEqual(["station D"], [item.text(0) for item in self.listed("Released control")])
        for section in ("Outliers", "May be wrong"):
            self.assertRegex(self.listed(section)[0].text(1), "^(49|50)% likely")
        self.assertIn("Released control keeps its given coordinates: D.", " ".join(self.words(self.press("Adopt…"))))
        self.confirm()
        heights = {name: float(row["z"]) for name, row in by_id(self.given("stations")).items()}
        self.assertEqual(13, heights["D"])
        self.assertAlmostEqual(20, heights["N"], delta=1e-3)

    def test_the_search_lists_the_control_that_it_checks_poorly(self) -> None:
        marks = "id,z,fix\nA,10,z\nB,11,z\nN,,\nS,5,z\nT,,\n"
        self.lines_in_text(marks, "dh,A,N,10.001,0.001", "dh,B,N,9.003,0.007", "dh,S,T,1,0.001")
        box = self.panel.choices.boxes["Blunders"]
        box.setCurrentText("Search and repair")
        box.activated.emit(box.currentIndex())
        self.press("Adjust")
        self.assertEqual("Passed: 1 unchecked", self.headline, self.explanation)
        self.assertEqual(["station S"], [item.text(0) for item in self.listed("Unchecked")])
        (weak,) = self.listed("Weakly checked control")
        self.assertEqual(("station A", "held, could be off by 0.0218"), (weak.text(0), weak.text(1)))

    def assert_reads(self, headline: str, tone: str) -> None:
        from geoadjust.workbench.findings import Tone

        self.assertEqual(headline, self.headline, self.explanation)
        self.assertIn(Tone[tone].value, self.panel.result.headline.styleSheet())

    def test_the_colour_follows_how_seldom_chance_gives_a_failed_test(self) -> None:
        """Each of 300 loops has three lines of 1 mm, and misses by one sigma of √3 mm, but for the first."""
        from geoadjust.results import Result

        figures = Result.figures

        def without_standing(result: Result) -> Any:
            """As an engine of version 0.1 answers."""
            return {key: value for key, value in figures(result).items() if key not in ("standing", "alerts")}

        marks = "id,z,fix\nA,0,z\n" + "".join(f"B{k},,\nC{k},,\n" for k in range(300))
        sides = (("A", "B{}", 1), ("B{}", "C{}", 1), ("C{}", "A", -2 + 0.00173))
        lines = [f"dh,{a.format(k)},{b.format(k)},{value:.5f},0.001" for k in range(300) for a, b, value in sides]
        lines[0] = "dh,A,B0,1.00416,0.001"
        file = self.lines_in_text(marks, *lines)
        self.assert_reads("Passed: 3 outliers left in, which chance explains", "GOOD")
        self.press("Check")
        self.assert_reads("Check: 1 misclosure too large, which chance explains", "GOOD")
        with mock.patch.object(Result, "figures", without_standing):
            self.press("Adjust")
        self.assert_reads("Passed: 3 outliers left in", "DOUBTFUL")
        for old, new, tone in (("1.00416", "1.0051", "DOUBTFUL"), ("1.0051", "1.01", "BAD")):
            file.write_text(file.read_text().replace(old, new))
            self.press("Check")
            self.assert_reads("Check: 1 misclosure too large", tone)

    def words(self, dialog: Any) -> Any:
        return [label.text() for label in dialog.findChildren(QLabel)]

    def test_a_coordinate_that_is_corrected_in_the_form_is_adjusted(self) -> None:
        self.press("Traverse")
        self.press("Adjust")
        self.click(self.listed("Stations")[0])
        (mark,) = self.given("stations").selectedFeatures()
        self.press("Edit row…")
        form = QgsApplication.activeModalWidget()
        (east,) = (line for line in form.findChildren(QLineEdit) if line.text().replace(",", "") == str(mark["x"]))
        east.setText("42115.6")
        form.accept()
        self.press("Adjust")
        self.assertEqual(42115.6, by_id(self.drawn("points"))[mark["id"]]["x"])

    def test_a_new_row_is_found_after_saving(self) -> None:
        self.press("Levelling with two blunders")
        lines = self.given("observations")
        row = next(lines.getFeatures())
        row["fid"], row["id"], row["value"] = None, "new", str(float(row["value"]) + 1)
        lines.startEditing()
        lines.addFeature(row)
        self.press("Adjust")
        self.press("Save edits")
        self.click(self.listed("Outliers")[0])
        self.assertEqual(["new"], [feature["id"] for feature in lines.selectedFeatures()])

    def test_an_empty_survey_has_forms_and_takes_a_book_once(self) -> None:
        dialog = self.press("New survey…")
        dialog.path.setFilePath(str(self.folder / "new"))
        dialog.crs.setCrs(QgsCoordinateReferenceSystem("EPSG:25832"))
        dialog.angles.setCurrentText("Gon")
        self.confirm()
        stored = QgsVectorLayer(self.given("observations").source())
        fields = stored.fields()
        self.assertEqual("Value (m or gon)", fields.field("value").alias())
        self.assertEqual("ValueMap", fields.field("type").editorWidgetSetup().type())
        row = QgsVectorLayerUtils.createFeature(stored)
        trials = (("sigma", -1, False), ("sigma", 1, True), ("value", "x", False), ("value", "45-00-08", True))
        for name, cell, valid in trials:
            row["type"], row[name] = "slope", cell
            self.assertEqual(valid, QgsVectorLayerUtils.validateAttribute(stored, row, fields.indexOf(name))[0])
        for expected in ("Imported 12 stations", "already has the observation lot.gsi:4"):
            dialog = self.press("Import field books…")
            dialog.files.setFilePath(str(ROOT / "examples/field-book/lot.gsi"))
            dialog.add.setChecked(True)
            self.confirm()
            self.assertIn(expected, self.headline + self.explanation)
        self.assertEqual(102, self.given("observations").featureCount())
        first = by_id(self.given("observations"))["lot.gsi:4:direction"]
        self.assertAlmostEqual(79.18869, float(first["value"]), delta=1e-9)
        self.press("Adjust")
        self.assertAlmostEqual(412210, by_id(self.drawn("points"))["13"]["x"], delta=0.01)
        form = self.iface.getFeatureForm(self.given("observations"), first)
        form.resize(620, 480)
        form.show()
        self.picture("form", form)
        form.reject()

    def test_fields_have_aliases_and_tips_and_a_users_style_stays(self) -> None:
        self.press("Traverse")
        self.press("Adjust")
        self.assertEqual("plane", self.panel.bench.last.result.figures()["model"])
        points = self.drawn("points")
        self.assertEqual("Std. dev. east (m)", points.fields().field("sd_e").alias())
        self.assertEqual("Residual (m or ″)", self.drawn("residuals").fields().field("v").alias())
        context = QgsExpressionContext(QgsExpressionContextUtils.globalProjectLayerScopes(points))
        context.setFeature(by_id(points)["1"])
        tip = QgsExpression.replaceExpressionText(points.mapTipTemplate(), context)
        self.assertRegex(tip, r"^<b>1</b><br>Std. dev. east \(m\): 0\.\d{4}<br>.*Status: ")
        points.renderer().rootRule().children()[0].setFilterExpression("id = 'mine'")
        self.answer("Weights", "Estimate from the data")
        self.press("Adjust")
        self.assertEqual("id = 'mine'", points.renderer().rootRule().children()[0].filterExpression())
        self.assertEqual("Std. dev. east (m)", points.fields().field("sd_e").alias())
        self.press("GNSS network")
        self.assertEqual("EPSG:4326", self.project.crs().authid())

    def test_cancel_and_a_refusal_leave_the_result(self) -> None:
        self.press("Levelling with two blunders")
        self.press("Adjust")
        heights = {name: point["z"] for name, point in by_id(self.drawn("points")).items()}
        self.answer("Blunders", "Remove")
        self.press("Adjust", wait=False)
        self.press("Cancel")
        self.assertEqual("Cancelled", self.headline)
        self.press("More options…").editors["alpha"].setText("often")
        self.confirm()
        self.press("Adjust")
        self.assertIn("“Significance level” cannot be 'often'", self.explanation)
        self.assertEqual(heights, {name: point["z"] for name, point in by_id(self.drawn("points")).items()})
        self.assertEqual([], list(self.panel.bench.last.result.folder.glob("tmp*")))

    def test_a_missing_or_old_java_is_named(self) -> None:
        old = self.folder / "java"
        old.write_text("#!/bin/sh\necho 'openjdk version \"1.8.0_392\"' >&2\n")
        old.chmod(0o755)
        for java, words in ((old, "is Java 8. Install Java 17 or later"), (self.folder / "none", "Java was not found")):
            self.press("Connect…").java.setText(str(java))
            self.confirm()
            self.assertIn(words, self.explanation)

    def test_the_log_of_processing_ends_with_the_verdict(self) -> None:
        import processing

        self.press("GNSS network")
        given = {name: self.given(name).id() for name in ("stations", "observations")}
        dialog = processing.createAlgorithmDialog("geoadjust:adjust", given)
        dialog.resize(760, 720)
        dialog.show()
        self.picture("processing", dialog)
        dialog.runButton().click()
        wait_until(dialog.results)
        pause(0.3)
        log = dialog.findChild(QTextEdit, "txtLog").toPlainText().strip()
        self.assertEqual(dialog.results()["verdict"].splitlines()[-1], log.splitlines()[-1])
        dialog.close()


@unittest.skipUnless(SERVER, "needs GEOSERVER_URL")
class Server(Steps):
    def setUp(self) -> None:
        super().setUp()
        identifier = login()
        dialog = self.press("Connect…")
        dialog.address.setText(SERVER + "/web/?0")
        dialog.login.setConfigId(identifier)
        self.confirm()
        self.assertIn("Connected", self.headline, self.explanation)

    def tearDown(self) -> None:
        self.finish()
        self.press("Connect…").address.clear()
        self.confirm()
        super().tearDown()

    def publish(self, dialog: Any, workspace: str) -> None:
        dialog.lines["store"].setText(f"{workspace}:db")


class Prompt(unittest.TextTestResult):
    """Tells of a failure at once, since QGIS may not live to the end."""

    def stopTest(self, test: unittest.TestCase) -> None:
        super().stopTest(test)
        print(*(trace for failed, trace in self.errors + self.failures if failed is test), file=sys.__stderr__)


def start() -> None:
    QTimer.singleShot(0, _run)


def _run() -> None:
    status = 1
    try:
        faulthandler.enable(sys.__stderr__)
        faulthandler.dump_traceback_later(int(os.environ.get("PANEL_SECONDS", 900)), exit=True, file=sys.__stderr__)
        sys.excepthook = lambda *error: ERRORS.append("".join(traceback.format_exception(*error)))
        _install()
        names = os.environ["PANEL_TESTS"].split() or ["Bundled", "Server"]
        tests = unittest.defaultTestLoader.loadTestsFromNames(names, sys.modules[__name__])
        runner = unittest.TextTestRunner(sys.__stderr__, verbosity=2, resultclass=Prompt)
        status = int(not runner.run(tests).wasSuccessful())
    except BaseException:
        traceback.print_exc(file=sys.__stderr__)
    sys.__stderr__.flush()
    os._exit(status)


def _install() -> None:
    """As Install from ZIP does."""
    import pyplugin_installer

    window = qgis.utils.iface.mainWindow()
    window.resize(1280, 800)
    window.findChild(QDockWidget, "Browser").hide()
    pyplugin_installer.instance().installFromZipFile(os.environ["ENGINE_ZIP"])
    qgis.utils.iface.messageBar().clearWidgets()
    qgis.utils.iface.newProject(False)
    window.resizeDocks([qgis.utils.plugins["geoadjust"].panel], [400], Qt.Orientation.Horizontal)
