"""The top of the panel: the layers, and the few choices that most jobs need."""

import functools
from typing import Dict

from qgis.PyQt.QtWidgets import QComboBox, QFormLayout, QWidget

from . import columns, survey
from .bench import Bench
from .options_dialog import layer_choices
from .start_dialogs import ANGLE_UNITS
from .widgets import drop_down, refill

#: Each choice's answers, and the options that they stand for. An empty value is the engine's default.
_PLAIN: Dict[str, Dict[str, Dict[str, str]]] = {
    "Blunders": {
        "Only flag": {"snoop": "", "robust": ""},
        "Remove": {"snoop": "iterative", "robust": ""},
        "Search and repair": {"snoop": "search", "robust": ""},
        "Down-weight": {"snoop": "", "robust": "igg3"},
    },
    "Control": {"Hold the marks": {"free": ""}, "Free network": {"free": "true"}},
    "Weights": {"As given": {"vce": ""}, "Estimate from the data": {"vce": "before"}},
    "Angles": {words: {"angleUnit": str(unit)} for words, unit in ANGLE_UNITS.items()},
}
_OTHER = "As in More options"
_CONVENTIONS = ("angleUnit", "lengthUnit", "model", "geoid", "variance", "confidence")


class ChoicesView(QWidget):
    def __init__(self, bench: Bench) -> None:
        super().__init__()
        self._bench = bench
        self.boxes: Dict[str, QComboBox] = {}
        form = QFormLayout(self)
        form.setContentsMargins(0, 0, 0, 0)
        for title in ("Stations", "Observations", *_PLAIN):
            box = self.boxes[title] = drop_down({})
            box.activated.connect(functools.partial(self._answered if title in _PLAIN else self._picked, title))
            form.addRow(title, box)

    def refresh(self) -> None:
        choices, project = self._bench.choices, self._bench.project
        layers = layer_choices(self._bench)
        for title in ("Stations", "Observations"):
            name = title.lower()
            guessed = None if choices.layers(name, project) else columns.guess(project, name)
            if guessed is not None:
                self._take(name, guessed.id())
            chosen = choices.layers(name, project)
            several: Dict[str, object] = {", ".join(layer.name() for layer in chosen): ""} if len(chosen) != 1 else {}
            refill(self.boxes[title], {**several, **layers}, chosen[0].id() if len(chosen) == 1 else "")
        for title, answers in _PLAIN.items():
            matching = [
                words
                for words, options in answers.items()
                if all(choices.options.get(name, "") == value for name, value in options.items())
            ]
            entries = [*answers] if matching else [*answers, _OTHER]
            refill(self.boxes[title], {words: words for words in entries}, (matching or [_OTHER])[0])

    def _take(self, name: str, layer_id: str) -> None:
        """The fields that were picked are another layer's, and a survey brings its own units and takes them away."""
        choices = self._bench.choices
        earlier = [self._bench.project.mapLayer(each) for each in choices.sources.get(name, [])[:1]]
        choices.sources[name] = [layer_id]
        choices.fields = {key: column for key, column in choices.fields.items() if not key.startswith(name + ".")}
        layer = self._bench.project.mapLayer(layer_id)
        if name == "observations":
            if any(each is None or survey.conventions(each) is not None for each in [layer, *earlier]):
                choices.set_options({**dict.fromkeys(_CONVENTIONS, ""), **(survey.conventions(layer) or {})})
            choices.sources["covariances"] = [table.id() for table in columns.covariances(layer, self._bench.project)]

    def _picked(self, title: str, _: int) -> None:
        layer_id = self.boxes[title].currentData()
        if layer_id and [layer_id] != self._bench.choices.sources.get(title.lower()):
            self._take(title.lower(), layer_id)
            self._bench.chose()

    def _answered(self, title: str, _: int) -> None:
        self._bench.choices.set_options(_PLAIN[title].get(self.boxes[title].currentText(), {}))
        self._bench.chose()
