#!/usr/bin/env python3
"""Measures the reading of a field book against that of the same rows as CSV. Needs GNU time.

The book is a traverse whose setups have many side shots, as GSI-16.
"""
from __future__ import annotations

import argparse
import math
import random
import tempfile
from pathlib import Path

from measure import LAUNCHER, timed

SIGHTS_PER_SETUP = 50
LEGS_BETWEEN_CONTROL = 20
GON = 200 / math.pi


def _word(head: str, value: object) -> str:
    return f"{head}+{value:0>16}"


def write(path: Path, sights: int) -> None:
    """The stations zigzag eastwards on the plane. The first two, and then one in twenty, are keyed in."""
    chance = random.Random(1)
    count = sights // SIGHTS_PER_SETUP
    stations = [(f"S{i}", 1000 + 100.0 * i, 5000 + 40.0 * (i % 2), 100.0) for i in range(count + 2)]
    with path.open("w", encoding="ascii") as out:
        for name, *position in [stations[0], *stations[1::LEGS_BETWEEN_CONTROL]]:
            words = [_word(f"8{axis + 1}..10", round(value * 1000)) for axis, value in enumerate(position)]
            print("*" + _word("110000", name), *words, file=out)
        for i in range(1, count + 1):
            name, x, y, z = stations[i]
            print("*" + _word("410000", 21), _word("42....", name), _word("43....", 1500), file=out)
            shots = [(f"P{i}.{j}", x + chance.uniform(5, 45), y + chance.uniform(-45, 45), z + chance.uniform(-2, 2))
                     for j in range(SIGHTS_PER_SETUP - 2)]
            zero = chance.uniform(0, 400)
            for target, east, north, up in [stations[i - 1], stations[i + 1], *shots]:
                level = math.hypot(east - x, north - y)
                direction = (math.atan2(east - x, north - y) * GON - zero) % 400
                print("*" + _word("110000", target), _word("21.322", round(direction * 1e5)),
                      _word("22.322", round(math.atan2(level, up - z) * GON * 1e5)),
                      _word("31..06", round(math.hypot(level, up - z) * 1e4)), _word("87..10", 1500), file=out)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--program", default=LAUNCHER)
    program = parser.parse_args().program
    print("| sights | input | read, s | whole, s | GB |\n| --- | --- | --- | --- | --- |")
    for sights in (10_000, 100_000):
        with tempfile.TemporaryDirectory() as scratch:
            book, layers = Path(scratch, "book.gsi"), Path(scratch, "layers")
            write(book, sights)
            gsi = ["--network", str(book), "--sigma", "direction=3,zenith=3,slope=0.002"]
            timed([program, "import", *gsi, "--format", "csv", "--out", str(layers)])
            # Without its last columns, the source and the line, the table is what a user would keep.
            table = layers / "observations.csv"
            rows = [row.split(",")[:11] for row in table.read_text(encoding="utf-8-sig").splitlines()]
            table.write_text("".join(",".join(row) + "\n" for row in rows), encoding="utf-8")
            csv = ["--stations", str(layers / "stations.csv"), "--observations", str(table)]
            for name, inputs in (("GSI", gsi), ("CSV", csv)):
                run = timed([program, "adjust", *inputs, "--format", "csv", "--timings", "--out", f"{scratch}/{name}"])
                print(f"| {sights:,} | {name} | {run.stages['read']:.2f} | {run.seconds:.1f} | {run.gigabytes:.2f} |")


if __name__ == "__main__":
    main()
