"""The plugin with the geoadjust program, and all that does not depend on the engine."""

import dataclasses
import json
import time
from pathlib import Path

from qgis.core import (
    QgsApplication,
    QgsProcessingAlgRunnerTask,
    QgsProcessingException,
    QgsProcessingFeatureSourceDefinition,
    QgsProcessingModelAlgorithm,
    QgsProcessingModelChildAlgorithm,
    QgsProcessingModelChildParameterSource,
    QgsProject,
    QgsRenderContext,
    QgsVectorLayer,
)
from qgis.PyQt.QtCore import QEventLoop

import support
from engine_contract import EngineContract
from support import GNSS, Feedback, algorithm, by_id, new_context, new_folder, run


class LocalTest(EngineContract, support.PluginTest):
    @classmethod
    def setUpClass(cls):
        run("connect", address=support.PROGRAM)

    def test_layers_come_styled_in_a_group_with_the_worst_on_top(self):
        run("adjust", **GNSS)
        (group,) = QgsProject.instance().layerTreeRoot().children()
        layers = {node.name(): node.layer() for node in group.findLayers()}
        self.assertEqual(["points", "setups", "observations", "ellipses", "residuals"], list(layers))
        self.assertTrue(layers["points"].labelsEnabled())
        lines = layers["observations"].renderer()
        self.assertIn("outlier", lines.rootRule().children()[-1].filterExpression())
        levels = [symbol.symbolLayer(0).renderingPass() for symbol in lines.symbols(QgsRenderContext())]
        self.assertGreater(levels[-1], levels[0])

    def test_selection_filter_and_unsaved_edits_count(self):
        stations = QgsProject.instance().addMapLayer(QgsVectorLayer(GNSS["stations"]))
        stations.setSubsetString("id <> '3'")
        stations.selectByExpression("id IN ('1', '3')")
        stations.startEditing()
        stations.changeAttributeValue(stations.selectedFeatureIds()[0], stations.fields().indexOf("id"), "new")
        outputs = run("convert", stations=QgsProcessingFeatureSourceDefinition(stations.id(), True), load=False)
        self.assertEqual(["new"], list(by_id(outputs["points"])))
        self.assertEqual(1, QgsProject.instance().count())

    def test_a_field_book_becomes_layers_that_adjust(self):
        book = str(support.EXAMPLES / "field-book" / "lot.gsi")
        layers = run("import", network=[book], crs="EPSG:25832", sigma="direction=3,zenith=3,slope=0.002")
        (group,) = QgsProject.instance().layerTreeRoot().children()
        self.assertEqual("Import: lot.gsi", group.name())
        outputs = run("adjust", stations=layers["stations"], observations=layers["observations"], load=False)
        self.assertAlmostEqual(412210, by_id(outputs["points"])["13"]["x"], delta=0.01)

    def test_a_sinex_solution_stands_in_for_the_observations(self) -> None:
        folder = new_folder()
        folder.mkdir()
        place = {"X": -4052052.639, "Y": 4212836.027, "Z": -2545104.701}
        rows = [f" {k} STA{axis} ALIC A 1 20:001:00000 m 2 {place[axis]} 0.002" for k, axis in enumerate(place, 1)]
        solution = folder / "week.snx"
        solution.write_text("\n".join(["%=SNX 2.02", "+SOLUTION/ESTIMATE", *rows, "-SOLUTION/ESTIMATE", "%ENDSNX"]))
        (folder / "marks.csv").write_text("id,x,y,z\nALIC,,,\n")
        job = {"stations": str(folder / "marks.csv"), "crs": "EPSG:7842", "load": False}
        # GDA2020 is ITRF2014 at 2020.0.
        outputs = run("adjust", **job, sinex=[str(solution)], sinexFrame="IGS14")
        self.assertAlmostEqual(place["X"], by_id(outputs["points"])["ALIC"]["x"], delta=1e-4)
        with self.assertRaisesRegex(QgsProcessingException, "or a SINEX solution"):
            run("adjust", **job)

    def test_an_earlier_result_is_kept(self):
        folder = new_folder()
        folder.mkdir()
        (folder / "summary.json").write_text("{}")
        with self.assertRaisesRegex(QgsProcessingException, "already holds a result"):
            run("adjust", **GNSS, OUTPUT=str(folder))

    def test_an_earlier_result_is_replaced_on_request_and_its_layers_stay(self) -> None:
        folder = str(new_folder())
        run("adjust", **GNSS, OUTPUT=folder, relative="0.02+50ppm")
        (ellipses,) = QgsProject.instance().mapLayersByName("ellipses")
        with self.assertRaisesRegex(QgsProcessingException, "cannot be"):
            run("adjust", **GNSS, OUTPUT=folder, replace=True, confidence="often")
        self.assertEqual({0.95}, {row["confidence"] for row in ellipses.getFeatures()})
        run("adjust", **GNSS, OUTPUT=folder, replace=True, confidence="0.99")
        self.assertEqual({0.99}, {row["confidence"] for row in ellipses.getFeatures()})
        self.assertEqual(5, QgsProject.instance().count())
        with self.assertRaisesRegex(QgsProcessingException, "also holds .*ellipses.*not replaced"):
            run("convert", stations=GNSS["stations"], OUTPUT=folder, replace=True)

    def test_polygons_go_whole_with_every_digit(self) -> None:
        from geoadjust import documents

        ring = [[412100.12345678912, 5651100.1], [412110.0, 5651100.0], [412110.0, 5651110.0]]
        wkt = "Polygon ((%s))" % ",".join("%r %r" % tuple(corner) for corner in ring + ring[:1])
        layer, path = support.memory_layer("Polygon?field=id:string", (wkt, "A")), support.SCRATCH / "parcels.json"
        documents.write_features(layer.getFeatures(), ["id"], layer.crs(), path, Feedback())
        (feature,) = json.loads(path.read_text())["features"]
        self.assertEqual({"type": "Polygon", "coordinates": [ring + ring[:1]]}, feature["geometry"])

    def test_a_wrong_program_is_named_and_the_connection_stays(self):
        with self.assertRaisesRegex(QgsProcessingException, "nothing cannot be started"):
            run("connect", address=str(support.SCRATCH / "nothing"))
        with self.assertRaisesRegex(QgsProcessingException, "Is it the geoadjust program"):
            run("connect", address="true")
        self.assertIn(support.PROGRAM, algorithm("adjust").shortHelpString())

    def test_options_that_have_changed_are_renewed(self):
        from geoadjust import connection

        saved = connection.saved()
        older = [dataclasses.replace(command, options=command.options[:1]) for command in saved.commands]
        dataclasses.replace(saved, commands=older).save()
        QgsApplication.processingRegistry().providerById("geoadjust").refreshAlgorithms()
        self.assertIsNone(algorithm("adjust").parameterDefinition("snoop"))
        with self.assertRaisesRegex(QgsProcessingException, "options have changed"):
            run("adjust", **GNSS)
        renewed = algorithm("adjust")
        self.assertIn("boost", renewed.parameterDefinition("snoop").options())

    def test_dialog_and_batch_mode_send_only_what_the_user_set(self):
        from geoadjust import connection, parameters
        from processing.gui.AlgorithmDialog import AlgorithmDialog
        from processing.gui.BatchAlgorithmDialog import BatchAlgorithmDialog

        layers = {name: QgsProject.instance().addMapLayer(QgsVectorLayer(path)).id() for name, path in GNSS.items()}
        given = {**layers, "OUTPUT": str(new_folder()), "snoop": "boost", "alpha": "1e-7", "observations_id": "id"}
        dialog, batch = AlgorithmDialog(algorithm("adjust")), BatchAlgorithmDialog(algorithm("adjust"))
        dialog.setParameters(given)
        table = batch.mainWidget()
        table.tblParameters.cellWidget(1, table.parameter_to_column["OUTPUT"]).setValue(given["OUTPUT"])
        for wrapper in filter(None, table.wrappers[0]):
            if wrapper.parameterDefinition().name() in given:
                wrapper.setParameterValue(given[wrapper.parameterDefinition().name()], new_context())
        batch_values, complete = table.parametersForRow(0)
        self.assertTrue(complete)
        for values in (dialog.createProcessingParameters(), batch_values):
            answers = parameters.Answers(connection.saved().commands[0], values, new_context())
            job = answers.job(new_folder().parent, Feedback())
            self.assertEqual(
                {"snoop": "boost", "alpha": "1e-7", "field": "observations.id=id", "optionNames": "label"}, job.options
            )
            self.assertEqual(["stations", "observations"], list(job.documents))

    def test_a_model_in_the_background_hands_the_points_on(self):
        model = QgsProcessingModelAlgorithm("survey")
        fixed, output = QgsProcessingModelChildParameterSource.fromStaticValue, str(new_folder()) + ".gpkg"
        points = QgsProcessingModelChildParameterSource.fromChildOutput("geoadjust:adjust", "points")
        for name, sources in {
            "geoadjust:adjust": {key: fixed(value) for key, value in {**GNSS, "snoop": "iterative"}.items()},
            "native:savefeatures": {"INPUT": points, "OUTPUT": fixed(output)},
        }.items():
            child = QgsProcessingModelChildAlgorithm(name)
            child.setChildId(name)
            for key, source in sources.items():
                child.addParameterSources(key, [source])
            model.addChildAlgorithm(child)
        context, feedback, loop = new_context(), Feedback(), QEventLoop()
        task = QgsProcessingAlgRunnerTask(model, {}, context, feedback)
        task.executed.connect(loop.quit)
        # Holding up the loading shows whether the model runs on, and opens the GeoPackage at the same time.
        ran_on = []

        def hold_up():
            time.sleep(0.2)
            ran_on.append(Path(output).exists())

        QgsProject.instance().layersAdded.connect(hold_up)
        self.addCleanup(QgsProject.instance().layersAdded.disconnect, hold_up)
        QgsApplication.taskManager().addTask(task)
        loop.exec()
        self.assertTrue(Path(output).exists(), feedback.textLog())
        self.assertEqual(23, len(by_id(output)))
        self.assertEqual([False] * 5, ran_on)


if __name__ == "__main__":
    support.main()
