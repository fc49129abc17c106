#!/usr/bin/env python3
"""Compares `--snoop search` with `--snoop iterative` on simulated faults, and prints the tables of
docs/choosing-a-method.md. Both methods are calibrated to 5% false alarms, and see the same samples.
"""
from __future__ import annotations

import argparse
import json
import math
import os
import random
import subprocess
from collections.abc import Callable, Iterable
from functools import partial
from pathlib import Path
from typing import Any

from measure import LAUNCHER, ROOT
from networks import Files, Finder, Graph, geocentric, make_cadastral, make_gnss, observe_baseline, scatter, terrain

Figures = dict[str, Any]


def place_stations(files: Files, places: list[complex], held: int, fix: str, relief: float = 0) -> None:
    """The held stations are those furthest out in evenly spaced directions."""
    turns = [complex(math.cos(math.tau * k / held), math.sin(math.tau * k / held)) for k in range(held)]
    outermost = {max(places, key=lambda place: (place / turn).real) for turn in turns}
    for k, place in enumerate(places):
        height = 100 + relief * math.sin(place.real / 70) * math.cos(place.imag / 90)
        position = f"{place.real:.3f},{place.imag:.3f},{height:.3f}"
        files.station(f"P{k}", position, position, fix if place in outermost else "")


def gnss(files: Files, rng: random.Random) -> None:
    """18 stations, 3 held. Each starts a session of four receivers, which gives a chain of three baselines."""
    places = scatter(rng, 18, 4000, 0)
    sites = [(8 + place.real / 76e3, 47 + place.imag / 111e3, terrain(place)) for place in places]
    for k, site in enumerate(sites):
        position = "%.9f,%.9f,%.3f" % site
        files.station(f"P{k}", position, position, "xyz" if k < 3 else "")
    files.write("observations", "id,type,from_id,to_id,cxx,cxy,cxz,cyy,cyz,czz,session")
    finder = Finder(places, 4000)
    for session, place in enumerate(places):
        occupied = [session, *rng.sample(finder.nearest(place, 5, {session}), 3)]
        for a, b in zip(occupied, occupied[1:]):
            axes = geocentric(*sites[a])[1:]
            covariance = observe_baseline(rng, (abs(places[a] - places[b]), 0, 0), axes)[1]
            files.observation(f"gnss,P{a},P{b},{','.join('%.4e' % each for each in covariance)},S{session}")


def cadastral(files: Files, rng: random.Random) -> None:
    """30 stations, up to 5 held, with directions both ways and a distance on each of 60 lines."""
    places = scatter(rng, 30, 120, 0)
    place_stations(files, places, 5, "xy")
    files.write("observations", "id,type,from_id,to_id,sigma")
    for a, b in Graph(places, 120, 2).links:
        files.observation(f"direction,P{a},P{b},3")
        files.observation(f"direction,P{b},P{a},3")
        files.observation(f"distance,P{a},P{b},0.003")


def levelling(files: Files, rng: random.Random) -> None:
    """25 junctions, up to 4 held, and 50 lines of 1 mm for the root of a kilometre."""
    places = scatter(rng, 25, 2000, 0)
    place_stations(files, places, 4, "z")
    files.write("observations", "id,type,from_id,to_id,sigma")
    for a, b in Graph(places, 2000, 2).links:
        files.observation(f"dh,P{a},P{b},{0.001 * math.sqrt(abs(places[a] - places[b]) / 1000):.6f}")


def spatial(files: Files, rng: random.Random) -> None:
    """12 stations on a slope, up to 4 held, with a direction, a zenith angle and a distance both ways on 24 lines."""
    places = scatter(rng, 12, 80, 0)
    place_stations(files, places, 4, "xyz", 25)
    files.write("observations", "id,type,from_id,to_id,sigma")
    for a, targets in enumerate(Graph(places, 80, 2).neighbours):
        for b in targets:
            for kind, sigma in (("direction", 2), ("zenith", 3), ("slope", 0.002)):
                files.observation(f"{kind},P{a},P{b},{sigma}")


def national(files: Files, rng: random.Random) -> None:
    """20 stations, 4 held. Each is the base of a session of three baselines."""
    make_gnss(files, 20, 0, rng, rng, held_every=1)


def town(files: Files, rng: random.Random, ties: int = 3) -> None:
    """60 stations, 6 held at random. Each adds some lines, with directions both ways and a distance."""
    make_cadastral(files, 60, 0, rng, rng, ties, least_held=6)


#: Each network's maker, its options, and the faults that it can have besides blunders.
NETWORKS: dict[str, tuple[Callable[[Files, random.Random], None], list[str], list[str]]] = {
    "gnss": (gnss, ["--crs", "EPSG:4979"], ["antenna-height", "held-mark", "vector"]),
    "cadastral": (cadastral, [], ["held-mark"]),
    "levelling": (levelling, [], ["held-mark"]),
    "spatial": (spatial, [], ["instrument-height", "target-height", "held-mark"]),
    "national": (national, ["--crs", "EPSG:7844"], ["antenna-height", "held-mark", "vector"]),
    "town": (town, [], ["held-mark"]),
    "thinned": (partial(town, ties=2), [], ["held-mark"]),
}
METHODS = ("iterative", "search")


class Trial:
    """The simulations of one network."""

    def __init__(self, name: str, folder: Path, samples: int, seed: int) -> None:
        self.name, self.folder, self.samples = name, folder / name, samples
        make, self.options, self.faults = NETWORKS[name]
        with Files(self.folder) as files:
            make(files, random.Random(f"{name} {seed}"))

    def run(self, fault: str, most: int, size: str, *more: str) -> Figures:
        out = self.folder / "rates"
        subprocess.run([os.environ.get("GEOADJUST", LAUNCHER), "simulate", *self.options, *more,
                        "--stations", str(self.folder / "stations.csv"),
                        "--observations", str(self.folder / "observations.csv"),
                        "--methods", ",".join(METHODS), "--calibrate", "0.05", "--samples", str(self.samples),
                        "--fault", fault, "--blunders", str(most), "--blunder-size", size,
                        "--format", "csv", "--out", str(out), "--overwrite"], check=True, stdout=subprocess.DEVNULL)
        summary: Figures = json.loads((out / "summary.json").read_text(encoding="utf-8"))
        return summary


def both(summary: Figures, count: int, field: str, factor: float = 100, decimals: int = 1) -> str:
    """Snooping's figure and the search's."""
    return " / ".join(f"{factor * row[field]:.{decimals}f}" for row in summary["rates"] if row["blunders"] == count)


def gain(summaries: list[Figures], count: int) -> str:
    """How many points more often the search names the blunders, as the mean of some networks, with its error."""
    rows = [[row for row in summary["rates"] if row["blunders"] == count][-1] for summary in summaries]
    error = math.hypot(*(row["gain_se"] for row in rows))
    return f"{100 * sum(row['gain'] for row in rows) / len(rows):+.1f} ± {100 * error / len(rows):.1f}"


def table(headings: Iterable[str], rows: Iterable[Iterable[str]]) -> None:
    head = list(headings)
    for cells in (head, ["---"] * len(head), *rows):
        print("| " + " | ".join(cells) + " |")
    print(flush=True)


def forecasts(summaries: Iterable[Figures]) -> list[str]:
    """For each class of stated probabilities, their mean, the share that came true, and how many there were."""
    sums: dict[float, list[float]] = {}
    for row in (row for summary in summaries for row in summary["probabilities"]):
        total = sums.setdefault(row["from"], [0, 0, 0])
        for k, value in enumerate((1, row["stated"], row["true"])):
            total[k] += row["count"] * value
    return [f"{stated / count:.2f}: {true / count:.2f} of {count:.0f}"
            for _, (count, stated, true) in sorted(sums.items())]


def blunders(trials: list[Trial]) -> None:
    runs = {size: [trial.run("component", 3, size) for trial in trials] for size in ("3-6", "6-12", "10-100")}
    names = [trial.name for trial in trials]
    table(["", *names], [["degrees of freedom", *(str(run["dof"]) for run in runs["3-6"])],
                         ["false alarms", *(both(run, 0, "wrong") for run in runs["3-6"])],
                         ["a station off by chance", *(both(run, 0, "off") for run in runs["3-6"])]])
    for field in ("named", "success", "off"):
        table([field, *names, "mean gain in named"],
              ([f"{count} × {size} σ", *(both(run, count, field) for run in sized), gain(sized, count)]
               for size, sized in runs.items() for count in (1, 2, 3)))
    table(["blunders", *(f"from {bound}" for bound in (0.05, 0.15, 0.3, 0.5, 0.7, 0.9))],
          [*([f"{name}, all sizes", *forecasts(sized[k] for sized in runs.values())] for k, name in enumerate(names)),
           *([f"{size} σ, all networks", *forecasts(sized)] for size, sized in runs.items())])


def whole_faults(trials: list[Trial]) -> None:
    runs = [(fault, trial.name, 1, trial.run(fault, 1, "6-12")) for trial in trials for fault in trial.faults]
    runs += [("errors 1.5 × their sigmas", trial.name, 0, trial.run("component", 0, "6", "--noise", "1.5"))
             for trial in trials]
    table(["fault", "network", "a station off", "error", "good observations lost", "named"],
          ([fault, name, both(run, count, "off"), both(run, count, "error", 1, 2), both(run, count, "good_lost", 1, 2),
            both(run, count, "named")] for fault, name, count, run in sorted(runs, key=lambda run: run[0])))
    table(["", *(f"from {bound}" for bound in (0.05, 0.15, 0.3, 0.5, 0.7, 0.9))],
          [["whole faults", *forecasts(run for _, _, count, run in runs if count)]])


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("networks", nargs="*", metavar="NETWORK",
                        help=f"some of {', '.join(NETWORKS)}; by default the first four")
    parser.add_argument("--samples", type=int, default=2000)
    parser.add_argument("--seed", type=int, default=9, help="another gives other networks of the same kinds")
    parser.add_argument("--folder", type=Path, default=ROOT / "target/faults", help="keeps the networks")
    options = parser.parse_args()
    if not set(options.networks) <= set(NETWORKS):
        parser.error(f"the networks are {', '.join(NETWORKS)}")
    names = options.networks or list(NETWORKS)[:4]
    trials = [Trial(name, options.folder, options.samples, options.seed) for name in names]
    whole_faults(trials)
    blunders(trials)


if __name__ == "__main__":
    main()
