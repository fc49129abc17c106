"""The dialogs that act on a result: adopt its coordinates, and publish it."""

import sqlite3
from typing import Optional, Tuple
from urllib.parse import urlsplit

from qgis.core import QgsApplication, QgsAuthMethodConfig, QgsProcessingException
from qgis.gui import QgsAuthConfigSelect
from qgis.PyQt.QtCore import Qt
from qgis.PyQt.QtWidgets import QHeaderView, QLineEdit, QTreeWidget, QTreeWidgetItem, QWidget

from .. import wps
from ..engine import Destination
from .adoption import Adoption, shift
from .bench import Bench, Run
from .findings import LONGEST, STATUS_WORDS
from .widgets import Form


def _doubt(run: Run) -> Optional[str]:
    return None if run.reading.passed else f"The network has not passed cleanly. {run.reading.headline}."


class AdoptDialog(Form):
    def __init__(self, parent: QWidget, bench: Bench) -> None:
        run = bench.current_adjustment()
        layer = bench.choices.layers("stations", bench.project)[0]
        adoption = Adoption(layer, run.order, run.result)
        introduction = (
            f"{len(adoption.points)} stations get their adjusted coordinates and quality, in “{layer.name()}”."
            " The first coordinates are kept in old_x, old_y and old_z. Undo takes it back until you save the layer."
        )
        super().__init__(parent, "Adopt the coordinates", "Adopt", introduction)
        self._bench, self._adoption = bench, adoption
        self.warn(_doubt(run))
        moved = [point["id"] for point in adoption.points if shift(point) > 5e-5 and adoption.is_held(point)]
        if moved and run.order.options.get("free") == "true":
            self.warn(f"The network is free, so held marks move too: {', '.join(moved[:10])}.")
        if adoption.released:
            self.warn(
                f"Released control keeps its given coordinates: {', '.join(adoption.released[:10])}. Its neighbours"
                " will no longer fit it, so have it checked first."
            )
        if adoption.weighted:
            self.warn(
                f"Weighted control moves too: {', '.join(adoption.weighted[:10])}. The next adjustment would take its"
                " adjusted position as the observed one, so publish first."
            )
        self.table = QTreeWidget()
        self.table.setRootIsDecorated(False)
        figures = [f"{title} ({adoption.unit})" for title in ("Shift east", "North", "Up", "Uncertainty")]
        self.table.setHeaderLabels(["Station", *figures, "Status"])
        self.table.header().setSectionResizeMode(QHeaderView.ResizeMode.ResizeToContents)
        self.table.addTopLevelItems([_row(point) for point in adoption.points[:LONGEST]])
        self.rows.addRow(self.table)
        self.resize(600, 440)

    def act(self) -> None:
        self._bench.current_adjustment()
        self._bench.adopt(self._adoption)


def _row(point: sqlite3.Row) -> QTreeWidgetItem:
    """A station that had no coordinate has no shift."""
    shifts = [
        f"{point[name]:+.4f}" if point[name] is not None else "" if point[axis] is None else "new"
        for name, axis in (("shift_e", "x"), ("shift_n", "y"), ("shift_u", "z"))
    ]
    radius = "" if point["radius"] is None else f"{point['radius']:.4f}"
    item = QTreeWidgetItem([point["id"], *shifts, radius, STATUS_WORDS.get(point["status"], point["status"])])
    for column in range(1, 5):
        item.setTextAlignment(column, Qt.AlignmentFlag.AlignRight | Qt.AlignmentFlag.AlignVCenter)
    return item


class PublishDialog(Form):
    """A server publishes into a store of its own. The engine on this computer uploads to any GeoServer."""

    def __init__(self, parent: QWidget, bench: Bench) -> None:
        run, chosen = bench.current_adjustment(), bench.connection()
        where = chosen.title if chosen.is_server else "a GeoServer"
        introduction = f"Puts the result on {where}, styled, as a layer group. It replaces an earlier one of that name."
        super().__init__(parent, "Publish", "Publish", introduction)
        self._bench, self._on_server = bench, chosen.is_server
        self.warn(_doubt(run))
        last = bench.choices.publishing
        self.lines = {key: QLineEdit(last.get(key, "")) for key in ("address", "workspace", "store", "name")}
        self.lines["name"].setText(last.get("name", "adjusted"))
        self.lines["address"].setPlaceholderText("https://example.org/geoserver")
        self.lines["store"].setPlaceholderText("workspace:store")
        if self._on_server:
            self.rows.addRow("PostGIS store", self.lines["store"])
        else:
            # Not filled in from the project, which may be someone else's and name any server.
            self.login = QgsAuthConfigSelect(self)
            self.rows.addRow("GeoServer", self.lines["address"])
            self.rows.addRow("Login", self.login)
            self.rows.addRow("Workspace", self.lines["workspace"])
        self.rows.addRow("Name of the layer group", self.lines["name"])

    def act(self) -> None:
        given = {key: line.text().strip() for key, line in self.lines.items()}
        if not all(given[key] for key in (("store", "name") if self._on_server else ("address", "workspace", "name"))):
            raise QgsProcessingException("Fill in every line.")
        parts = urlsplit(given["address"])
        if "@" in parts.netloc:
            raise QgsProcessingException("Leave the user and password out of the address. Choose them under Login.")
        given["address"] = parts._replace(path=wps.without_page(parts.path), query="", fragment="").geturl()
        login = ("", "") if self._on_server else _user_and_password(self.login.configId())
        self._bench.publish(Destination(given["address"], login, given["workspace"], given["store"], given["name"]))
        self._bench.choices.publishing = given
        self._bench.choices.save(self._bench.project)


def _user_and_password(identifier: str) -> Tuple[str, str]:
    login = QgsAuthMethodConfig()
    if identifier:
        QgsApplication.authManager().loadAuthenticationConfig(identifier, login, True)
    if login.method() != "Basic":
        raise QgsProcessingException("Choose a login with Basic authentication, or add one with the + button.")
    return login.config("username"), login.config("password")
