"""Every input, field and option of the adjustment, as the engine describes them."""

from typing import Callable, Dict, List

from qgis.gui import QgsFileWidget
from qgis.PyQt.QtWidgets import QCheckBox, QFormLayout, QLineEdit, QScrollArea, QTabWidget, QWidget

from .. import parameters
from ..description import Input, Option
from . import columns
from .bench import Bench
from .widgets import Form, drop_down, layer_names, tick_list, tooltip


def layer_choices(bench: Bench) -> Dict[str, object]:
    root = bench.project.layerTreeRoot()
    return layer_names(columns.inputs(bench.project), lambda layer: str(root.findLayer(layer.id()).parent().name()))


class OptionsDialog(Form):
    def __init__(self, parent: QWidget, bench: Bench) -> None:
        command = bench.command("adjust")
        super().__init__(parent, "More options", "OK", "What is left empty takes its default. The tooltips explain.")
        self._bench = bench
        self.editors: Dict[str, QWidget] = {}
        self._options: Dict[str, Callable[[], str]] = {}
        self._fields: Dict[str, Callable[[], str]] = {}
        self._sources: Dict[str, Callable[[], List[str]]] = {}
        self._tabs = QTabWidget()
        options, sources, fields = (self._page(title) for title in ("Options", "More layers", "Fields"))
        for option in parameters.offered(command):
            self._add(options, option.name, option.title, option.help, self._option(option))
        for source in command.inputs:
            if source.name != "stations":
                self._add(sources, source.name, source.title, source.help, self._source(source))
        for name, meanings in parameters.PICKED_FIELDS.items():
            for field, meaning in meanings.items():
                key = f"{name}.{field}"
                help_text = f"Leave it empty if the field is named {field}."
                self._add(fields, key, f"{name.capitalize()}: {meaning}", help_text, self._field(key))
        self.rows.addRow(self._tabs)
        self.resize(560, 620)

    def _page(self, title: str) -> QFormLayout:
        page, scroll = QWidget(), QScrollArea()
        scroll.setWidgetResizable(True)
        scroll.setWidget(page)
        self._tabs.addTab(scroll, title)
        return QFormLayout(page)

    def _add(self, page: QFormLayout, name: str, title: str, help_text: str, editor: QWidget) -> None:
        editor.setToolTip(tooltip(help_text))
        page.addRow(title, editor)
        self.editors[name] = editor

    def _option(self, option: Option) -> QWidget:
        now = self._bench.choices.options.get(option.name, "")
        if option.is_flag:
            flag = QCheckBox()
            flag.setChecked((now or option.default) == "true")
            self._options[option.name] = lambda: str(flag.isChecked()).lower().replace(option.default, "")
            return flag
        if option.choices and not option.repeatable:
            usual = f"Default ({option.default})" if option.default else "Default"
            box = drop_down({usual: "", **{choice: choice for choice in option.choices}}, now)
            self._options[option.name] = box.currentData
            return box
        line = QLineEdit(now)
        line.setPlaceholderText(option.default)
        self._options[option.name] = lambda: str(line.text()).strip()
        return line

    def _source(self, source: Input) -> QWidget:
        now = self._bench.choices.sources.get(source.name, [])
        if source.is_files:
            files = QgsFileWidget()
            files.setStorageMode(QgsFileWidget.StorageMode.GetMultipleFiles)
            files.setFilePath(" ".join(f'"{name}"' for name in now))
            self._sources[source.name] = lambda: list(filter(None, QgsFileWidget.splitFilePaths(files.filePath())))
            return files
        if source.repeatable:
            ticks = tick_list(layer_choices(self._bench), now)
            # Those that were there stay in front, since the first is the panel's.
            self._sources[source.name] = lambda: sorted(
                ticks.checkedItemsData(), key=lambda layer: now.index(layer) if layer in now else len(now)
            )
            return ticks
        box = drop_down({"": "", **layer_choices(self._bench)}, now[0] if now else "")
        self._sources[source.name] = lambda: list(filter(None, [box.currentData()]))
        return box

    def _field(self, key: str) -> QWidget:
        layers = self._bench.choices.layers(key.partition(".")[0], self._bench.project)
        names: Dict[str, object] = {name: name for layer in layers for name in layer.fields().names()}
        box = drop_down({"": "", **names}, self._bench.choices.fields.get(key, ""))
        self._fields[key] = box.currentData
        return box

    def act(self) -> None:
        choices = self._bench.choices
        choices.set_options({name: read() for name, read in self._options.items()})
        choices.fields = {name: read() for name, read in self._fields.items() if read()}
        choices.sources.update({name: read() for name, read in self._sources.items()})
        self._bench.chose()
