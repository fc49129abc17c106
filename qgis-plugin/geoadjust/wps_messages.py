"""The WPS 1.0 documents that go to GeoServer and come back."""

import base64
import dataclasses
import html
import re
from typing import Dict, List, NamedTuple, Optional
from xml.etree import ElementTree
from xml.etree.ElementTree import Element
from xml.sax.saxutils import escape

from qgis.core import QgsProcessingException

from .description import Command, Input, Option, Output
from .engine import OPTION_NAMES, RESULT_FORMAT, Destination, Job

FILES = "adjust:Files"
PUBLISH = "adjust:PublishFiles"

#: It has a process of its own that takes documents and gives a zip, as adjust:Files does for the other commands.
IMPORT = "import"

_NAMESPACES = {"wps": "http://www.opengis.net/wps/1.0.0", "ows": "http://www.opengis.net/ows/1.1"}
_JAVA_PREFIX = re.compile(r"^Process failed during execution\s*")


class Status(NamedTuple):
    """The state of a job; once it has succeeded, `result` is the address of its zip or the published group."""

    location: str
    percent: float
    task: str
    result: Optional[str]
    verdict: str


def process_of(command: str) -> str:
    return "adjust:Network" if command == "adjust" else "adjust:" + command.capitalize()


def parse(body: bytes) -> Element:
    """Raises what the server reports as a failure, which it does with HTTP status 200."""
    try:
        root = ElementTree.fromstring(body)
    except ElementTree.ParseError:
        root = Element("unreadable")
    if not root.tag.startswith(("{http://www.opengis.net/wps", "{http://www.opengis.net/ows")):
        raise QgsProcessingException("The answer is not that of a WPS. Check the server's address in Connect.")
    failures = [text.text or "" for text in root.iterfind(".//{*}ExceptionText")]
    if failures or root.tag.endswith("ExceptionReport") or root.find(".//wps:ProcessFailed", _NAMESPACES) is not None:
        # GeoServer escapes the text twice.
        message = _JAVA_PREFIX.sub("", html.unescape("\n".join(failures)))
        raise QgsProcessingException(message or "The server reports a failure, and gives no reason.")
    return root


def command_names(descriptions: Element) -> List[str]:
    """The commands that adjust:Files runs, from its description."""
    inputs = descriptions.iterfind(".//DataInputs/Input")
    return [name for entry in inputs if _identifier(entry) == "command" for name in _option(entry).choices]


def command(name: str, descriptions: Element) -> Command:
    """A command, from the description of its own process."""
    inputs = descriptions.findall(".//DataInputs/Input")
    outputs = descriptions.findall(".//ProcessOutputs/Output")
    return Command(
        name,
        _text(descriptions, "ProcessDescription/ows:Abstract"),
        [_input(entry) for entry in inputs if entry.find("ComplexData") is not None],
        [_option(entry) for entry in inputs if entry.find("LiteralData") is not None],
        [Output(_identifier(entry), _help(entry)) for entry in outputs if entry.find("ComplexOutput") is not None],
    )


def through_files(commands: List[Command], descriptions: Element) -> List[Command]:
    """The commands as adjust:Files runs them: it can name options by their labels, and a network may take SINEX."""
    files = command("", descriptions)
    known = {"command", "format", "encoding"} | {option.name for each in commands for option in each.options}
    more = [option for option in files.options if option.name not in known]
    documents = [source for source in files.inputs if source.is_files and source.name != "network"]

    def widened(each: Command) -> Command:
        if any(source.name == "covariances" for source in each.inputs):
            return dataclasses.replace(each, inputs=each.inputs + documents, options=each.options + more)
        return dataclasses.replace(each, options=each.options + [one for one in more if one.name == OPTION_NAMES])

    return [widened(each) for each in commands]


def importer(descriptions: Element) -> Command:
    """The command import. Its process describes the zip, and not the layers in it."""
    described = command(IMPORT, descriptions)
    return dataclasses.replace(
        described,
        options=[option for option in described.options if option.name != "format"],
        outputs=[Output(name, f"The {name} of the files.") for name in ("stations", "observations", "covariances")],
    )


def execute(job: Job) -> bytes:
    """An asynchronous call. The documents go as bytes, so that GeoServer's readers never see them."""
    own = job.command.name == IMPORT
    literals = {**({} if own else {"command": job.command.name}), "format": RESULT_FORMAT}
    result = '<wps:Output asReference="true" mimeType="application/zip"><ows:Identifier>result</ows:Identifier>'
    return _request(process_of(IMPORT) if own else FILES, job, literals, result + "</wps:Output>")


def publish(job: Job, destination: Destination) -> bytes:
    literals = {"command": job.command.name, "store": destination.store, "name": destination.name}
    return _request(PUBLISH, job, literals, "<wps:Output><ows:Identifier>group</ows:Identifier></wps:Output>")


def _request(process: str, job: Job, own: Dict[str, str], output: str) -> bytes:
    literals = {**own, **job.options}
    inputs = [_data(name, f"<wps:LiteralData>{escape(value)}</wps:LiteralData>") for name, value in literals.items()]
    for name, paths in job.documents.items():
        for path in paths:
            content = base64.b64encode(path.read_bytes()).decode("ascii")
            start = '<wps:ComplexData mimeType="application/octet-stream" encoding="base64">'
            inputs.append(_data(name, f"{start}{content}</wps:ComplexData>"))
    return f"""<?xml version="1.0" encoding="UTF-8"?>
<wps:Execute service="WPS" version="1.0.0" xmlns:wps="{_NAMESPACES['wps']}" xmlns:ows="{_NAMESPACES['ows']}">
  <ows:Identifier>{process}</ows:Identifier>
  <wps:DataInputs>{"".join(inputs)}</wps:DataInputs>
  <wps:ResponseForm>
    <wps:ResponseDocument storeExecuteResponse="true" status="true">
      {output}
      <wps:Output><ows:Identifier>verdict</ows:Identifier></wps:Output>
    </wps:ResponseDocument>
  </wps:ResponseForm>
</wps:Execute>""".encode()


def status(response: Element) -> Status:
    outputs = {_identifier(entry): entry for entry in response.iterfind("wps:ProcessOutputs/wps:Output", _NAMESPACES)}
    started = response.find("wps:Status/wps:ProcessStarted", _NAMESPACES)
    location = response.get("statusLocation", "")
    if response.find("wps:Status/wps:ProcessSucceeded", _NAMESPACES) is None:
        percent = 0.0 if started is None else float(started.get("percentCompleted", "0"))
        return Status(location, percent, _text(response, "wps:Status/wps:ProcessStarted"), None, "")
    verdict = _text(outputs.get("verdict", response), "wps:Data/wps:LiteralData")
    if "group" in outputs:
        return Status(location, 100, "", _text(outputs["group"], "wps:Data/wps:LiteralData"), verdict)
    reference = outputs.get("result", response).find("wps:Reference", _NAMESPACES)
    if reference is None:
        raise QgsProcessingException("The server finished the job, but offers no result.")
    return Status(location, 100, "", reference.get("href", ""), verdict)


def _data(name: str, content: str) -> str:
    return f"<wps:Input><ows:Identifier>{escape(name)}</ows:Identifier><wps:Data>{content}</wps:Data></wps:Input>"


def _input(entry: Element) -> Input:
    required, repeatable = entry.get("minOccurs") != "0", entry.get("maxOccurs") != "1"
    return Input(_identifier(entry), _help(entry), required, repeatable, _text(entry, "ows:Title"))


def _option(entry: Element) -> Option:
    choices = [value.text or "" for value in entry.iterfind("LiteralData/ows:AllowedValues/ows:Value", _NAMESPACES)]
    default = _text(entry, "LiteralData/DefaultValue")
    repeatable = entry.get("maxOccurs") != "1"
    return Option(_identifier(entry), _help(entry), default, choices, repeatable, _text(entry, "ows:Title"))


def _identifier(entry: Element) -> str:
    return _text(entry, "ows:Identifier")


def _help(entry: Element) -> str:
    """GeoServer gives an output no abstract, so its help is in the title."""
    return _text(entry, "ows:Abstract") or _text(entry, "ows:Title")


def _text(parent: Element, path: str) -> str:
    return parent.findtext(path, "", _NAMESPACES).strip()
