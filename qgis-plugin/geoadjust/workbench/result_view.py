"""The middle of the panel: the verdict, and the lists whose entries lead to the map and to the input rows."""

from typing import Any, List, Optional

from qgis.core import QgsRectangle, QgsVectorLayer
from qgis.PyQt.QtCore import Qt
from qgis.PyQt.QtWidgets import (
    QPlainTextEdit,
    QSizePolicy,
    QTabWidget,
    QTreeWidget,
    QTreeWidgetItem,
    QVBoxLayout,
    QWidget,
)

from .. import loader
from .bench import Bench, Run
from .findings import Finding, Section, Tone
from .widgets import paint, paragraph, tooltip

#: More would push the lists out of sight. The tab Details has it all.
_MOST_CHARACTERS = 520


class ResultView(QWidget):
    def __init__(self, iface: Any, bench: Bench) -> None:
        super().__init__()
        self._iface, self._bench = iface, bench
        self._findings: List[Finding] = []
        self.headline, self.explanation = paragraph(), paragraph()
        self.tree = QTreeWidget()
        self.tree.setColumnCount(2)
        self.tree.setHeaderHidden(True)
        self.tree.setIndentation(12)
        self.tree.setColumnWidth(0, 150)
        self.tree.currentItemChanged.connect(self._visit)
        self.tree.itemClicked.connect(self._visit)
        self.details = QPlainTextEdit()
        self.details.setReadOnly(True)
        tabs = QTabWidget()
        tabs.addTab(self.tree, "Findings")
        tabs.addTab(self.details, "Details")
        tabs.setSizePolicy(QSizePolicy.Policy.Preferred, QSizePolicy.Policy.Ignored)
        tabs.setMinimumHeight(130)
        layout = QVBoxLayout(self)
        layout.setContentsMargins(0, 0, 0, 0)
        for widget in (self.headline, self.explanation):
            layout.addWidget(widget)
        layout.addWidget(tabs, 1)

    def say(self, tone: Tone, headline: str, lines: List[str]) -> None:
        paint(self.headline, tone)
        self.headline.setText(headline)
        text = "\n".join(lines)
        cut = text[:_MOST_CHARACTERS].rpartition(" ")[0] + " … (see Details)"
        self.explanation.setText(text if len(text) <= _MOST_CHARACTERS else cut)
        self.explanation.setVisible(bool(text))
        self.details.setPlainText("\n\n".join(lines))

    def clear(self) -> None:
        self.tree.clear()
        self._findings = []

    def present(self, run: Run) -> None:
        reading = run.reading
        changes = ["Since the last run: " + " ".join(reading.changes)] if reading.changes else []
        causes = ["Likely cause: " + cause for cause in reading.causes]
        self.say(reading.tone, reading.headline, [reading.alert] * bool(reading.alert) + changes + causes)
        self.details.setPlainText("\n\n".join(changes + reading.details))
        self.clear()
        for section in reading.sections:
            self._list(section)

    def _list(self, section: Section) -> None:
        head = QTreeWidgetItem(self.tree, [f"{section.title} ({section.count})"])
        head.setFirstColumnSpanned(True)
        font = head.font(0)
        font.setBold(True)
        head.setFont(0, font)
        more = section.count - len(section.findings)
        for finding in section.findings + ([Finding(f"and {more} more, in the layers")] if more else []):
            item = QTreeWidgetItem(head, [finding.text, finding.detail])
            item.setFirstColumnSpanned(not finding.detail)
            item.setData(0, Qt.ItemDataRole.UserRole, len(self._findings))
            for column in (0, 1):
                item.setToolTip(column, tooltip(f"{finding.text} {finding.detail}"))
            self._findings.append(finding)
        head.setExpanded(section.expanded)

    def _visit(self, item: Optional[QTreeWidgetItem], *_: object) -> None:
        run, index = self._bench.last, item.data(0, Qt.ItemDataRole.UserRole) if item else None
        if run is None or index is None or index >= len(self._findings):
            return
        self._bench.notice_files()
        finding, project = self._findings[index], self._bench.project
        drawn = loader.shown(run.result, project)
        inputs = [project.mapLayer(identifier) for identifier in run.order.layer_ids]
        for layer in filter(lambda each: each is not None, [*drawn.values(), *inputs]):
            layer.removeSelection()
        if finding.layer in drawn:
            self._zoom(drawn[finding.layer], finding.feature, drawn.get("points"))
        row = run.order.row(finding.source, finding.name, finding.stations) if finding.source else None
        if row is not None:
            row[0].selectByIds([row[1]])
            self._iface.setActiveLayer(row[0])
        elif finding.source:
            message = f"The row of {finding.name} was not found. Adjust again, or pick its field under More options."
            self._iface.messageBar().pushWarning("GeoAdjust", message)

    def _zoom(self, layer: QgsVectorLayer, feature: int, points: Optional[QgsVectorLayer]) -> None:
        geometry, canvas = layer.getFeature(feature).geometry(), self._iface.mapCanvas()
        if geometry.isEmpty():
            return
        layer.selectByIds([feature])
        box, whole = geometry.boundingBox(), (layer if points is None else points)
        # Around a point, about as far as its neighbours.
        spacing = max(whole.extent().width(), whole.extent().height()) / max(1, whole.featureCount()) ** 0.5
        reach = max(box.width(), box.height()) or spacing
        x, y = box.center().x(), box.center().y()
        view = canvas.mapSettings().layerExtentToOutputExtent(
            layer, QgsRectangle(x - reach, y - reach, x + reach, y + reach)
        )
        if reach:
            canvas.setExtent(view)
        else:
            canvas.setCenter(view.center())
        canvas.refresh()
        # Other observations between the same stations may hide the selection.
        canvas.flashFeatureIds(layer, [feature], flashes=2, duration=250)

    def show_all(self, run: Run) -> None:
        canvas, view = self._iface.mapCanvas(), None
        for layer in loader.shown(run.result, self._bench.project).values():
            if layer.isSpatial() and not layer.extent().isEmpty():
                box = canvas.mapSettings().layerExtentToOutputExtent(layer, layer.extent())
                box.combineExtentWith(box if view is None else view)
                view = box
        if view is not None:
            view.scale(1.15)
            canvas.setExtent(view)
            canvas.refresh()
