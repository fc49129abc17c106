"""adjust:Publish and geoadjust publish, down to the pixels of the map."""

import subprocess
import tempfile

import requests
from live import (
    ADMIN, CHECKED, LAUNCHER, NO_CHECK, OUTLIER, URL, ServerTest, execute, geoadjust, get_map, gnss_points, layers_of,
    pixels, rest, sql, uploads)
from PIL import Image, ImageChops


def features(layer):
    query = {"service": "WFS", "version": "1.0.0", "request": "GetFeature", "typeName": layer, "outputFormat": "json"}
    found = requests.get(URL + "/wfs", params=query, timeout=60).json()["features"]
    return {feature["properties"]["id"]: {**feature["properties"], **feature["geometry"]} for feature in found}


def around(point, degrees):
    x, y = float(point["x"]), float(point["y"])
    return x - degrees, y - degrees, x + degrees, y + degrees


class MapTest(ServerTest):
    def assert_map(self, group):
        """In the example, baseline 4 is an outlier, and nothing checks station 2."""
        expected, found = gnss_points(), features(group + "_points")
        self.assert_same_points(expected, found)
        self.assertAlmostEqual(float(expected["2"]["z"]), found["2"]["coordinates"][2], delta=1e-5)
        for layer in ("", "_ellipses", "_observations", "_points"):
            picture = get_map(group + layer)
            for colour in (CHECKED, OUTLIER) + (() if layer == "_observations" else (NO_CHECK,)):
                self.assertGreater(pixels(picture, colour), 30, (layer, colour))
        station = get_map(group + "_points", around(expected["2"], 1e-4), size=(60, 60))
        self.assertGreater(pixels(station, NO_CHECK), 10)
        self.assertEqual(0, pixels(station, OUTLIER))


class Process(MapTest):
    def setUp(self):
        self.space = self.network_in_postgis()

    def publish(self, **options):
        return execute("Publish", layers_of(self.space, **options), ["group", "layers", "verdict"], ADMIN)

    def refused(self, words, **options):
        self.assert_refused(words, "Publish", layers_of(self.space, **options), ["group"], ADMIN)

    def table(self, name):
        return sql(f"SELECT t::text FROM {self.space}.{name} t ORDER BY 1")

    def test_a_second_run_replaces_the_map(self):
        self.publish(variance="apriori", relative="0.02+50ppm", ellipseScale="10")
        self.assertTrue(self.table("adjusted_relative"))
        sql(f"CREATE VIEW {self.space}.mine AS SELECT id FROM {self.space}.adjusted_points")
        found = self.publish()
        self.assertEqual(self.space + ":adjusted", found["group"])
        self.assertIn(self.space + ":adjusted_residuals", found["layers"].split(","))
        self.assert_map(found["group"])
        self.assertEqual(23, len(self.table("mine")))
        self.assertEqual([], self.table("adjusted_relative"))

    def test_ellipses_from_points_have_one_size_at_every_scale(self):
        self.publish()
        station = gnss_points()["2"]
        sizes = []
        for degrees in (1e-5, 1e-3):
            picture = get_map(
                self.space + ":adjusted_points", around(station, degrees), "geoadjust_scaled_ellipses", size=(200, 200))
            self.assertGreater(pixels(picture, CHECKED), 50)
            left, top, right, bottom = ImageChops.difference(picture, Image.new("RGB", (200, 200), "white")).getbbox()
            sizes.append(max(right - left, bottom - top))
        self.assertAlmostEqual(sizes[0], sizes[1], delta=2)
        self.assertTrue(40 < sizes[0] < 100, sizes)

    def test_stations_are_updated_on_request(self):
        before = self.table("stations")
        self.publish()
        self.assertEqual(before, self.table("stations"))
        self.refused("not updated, because updateIfPassed is given and the global test failed", updateIfPassed="true")
        self.assertEqual(before, self.table("stations"))
        self.assertIn("updated, although the global test failed", self.publish(updateStations="true")["verdict"])
        expected = gnss_points()["2"]
        [(x, z, old_z, status)] = sql(
            f"SELECT ST_X(wkb_geometry), ST_Z(wkb_geometry), old_z, status FROM {self.space}.stations WHERE id = '2'")
        self.assertAlmostEqual(float(expected["x"]), x, delta=1e-10)
        self.assertAlmostEqual(float(expected["z"]), z, delta=1e-5)
        self.assertEqual((250, "no_check"), (old_z, status))

    def test_stations_are_updated_if_the_test_passes(self):
        sql(f"DELETE FROM {self.space}.observations WHERE id::text = '4'")
        verdict = self.publish(updateIfPassed="true", covarianceFactor="gnss=0.8")["verdict"]
        self.assertRegex(verdict, r"(?s)Global test passed.*are updated\.$")
        self.assertEqual([(23,)], sql(f"SELECT count(status) FROM {self.space}.stations"))

    def test_released_control_is_drawn_and_never_updated(self) -> None:
        """Stations 5, 21 and 23 are held where an adjustment puts them, but 21 two metres too high."""
        sql(f"DELETE FROM {self.space}.observations WHERE id::text = '4'")
        self.publish(updateStations="true")
        stations = f"{self.space}.stations"
        sql(f"UPDATE {stations} SET fix = 'xyz' WHERE id IN ('5', '21', '23')")
        sql(f"UPDATE {stations} SET wkb_geometry = ST_Translate(wkb_geometry, 0, 0, 2) WHERE id = '21'")
        mark = f"SELECT t::text FROM {stations} t WHERE id = '21'"
        before = sql(mark)
        self.refused("the search released control", snoop="search", updateIfPassed="true")
        verdict = self.publish(snoop="search", updateStations="true")["verdict"]
        self.assertRegex(verdict, r"(?s)^CONTROL RELEASED.* station 21 .*are updated, although")
        self.assertEqual(before, sql(mark))
        picture = get_map(self.space + ":adjusted", around(gnss_points()["21"], 1e-3), size=(200, 200))
        self.assertGreater(pixels(picture, OUTLIER), 150)

    def test_each_run_is_recorded(self):
        self.publish()
        verdict = self.publish(confidence="0.99")["verdict"]
        first, second = sql(
            "SELECT now() - time < '5 min', login, version <> '', command, settings, verdict, summary -> 'stations',"
            f" report LIKE '%</html>%' FROM {self.space}.adjusted_runs ORDER BY run")
        inputs = {kind: [f"{self.space}:{kind}"] for kind in ("stations", "observations")}
        self.assertEqual(inputs, first[4])
        self.assertEqual((True, ADMIN[0], True, "adjust", {**inputs, "confidence": "0.99"}, verdict, 23, True), second)

    def test_layers_have_titles_and_the_owners_stay(self):
        path = f"workspaces/{self.space}/datastores/db/featuretypes/adjusted_"
        self.publish()
        rest("PUT", path + "setups", json={"featureType": {"title": "Mine", "enabled": True}})
        self.publish()
        points, setups = (rest("GET", f"{path}{name}.json").json()["featureType"] for name in ("points", "setups"))
        self.assertEqual(("adjusted: points", "Mine"), (points["title"], setups["title"]))
        self.assertIn("GeoAdjust", points["abstract"])

    def test_other_commands_are_published_under_names_of_their_own(self):
        for command, layer in (("check", "loops"), ("design", "points")):
            found = self.publish(command=command, name=command)
            self.assertIn(f"{self.space}:{command}_{layer}", found["layers"].split(","))
            self.assertGreater(pixels(get_map(found["group"]), CHECKED), 30)
        self.refused("result of design", name="design")
        self.refused("check does not take robust", command="check", robust="huber")

    def test_a_check_is_published_while_the_input_has_faults_and_after(self):
        for station in ("nowhere", "3", "nowhere", "3"):
            sql(f"UPDATE {self.space}.observations SET to_id = '{station}' WHERE to_id IN ('3', 'nowhere')")
            found = self.publish(command="check")
            self.assertEqual(station == "nowhere", "nowhere" in found["verdict"])
            self.assertEqual(station == "3", pixels(get_map(found["group"]), CHECKED) > 30)

    def test_a_result_in_another_crs_is_refused(self):
        self.publish()
        before = self.table("adjusted_points")
        inputs = {**uploads("levelling"), "store": self.space + ":db"}
        self.assert_refused("another CRS", "PublishFiles", inputs, ["group"], ADMIN)
        self.assertEqual(before, self.table("adjusted_points"))

    def test_a_write_that_fails_changes_nothing(self):
        self.publish()
        before = self.table("adjusted_points"), self.table("stations")
        sql(f"ALTER TABLE {self.space}.stations ADD CHECK (id <> '19' OR status IS NULL)")
        for name in ("adjusted", "other"):
            self.refused("nothing was changed", name=name, updateStations="true", variance="apriori")
        self.assertEqual(before, (self.table("adjusted_points"), self.table("stations")))
        self.assertEqual([(None,)], sql(f"SELECT to_regclass('{self.space}.other_points')"))

    def test_a_table_of_someone_else_is_kept(self):
        sql(f"CREATE TABLE {self.space}.adjusted_points AS SELECT 1 AS id")
        self.refused("is not replaced")
        self.assertEqual([("(1)",)], self.table("adjusted_points"))

    def test_only_names_are_taken(self):
        self.refused("name cannot be", name="my result; 2")
        self.refused("no vector layer", stations="stations.shp")
        self.refused("no enabled store", store=self.space + ":absent")


class CommandLine(MapTest):
    def test_a_second_run_replaces_the_map(self):
        space = self.workspace()
        for options in (["--variance=apriori", "--relative=0.02+50ppm", "--ellipse-scale=10"], []):
            run = geoadjust("publish", "gnss", "--workspace", space, *options)
            self.assertEqual(0, run.returncode, run.stderr)
            self.assertGreater(pixels(get_map(space + ":adjusted"), OUTLIER), 30)
        self.assert_map(space + ":adjusted")
        self.assertAlmostEqual(float(gnss_points()["2"]["sd_e"]), features(space + ":adjusted_points")["2"]["sd_e"], 6)
        self.assertEqual(1, rest("GET", f"resource/data/{space}?format=xml").text.count(".gpkg</name>"))
        self.assertEqual(2, rest("GET", f"resource/data/{space}/adjusted_runs?format=xml").text.count("<child>"))

    def test_a_deleted_layer_and_style_come_back(self):
        space = self.workspace()
        geoadjust("publish", "gnss", "--workspace", self.workspace()).check_returncode()
        geoadjust("publish", "gnss", "--workspace", space).check_returncode()
        layer = rest("GET", f"workspaces/{space}/layers/adjusted_points.json").json()["layer"]
        self.assertEqual(space + ":geoadjust_points_adjusted", layer["defaultStyle"]["name"])
        rest("DELETE", f"workspaces/{space}/layers/adjusted_observations?recurse=true")
        rest("DELETE", f"workspaces/{space}/styles/geoadjust_points_adjusted?recurse=true&purge=true")
        geoadjust("publish", "gnss", "--workspace", space).check_returncode()
        self.assert_map(space + ":adjusted")

    def test_imported_layers_have_no_status_and_are_drawn_all_the_same(self):
        space = self.workspace()
        with tempfile.NamedTemporaryFile("w", suffix=".xml") as book:
            book.write("""<gama-local><network><points-observations><point id="A" x="0" y="0" fix="xy"/>
                <point id="B" x="90" y="50" adj="xy"/><obs from="A"><distance to="B" val="103" stdev="3"/></obs>
                </points-observations></network></gama-local>""")
            book.flush()
            words = [LAUNCHER, "publish", "--command=import", "--network", book.name, "--workspace", space]
            subprocess.run(words, check=True, capture_output=True)
        self.assertGreater(len(get_map(space + ":adjusted").getcolors(1 << 16)), 2)

    def test_another_command(self):
        space = self.workspace()
        run = geoadjust("publish", "gnss", "--workspace", space, "--command=design", "--suggest")
        self.assertEqual(0, run.returncode, run.stderr)
        geoadjust("publish", "gnss", "--workspace", space, "--command=design").check_returncode()
        self.assertNotIn("suggestions", rest("GET", f"workspaces/{space}/layergroups/adjusted.xml").text)
        self.assertGreater(pixels(get_map(space + ":adjusted"), CHECKED), 30)
        self.assertIn("is not replaced", geoadjust("publish", "gnss", "--workspace", space).stderr)

    def test_a_network_without_a_crs(self):
        space = self.workspace()
        run = geoadjust("publish", "terrestrial", "--workspace", space)
        self.assertEqual(0, run.returncode, run.stderr)
        self.assertGreater(pixels(get_map(space + ":adjusted"), OUTLIER), 30)

    def test_a_wrong_password_is_not_repeated(self):
        run = geoadjust("publish", "gnss", "--workspace=none", GEOSERVER_USER="nobody", GEOSERVER_PASSWORD="sesame")
        self.assertEqual(1, run.returncode)
        self.assertIn("refuses the login", run.stderr)
        self.assertNotIn("sesame", run.stdout + run.stderr)
