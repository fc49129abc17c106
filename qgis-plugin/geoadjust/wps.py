"""A GeoServer with the GeoAdjust extension, reached through QGIS's own network and authentication classes."""

import re
import time
from pathlib import Path
from typing import Dict, List, Optional
from urllib.parse import parse_qsl, urlencode, urlsplit
from xml.etree.ElementTree import Element

from qgis.core import QgsBlockingNetworkRequest, QgsProcessingException, QgsProcessingFeedback
from qgis.PyQt.QtCore import QUrl
from qgis.PyQt.QtNetwork import QNetworkRequest

from . import wps_messages
from .description import Command
from .engine import Destination, Engine, Job, check_cancelled
from .results import unpack

_FIRST_PAUSE_SECONDS = 0.1
_LONGEST_PAUSE_SECONDS = 1.0
_RETRIES = 3
_SERVICE = {"service": "WPS", "version": "1.0.0"}


class WpsEngine(Engine):
    def __init__(self, address: str, authentication: str) -> None:
        """Takes the address of GeoServer, of a page of it or of its WPS, and the id of a QGIS authentication."""
        parts = urlsplit(address)
        if "@" in parts.netloc:
            raise QgsProcessingException(
                "Leave the user and password out of the address, which is saved as plain text."
                " Choose them under Authentication."
            )
        path = without_page(parts.path)
        page = path != parts.path.rstrip("/")
        path += "" if path.lower().endswith(("/ows", "/wps")) else "/ows"
        self._endpoint = parts._replace(path=path, query="", fragment="").geturl()
        # Such as a key that the server asks for.
        asked = [(key, value) for key, value in parse_qsl(parts.query) if not page or key == "authkey"]
        self._own_query = {key: value for key, value in asked if not _names_a_request(key)}
        self._authentication = authentication

    def describe(self, feedback: QgsProcessingFeedback) -> List[Command]:
        try:
            files = self._description(wps_messages.FILES, feedback)
        except QgsProcessingException as error:
            check_cancelled(feedback)
            raise QgsProcessingException(f"{wps_messages.FILES} was not found at {self._endpoint}. {error}") from None
        processes = [
            wps_messages.command(name, self._description(wps_messages.process_of(name), feedback))
            for name in wps_messages.command_names(files)
        ]
        commands = wps_messages.through_files(processes, files)
        try:
            description = self._description(wps_messages.process_of(wps_messages.IMPORT), feedback)
        except QgsProcessingException:
            # An older server lacks it, and an administrator may have turned it off.
            check_cancelled(feedback)
            return commands
        return [*commands, wps_messages.importer(description)]

    def run(self, job: Job, folder: Path, feedback: QgsProcessingFeedback) -> str:
        status = self._execute(wps_messages.execute(job), feedback)
        unpack(self._fetch(_query_of(status.result or ""), feedback), folder)
        return status.verdict

    def publish(self, job: Job, destination: Destination, feedback: QgsProcessingFeedback) -> str:
        try:
            self._description(wps_messages.PUBLISH, feedback)
        except QgsProcessingException as error:
            check_cancelled(feedback)
            raise QgsProcessingException(
                f"This server does not offer you {wps_messages.PUBLISH}. Its GeoAdjust may be too old. {error}"
            ) from None
        return self._execute(wps_messages.publish(job, destination), feedback).result or ""

    def _execute(self, request: bytes, feedback: QgsProcessingFeedback) -> wps_messages.Status:
        status = wps_messages.status(wps_messages.parse(self._send({}, feedback, request)))
        job_query = _query_of(status.location)
        try:
            return self._follow(status, job_query, feedback)
        finally:
            if feedback.isCanceled():
                self._dismiss(job_query, feedback)

    def _follow(
        self, status: wps_messages.Status, job_query: Dict[str, str], feedback: QgsProcessingFeedback
    ) -> wps_messages.Status:
        pause = _FIRST_PAUSE_SECONDS
        while status.result is None:
            time.sleep(pause)
            pause = min(1.5 * pause, _LONGEST_PAUSE_SECONDS)
            previous, status = status, wps_messages.status(wps_messages.parse(self._fetch(job_query, feedback)))
            if status.task and status.task != previous.task:
                feedback.setProgressText(status.task)
            feedback.setProgress(status.percent)
        return status

    def _fetch(self, query: Dict[str, str], feedback: QgsProcessingFeedback) -> bytes:
        """One bad answer must not lose a job; GeoServer now and then gives an empty status just as a job ends."""
        for _ in range(_RETRIES):
            try:
                return self._send(query, feedback)
            except QgsProcessingException:
                check_cancelled(feedback)
                time.sleep(_LONGEST_PAUSE_SECONDS)
        return self._send(query, feedback)

    def _dismiss(self, job_query: Dict[str, str], feedback: QgsProcessingFeedback) -> None:
        try:
            self._send({**job_query, "request": "Dismiss"}, QgsProcessingFeedback())
        except QgsProcessingException as error:
            feedback.pushWarning(f"The server could not be told to stop the job. {error}")

    def _description(self, process: str, feedback: QgsProcessingFeedback) -> Element:
        query = {**_SERVICE, "request": "DescribeProcess", "identifier": process}
        return wps_messages.parse(self._send(query, feedback))

    def _send(self, query: Dict[str, str], feedback: QgsProcessingFeedback, body: Optional[bytes] = None) -> bytes:
        check_cancelled(feedback)
        encoded = urlencode({**self._own_query, **query})
        request = QNetworkRequest(QUrl(self._endpoint + ("?" + encoded if encoded else "")))
        exchange = QgsBlockingNetworkRequest()
        exchange.setAuthCfg(self._authentication)
        if body is None:
            outcome = exchange.get(request, True, feedback)
        else:
            request.setHeader(QNetworkRequest.KnownHeaders.ContentTypeHeader, "text/xml; charset=UTF-8")
            outcome = exchange.post(request, body, True, feedback)
        # A job that the server accepted must reach the caller even now, so that it can be dismissed.
        content = bytes(exchange.reply().content())
        if outcome != QgsBlockingNetworkRequest.ErrorCode.NoError or not content:
            check_cancelled(feedback)
            raise QgsProcessingException(self._failure(exchange))
        return content

    def _failure(self, exchange: QgsBlockingNetworkRequest) -> str:
        if exchange.reply().attribute(QNetworkRequest.Attribute.HttpStatusCodeAttribute) in (401, 403):
            return f"{self._endpoint} refuses access. Choose a user who may run the processes, in Connect."
        return f"{self._endpoint} did not answer: {exchange.errorMessage() or 'the reply is empty'}."


def without_page(path: str) -> str:
    """GeoServer's own path, from that of a page of its web interface."""
    return re.sub(r"(?<=[^/])/(web(/wicket/.*|/?;.*)?|index\.html)$", "", path.rstrip("/"))


def _names_a_request(key: str) -> bool:
    return key.lower() in ("service", "version", "request", "acceptversions", "identifier")


def _query_of(link: str) -> Dict[str, str]:
    """
    Only the query of a link from the server is followed. A server behind a proxy often gets its own address wrong, and
    the user's credentials must go nowhere but to the address that the user chose.
    """
    return dict(parse_qsl(urlsplit(link).query))
