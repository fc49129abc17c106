"""Every name that the plugin takes from Qt exists in PyQt6, on which QGIS 4 is built. It needs no QGIS."""

import ast
import functools
import importlib
import unittest
from pathlib import Path
from typing import Iterator, List

PLUGIN = Path(__file__).resolve().parents[1] / "geoadjust"


def qt_names(source: str) -> Iterator[List[str]]:
    """Each use of an imported name with its attributes, as in QtCore, Qt, AlignmentFlag, AlignRight."""
    nodes = list(ast.walk(ast.parse(source)))
    imports = [node for node in nodes if isinstance(node, ast.ImportFrom)]
    modules = {
        alias.name: node.module.rpartition(".")[2]
        for node in imports
        if (node.module or "").startswith("qgis.PyQt.")
        for alias in node.names
    }
    for node in nodes:
        chain = []
        while isinstance(node, ast.Attribute):
            chain.insert(0, node.attr)
            node = node.value
        if isinstance(node, ast.Name) and node.id in modules:
            yield [modules[node.id], node.id, *chain]


def missing(source: str) -> List[str]:
    lacking = []
    for module, *chain in qt_names(source):
        try:
            functools.reduce(getattr, chain, importlib.import_module("PyQt6." + module))
        except AttributeError:
            lacking.append(".".join(chain))
    return lacking


class Qt6Test(unittest.TestCase):
    def test_the_check_knows_a_name_of_qt_5(self) -> None:
        self.assertEqual(["Qt.AlignLeft"], missing("from qgis.PyQt.QtCore import Qt\nQt.AlignLeft, Qt.Key.Key_A"))

    def test_the_plugin_uses_none(self) -> None:
        sources = [file.read_text(encoding="utf-8") for file in PLUGIN.rglob("*.py")]
        self.assertEqual([], [name for source in sources for name in missing(source)])
        self.assertEqual([], [source for source in sources if "PyQt5" in source or ".exec_(" in source])


if __name__ == "__main__":
    unittest.main()
