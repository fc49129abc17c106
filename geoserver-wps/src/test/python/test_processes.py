"""What the server offers, and adjust:Files against the command line."""

import base64
import json

from live import ServerTest, command_line, document, execute, rows, service, unzipped, uploads

GAMA = """<?xml version="1.0"?>
<gama-local xmlns="http://www.gnu.org/software/gama/gama-local"><network><points-observations>
<point id="A" z="10" fix="z"/><point id="Bü" adj="z"/>
<height-differences><dh from="A" to="Bü" val="1.000" stdev="1"/><dh from="A" to="Bü" val="1.002" stdev="1"/>
</height-differences></points-observations></network></gama-local>"""

COMMANDS = {
    "adjust": ("Network", "points", {}),
    "check": ("Check", "loops", {}),
    "design": ("Design", "points", {}),
    "simulate": ("Simulate", "rates", {"samples": "20"}),
}


class Description(ServerTest):
    def test_every_process_is_offered_and_described(self):
        wps = service()
        wps.getcapabilities()
        offered = {process.identifier for process in wps.processes if process.identifier.startswith("adjust:")}
        names = "Network Check Compare Design Simulate Convert Ellipses Files Publish".split()
        self.assertLessEqual({"adjust:" + name for name in names}, offered)
        for name in offered:
            process = wps.describeprocess(name)
            for parameter in process.dataInputs + process.processOutputs:
                self.assertIn(" ", parameter.abstract or parameter.title, parameter.identifier)

    def test_options_show_their_values_and_defaults(self):
        inputs = {found.identifier: found for found in service().describeprocess("adjust:Network").dataInputs}
        self.assertEqual(["deg", "gon", "dms"], inputs["angleUnit"].allowedValues)
        self.assertEqual("deg", inputs["angleUnit"].defaultValue)
        self.assertIn("geman-mcclure", inputs["robust"].allowedValues)
        self.assertEqual(0, inputs["alpha"].minOccurs)

    def test_a_bad_number_never_becomes_the_default(self):
        for process in ("Network", "Files"):
            for text in ("0,05", "abc", "7"):
                inputs = {**uploads("gnss"), "alpha": text}
                self.assert_refused(f"alpha cannot be .*{text}", process, inputs, ["summary"])


class Files(ServerTest):
    def test_every_command_gives_the_files_of_the_command_line(self):
        for command, (_, _, options) in COMMANDS.items():
            with self.subTest(command):
                expected = command_line(command, "gnss", *(f"--{key}={value}" for key, value in options.items()))
                inputs = {**uploads("gnss"), **options, "command": command, "format": "csv"}
                found = unzipped(execute("Files", inputs, ["result"])["result"])
                self.assertEqual(expected.keys(), found.keys())
                for name in expected:
                    if name.endswith((".csv", ".sld")):
                        self.assertEqual(expected[name], found[name], name)

    def test_every_command_is_a_process_of_its_own(self):
        for command, (process, layer, options) in COMMANDS.items():
            with self.subTest(process):
                found = execute(process, {**uploads("gnss"), **options}, [(layer, "application/json"), "summary"])
                self.assertTrue(json.loads(found[layer])["features"])
                self.assertEqual(command, json.loads(found["summary"])["command"])

    def test_convert_gives_the_semi_major_axis_on_the_equator(self):
        inputs = {"stations": document("id,x,y,z\nA,0,0,0\n"), "crs": "EPSG:4979", "to": "EPSG:4978"}
        files = unzipped(execute("Files", {**inputs, "command": "convert", "format": "csv"}, ["result"])["result"])
        self.assertEqual(6378137, float(rows(files["points.csv"].decode())["A"]["x"]))

    def test_convert_gives_the_false_easting_on_the_central_meridian(self):
        inputs = {"stations": document("id,x,y,z\nA,9,50,0\n"), "crs": "EPSG:4326", "to": "EPSG:32632"}
        points = json.loads(execute("Convert", inputs, [("points", "application/json")])["points"])
        self.assertAlmostEqual(500000, points["features"][0]["properties"]["x"], places=6)

    def test_every_format_comes_with_styles_summary_and_report(self):
        for word, name in (("shp", "points.shp"), ("gpkg", "result.gpkg"), ("geojson", "points.geojson")):
            found = execute("Files", {**uploads("terrestrial"), "format": word}, ["result", "report"])
            files = unzipped(found["result"])
            self.assertLessEqual({name, "points.sld", "summary.json"}, files.keys())
            self.assertEqual(files["report.html"], base64.b64decode(found["report"], validate=True))

    def test_gama(self):
        found = execute("Files", {"network": document(GAMA, "text/xml"), "format": "csv"}, ["result"])
        points = rows(unzipped(found["result"])["points.csv"].decode())
        self.assertAlmostEqual(11.001, float(points["Bü"]["z"]), places=8)

    def test_a_geoid_grid_is_never_a_path(self):
        self.assert_refused("geoid", "Files", {**uploads("gnss"), "geoid": "/usr/share/proj/egm96_15.gtx"}, ["summary"])

    def test_a_fault_names_its_place(self):
        inputs = {**uploads("levelling"), "observations": document("type,from_id,to_id,value,sigma\ndh,1,2,one,1\n")}
        self.assert_refused("observations, (line|row) 2.*value", "Files", inputs, ["summary"])
