"""Measures this checkout against another one. The two run each job in turn, so that both meet the same machine."""
from __future__ import annotations

import csv
from collections.abc import Callable, Iterator, Sequence
from pathlib import Path
from typing import NamedTuple

from measure import LAUNCHER, ROOT, STAGES, Bench, Run, line, timed

AVX2 = "-XX:UseAVX=2"


class Pair(NamedTuple):
    """Two runs of a job, and for a large one CHOLMOD's seconds."""
    job: str
    own: Run
    other: Run
    other_name: str = "the other checkout"
    cholmod: float | None = None


class Contest:
    def __init__(self, bench: Bench, other: str) -> None:
        self.bench, self.other = bench, other

    def in_turn(self, first: list[str], second: list[str], times: int, java: str = "") -> tuple[Run, Run]:
        """The quickest run of each of two commands."""
        runs: tuple[list[Run], list[Run]] = ([], [])
        for _ in range(times):
            for command, own in zip((first, second), runs):
                self.bench.clear()
                own.append(timed(command, GEOADJUST_OPTS=java))
        return min(runs[0], key=lambda run: run.seconds), min(runs[1], key=lambda run: run.seconds)

    def both(self, command: list[str], times: int, java: str = "") -> tuple[Run, Run]:
        return self.in_turn(command, [self.other, *command[1:]], times, java)

    def large(self, count: int, java: str = "") -> Iterator[Pair]:
        network = self.bench.network("gnss", count)
        own, other = self.both(self.bench.command(network), 1, java)
        yield Pair(f"{network.name} {java}".strip(), own, other, cholmod=self.bench.cholmod(network))

    def middling(self) -> Iterator[Pair]:
        for kind, count in (("cadastral", 3000), ("gnss", 10_000)):
            network = self.bench.network(kind, count)
            yield Pair(network.name, *self.both(self.bench.command(network), 3))

    def example(self) -> Iterator[Pair]:
        folder = ROOT / "examples/gnss"
        yield Pair("the README's example", *self.both(
            [LAUNCHER, "adjust", "--stations", str(folder / "stations.shp"), "--observations",
             str(folder / "observations.shp"), "--timings", "--out", str(self.bench.result)], 5))

    def unplaced(self) -> Iterator[Pair]:
        network = self.bench.network("cadastral", 100_000)
        sources = [str(without_positions(network)), str(network / "observations.csv")]
        runs = self.in_turn(self.bench.command(network, sources=sources), self.bench.command(network), 1)
        yield Pair(f"{network.name} with no approximate positions", *runs, "this checkout, with them")


def without_positions(network: Path) -> Path:
    """A table of a network's stations in which only the held ones have a position."""
    target, part = network / "unplaced.csv", network / "unplaced.part"
    if not target.exists():
        with open(network / "stations.csv", encoding="utf-8") as given, open(part, "w", encoding="utf-8") as bare:
            for row in csv.reader(given):
                bare.write(",".join(row if row[-1] else [row[0], "", "", "", ""]) + "\n")
        part.rename(target)
    return target


JOBS: dict[str, Callable[[Contest], Iterator[Pair]]] = {
    "national": lambda contest: contest.large(250_000),
    "national-avx2": lambda contest: contest.large(250_000, AVX2),
    "middling": Contest.middling,
    "example": Contest.example,
    "unplaced": Contest.unplaced,
    "million": lambda contest: contest.large(1_000_000),
    "million-avx2": lambda contest: contest.large(1_000_000, AVX2),
}
USUAL_JOBS = [name for name in JOBS if not name.startswith("million")]


def ratio(own: float, other: float) -> str:
    return f"{own:.3g} / {other:.3g} = {own / other:.2f}"


def report(bench: Bench, other: str, jobs: Sequence[str]) -> None:
    """Prints the two runs of each job with their ratios, and then the stages of all runs."""
    timed([other, "--version"])
    contest, pairs = Contest(bench, other), []
    line("job", "against", "wall time, s", "processor time, s", "peak memory, GB", "wall time over CHOLMOD's")
    line(*["---"] * 6)
    for job in jobs:
        for pair in JOBS[job](contest):
            pairs.append(pair)
            line(pair.job, pair.other_name, ratio(pair.own.seconds, pair.other.seconds),
                 ratio(pair.own.processor_seconds, pair.other.processor_seconds),
                 ratio(pair.own.gigabytes, pair.other.gigabytes),
                 "" if pair.cholmod is None else ratio(pair.own.seconds, pair.cholmod))
    print()
    line("job", "run", *STAGES)
    line(*["---"] * (len(STAGES) + 2))
    for pair in pairs:
        for name, run in (("this checkout", pair.own), (pair.other_name, pair.other)):
            line(pair.job, name, *(f"{run.stages[stage]:.2f}" for stage in STAGES))
    bench.clear()
