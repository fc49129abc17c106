"""A real GeoServer and its PostGIS, named by the environment, with helpers that remove whatever they make there."""

import base64
import csv
import functools
import io
import os
import subprocess
import tempfile
import unittest
import uuid
import zipfile
from pathlib import Path
from urllib.parse import urlparse

import psycopg2
import requests
from owslib.util import Authentication
from owslib.wms import WebMapService
from owslib.wps import ASYNC, SYNC, ComplexDataInput, WebProcessingService
from PIL import Image

ROOT = Path(__file__).resolve().parents[4]
EXAMPLES = ROOT / "examples"
LAUNCHER = os.environ.get("GEOADJUST", str(ROOT / "geoadjust"))
URL = os.environ.get("GEOSERVER_URL", "").rstrip("/")
ADMIN = (os.environ.get("GEOSERVER_USER"), os.environ.get("GEOSERVER_PASSWORD"))
POSTGIS = os.environ.get("GEOSERVER_POSTGIS", "")
ANONYMOUS = (None, None)

# The colours of the states in sld/styles.
CHECKED, NO_CHECK, OUTLIER = (0x00, 0x72, 0xB2), (0xCC, 0x79, 0xA7), (0xD5, 0x5E, 0x00)


class Refused(Exception):
    """The server's words for a job that failed."""


def service(login=ANONYMOUS):
    return WebProcessingService(URL + "/wps", auth=Authentication(*login), skip_caps=True, timeout=120)


def document(content, mime="text/csv"):
    data = content.encode() if isinstance(content, str) else content
    return ComplexDataInput(base64.b64encode(data).decode(), mimeType=mime, encoding="base64")


def zipped(shapefile):
    packed = io.BytesIO()
    with zipfile.ZipFile(packed, "w") as archive:
        for part in shapefile.parent.glob(shapefile.stem + ".*"):
            archive.write(part, part.name)
    return document(packed.getvalue(), "application/zip")


def wfs(layer, more=""):
    query = "service=WFS&version=1.0.0&request=GetFeature&typeName=" + layer + more
    return ComplexDataInput("http://geoserver/wfs?" + query, mimeType="text/xml")


def start(process, inputs, outputs, login=ANONYMOUS, mode=ASYNC):
    """Outputs are names, or pairs of a name and a MIME type."""
    wanted = [(output, False, None) if isinstance(output, str) else (output[0], False, output[1]) for output in outputs]
    return service(login).execute("adjust:" + process, list(inputs.items()), output=wanted, mode=mode)


def results(job):
    if job.errors or not job.isSucceded():
        raise Refused(" ".join(error.text for error in job.errors))
    return {output.identifier: "".join(map(str, output.data)) for output in job.processOutputs}


def execute(process, inputs, outputs, login=ANONYMOUS):
    return results(start(process, inputs, outputs, login, SYNC))


def unzipped(result):
    with zipfile.ZipFile(io.BytesIO(base64.b64decode(result, validate=True))) as archive:
        return {name: archive.read(name) for name in archive.namelist()}


def rows(text):
    return {row["id"]: row for row in csv.DictReader(io.StringIO(text.lstrip("\ufeff")))}


def example(name):
    """The stations and observations of an example, as paths by input."""
    suffix = ".shp" if name == "gnss" else ".csv"
    return {kind: EXAMPLES / name / (kind + suffix) for kind in ("stations", "observations")}


def uploads(name):
    return {
        kind: zipped(path) if path.suffix == ".shp" else document(path.read_bytes())
        for kind, path in example(name).items()
    }


def geoadjust(command, name, *options, **environment):
    sources = [f"--{kind}={path}" for kind, path in example(name).items()]
    return subprocess.run(
        [LAUNCHER, command, *sources, *options],
        capture_output=True, text=True, env={**os.environ, **environment})


def command_line(command, name, *options):
    """The files that the command line writes for an example."""
    with tempfile.TemporaryDirectory() as folder:
        geoadjust(command, name, "--format=csv", "--out", folder, *options).check_returncode()
        return {path.name: path.read_bytes() for path in Path(folder).glob("[!.]*")}


def rest(method, path, check=True, **arguments):
    response = requests.request(method, f"{URL}/rest/{path}", auth=ADMIN, timeout=120, **arguments)
    if check:
        response.raise_for_status()
    return response


def sql(statement):
    connection = psycopg2.connect(POSTGIS)
    try:
        with connection, connection.cursor() as cursor:
            cursor.execute(statement)
            return cursor.fetchall() if cursor.description else None
    finally:
        connection.close()


def serve(workspace: str, table: str, **settings: object) -> None:
    """Publishes a table of the workspace's store."""
    path = f"workspaces/{workspace}/datastores/db/featuretypes"
    rest("POST", path, json={"featureType": {"name": table, **settings}})


def wms(**query: object) -> requests.Response:
    parameters = {name: str(value) for name, value in query.items()}
    return requests.get(URL + "/wms", params={"service": "WMS", "version": "1.1.1", **parameters}, timeout=120)


def get_map(layer, box=None, style="", srs="EPSG:4326", size=(900, 800)):
    """Without a box, the one that the server advertises."""
    workspace, name = layer.split(":")
    wms = WebMapService(f"{URL}/{workspace}/wms", version="1.1.1", timeout=120)
    if box is None:
        *box, srs = wms[name].boundingBox
    picture = wms.getmap(layers=[name], styles=[style], srs=srs, bbox=box, size=size, format="image/png")
    return Image.open(io.BytesIO(picture.read())).convert("RGB")


def pixels(picture, colour):
    """How many are of that colour, give or take antialiasing."""
    return sum(
        count for count, found in picture.getcolors(picture.width * picture.height)
        if max(abs(a - b) for a, b in zip(found, colour)) < 25)


@unittest.skipUnless(URL, "GEOSERVER_URL names no server")
class ServerTest(unittest.TestCase):
    @classmethod
    def workspace(cls):
        name = "geoadjust_" + uuid.uuid4().hex[:8]
        rest("POST", "workspaces", json={"workspace": {"name": name}})
        cls.addClassCleanup(rest, "DELETE", f"resource/data/{name}", check=False)
        cls.addClassCleanup(rest, "DELETE", f"workspaces/{name}?recurse=true")
        return name

    @classmethod
    def network_in_postgis(cls):
        """A new workspace and schema of one name, with the store db and the GNSS example as two layers."""
        name = cls.workspace()
        sql(f"CREATE SCHEMA {name}")
        cls.addClassCleanup(sql, f"DROP SCHEMA {name} CASCADE")
        for kind, path in example("gnss").items():
            subprocess.run(
                ["ogr2ogr", "-f", "PostgreSQL", POSTGIS, path, "-nln", f"{name}.{kind}", "-lco", "PRECISION=NO"],
                check=True)
        reals = "old_x old_y old_z sd_e sd_n sd_u ell_a ell_b ell_az radius".split()
        sql(f"ALTER TABLE {name}.stations ADD status text" + "".join(f", ADD {real} float8" for real in reals))
        at = urlparse(POSTGIS)
        parameters = {
            "dbtype": "postgis", "host": at.hostname, "port": str(at.port or 5432), "database": at.path[1:],
            "schema": name, "user": at.username, "passwd": at.password}
        entries = [{"@key": key, "$": value} for key, value in parameters.items()]
        store = {"name": "db", "connectionParameters": {"entry": entries}}
        rest("POST", f"workspaces/{name}/datastores", json={"dataStore": store})
        for kind in example("gnss"):
            serve(name, kind)
        return name

    def assert_refused(self, words, *call):
        with self.assertRaises(Refused) as caught:
            execute(*call)
        self.assertRegex(str(caught.exception), words)
        self.assertNotRegex(str(caught.exception), r"java\.|org\.geo|Exception")

    def assert_same_points(self, expected, found):
        """Within 0.01 mm."""
        self.assertEqual(expected.keys(), found.keys())
        for station, point in expected.items():
            for axis in ("ecef_x", "ecef_y", "ecef_z"):
                self.assertAlmostEqual(float(point[axis]), float(found[station][axis]), delta=1e-5)


def layers_of(workspace, **more):
    """The inputs of adjust:Publish for a network in PostGIS."""
    return {
        "stations": workspace + ":stations", "observations": workspace + ":observations", "store": workspace + ":db",
        **more}


@functools.cache
def gnss_points():
    return rows(command_line("adjust", "gnss")["points.csv"].decode())
