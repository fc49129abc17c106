"""The parcel map of docs/agency.md, from PostGIS to the pixels, and parcels through the other processes."""

import json
import subprocess
from typing import Any, Dict

from live import (
    ADMIN, EXAMPLES, POSTGIS, ServerTest, document, execute, get_map, layers_of, pixels, rows, serve, sql, unzipped,
    wfs)

OPTIONS = {"vertexSigma": "0.3", "areaTolerance": "0.5"}
TABLES = {"stations": "marks", "observations": "sights", "parcels": "parcels", "carry": "buildings"}
FILES = {name: EXAMPLES / "parcels" / f"{'buildings' if name == 'carry' else name}.csv" for name in TABLES}

#: Vermilion at three quarters over white.
FAILING = (223, 134, 64)


class Parcels(ServerTest):
    space: str
    inputs: Dict[str, Any]

    @classmethod
    def setUpClass(cls) -> None:
        cls.space = cls.network_in_postgis()
        for name, table in TABLES.items():
            opening = ["AUTODETECT_TYPE=YES", "KEEP_GEOM_COLUMNS=NO", "X_POSSIBLE_NAMES=x", "Y_POSSIBLE_NAMES=y"]
            subprocess.run(
                ["ogr2ogr", "-f", "PostgreSQL", POSTGIS, FILES[name], "-nln", f"{cls.space}.{table}", "-a_srs",
                 "EPSG:25832", *(word for option in opening for word in ("-oo", option))], check=True)
        sql(f"ALTER TABLE {cls.space}.parcels ADD since date DEFAULT '1987-06-05',"
            " ADD folio bigint DEFAULT 9007199254740993")
        for table in TABLES.values():
            serve(cls.space, table)
        cls.inputs = {**layers_of(cls.space), **OPTIONS}
        cls.inputs.update({name: f"{cls.space}:{table}" for name, table in TABLES.items()})

    def test_publish_draws_the_failing_parcel_and_keeps_the_source(self) -> None:
        source = f"SELECT p::text FROM {self.space}.parcels p ORDER BY id"
        before = sql(source)
        verdict = execute("Publish", {**self.inputs, "name": "town"}, ["verdict"], ADMIN)["verdict"]
        self.assertIn("Parcel 103 FAILS the area test", verdict)
        self.assertEqual(before, sql(source))
        self.assertEqual(
            [("103", 734, "house", "1987-06-05", 9007199254740993)],
            sql(f"SELECT id, round(area), use, since::text, folio FROM {self.space}.town_parcels"
                " WHERE status = 'fail'"))
        self.assertGreater(pixels(get_map(self.space + ":town", srs="EPSG:25832"), FAILING), 5000)
        again = {**self.inputs, "name": "town", "parcels": self.space + ":town_parcels"}
        self.assert_refused("is an input", "Publish", again, ["verdict"], ADMIN)

    def test_network_takes_and_gives_polygons(self) -> None:
        inputs = {name: wfs(f"{self.space}:{table}") for name, table in TABLES.items()}
        found = execute("Network", {**inputs, **OPTIONS}, [("parcels", "application/json")])["parcels"]
        parcels = {each["properties"]["id"]: each for each in json.loads(found)["features"]}
        self.assertEqual("Polygon", parcels["103"]["geometry"]["type"])
        self.assertEqual(["103"], [name for name, each in parcels.items() if each["properties"]["status"] == "fail"])

    def test_files_takes_and_gives_polygons(self) -> None:
        inputs = {name: document(path.read_bytes()) for name, path in FILES.items()}
        outputs = execute("Files", {**inputs, **OPTIONS, "crs": "EPSG:25832", "format": "csv"}, ["result"])
        files = unzipped(outputs["result"])
        self.assertEqual("fail", rows(files["parcels.csv"].decode())["103"]["status"])
        self.assertTrue(rows(files["carried.csv"].decode())["B101"]["WKT"].startswith("POLYGON"))
