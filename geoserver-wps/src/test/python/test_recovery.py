"""Publishing again mends any state, upgrades results of version 0.1.0, and waits for no other result."""

import time
from pathlib import Path

import psycopg2
import test_publish
from live import ADMIN, OUTLIER, POSTGIS, execute, get_map, layers_of, pixels, rest, results, serve, sql, start

# The tables as GeoTools made them for version 0.1.0, from a dump of one of its results.
RELEASED = {
    "points": (
        "PointZ", "id* x y z lat lon h ecef_x ecef_y ecef_z sd_e sd_n sd_u sd_x sd_y sd_z ell_a ell_b ell_az shift_e"
        " shift_n shift_u radius ext_rel status* reason*"),
    "ellipses": ("MultiPolygon", "id* a b az confidence scale status*"),
    "observations": (
        "MultiLineStringZ", "id* type* from_id* to_id* back_id* session* r_min w_max mdb_max v_e v_n v_u status*"),
    "residuals": ("", "id* comp* observed adjusted v sd_v r w tau mdb bnr blunder factor status*"),
    "setups": ("PointZ", "station* session* s_e s_n s_u err_e err_n err_u test allowed status*"),
}
STYLE = (Path(__file__).parent / "released-ellipses.sld").read_text()


class Recovery(test_publish.MapTest):
    def setUp(self) -> None:
        self.space = self.network_in_postgis()
        self.types = f"workspaces/{self.space}/datastores/db/featuretypes/adjusted_"

    def assert_mended(self) -> None:
        self.assert_map(execute("Publish", layers_of(self.space), ["group"], ADMIN)["group"])
        group = rest("GET", f"workspaces/{self.space}/layergroups/adjusted.json").json()["layerGroup"]
        self.assertEqual(
            ["points", "observations", "setups", "points"],
            [member["name"].split("_")[-1] for member in group["publishables"]["published"]])

    def released_tables(self) -> None:
        for layer, (shape, fields) in RELEASED.items():
            columns = ["fid serial PRIMARY KEY"] + [f"geom geometry({shape}, 4326)"] * bool(shape)
            columns += [name[:-1] + " varchar" if name[-1] == "*" else name + " float8" for name in fields.split()]
            sql(f"CREATE TABLE {self.space}.adjusted_{layer} ({', '.join(columns)})")

    def released_result(self, style: str) -> None:
        self.released_tables()
        marked = {"keywords": {"string": ["GeoAdjust"]}}
        for layer in RELEASED:
            sql(f"INSERT INTO {self.space}.adjusted_{layer} (status) VALUES ('old')")
            box = {"minx": 0, "maxx": 1, "miny": 0, "maxy": 1, "crs": "EPSG:4326"}
            serve(self.space, "adjusted_" + layer, srs="EPSG:4326", nativeBoundingBox=box, **marked)
        rest("POST", f"workspaces/{self.space}/styles?raw=true&name=geoadjust_ellipses", data=style.encode(),
             headers={"Content-Type": "application/vnd.ogc.sld+xml"})
        rest("PUT", f"workspaces/{self.space}/layers/adjusted_ellipses",
             json={"layer": {"defaultStyle": {"name": self.space + ":geoadjust_ellipses"}}})
        members = [
            {"@type": "layer", "name": f"{self.space}:adjusted_{layer}"}
            for layer in ("observations", "ellipses", "points")]
        rest("POST", f"workspaces/{self.space}/layergroups",
             json={"layerGroup": {"name": "adjusted", "publishables": {"published": members}, **marked}})

    def default_style(self, layer: str) -> str:
        found = rest("GET", f"workspaces/{self.space}/layers/adjusted_{layer}.json").json()
        return str(found["layer"]["defaultStyle"]["name"]).split(":")[-1]

    def test_a_released_result_is_upgraded_in_place(self) -> None:
        self.released_result(STYLE)
        sql(f"CREATE VIEW {self.space}.mine AS SELECT id, geom, status FROM {self.space}.adjusted_points")
        self.assert_mended()
        self.assertEqual([(23, 23)], sql(f"SELECT count(*), count(nullif(status, 'old')) FROM {self.space}.mine"))
        self.assertEqual([(1,)], sql(f"SELECT count(*) FROM {self.space}.adjusted_runs"))
        self.assertEqual("geoadjust_ellipses_adjusted", self.default_style("ellipses"))
        self.assertEqual("adjusted: points", rest("GET", self.types + "points.json").json()["featureType"]["title"])

    def test_an_edited_style_lasts(self) -> None:
        self.released_result(STYLE.replace("#0072B2", "#00FF00"))
        execute("Publish", layers_of(self.space), ["group"], ADMIN)
        self.assertEqual("geoadjust_ellipses", self.default_style("ellipses"))
        self.assertGreater(pixels(get_map(self.space + ":adjusted"), (0, 255, 0)), 30)

    def test_tables_that_a_released_run_left_behind(self) -> None:
        self.released_tables()
        self.assert_mended()

    def test_whatever_was_deleted_comes_back(self) -> None:
        self.assert_mended()
        layers = f"workspaces/{self.space}/layers/adjusted_"
        for path in (
                layers + "observations?recurse=true", layers + "residuals",
                f"workspaces/{self.space}/styles/geoadjust_points_adjusted?recurse=true&purge=true",
                layers + "points?recurse=true", f"workspaces/{self.space}/layergroups/adjusted"):
            with self.subTest(path):
                rest("DELETE", path)
                self.assert_mended()
        sql(f"DROP TABLE {self.space}.adjusted_points, {self.space}.adjusted_runs")
        self.assert_mended()

    def stalled(self) -> tuple:
        """A first publication that has made its tables and waits to update the stations, and its database process."""
        holder = psycopg2.connect(POSTGIS)
        self.addCleanup(holder.close)
        holder.cursor().execute(f"LOCK {self.space}.stations IN SHARE MODE")
        job = start("Publish", layers_of(self.space, updateStations="true"), ["group"], ADMIN)
        for _ in range(600):
            waiting = sql(
                f"SELECT pid FROM pg_locks WHERE NOT granted AND relation = '{self.space}.stations'::regclass")
            if waiting:
                return job, waiting[0][0], holder
            time.sleep(0.1)
        self.fail("The job never came to the stations.")

    def test_a_first_publication_that_loses_its_database_leaves_nothing(self) -> None:
        job, process, holder = self.stalled()
        sql(f"SELECT pg_terminate_backend({process})")
        holder.close()
        while not job.isComplete():
            job.checkStatus(sleepSecs=0.2)
        self.assertIn("nothing was changed", job.errors[0].text)
        self.assertEqual([], sql(f"SELECT 1 FROM pg_tables WHERE schemaname = '{self.space}' AND tablename ~ '^adj'"))
        self.assert_mended()

    def test_a_stalled_publication_shows_its_progress_and_holds_up_no_other(self) -> None:
        job, _, holder = self.stalled()
        other = execute("Publish", layers_of(self.space, name="other"), ["group"], ADMIN)["group"]
        self.assertGreater(pixels(get_map(other), OUTLIER), 30)
        job.checkStatus(sleepSecs=0)
        self.assertTrue(50 < job.percentCompleted < 95, job.percentCompleted)
        holder.close()
        while not job.isComplete():
            job.checkStatus(sleepSecs=0.2)
        self.assert_map(results(job)["group"])
