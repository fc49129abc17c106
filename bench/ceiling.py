#!/usr/bin/env python3
"""What the best rules could do about a moved mark in the cadastral and levelling networks of faults.py, beside what
`--snoop search` does. The rules are computed with NumPy, and share nothing with the program.
"""
from __future__ import annotations

import argparse
import csv
import math
from pathlib import Path

import numpy as np
from numpy.typing import NDArray

from faults import Trial, both, table
from measure import ROOT

Matrix = NDArray[np.float64]
SECONDS = math.degrees(3600)


def rows(path: Path) -> list[dict[str, str]]:
    with path.open(encoding="utf-8") as file:
        return list(csv.DictReader(file))


class Model:
    """A network's linear equations, each divided by its sigma."""

    def __init__(self, folder: Path) -> None:
        stations, observations = rows(folder / "stations.csv"), rows(folder / "observations.csv")
        self.axes = 1 if observations[0]["type"] == "dh" else 2
        places = {row["id"]: np.array([float(row["x"]), float(row["y"])]) for row in stations}
        columns = {name: np.zeros((len(observations), self.axes)) for name in places}
        circles: dict[str, Matrix] = {}
        for k, row in enumerate(observations):
            line = places[row["to_id"]] - places[row["from_id"]]
            slope = {"dh": np.ones(1), "distance": line / math.hypot(*line),
                     "direction": SECONDS * np.array([line[1], -line[0]]) / (line @ line)}[row["type"]]
            columns[row["to_id"]][k] = slope / float(row["sigma"])
            columns[row["from_id"]][k] = -slope / float(row["sigma"])
            if row["type"] == "direction":
                circles.setdefault(row["from_id"], np.zeros((len(observations), 1)))[k] = 1 / float(row["sigma"])
        free = [columns[row["id"]] for row in stations if not row["fix"]]
        self.marks = [columns[row["id"]] for row in stations if row["fix"]]
        self.coordinates = self.axes * len(free)
        self.design = np.hstack([*free, *circles.values()])

    def off(self, released: list[Matrix], errors: Matrix) -> NDArray[np.bool_]:
        """For each column of errors, whether a station is over three of its standard deviations off."""
        solver = np.linalg.pinv(np.hstack([self.design, *released]), 1e-9)[:self.coordinates]
        squares = ((solver @ errors) ** 2).reshape(-1, self.axes, errors.shape[1]).sum(1)
        variances = (solver ** 2).sum(1).reshape(-1, self.axes).sum(1)
        return np.asarray((squares > 9 * variances[:, None]).any(0))

    def moves(self, mark: Matrix) -> Matrix:
        """The errors of all moves of 6 to 12 sigma, on an even grid. They are sized as `simulate` sizes them."""
        turns = np.linspace(0, math.tau, 360, endpoint=False)
        shapes = mark @ (np.array([np.cos(turns), np.sin(turns)]) if self.axes == 2 else np.array([[1.0, -1.0]]))
        shapes *= math.sqrt(mark.any(1).sum()) / np.linalg.norm(shapes, axis=0)
        return np.hstack([size * shapes for size in np.arange(6.125, 12, 0.25)])


def log_likelihood(shown: Matrix, errors: Matrix) -> Matrix:
    """Of any one of some faults, against none. The columns of `shown` are their residuals."""
    logs = shown.T @ errors - (shown ** 2).sum(0)[:, None] / 2
    return np.asarray(logs.max(0) + np.log(np.exp(logs - logs.max(0)).mean(0)))


def ceilings(model: Model, samples: int) -> list[str]:
    """The percent of samples with a station off, for a rule that is told which mark has moved, for one that is told
    that one has, and for the likelihood ratio test with 5% false alarms. All three know the range of sizes."""
    rng = np.random.default_rng(1)
    moves = [model.moves(mark) for mark in model.marks]
    shown = [each - model.design @ (np.linalg.pinv(model.design) @ each) for each in moves]
    every = np.arange(samples)
    moved = every % len(moves)
    clean, errors = rng.normal(size=(2, len(model.design), samples))
    errors += np.array([moves[k][:, rng.integers(moves[k].shape[1])] for k in moved]).T
    limit = np.quantile(np.logaddexp.reduce([log_likelihood(each, clean) for each in shown]), 0.95)
    logs = np.array([log_likelihood(each, errors) for each in shown])
    off = np.array([model.off([mark], errors) for mark in model.marks])
    likeliest = off[logs.argmax(0), every]
    tested = np.where(np.logaddexp.reduce(logs) > limit, likeliest, model.off([], errors))
    return [f"{100 * each.mean():.1f}" for each in (off[moved, every], likeliest, tested)]


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--samples", type=int, default=2000)
    parser.add_argument("--seeds", type=int, nargs="+", default=[9, 1, 2], help="of the networks")
    parser.add_argument("--folder", type=Path, default=ROOT / "target/ceiling", help="keeps the networks")
    options = parser.parse_args()
    figures = []
    for name in ("cadastral", "levelling"):
        for seed in options.seeds:
            trial = Trial(name, options.folder / str(seed), options.samples, seed)
            figures.append([f"{name}, seed {seed}", *ceilings(Model(trial.folder), options.samples),
                            both(trial.run("held-mark", 1, "6-12"), 1, "off")])
    table(["network", "told which mark", "told that one moved", "best test", "snooping / search"], figures)


if __name__ == "__main__":
    main()
