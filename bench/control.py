#!/usr/bin/env python3
"""What `--snoop search` does about a moved mark in many networks, beside what the best rules could do. Prints
the table of docs/search.md. The rules are computed with NumPy, and share nothing with the program.
"""
from __future__ import annotations

import argparse
import csv
import math
from pathlib import Path

import numpy as np
from numpy.typing import NDArray

from faults import Trial, table
from measure import ROOT

Matrix = NDArray[np.float64]
SECONDS = math.degrees(3600)
KINDS = ("national", "gnss", "town", "thinned", "cadastral", "levelling")
LEAST, MOST = 6, 12

#: A move is found about four times in five if it adds this much to vtpv.
FOUND = 22


def rows(path: Path) -> list[dict[str, str]]:
    with path.open(encoding="utf-8") as file:
        return list(csv.DictReader(file))


def slopes(row: dict[str, str], places: dict[str, Matrix]) -> Matrix:
    """An observation's derivatives by the coordinates of its target, whitened by its covariance."""
    if row["type"] == "gnss":
        covariance = np.array([float(row["c" + axes]) for axes in "xx xy xz xy yy yz xz yz zz".split()]).reshape(3, 3)
        return np.asarray(np.linalg.inv(np.linalg.cholesky(covariance)))
    line = places[row["to_id"]] - places[row["from_id"]]
    slope = {"dh": np.ones(1), "distance": line / math.hypot(*line),
             "direction": SECONDS * np.array([line[1], -line[0]]) / (line @ line)}[row["type"]]
    return np.array([slope / float(row["sigma"])])


class Model:
    """A network's whitened linear equations. Its observations all have the same number of components."""

    def __init__(self, folder: Path) -> None:
        stations, observations = rows(folder / "stations.csv"), rows(folder / "observations.csv")
        places = {row["id"]: np.array([float(row["x"]), float(row["y"])]) for row in stations}
        blocks = [slopes(row, places) for row in observations]
        size, self.axes = blocks[0].shape
        columns = {name: np.zeros((size * len(blocks), self.axes)) for name in places}
        circles: dict[str, Matrix] = {}
        for k, (row, block) in enumerate(zip(observations, blocks)):
            columns[row["to_id"]][size * k:size * (k + 1)] = block
            columns[row["from_id"]][size * k:size * (k + 1)] = -block
            if row["type"] == "direction":
                circles.setdefault(row["from_id"], np.zeros((len(blocks), 1)))[k] = 1 / float(row["sigma"])
        free = [columns[row["id"]] for row in stations if not row["fix"]]
        self.marks = [columns[row["id"]] for row in stations if row["fix"]]
        self.coordinates = self.axes * len(free)
        self.design = np.hstack([*free, *circles.values()])

    def shown(self, errors: Matrix) -> Matrix:
        """The residuals of each column of errors."""
        return np.asarray(errors - self.design @ (np.linalg.pinv(self.design) @ errors))

    def off(self, released: list[Matrix], errors: Matrix) -> NDArray[np.bool_]:
        """For each column of errors, whether a station is over three of its standard deviations off."""
        solver = np.linalg.pinv(np.hstack([self.design, *released]), 1e-9)[:self.coordinates]
        squares = ((solver @ errors) ** 2).reshape(-1, self.axes, errors.shape[1]).sum(1)
        variances = (solver ** 2).sum(1).reshape(-1, self.axes).sum(1)
        return np.asarray((squares > 9 * variances[:, None]).any(0))

    def moves(self, mark: Matrix, rng: np.random.Generator) -> Matrix:
        """The errors of moves of all sizes and in many directions. They are sized as `simulate` sizes them."""
        shapes = mark @ rng.normal(size=(self.axes, 360))
        shapes *= math.sqrt(mark.any(1).sum()) / np.linalg.norm(shapes, axis=0)
        return np.hstack([size * shapes for size in np.arange(LEAST + 0.125, MOST, 0.25)])

    def is_checked(self) -> bool:
        """Whether the smallest move that is planted can be found at every mark, in every direction."""
        least = (np.linalg.svd(self.shown(np.linalg.qr(mark)[0]), compute_uv=False)[-1] ** 2 * mark.any(1).sum()
                 for mark in self.marks)
        return bool(LEAST ** 2 * min(least) >= FOUND)


def log_likelihood(shown: Matrix, errors: Matrix) -> Matrix:
    """Of any one of some faults, against none. The columns of `shown` are their residuals."""
    logs = shown.T @ errors - (shown ** 2).sum(0)[:, None] / 2
    return np.asarray(logs.max(0) + np.log(np.exp(logs - logs.max(0)).mean(0)))


def best_test(model: Model, samples: int) -> float:
    """The share of samples with a station off, for the likelihood ratio test with 5% false alarms. It knows the
    range of sizes, and that nothing but one mark can be wrong."""
    rng = np.random.default_rng(1)
    moves = [model.moves(mark, rng) for mark in model.marks]
    shown = [model.shown(each) for each in moves]
    every = np.arange(samples)
    clean, errors = rng.normal(size=(2, len(model.design), samples))
    errors += np.array([moves[k][:, rng.integers(moves[k].shape[1])] for k in every % len(moves)]).T
    limit = np.quantile(np.logaddexp.reduce([log_likelihood(each, clean) for each in shown]), 0.95)
    logs = np.array([log_likelihood(each, errors) for each in shown])
    likeliest = np.array([model.off([mark], errors) for mark in model.marks])[logs.argmax(0), every]
    return float(np.where(np.logaddexp.reduce(logs) > limit, likeliest, model.off([], errors)).mean())


def shares_off(trial: Trial, fault: str) -> list[float]:
    """After the search with no fault, and after snooping and the search with one."""
    rates = trial.run(fault, 1, f"{LEAST}-{MOST}")["rates"]
    off = {(row["method"], row["blunders"]): row["off"] for row in rates}
    return [off["search", 0], off["iterative", 1], off["search", 1]]


def cells(figures: list[list[float]]) -> list[str]:
    """The number of networks, the mean of each figure in percent, and the range of the search's."""
    percent = 100 * np.array(figures)
    means = [f"{mean:.1f}" for mean in percent.mean(0)]
    means[2] += f" ({percent[:, 2].min():.1f} to {percent[:, 2].max():.1f})"
    return [str(len(figures)), *means]


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--samples", type=int, default=1000)
    parser.add_argument("--seeds", type=int, nargs="+", default=range(101, 111), help="of the networks")
    parser.add_argument("--folder", type=Path, default=ROOT / "target/control", help="keeps the networks")
    options = parser.parse_args()
    marks: dict[tuple[bool, str], list[list[float]]] = {(good, kind): [] for good in (True, False) for kind in KINDS}
    antennas: dict[str, list[list[float]]] = {}
    for kind in KINDS:
        for seed in options.seeds:
            trial = Trial(kind, options.folder / str(seed), options.samples, seed)
            model = Model(trial.folder)
            marks[model.is_checked(), kind].append([*shares_off(trial, "held-mark"), best_test(model, options.samples)])
            if "antenna-height" in trial.faults:
                antennas.setdefault(kind, []).append(shares_off(trial, "antenna-height"))
    table(["kind", "control", "networks", "no fault", "snooping", "search", "best test"],
          ([kind, "checked" if good else "not", *cells(figures)] for (good, kind), figures in marks.items() if figures))
    table(["antenna height", "networks", "no fault", "snooping", "search"],
          ([kind, *cells(figures)] for kind, figures in antennas.items()))


if __name__ == "__main__":
    main()
