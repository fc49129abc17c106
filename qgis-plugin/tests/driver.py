"""Works the panel in desktop QGIS as a user does: by its buttons, menus and lists."""

import os
import tempfile
import time
import unittest
from pathlib import Path
from typing import Any, Callable, List

import qgis.utils
from qgis.core import QgsApplication, QgsProject, QgsVectorLayer
from qgis.PyQt.QtCore import QEvent, QEventLoop, Qt, QTimer
from qgis.PyQt.QtTest import QTest
from qgis.PyQt.QtWidgets import QPushButton, QTreeWidgetItem

#: Python errors in the plugin's slots, which QGIS would only show.
ERRORS: List[str] = []


def pause(seconds: float) -> None:
    loop = QEventLoop()
    QTimer.singleShot(int(1000 * seconds), loop.quit)
    loop.exec()
    QgsApplication.sendPostedEvents(None, QEvent.Type.DeferredDelete)


def wait_until(condition: Callable[[], object]) -> None:
    end = time.monotonic() + 240
    pause(0.02)
    while not condition():
        assert time.monotonic() < end, "QGIS is still busy."
        pause(0.05)
    pause(0.02)


class PanelTest(unittest.TestCase):
    maxDiff = None

    def setUp(self) -> None:
        self.iface, self.project = qgis.utils.iface, QgsProject.instance()
        self.panel = qgis.utils.plugins["geoadjust"].panel
        self.iface.messageBar().clearWidgets()
        self.folder = Path(tempfile.mkdtemp(prefix="měření "))

    def tearDown(self) -> None:
        self.panel.bench.cancel()
        self.finish()
        for layer in self.project.mapLayers().values():
            layer.rollBack()
        banners = self.banners()
        self.iface.newProject(False)
        errors, ERRORS[:] = ERRORS[:], []
        self.assertEqual([], errors + [banner for banner in banners if "transform" in banner])

    @property
    def headline(self) -> str:
        return str(self.panel.result.headline.text())

    @property
    def explanation(self) -> str:
        return str(self.panel.result.explanation.text())

    def banners(self) -> List[str]:
        """QGIS gives each warning about a CRS once in a session, so the first test to earn one must see it."""
        return [item.text() for item in self.iface.messageBar().items() if "Task" not in item.title()]

    def finish(self) -> None:
        wait_until(lambda: self.panel.bench.task is None)

    def press(self, words: str, wait: bool = True) -> Any:
        """Returns the dialog that is open then."""
        pause(0.02)
        control = self.panel.controls[words]
        self.assertTrue(control.isEnabled(), f"{words} is disabled. {self.headline} {self.explanation}")
        control.click() if isinstance(control, QPushButton) else control.trigger()
        if wait:
            self.finish()
        return self.panel.dialog

    def confirm(self) -> None:
        dialog = self.panel.dialog
        dialog.button.click()
        self.assertEqual("", dialog.refusal.text() if dialog.isVisible() else "")
        self.finish()

    def answer(self, choice: str, words: str) -> None:
        box = self.panel.choices.boxes[choice]
        self.assertGreaterEqual(box.findText(words), 0)
        box.setCurrentText(words)
        box.activated.emit(box.currentIndex())
        pause(0.02)

    def listed(self, section: str) -> List[QTreeWidgetItem]:
        tree = self.panel.result.tree
        heads = [tree.topLevelItem(row) for row in range(tree.topLevelItemCount())]
        heads = [head for head in heads if head.text(0).startswith(section)]
        return [head.child(row) for head in heads for row in range(head.childCount())]

    def click(self, item: QTreeWidgetItem) -> None:
        tree = self.panel.result.tree
        item.parent().setExpanded(True)
        tree.scrollToItem(item)
        QTest.mouseClick(tree.viewport(), Qt.MouseButton.LeftButton, pos=tree.visualItemRect(item).center())
        pause(0.02)

    def given(self, name: str) -> QgsVectorLayer:
        return self.panel.bench.choices.layers(name, self.project)[0]

    def drawn(self, name: str) -> QgsVectorLayer:
        group = next(node for node in self.project.layerTreeRoot().findGroups() if node.name().startswith("Adjust"))
        return next(node.layer() for node in group.findLayers() if node.name() == name)

    def picture(self, name: str, widget: Any = None) -> None:
        if "SCREENSHOTS" in os.environ:
            for item in self.iface.messageBar().items():
                if "transform" not in item.text():
                    self.iface.messageBar().popWidget(item)
            pause(0.8)
            wait_until(lambda: not self.iface.mapCanvas().isDrawing())
            path = Path(os.environ["SCREENSHOTS"], f"{type(self).__name__}-{name}.png")
            (widget or self.iface.mainWindow()).grab().save(str(path))


def by_id(layer: QgsVectorLayer) -> Any:
    return {feature["id"]: feature for feature in layer.getFeatures()}
