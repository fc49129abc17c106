"""What an engine says of its commands. The algorithms are made from this, so they know no option of their own."""

import dataclasses
import json
import re
from dataclasses import dataclass
from typing import Any, Dict, List


@dataclass(frozen=True)
class Input:
    """A layer or table that a command reads."""

    name: str
    help: str
    required: bool
    repeatable: bool
    label: str = ""

    @property
    def title(self) -> str:
        return title(self.name, self.label)

    @property
    def is_files(self) -> bool:
        """Whether it takes files that the engine reads itself, such as field books, rather than layers."""
        return self.name in ("network", "sinex")

    @property
    def has_geometry(self) -> bool:
        """Tables of observations go without, since their lines say nothing."""
        return self.name not in ("observations", "before", "after") and not self.name.startswith("cov")


@dataclass(frozen=True)
class Option:
    """An option, named in camel case. Its value is text, which the engine alone parses and checks."""

    name: str
    help: str
    default: str
    choices: List[str]
    repeatable: bool
    label: str = ""

    @property
    def title(self) -> str:
        return title(self.name, self.label)

    @property
    def is_flag(self) -> bool:
        return self.choices == ["false", "true"]


@dataclass(frozen=True)
class Output:
    """A layer that a command may give."""

    name: str
    help: str


@dataclass(frozen=True)
class Command:
    name: str
    description: str
    inputs: List[Input]
    options: List[Option]
    outputs: List[Output]

    def needs(self, source: Input) -> bool:
        """Whether no job can go without an input. SINEX solutions can stand in for the observations."""
        return source.required and not (
            source.name == "observations" and any(each.name == "sinex" for each in self.inputs)
        )

    def takes(self, option: str) -> bool:
        return any(each.name == option for each in self.options)


def spelled(name: str, separator: str) -> str:
    """A camel-case name as lower-case words: `angle-unit` for `angleUnit`."""
    return re.sub("(?=[A-Z])", separator, name).lower()


def title(name: str, label: str) -> str:
    """The engine's label. Version 0.1 has none, or repeats the name."""
    if label and label != name:
        return label
    return {"crs": "CRS", "vce": "Variance components"}.get(name) or spelled(name, " ").capitalize()


def to_json(commands: List[Command]) -> str:
    return json.dumps({"commands": [dataclasses.asdict(command) for command in commands]})


def from_json(text: str) -> List[Command]:
    """Reads what `to_json` or `geoadjust describe` wrote, passing over members that only some releases have."""
    return [
        Command(
            command["name"],
            command["description"],
            [Input(**_members(Input, entry)) for entry in command["inputs"]],
            [Option(**_members(Option, entry)) for entry in command["options"]],
            [Output(**_members(Output, entry)) for entry in command["outputs"]],
        )
        for command in json.loads(text)["commands"]
    ]


def _members(kind: Any, entry: Dict[str, Any]) -> Dict[str, Any]:
    return {field.name: entry[field.name] for field in dataclasses.fields(kind) if field.name in entry}
