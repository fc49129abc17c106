"""The ways to a survey: an example, an empty one, or field books."""

import tempfile
from pathlib import Path
from typing import Dict, List, Optional

from qgis.core import (
    QgsCoordinateReferenceSystem,
    QgsProcessingException,
    QgsProcessingFeedback,
    QgsProcessingUtils,
)

from .. import documents, loader, plane
from ..results import Result
from . import survey
from .bench import Bench
from .choices import Choices
from .order import Order

EXAMPLES = {
    "Boundary survey with a blunder": "field-book/lot-blunder.gsi",
    "GNSS network": "gnss/*.shp",
    "Levelling with two blunders": "levelling/*.csv",
    "Traverse": "terrestrial/*.csv",
}

_BOOK_OPTIONS = {"crs": "EPSG:25832", "sigma": "direction=3,zenith=3,slope=0.002"}
_UNITS = ("angleUnit", "lengthUnit")


def open_example(bench: Bench, title: str) -> None:
    """A copy in QGIS's temporary folder, to be edited at will."""
    here = Path(__file__).resolve()
    # In the zip they are inside the plugin, and in a checkout beside it.
    examples = next(filter(Path.is_dir, (here.parents[1] / "examples", here.parents[3] / "examples")))
    files = sorted(examples.glob(EXAMPLES[title]))
    path = Path(tempfile.mkdtemp(dir=QgsProcessingUtils.tempFolder()), files[0].parent.name + ".gpkg")
    if files[0].suffix == ".gsi":
        import_files(bench, files, _BOOK_OPTIONS, path)
        return
    rows = {file.stem: loader.open_layer(str(file), file.stem) for file in files}
    _use(bench, survey.create(path, rows["stations"].crs(), {}, rows), {})


def new_survey(bench: Bench, path: Path, crs: QgsCoordinateReferenceSystem, units: Dict[str, str]) -> None:
    _use(bench, survey.create(path, crs, units, {}), units)


def chosen_survey(bench: Bench) -> Optional[survey.Layers]:
    """The chosen layers, if they are those of a survey."""
    names = ("stations", "observations", "covariances")
    layers = {name: layer for name in names for layer in bench.choices.layers(name, bench.project)[:1]}
    whole = "stations" in layers and "observations" in layers and loader.has_points(layers["stations"])
    together = len({loader.file_of(layer) for layer in layers.values()}) == 1
    return layers if whole and together and survey.conventions(layers["observations"]) is not None else None


def import_files(bench: Bench, files: List[Path], options: Dict[str, str], path: Optional[Path]) -> None:
    """Into a new survey, or without a path into the chosen one, in its units and CRS and with its control."""
    if not files:
        raise QgsProcessingException("Choose at least one file.")
    if path is not None and path.exists():
        raise QgsProcessingException(f"{path} exists, and is not replaced. Choose another name.")
    target = None if path else chosen_survey(bench)
    given = Choices({"network": [str(file) for file in files]}, options=options)
    if target is not None:
        given.set_options({name: bench.choices.options.get(name, "") for name in _UNITS})
        given.set_options({"crs": documents.crs_text(target["stations"].crs())})
        given.sources["stations"] = [target["stations"].id()] if target["stations"].featureCount() > 0 else []
    elif path is None:
        raise QgsProcessingException("Name the file of the new survey.")
    chosen, order = bench.connection(), Order(bench.command("import"), given, bench.project, {})
    # QGIS clears this folder when it ends. Until then Windows may keep the file open.
    scratch = Path(tempfile.mkdtemp(dir=QgsProcessingUtils.tempFolder()))
    result = Result(scratch / "result")

    def work(feedback: QgsProcessingFeedback) -> str:
        return chosen.engine().run(order.job(scratch, feedback), result.folder, feedback)

    def deliver(verdict: str) -> None:
        rows = {name: loader.open_layer(result.source(name), name) for name in result.layer_names()}
        rename: survey.Rename = survey.file_names(files) if chosen.is_server else lambda text: text
        if path is not None:
            conventions = {_camel(name): value for name, value in result.figures().get("conventions", {}).items()}
            _use(bench, survey.create(path, rows["stations"].crs(), conventions, rows, rename), conventions)
        elif target is not None and target == chosen_survey(bench):
            _refuse_another_crs(rows["stations"].crs(), target["stations"].crs())
            survey.append(target, rows, rename)
        else:
            raise QgsProcessingException("The survey was closed meanwhile, so nothing was imported.")
        bench.told.emit("\n".join([verdict.splitlines()[0] + " Now press Adjust.", *result.warnings()]))

    bench.start("Import", work, deliver)


def _refuse_another_crs(files: QgsCoordinateReferenceSystem, own: QgsCoordinateReferenceSystem) -> None:
    if plane.is_none(own) and not plane.is_none(files):
        raise QgsProcessingException(f"The files are in {files.description()}, and the survey is on the plane.")


def _camel(name: str) -> str:
    first, *others = name.split("-")
    return first + "".join(word.capitalize() for word in others)


def _use(bench: Bench, layers: survey.Layers, options: Dict[str, str]) -> None:
    """Nothing that was chosen for other layers carries over, but for the place of publishing."""
    sources = {name: [layer.id()] for name, layer in layers.items()}
    bench.choices = Choices(sources, options=dict(options), publishing=bench.choices.publishing)
    bench.last = bench.adjustment = None
    bench.chose()
    bench.told.emit("The survey is open. Its forms take stations and observations; then press Adjust.")
