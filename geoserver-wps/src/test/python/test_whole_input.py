"""Layers of the server arrive whole: with their keys, and not cut by a limit."""

import json
from urllib.parse import quote

import requests
from live import ADMIN, URL, ServerTest, execute, gnss_points, layers_of, rest, serve, sql, wfs

OUTLIERS = "(worst first): 4, 29, 36, 28."

BUILT = """<wps:Execute version="1.0.0" service="WPS" xmlns:wps="http://www.opengis.net/wps/1.0.0"
    xmlns:ows="http://www.opengis.net/ows/1.1" xmlns:wfs="http://www.opengis.net/wfs"
    xmlns:xlink="http://www.w3.org/1999/xlink" xmlns:{space}="http://{space}">
  <ows:Identifier>adjust:Network</ows:Identifier><wps:DataInputs>{inputs}</wps:DataInputs>
  <wps:ResponseForm><wps:ResponseDocument><wps:Output><ows:Identifier>verdict</ows:Identifier></wps:Output>
  </wps:ResponseDocument></wps:ResponseForm></wps:Execute>"""
POSTED = """<wps:Input><ows:Identifier>{name}</ows:Identifier>
  <wps:Reference mimeType="text/xml" xlink:href="http://geoserver/wfs" method="POST"><wps:Body>
  <wfs:GetFeature service="WFS" version="1.0.0" outputFormat="GML2">{queries}</wfs:GetFeature>
  </wps:Body></wps:Reference></wps:Input>"""


class Layers(ServerTest):
    space: str

    def setUp(self) -> None:
        self.space = self.network_in_postgis()

    def references(self, stations: str = "stations", observations: str = "observations", more: str = "") -> dict:
        return {"stations": wfs(f"{self.space}:{stations}"), "observations": wfs(f"{self.space}:{observations}", more)}

    def posted(self, **layers: list[str]) -> str:
        """The answer to a request as GeoServer's request builder writes it, where no layer gives an empty query."""
        inputs = "".join(
            POSTED.format(
                name=name,
                queries="".join(f'<wfs:Query typeName="{self.space}:{one}"/>' for one in named) or "<wfs:Query/>")
            for name, named in layers.items())
        request = BUILT.format(space=self.space, inputs=inputs)
        return requests.post(URL + "/wps", data=request, headers={"Content-Type": "text/xml"}, timeout=120).text


class Keys(Layers):
    def keyed(self, kind: str, key: str, *changes: str) -> None:
        """Publishes a copy with another key, under a name that is not its table's."""
        table = f"{self.space}.{kind}_table"
        sql(f"CREATE TABLE {table} AS SELECT * FROM {self.space}.{kind}; ALTER TABLE {table} DROP ogc_fid")
        for change in changes:
            sql(change.format(table))
        sql(f"ALTER TABLE {table} ADD PRIMARY KEY ({key}); UPDATE {table} SET wkb_geometry = wkb_geometry"
            f" WHERE ctid = (SELECT min(ctid) FROM {table})")
        serve(self.space, "keyed_" + kind, nativeName=kind + "_table")

    def assert_named(self) -> None:
        inputs = self.references("keyed_stations", "keyed_observations")
        self.assertIn(OUTLIERS, execute("Network", inputs, ["verdict"])["verdict"])
        self.assertIn(OUTLIERS, self.publish()["verdict"])

    def publish(self, **options: str) -> dict:
        layers = {kind: f"{self.space}:keyed_{kind}" for kind in ("stations", "observations")}
        return execute("Publish", layers_of(self.space, **layers, **options), ["verdict"], ADMIN)

    def test_a_hidden_id_names_the_rows_and_takes_the_update(self) -> None:
        names = {"2": "A+1", "3": "A 1", "4": "50%", "5": "1.5"}
        cases = "CASE {0}::text " + " ".join(f"WHEN '{old}' THEN '{new}'" for old, new in names.items())
        retype = "ALTER TABLE {{}} ALTER {0} TYPE text USING " + cases + " ELSE {0}::text END"
        self.keyed("stations", "id", retype.format("id"))
        self.keyed("observations", "id", retype.format("from_id"), retype.format("to_id"))
        self.assert_named()
        self.publish(updateStations="true")
        written = dict(sql(f"SELECT id, ST_Z(wkb_geometry) FROM {self.space}.stations_table"))
        for station, point in gnss_points().items():
            self.assertAlmostEqual(float(point["z"]), written[names.get(station, station)], delta=1e-5)

    def test_a_key_of_another_name_stands_in_for_the_row_number(self) -> None:
        self.keyed("stations", "id")
        self.keyed("observations", "gid", "ALTER TABLE {} RENAME id TO gid")
        self.assert_named()

    def test_a_key_of_several_columns(self) -> None:
        self.keyed("stations", "id")
        self.keyed("observations", "session, id")
        self.assert_named()


class Limits(Layers):
    def limit_layer(self, most: int) -> None:
        path = f"workspaces/{self.space}/datastores/db/featuretypes/observations"
        rest("PUT", path, json={"featureType": {"maxFeatures": most, "enabled": True}})

    def used(self, more: str = "") -> int:
        summary = execute("Network", {**self.references(more=more), "setAside": "true"}, ["summary"])["summary"]
        return int(json.loads(summary)["observations"]) // 3

    def test_the_limit_of_a_layer(self) -> None:
        self.limit_layer(33)
        words = "only 33 of the 36 features of .*observations, because of the layer.*maxFeatures"
        self.assert_refused(words, "Network", self.references(), ["verdict"])
        self.assertRegex(self.posted(stations=["stations"], observations=["observations"]), words)
        self.assertIn(OUTLIERS, execute("Publish", layers_of(self.space), ["verdict"], ADMIN)["verdict"])
        self.limit_layer(36)
        self.assertEqual(36, self.used())

    def test_the_limit_of_the_service(self) -> None:
        before = rest("GET", "services/wfs/settings.json").json()["wfs"]["maxFeatures"]
        self.addCleanup(rest, "PUT", "services/wfs/settings", json={"wfs": {"maxFeatures": before}})
        rest("PUT", "services/wfs/settings", json={"wfs": {"maxFeatures": 33}})
        self.assert_refused("33 of the 36 .* the WFS service.*maxFeatures", "Network", self.references(), ["verdict"])

    def test_what_the_caller_asked_for_is_respected_even_at_the_limit(self) -> None:
        self.limit_layer(33)
        without = "&cql_filter=" + quote("NOT (id = '34' OR id = '35'{})")
        self.assertEqual(33, self.used(without.replace("%7B%7D", quote(" OR id = '36'"))))
        self.assertEqual(33, self.used("&maxFeatures=33"))
        self.assert_refused("33 of the 34", "Network", self.references(more=without.replace("%7B%7D", "")), ["verdict"])

    def test_a_reference_to_two_layers(self) -> None:
        self.assertIn("names several layers", self.posted(stations=["stations"], observations=["observations"] * 2))


class RequestBuilder(Layers):
    def test_an_untouched_layer_input_counts_as_not_given(self) -> None:
        self.assertIn(OUTLIERS, self.posted(stations=["stations"], observations=["observations"], covariances=[]))
        self.assertRegex(self.posted(stations=["stations"], observations=[]), "The input observations is missing")
