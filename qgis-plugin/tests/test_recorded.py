"""The plugin against answers that a real GeoServer gave, played back over HTTP. `record.py` renews them."""

import base64
import json
import threading
from http.server import BaseHTTPRequestHandler, ThreadingHTTPServer
from urllib.parse import parse_qsl, urlsplit
from xml.etree import ElementTree

from qgis.core import QgsApplication, QgsAuthMethodConfig, QgsProcessingException, QgsSettings

import support
from record import RECORDED
from support import GNSS, Feedback, algorithm, by_id, new_folder, run


class Playback(BaseHTTPRequestHandler):
    """Gives the server's `answers` in turn, and descriptions whenever they are asked for."""

    def do_GET(self):
        query = dict(parse_qsl(urlsplit(self.path).query))
        self.server.paths.add(urlsplit(self.path).path)
        body = self.rfile.read(int(self.headers.get("Content-Length", 0)))
        if self.server.describes and query.get("request") == "DescribeProcess":
            answer = query["identifier"].replace("adjust:", "describe-") + ".xml"
            answer = answer if (RECORDED / answer).exists() else "no-such-process.xml"
        else:
            self.server.requests.append((query, body, self.headers.get("Authorization")))
            answer = self.server.answers.pop(0)
        if isinstance(answer, int):
            self.send_error(answer)
            return
        content = answer if isinstance(answer, bytes) else (RECORDED / answer).read_bytes()
        self.send_response(200)
        self.send_header("Content-Length", str(len(content)))
        self.end_headers()
        self.wfile.write(content)

    do_POST = do_GET

    def log_message(self, *arguments):
        pass


class RecordedTest(support.PluginTest):
    def setUp(self):
        self.server = ThreadingHTTPServer(("127.0.0.1", 0), Playback)
        self.server.describes, self.server.answers, self.server.requests = True, [], []
        self.server.paths = set()
        threading.Thread(target=self.server.serve_forever, args=[0.02], daemon=True).start()
        self.addCleanup(self.server.server_close)
        self.addCleanup(self.server.shutdown)
        self.address = f"http://127.0.0.1:{self.server.server_port}/geoserver"
        run("connect", address=self.address)

    def test_options_come_from_the_description(self):
        adjust = algorithm("adjust")
        self.assertEqual(["none", "iterative", "boost"], adjust.parameterDefinition("snoop").options())
        self.assertEqual("boolean", adjust.parameterDefinition("free").type())
        self.assertEqual("Confidence (default 0.95)", adjust.parameterDefinition("confidence").description())
        self.assertIsNone(adjust.parameterDefinition("samples"))
        self.assertIsNotNone(adjust.outputDefinition("ellipses"))

    def test_a_job_is_sent_followed_and_fetched(self):
        self.server.answers = ["accepted.xml", "started.xml", "succeeded.xml", "result.zip"]
        feedback = Feedback()
        outputs = run("adjust", feedback, **GNSS, angleUnit="deg", stations_id="id")
        self.assertEqual("no_check", by_id(outputs["observations"])["12"]["status"])
        self.assertIn("global test", outputs["verdict"].lower())
        self.assertTrue(0 < feedback.percentages[0] < 100)
        sent = {
            entry.findtext("{*}Identifier"): entry.findtext("{*}Data/*")
            for entry in ElementTree.fromstring(self.server.requests[0][1]).iterfind(".//{*}Input")
        }
        self.assertEqual(23, len(json.loads(base64.b64decode(sent.pop("stations")))["features"]))
        self.assertEqual(36, len(json.loads(base64.b64decode(sent.pop("observations")))["features"]))
        self.assertEqual({"command": "adjust", "format": "gpkg", "angleUnit": "deg", "field": "stations.id=id"}, sent)

    def test_an_empty_status_or_a_gateway_error_does_not_lose_the_job(self):
        self.server.answers = ["accepted.xml", b"", "succeeded.xml", 502, "result.zip"]
        self.assertEqual(23, len(by_id(run("adjust", **GNSS)["points"])))

    def test_a_failure_comes_in_the_engines_words(self):
        self.server.answers = ["accepted.xml", "failed.xml"]
        with self.assertRaisesRegex(QgsProcessingException, "^alpha cannot be '<0,05'"):
            run("adjust", **GNSS)

    def test_cancel_dismisses_the_job(self):
        self.server.answers = ["accepted.xml", "started.xml", "dismissed.xml"]
        with self.assertRaisesRegex(QgsProcessingException, "cancelled"):
            run("adjust", Feedback(cancel_on_progress=True), **GNSS)
        _, asked, dismissal = (query for query, _, _ in self.server.requests)
        self.assertEqual({**asked, "request": "Dismiss"}, dismissal)

    def test_half_a_download_writes_nothing(self):
        self.server.answers = ["succeeded.xml", (RECORDED / "result.zip").read_bytes()[:9000]]
        folder = new_folder()
        with self.assertRaisesRegex(QgsProcessingException, "arrived damaged"):
            run("adjust", **GNSS, OUTPUT=str(folder))
        self.assertEqual([], list(folder.glob("*")))

    def test_a_users_own_file_is_kept(self):
        self.server.answers = ["succeeded.xml", "result.zip"]
        folder = new_folder()
        folder.mkdir()
        (folder / "report.html").write_text("mine")
        with self.assertRaisesRegex(QgsProcessingException, "would replace report.html"):
            run("adjust", **GNSS, OUTPUT=str(folder))
        self.assertEqual(["mine"], [file.read_text() for file in folder.iterdir()])

    def test_credentials_come_from_qgis_and_are_not_saved_in_the_settings(self):
        manager, login = QgsApplication.authManager(), QgsAuthMethodConfig("Basic")
        self.assertTrue(manager.setMasterPassword("for this test", True))
        login.setName("surveyor")
        login.setConfigMap({"username": "ann", "password": "open sesame"})
        self.assertTrue(manager.storeAuthenticationConfig(login)[0])
        run("connect", address=self.address + "/wps?service=WPS&authkey=7", authentication=login.id())
        self.server.answers = ["accepted.xml", "succeeded.xml", "result.zip"]
        run("adjust", **GNSS)
        expected = ("7", "Basic " + base64.b64encode(b"ann:open sesame").decode())
        self.assertEqual([expected] * 3, [(query["authkey"], header) for query, _, header in self.server.requests])
        self.assertNotIn("sesame", "".join(str(QgsSettings().value(key)) for key in QgsSettings().allKeys()))

    def test_connect_takes_the_address_of_a_web_page(self) -> None:
        for page in ("/web/", "/web/?0", "/web/wicket/bookmarkable/org.geoserver.web.AboutGeoServerPage?2", "/"):
            self.server.paths.clear()
            run("connect", address=self.address + page)
            self.assertEqual({"/geoserver/ows"}, self.server.paths)

    def test_connect_says_what_is_wrong_with_an_address(self):
        self.server.describes = False
        for answer, message in (
            ("no-such-process.xml", "adjust:Files was not found.*No such process"),
            (b"<html>Welcome</html>", "not that of a WPS"),
            (403, "refuses access"),
            (404, "did not answer"),
        ):
            self.server.answers = [answer]
            with self.subTest(message), self.assertRaisesRegex(QgsProcessingException, message):
                run("connect", address=self.address)
        with self.assertRaisesRegex(QgsProcessingException, "Leave the user and password out"):
            run("connect", address=self.address.replace("//", "//ann:secret@"))


if __name__ == "__main__":
    support.main()
