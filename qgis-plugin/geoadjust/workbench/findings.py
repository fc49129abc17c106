"""What the panel says of a result: a headline with its colour, and lists of things to look at."""

import math
import sqlite3
from dataclasses import dataclass, field, replace
from enum import Enum
from typing import Any, Callable, Dict, List, Optional, Tuple

from ..engine import as_layers
from ..results import Result

#: A list shows this many, the worst first. The layers have them all.
LONGEST = 300

#: An outlier with less of its weight than this is out of the solution, as the engine's update rule has it.
_NO_WEIGHT = 1e-3

#: An observation or a setup that is less likely than this to be wrong is not listed as a rival.
_WORTH_LISTING = 0.05

#: The parcels that need attention, the worst first.
_BAD_PARCELS = (
    "status IN ('fail', 'invalid') OR doubt = 'overlap'"
    " ORDER BY status <> 'invalid', abs(area_diff) / (allowed + 1e-9) DESC"
)

STATUS_WORDS = {"fixed": "held", "ok": "checked", "weak": "weakly checked", "no_check": "unchecked"}


class Tone(Enum):
    """The colours of the map's styles, dark enough for white text."""

    GOOD = "#007A58"
    DOUBTFUL = "#946200"
    BAD = "#B84A00"
    NEUTRAL = "#55606A"


@dataclass(frozen=True)
class Finding:
    text: str
    detail: str = ""
    #: The result's layer and feature that draw it.
    layer: str = ""
    feature: int = 0
    #: The input, and the name there, of the row behind it.
    source: str = ""
    name: str = ""
    stations: Tuple[str, ...] = ()


@dataclass(frozen=True)
class Section:
    title: str
    count: int
    findings: List[Finding]
    expanded: bool


@dataclass
class Reading:
    tone: Tone
    headline: str
    #: What the engine puts first, with its size and the next step, where the headline does not say as much.
    alert: str = ""
    #: Sentences under that: the likely causes.
    causes: List[str] = field(default_factory=list)
    changes: List[str] = field(default_factory=list)
    sections: List[Section] = field(default_factory=list)
    #: The engine's whole verdict, and its warnings.
    details: List[str] = field(default_factory=list)
    #: Whether the coordinates may be adopted without a second thought.
    passed: bool = False


def is_released(point: sqlite3.Row) -> bool:
    """Whether it is a held mark that the search for faults has adjusted instead."""
    return bool(_value(point, "released"))


def _value(row: sqlite3.Row, name: str) -> Any:
    """None for a field that this result lacks."""
    return row[name] if name in row.keys() else None


def read(result: Result, command: str, verdict: str, earlier: Optional[Result]) -> Reading:
    figures = result.figures()
    lines = verdict.splitlines()
    if command == "adjust":
        reading = _adjustment(result, figures)
        reading.changes = _changes(earlier, result) if earlier else []
    elif command == "design":
        suggested = _section(result, "Suggested observations", True, ("suggestions", "1", _suggestion))
        headline = f"{_count(suggested.count, 'observation')} to measure" if suggested.count else "Nothing to suggest"
        reading = Reading(Tone.NEUTRAL, headline, sections=[suggested])
        if figures.get("standing") == "failed":
            reading.tone, reading.headline = Tone.BAD, "Not precise enough. " + headline
            reading.alert = _alert(figures)
        elif figures.get("not_cured"):
            reading.tone, reading.headline = Tone.DOUBTFUL, "Not all can be checked. " + headline
    else:
        reading = _check(result, figures)
    warnings = result.warnings()
    reading.sections.append(Section("Warnings", len(warnings), [Finding(each) for each in warnings[:LONGEST]], False))
    reading.sections = [section for section in reading.sections if section.count]
    reading.details = lines + ["Warning: " + warning for warning in warnings[:LONGEST]]
    return reading


def _alert(figures: Dict[str, Any]) -> str:
    """The verdict's first line, if it needs action. An engine of version 0.1 does not say so."""
    first = figures["verdict"][0] if figures.get("alerts") else ""
    return "" if first.startswith("Global test") else as_layers(first)


def _adjustment(result: Result, figures: Dict[str, Any]) -> Reading:
    def unchecked(layer: str) -> str:
        return "status = 'no_check'" + (" AND side = 0" if "side" in result.columns(layer) else "")

    def searched(condition: str) -> str:
        return condition if "faults" in figures else "0"

    released = _section(result, "Released control", True, ("points", searched("released = 1"), _station))
    rival = searched(f"status <> 'outlier' AND p_blunder >= {_WORTH_LISTING} ORDER BY p_blunder DESC")
    rivals = _section(result, "May be wrong", True, ("observations", rival, _observation), ("setups", rival, _setup))
    outliers = _section(
        result,
        "Outliers",
        True,
        ("observations", "status = 'outlier' ORDER BY w_max DESC", _observation),
        ("setups", "status = 'outlier' ORDER BY test DESC", _setup),
    )
    # A job's only mark merely places it, so nobody expects a check on it.
    held = _total(result, "points", "fix_check <> ''" if "fix_check" in result.columns("points") else "0")
    checked = held > 0 and held + released.count > 1
    weak = _section(result, "Weakly checked control", False, ("points", _marks("weak") if checked else "0", _mark))
    gaps = _section(
        result,
        "Unchecked",
        not outliers.count,
        ("points", _marks("no_check") if checked else "0", _mark),
        ("points", unchecked("points"), _station),
        ("observations", unchecked("observations"), _observation),
        ("setups", "status = 'no_check'", _setup),
        ("parcels", "status = 'no_check'", _parcel),
    )
    apart = ("points", "ellipses", "observations", "residuals", "setups", "parcels", "carried")
    beyond = _failures(result, "Out of tolerance", apart)
    parcels = _section(result, "Parcels to check", True, ("parcels", _BAD_PARCELS, _parcel))
    unmet = "acc_class = 'none' ORDER BY radius DESC" if "classes" in figures else "0"
    classless = _section(result, "In no accuracy class", True, ("points", unmet, _radius))
    lost = _section(result, "Undetermined", True, ("points", "status = 'undetermined'", _station))
    left = _total(result, "residuals", f"status = 'outlier' AND NOT ifnull(factor < {_NO_WEIGHT}, 0)", "DISTINCT id")
    estimated = _total(result, "setups", searched("estimated = 1"))
    left += _total(result, "setups", "status = 'outlier'") - estimated
    heights = [each for each in figures.get("faults", []) if each["kind"].endswith("_height") and each["repaired"]]
    unrepaired = sum(not fault["repaired"] for fault in figures.get("faults", []))
    failures = [
        "the coordinates may be wrong" if figures.get("unmended") else "",
        f"{_count(released.count, 'held mark')} RELEASED" if released.count else "",
        f"{_count(unrepaired, 'fault')} not repaired" if unrepaired else "",
        f"{beyond.count} out of tolerance" if beyond.count else "",
        f"{_count(classless.count, 'point')} in no class" if classless.count else "",
        f"{_count(parcels.count, 'parcel')} to check" if parcels.count else "",
    ]
    doubts = [
        f"{_count(left, 'outlier')} left in" if left else "",
        f"{_count(len(heights), 'height')} corrected" if heights else "",
        f"{_count(outliers.count - estimated, 'outlier')} taken out" if outliers.count > estimated and not left else "",
        f"{gaps.count} unchecked" if gaps.count else "",
        f"{lost.count} undetermined" if lost.count else "",
    ]
    reading = _judged(figures, any(failures), ", ".join(filter(None, failures + doubts)))
    reading.tone = _tone(figures, reading.tone)
    if left and figures.get("standing") == "passed":
        reading.headline += ", which chance explains"
    reading.passed = reading.passed and not left
    reading.alert = _alert(figures)
    reading.causes = [as_layers(cause) for cause in figures.get("diagnoses", [])] or reading.causes
    aside = "side = 1" if "side" in result.columns("points") else "0"
    reading.sections = [
        released,
        Section("Corrected heights", len(heights), [_height(result, each) for each in heights[:LONGEST]], True),
        outliers,
        rivals,
        beyond,
        classless,
        parcels,
        gaps,
        weak,
        lost,
        _section(result, "Side shots, which nothing checks", False, ("points", aside, _station)),
        _section(result, "Switched off", True, ("observations", "status = 'unused'", _observation)),
        _section(result, "Stations", False, ("points", "1 ORDER BY status <> 'fixed', status <> 'suspect'", _station)),
    ]
    return reading


def _judged(figures: Dict[str, Any], failed: bool, found: str) -> Reading:
    """`failed` tells of a failure other than the global test's. The word Passed never stands before one."""
    test, more = figures.get("global_test"), f": {found}" if found else ""
    if figures.get("converged") is False:
        return Reading(Tone.BAD, "Failed: the adjustment did not converge")
    if test and not test["passed"] and not test.get("trimmed"):
        if figures["vtpv"] < test["lower"] and not failed:
            advice = "The standard deviations are too cautious. Lower them, or set Weights to “Estimate from the data”."
            return Reading(Tone.DOUBTFUL, "Failed, but only by fitting too well" + more, causes=[advice])
        return Reading(Tone.BAD, "Failed" + (more or ": the residuals are too large"))
    if figures["standing"] == "failed" if "standing" in figures else failed:
        return Reading(Tone.BAD, "Not passed" + more)
    if not test:
        return Reading(Tone.DOUBTFUL, "Not tested: nothing was measured twice")
    if figures.get("alerts"):
        return Reading(Tone.DOUBTFUL, "Needs a look" + more)
    return Reading(Tone.DOUBTFUL if found else Tone.GOOD, "Passed" + more, passed=not failed)


def _tone(figures: Dict[str, Any], guess: Tone) -> Tone:
    """The colour of the result's standing. An engine of version 0.1 gives no standing, so the guess stands."""
    return {"failed": Tone.BAD, "doubtful": Tone.DOUBTFUL, "passed": Tone.GOOD}.get(figures.get("standing", ""), guess)


def _check(result: Result, figures: Dict[str, Any]) -> Reading:
    faults = _section(result, "Faults", True, ("problems", "severity = 'fault'", _fault))
    failures = _failures(result, "Do not close", ())
    slips = [as_layers(slip) for slip in figures.get("diagnoses", [])]
    found = [_count(faults.count, "fault")] * bool(faults.count)
    found += [_count(failures.count, "misclosure") + " too large"] * bool(failures.count)
    found += ["a slip in the whole job"] * bool(slips)
    headline = "Check: " + (", ".join(found) or "nothing wrong was found")
    if found and figures.get("standing") == "passed":
        headline += ", which chance explains"
    tone = _tone(figures, Tone.BAD if found else Tone.GOOD)
    return Reading(tone, headline, causes=slips, sections=[faults, failures])


def _failures(result: Result, title: str, apart: Tuple[str, ...]) -> Section:
    """From every other layer that has a status, so that a new one needs nothing here."""
    parts = []
    for layer in result.layer_names():
        names = result.columns(layer)
        if layer not in apart and {"id", "status"} <= set(names):
            worst = " ORDER BY ratio DESC" if "ratio" in names and layer != "traverses" else ""
            parts.append((layer, "status IN ('fail', 'outlier')" + worst, _failure))
    return _section(result, title, True, *parts)


def _section(
    result: Result, title: str, expanded: bool, *parts: Tuple[str, str, Callable[[sqlite3.Row], Finding]]
) -> Section:
    """Each part is a layer, the condition on its rows, and what makes a finding of a row."""
    count = 0
    findings: List[Finding] = []
    for layer, where, finding in parts:
        if layer in result.layer_names():
            count += _total(result, layer, where.partition(" ORDER BY")[0])
            query = f"SELECT *, '{layer}' AS _layer FROM \"{layer}\" WHERE {where} LIMIT {LONGEST}"
            findings += map(finding, result.rows(query))
    return Section(title, count, findings, expanded)


def _total(result: Result, layer: str, where: str, what: str = "*") -> int:
    present = layer in result.layer_names()
    return int(result.rows(f'SELECT count({what}) FROM "{layer}" WHERE {where}')[0][0]) if present else 0


def _observation(row: sqlite3.Row) -> Finding:
    test = _value(row, "w_max") if row["status"] == "outlier" else None
    detail = _probability(row) + ("" if test is None else f"w {test:.1f}, ") + f"id {row['id']}"
    ends = tuple(name for name in (row["from_id"], row["to_id"]) if name)
    return Finding(_line(row), detail, row["_layer"], row["fid"], "observations", row["id"], ends)


def _probability(row: sqlite3.Row) -> str:
    chance = _value(row, "p_blunder") or 0
    return f"{100 * chance:.0f}% likely, " if chance >= 0.005 else ""


def _line(row: sqlite3.Row) -> str:
    if row["type"] in ("chainage", "offset"):
        return f"{row['type']} of {row['to_id']} on {row['from_id']} → {row['back_id']}"
    if row["type"] == "crossing":
        return f"crossing {row['from_id']} → {row['to_id']} with {row['from2_id']} → {row['to2_id']}"
    return f"{row['type']} " + " → ".join(filter(None, (row["back_id"], row["from_id"], row["to_id"])))


def _fault(row: sqlite3.Row) -> Finding:
    return Finding(as_layers(row["message"]))


def _suggestion(row: sqlite3.Row) -> Finding:
    return Finding(_line(row), f"checks {row['cures']}", row["_layer"], row["fid"])


def _station(row: sqlite3.Row) -> Finding:
    detail = "RELEASED" if is_released(row) else STATUS_WORDS.get(row["status"], row["status"])
    return Finding(f"station {row['id']}", detail, "points", row["fid"], "stations", row["id"], (row["id"],))


def _marks(check: str) -> str:
    return f"fix_check = '{check}' ORDER BY max(ifnull(mdb_a, 0), ifnull(mdb_u, 0)) DESC"


def _mark(row: sqlite3.Row) -> Finding:
    move = max(row["mdb_a"] or 0, row["mdb_u"] or 0)
    return replace(_station(row), detail=f"held, could be off by {move:.4f}" if row["fix_check"] == "weak" else "held")


def _radius(row: sqlite3.Row) -> Finding:
    return replace(_station(row), detail=f"radius {row['radius']:.4f}")


def _height(result: Result, fault: Dict[str, Any]) -> Finding:
    name = fault["ids"][0]
    literal = name.replace("'", "''")
    (point,) = result.rows(f"SELECT fid FROM points WHERE id = '{literal}'")
    detail = f"{100 * fault['probability']:.0f}% likely, {fault['size']:+.4f}"
    text = f"{fault['kind'].replace('_', ' ')} at {name}"
    return Finding(text, detail, "points", point["fid"], "observations", fault["observations"][0], (name,))


def _setup(row: sqlite3.Row) -> Finding:
    name = row["station"]
    detail = _probability(row) + f"session {row['session']}" + (", corrected" if _value(row, "estimated") else "")
    return Finding(f"setup on {name}", detail, "setups", row["fid"], "stations", name, (name,))


def _parcel(row: sqlite3.Row) -> Finding:
    reasons = {"invalid": ["invalid after the move"], "no_check": ["no legal area"]}.get(row["status"], [])
    if row["status"] == "fail":
        reasons.append(f"area {row['area_diff']:+.2f}, allowed {row['allowed']:.2f}")
    if row["doubt"] == "overlap":
        reasons.append("overlaps another")
    return Finding(f"parcel {row['id']}", ", ".join(reasons), "parcels", row["fid"])


def _failure(row: sqlite3.Row) -> Finding:
    if row["_layer"] == "misclosures":
        return _observation(row)
    detail = str(row["stations"] or "") if "stations" in row.keys() else ""
    return Finding(f"{row['_layer'].rstrip('s')} {row['id']}", detail, row["_layer"], row["fid"])


def _changes(earlier: Result, later: Result) -> List[str]:
    before, after = earlier.figures(), later.figures()
    lines = []
    if before.get("sigma0") is not None and after.get("sigma0") is not None:
        lines.append(f"sigma0 went from {before['sigma0']:.2f} to {after['sigma0']:.2f}; near 1 is right.")
    old, new = set(before.get("outliers", [])), set(after.get("outliers", []))
    if old != new:
        lines.append(f"Outliers: {len(old - new)} gone, {len(new - old)} new.")
    if all(before.get(key) == after.get(key) for key in ("model", "crs")):
        lines.append(_largest_move(earlier, later))
    return lines


def _largest_move(earlier: Result, later: Result) -> str:
    query = "SELECT id, ecef_x, ecef_y, ecef_z, x, y, z FROM points"
    places = {row["id"]: row for row in earlier.rows(query)}
    largest, station, unit = 0.0, "", ""
    for row in later.rows(query):
        old = places.get(row["id"])
        if old is not None:
            on_earth = old["ecef_x"] is not None and row["ecef_x"] is not None
            pairs = [(old[axis], row[axis]) for axis in ((1, 2, 3) if on_earth else (4, 5, 6))]
            move = math.sqrt(sum((a - b) ** 2 for a, b in pairs if a is not None and b is not None))
            if move > largest:
                largest, station, unit = move, row["id"], " m" if on_earth else ""
    return f"{station} moved most, by {largest:.4f}{unit}." if largest >= 5e-5 else "No station moved."


def _count(number: int, noun: str) -> str:
    return f"{number} {noun}{'' if number == 1 else 's'}"
