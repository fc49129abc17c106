"""adjust:Publish into a store that is not PostGIS: a GeoPackage that also holds the input."""

import json
import sqlite3
import subprocess
import tempfile
from contextlib import closing
from pathlib import Path

from live import (
    ADMIN, CHECKED, OUTLIER, ServerTest, example, execute, get_map, gnss_points, layers_of, pixels, rest, serve,
    uploads)
from test_publish import features


class GeoPackage(ServerTest):
    def setUp(self) -> None:
        self.space = self.workspace()
        self.folder = Path(self.enterContext(tempfile.TemporaryDirectory()))

    def upload(self, *statements: str) -> None:
        """Makes the store, with the GNSS example and whatever the statements add."""
        file = self.folder / "db.gpkg"
        for kind, path in example("gnss").items():
            update = ["-update"] * file.exists()
            subprocess.run(["ogr2ogr", "-f", "GPKG", *update, "-lco", "SPATIAL_INDEX=NO", file, path], check=True)
        with closing(sqlite3.connect(file)) as database:
            database.executescript(";".join(statements))
        rest("PUT", f"resource/data/{self.space}/db.gpkg", data=file.read_bytes())
        parameters = {"dbtype": "geopkg", "database": f"file:data/{self.space}/db.gpkg", "read_only": "false"}
        entries = [{"@key": key, "$": value} for key, value in parameters.items()]
        rest("POST", f"workspaces/{self.space}/datastores",
             json={"dataStore": {"name": "db", "connectionParameters": {"entry": entries}}})
        for kind in example("gnss"):
            serve(self.space, kind)

    def stored(self, query: str) -> list[tuple]:
        copy = self.folder / "copy.gpkg"
        copy.write_bytes(rest("GET", f"resource/data/{self.space}/db.gpkg").content)
        with closing(sqlite3.connect(copy)) as database:
            return database.execute(query).fetchall()

    def publish(self, **options: str) -> str:
        return str(execute("Publish", layers_of(self.space, **options), ["verdict"], ADMIN)["verdict"])

    def assert_map(self) -> None:
        expected, found = gnss_points(), features(self.space + ":adjusted_points")
        self.assert_same_points(expected, found)
        for axis, value in zip("xy", found["2"]["coordinates"]):
            self.assertAlmostEqual(float(expected["2"][axis]), value, delta=1e-7)
        picture = get_map(self.space + ":adjusted")
        for colour in (CHECKED, OUTLIER):
            self.assertGreater(pixels(picture, colour), 30)

    def test_it_takes_a_result_again_and_again_and_says_what_it_loses(self) -> None:
        self.upload()
        self.assertRegex(self.publish(relative="0.02+50ppm"), "adjusted_points.* without heights")
        self.assertTrue(self.stored("SELECT 1 FROM adjusted_relative"))
        rest("DELETE", f"workspaces/{self.space}/layers/adjusted_observations?recurse=true")
        self.publish()
        self.assert_map()
        self.assertEqual([(23,)], self.stored("SELECT count(*) FROM adjusted_points"))
        self.assertEqual([], self.stored("SELECT 1 FROM adjusted_relative"))
        runs = self.stored("SELECT run, login, settings, report FROM adjusted_runs ORDER BY run")
        self.assertEqual([(1, ADMIN[0]), (2, ADMIN[0])], [run[:2] for run in runs])
        self.assertIn("relative", json.loads(runs[0][2]))
        self.assertIn("</html>", runs[1][3])
        self.assert_refused("result of adjust", "Publish", layers_of(self.space, command="check"), ["group"], ADMIN)

    def test_an_earlier_table_gains_the_fields_that_it_lacks(self) -> None:
        self.upload(*table("adjusted_residuals", "id TEXT"))
        serve(self.space, "adjusted_residuals", keywords={"string": ["GeoAdjust"]}, srs="EPSG:4326")
        self.publish()
        self.assert_map()
        self.assertEqual([(108, 108)], self.stored("SELECT count(v), count(status) FROM adjusted_residuals"))

    def test_a_table_of_someone_else_is_kept(self) -> None:
        self.upload(*table("adjusted_residuals", "id TEXT"))
        self.assert_refused("is not replaced", "Publish", layers_of(self.space), ["group"], ADMIN)
        self.assertEqual([("adjusted_residuals",)], self.stored(TABLES))

    def test_a_refused_station_takes_back_the_result(self) -> None:
        reals = "old_x old_y old_z sd_e sd_n sd_u ell_a ell_b ell_az radius".split()
        self.upload(
            *(f"ALTER TABLE stations ADD {real} DOUBLE" for real in reals),
            "ALTER TABLE stations ADD status TEXT CHECK (status <> 'no_check')")
        inputs = layers_of(self.space, updateStations="true")
        self.assert_refused("nothing was changed", "Publish", inputs, ["group"], ADMIN)
        self.assertEqual([], self.stored(TABLES))
        self.assertEqual([(0,)], self.stored("SELECT count(status) FROM stations"))

    def test_a_check_is_published_while_the_input_has_faults_and_after(self) -> None:
        self.upload()
        for options in ({"field": "to_id=absent"}, {}, {"field": "to_id=absent"}, {}):
            self.assertEqual(not options, "No fault" in self.publish(command="check", **options))
            self.assertEqual(not options, pixels(get_map(self.space + ":adjusted"), CHECKED) > 30)

    def test_a_network_without_a_crs_and_rows_without_a_geometry(self) -> None:
        self.upload()
        for _ in range(2):
            execute("PublishFiles", {**uploads("levelling"), "store": self.space + ":db"}, ["group"], ADMIN)
        self.assertGreater(pixels(get_map(self.space + ":adjusted"), OUTLIER), 30)


TABLES = "SELECT name FROM sqlite_master WHERE type = 'table' AND name LIKE '%adjusted%'"


def table(name: str, fields: str) -> list[str]:
    """The statements that make a table with one row."""
    return [
        f"CREATE TABLE {name} (fid INTEGER PRIMARY KEY AUTOINCREMENT, {fields})", f"INSERT INTO {name} DEFAULT VALUES",
        f"INSERT INTO gpkg_contents (table_name, data_type, identifier) VALUES ('{name}', 'features', '{name}')"]
