"""Starts headless QGIS with an empty profile, and loads the plugin: from PLUGIN_ZIP, or else from the source."""

import csv
import faulthandler
import os
import shutil
import subprocess
import sys
import tempfile
import unittest
import zipfile
from pathlib import Path
from unittest.mock import Mock

import qgis.utils
from qgis.core import (
    QgsApplication,
    QgsFeature,
    QgsGeometry,
    QgsProcessingContext,
    QgsProcessingFeedback,
    QgsProject,
    QgsVectorLayer,
)
from qgis.gui import QgsMapCanvas

ROOT = Path(__file__).resolve().parents[2]
EXAMPLES = ROOT / "examples"
GNSS = {name: str(EXAMPLES / "gnss" / f"{name}.shp") for name in ("stations", "observations")}
SCRATCH = Path(tempfile.mkdtemp(prefix="geoadjust-qgis-"))


def _start_qgis():
    os.environ.update(QT_QPA_PLATFORM="offscreen", QGIS_CUSTOM_CONFIG_PATH=str(SCRATCH), XDG_CONFIG_HOME=str(SCRATCH))
    QgsApplication.setOrganizationName("GeoAdjustTests")
    application = QgsApplication([], True, str(SCRATCH / "profile"))
    application.initQgis()
    plugins = ROOT / "qgis-plugin"
    if "PLUGIN_ZIP" in os.environ:
        plugins = SCRATCH / "plugins"
        with zipfile.ZipFile(os.environ["PLUGIN_ZIP"]) as archive:
            archive.extractall(plugins)
    qgis.utils.plugin_paths = [str(plugins), QgsApplication.pkgDataPath() + "/python/plugins"]
    sys.path[:0] = qgis.utils.plugin_paths
    # Processing's dialogs want a main window.
    qgis.utils.iface = Mock(**{"activeLayer.return_value": None, "mainWindow.return_value": None})
    qgis.utils.iface.mapCanvas.return_value = QgsMapCanvas()
    qgis.utils.iface.browserModel.return_value = None
    from processing.core.Processing import Processing

    Processing.initialize()
    qgis.utils.updateAvailablePlugins()
    assert qgis.utils.loadPlugin("geoadjust") and qgis.utils.startProcessingPlugin("geoadjust")
    return application


def _install_program():
    """Laid out as the distribution is, so that the launcher never starts a build. GEOADJUST names another."""
    os.environ["GEOADJUST_OPTS"] = "-XX:TieredStopAtLevel=1"
    if "GEOADJUST" in os.environ:
        return os.environ["GEOADJUST"]
    home = SCRATCH / "my programs"
    home.mkdir()
    (home / "lib").symlink_to(ROOT / "adjust-cli" / "target" / "lib")
    return shutil.copy(ROOT / "geoadjust", home)


APPLICATION = _start_qgis()
PROGRAM = _install_program()


class Feedback(QgsProcessingFeedback):
    """Keeps what the user would see; may cancel at the first sign of progress."""

    def __init__(self, cancel_on_progress=False):
        super().__init__(False)
        self.warnings, self.percentages = [], []
        self.progressChanged.connect(self.percentages.append)
        if cancel_on_progress:
            self.progressChanged.connect(self.cancel)

    def pushWarning(self, warning):
        self.warnings.append(warning)


def algorithm(name):
    return QgsApplication.processingRegistry().createAlgorithmById("geoadjust:" + name)


def new_context():
    context = QgsProcessingContext()
    context.setProject(QgsProject.instance())
    return context


def new_folder():
    return Path(tempfile.mkdtemp(dir=SCRATCH)) / "résultat 1"


def run(name, feedback=None, **values):
    import processing

    values = values if name == "connect" else {"OUTPUT": str(new_folder()), **values}
    return processing.run("geoadjust:" + name, values, context=new_context(), feedback=feedback or Feedback())


def memory_layer(definition, *rows):
    """Each row is its WKT or None, and then its attributes."""
    layer = QgsVectorLayer(definition, "my layer", "memory")
    for wkt, *attributes in rows:
        feature = QgsFeature(layer.fields())
        feature.setAttributes(attributes)
        if wkt:
            feature.setGeometry(QgsGeometry.fromWkt(wkt))
        assert layer.dataProvider().addFeature(feature)
    return layer


def by_id(source):
    return {feature["id"]: feature for feature in QgsVectorLayer(source).getFeatures()}


class PluginTest(unittest.TestCase):
    def tearDown(self):
        QgsProject.instance().clear()

    def assert_is_the_command_lines_example(self, outputs):
        folder = new_folder()
        sources = [f"--{name}={path}" for name, path in GNSS.items()]
        subprocess.check_output([PROGRAM, "adjust", *sources, "--format=csv", f"--out={folder}"])
        with open(folder / "points.csv", encoding="utf-8-sig") as file:
            expected = list(csv.DictReader(file))
        points = by_id(outputs["points"])
        self.assertEqual(23, len(points))
        for row in expected:
            for field in ("ecef_x", "ecef_y", "ecef_z"):
                self.assertAlmostEqual(float(row[field]), points[row["id"]][field], delta=1e-5)
        unchecked = [name for name, row in by_id(outputs["observations"]).items() if row["status"] == "no_check"]
        self.assertEqual(["9", "12", "15"], unchecked)


def main():
    # A deadlock must fail the build, with a trace, rather than stop it.
    faulthandler.dump_traceback_later(600, exit=True)
    result = unittest.main(exit=False).result
    leave(0 if result.wasSuccessful() and result.testsRun else 1)


def leave(status):
    """Without Python's clean-up, in which QGIS and Qt may free each other's objects in the wrong order."""
    shutil.rmtree(SCRATCH, ignore_errors=True)
    sys.stdout.flush()
    os._exit(status)
