"""What must hold with any real engine, whether the program or a server."""

from pathlib import Path

from qgis.core import NULL, QgsCoordinateReferenceSystem, QgsProcessingException, QgsProject, QgsVectorLayer
from qgis.PyQt.QtCore import QDate

from support import EXAMPLES, GNSS, Feedback, algorithm, by_id, memory_layer, new_folder, run

LEVELS = "None?field=type:string&field=from_id:string&field=to_id:string&field=value:double&field=sigma:double"
CROSS = "Kříž <&> 北"


def benchmarks():
    return memory_layer(
        "None?field=Nr:string&field=Höhe:double&field=Fest:string",
        (None, "007", 100.0, "z"),
        (None, "7", NULL, NULL),
        (None, CROSS, NULL, NULL),
    )


class EngineContract:
    def test_example_gives_the_command_lines_coordinates(self):
        outputs = run("adjust", **GNSS)
        self.assert_is_the_command_lines_example(outputs)
        self.assertIn("<html", Path(outputs["report"]).read_text(encoding="utf-8"))

    def test_picked_fields_several_layers_and_names_arrive(self):
        first = memory_layer(LEVELS, (None, "dh", "007", "7", 1.0, 0.001), (None, "dh", "7", CROSS, 2.75, 0.001))
        second = memory_layer(LEVELS, (None, "dh", "007", CROSS, 3.753, 0.001))
        fields = {"stations_id": "Nr", "stations_z": "Höhe", "stations_fix": "Fest"}
        outputs = run("adjust", stations=benchmarks(), observations=first, more_observations=[second], **fields)
        points = by_id(outputs["points"])
        self.assertEqual([], QgsProject.instance().mapLayersByName("setups"))
        # Equal weights share the loop's misclosure of 3 mm equally.
        self.assertAlmostEqual(101.001, points["7"]["z"], delta=1e-9)
        self.assertAlmostEqual(103.752, points[CROSS]["z"], delta=1e-9)

    def test_parcels_and_buildings_arrive_styled_and_no_source_is_replaced(self) -> None:
        files = {name: str(EXAMPLES / "parcels" / f"{name}.csv") for name in ("stations", "observations", "parcels")}
        fields = "Polygon?crs=EPSG:25832&field=id:string&field=built:date&field=floors:integer"
        shed = "((500125 5702050, 500130 5702050, 500130 5702055, 500125 5702050))"
        sheds = memory_layer(fields, ("Polygon " + shed, CROSS, QDate(1999, 2, 3), 2))
        outputs = run("adjust", **files, carry=sheds, crs="EPSG:25832", areaTolerance="0.5", vertexSigma="0.3")
        self.assertEqual(["103"], [name for name, row in by_id(outputs["parcels"]).items() if row["status"] == "fail"])
        self.assertAlmostEqual(734, by_id(outputs["parcels"])["103"].geometry().area(), delta=1)
        self.assertEqual([CROSS, QDate(1999, 2, 3), 2], by_id(outputs["carried"])[CROSS].attributes()[1:])
        shown = QgsProject.instance().mapLayersByName("parcels")[0]
        self.assertIn("Differs from its legal area", [rule.label() for rule in shown.renderer().rootRule().children()])
        with self.assertRaisesRegex(QgsProcessingException, "is an input, and part of the result"):
            run("adjust", **{**files, "parcels": shown}, OUTPUT=outputs["OUTPUT"], replace=True)
        arc = "CurvePolygon (CircularString (0 0, 5 5, 10 0, 5 -5, 0 0))"
        with self.assertRaisesRegex(QgsProcessingException, "parcel round.*curved"):
            run("adjust", **{**files, "parcels": memory_layer("CurvePolygon?field=id:string", (arc, "round"))})

    def test_degrees_keep_every_digit(self):
        place = (144.96316512345678, -37.81410987654321, 31.123456789)
        layer = memory_layer("PointZ?crs=EPSG:7843&field=id:integer", ("PointZ (%r %r %r)" % place, 7))
        point = by_id(run("convert", stations=layer)["points"])["7"].geometry().constGet()
        self.assertAlmostEqual(place[0], point.x(), delta=1e-12)
        self.assertAlmostEqual(place[1], point.y(), delta=1e-12)
        self.assertAlmostEqual(place[2], point.z(), delta=1e-8)

    def test_crs_without_a_code_arrives(self):
        layer = memory_layer("Point?field=id:string", ("Point (50000 0)", "origin"))
        layer.setCrs(QgsCoordinateReferenceSystem("PROJ:+proj=tmerc +lat_0=47.25 +lon_0=8.125 +x_0=50000 +ellps=GRS80"))
        point = by_id(run("convert", stations=layer)["points"])["origin"]
        self.assertAlmostEqual(47.25, point["lat"], delta=1e-10)
        self.assertAlmostEqual(8.125, point["lon"], delta=1e-10)

    def test_options_of_each_kind_take_effect(self):
        feedback = Feedback()
        outputs = run("adjust", feedback, **GNSS, free=True, confidence=0.99, variance="apriori", relative="0.02+50ppm")
        self.assertEqual({0.99}, {row["confidence"] for row in by_id(outputs["ellipses"]).values()})
        self.assertNotIn("fixed", {row["status"] for row in by_id(outputs["points"]).values()})
        self.assertIn('"apriori"', Path(outputs["summary"]).read_text(encoding="utf-8"))
        self.assertGreater(QgsVectorLayer(outputs["relative"]).featureCount(), 0)
        self.assertIn("Inner constraints", " ".join(feedback.warnings))

    def test_labels_and_help_come_from_the_engine(self) -> None:
        adjust = algorithm("adjust")
        self.assertEqual("Remove blunders (default none)", adjust.parameterDefinition("snoop").description())
        self.assertIsNone(adjust.parameterDefinition("optionNames"))
        self.assertNotRegex(adjust.shortHelpString(), "(<p>|: )</p>")

    def test_other_commands_give_their_layers(self):
        for name, options in (("check", {}), ("design", {}), ("simulate", {"samples": "20"})):
            with self.subTest(name):
                self.assertTrue(run(name, **GNSS, **options)["verdict"])
                group = QgsProject.instance().layerTreeRoot().children()[0]
                self.assertEqual(f"{name.capitalize()}: stations", group.name())
                self.assertEqual({True}, {node.layer().isValid() for node in group.findLayers()})

    def test_a_check_that_finds_faults_still_gives_its_result(self):
        levels = memory_layer(LEVELS, (None, "dh", "007", "8", 1.0, 0.001))
        outputs = run("check", stations=benchmarks(), stations_id="Nr", observations=levels)
        self.assertRegex(outputs["verdict"], "observations, row 1.*'8'")
        self.assertTrue(QgsProject.instance().count())

    def test_refusals_come_in_the_engines_words(self):
        with self.assertRaisesRegex(QgsProcessingException, "“Weak below” cannot be '0,05'"):
            run("adjust", **GNSS, weakBelow="0,05")
        levels = memory_layer(LEVELS, (None, "dh", "007", "A<B", 1.0, 0.001))
        folder = new_folder()
        with self.assertRaisesRegex(QgsProcessingException, "(?s)^[^/]*observations, row 1.*A<B"):
            run("adjust", stations=benchmarks(), stations_id="Nr", observations=levels, OUTPUT=str(folder))
        self.assertEqual([], list(folder.glob("*")))

    def test_cancel_stops_a_long_job_and_writes_nothing(self):
        folder, feedback = new_folder(), Feedback(cancel_on_progress=True)
        with self.assertRaisesRegex(QgsProcessingException, "cancelled"):
            run("simulate", feedback, **GNSS, samples="1000000", methods=["boost"], OUTPUT=str(folder))
        self.assertEqual([], feedback.warnings)
        self.assertEqual([], list(folder.glob("*")))
