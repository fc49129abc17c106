"""Simulates a cadastral fabric of plans, each with a scale and a north of its own."""
from __future__ import annotations

import itertools
import math
import random
from collections.abc import Iterator
from pathlib import Path

Corner = tuple[int, int]

#: In metres.
LOT = 30
#: Every so many corners along each axis, one is held. No other has a position.
CONTROL = 10


def name(corner: Corner) -> str:
    return f"{corner[0]}_{corner[1]}"


def plan(rng: random.Random, places: dict[Corner, complex], x: int, y: int) -> Iterator[str]:
    """Two by two lots with the bearing and distance of each side, and two corners taped from the southern boundary."""
    scale, turn, group = rng.gauss(1, 3e-4), rng.gauss(0, 20), f"plan{x}-{y}"
    for across, along in itertools.product(range(3), range(2)):
        for start, end in (((x + along, y + across), (x + along + 1, y + across)),
                           ((x + across, y + along), (x + across, y + along + 1))):
            side, ends = places[end] - places[start], f"{name(start)},{name(end)},"
            bearing = rng.gauss(math.degrees(math.atan2(side.real, side.imag)) + turn, 30 / 3600) % 360
            yield f"distance,{ends},{rng.gauss(scale * abs(side), 0.01):.4f},0.01,{group}"
            yield f"bearing,{ends},{bearing:.6f},30,{group}"
    line = places[x + 2, y] - places[x, y]
    for corner in ((x + 1, y), (x + 1, y + 1)):
        taped = scale * (places[corner] - places[x, y]) * abs(line) / line
        ends = f"{name((x, y))},{name(corner)},{name((x + 2, y))}"
        yield f"chainage,{ends},{rng.gauss(taped.real, 0.01):.4f},0.01,{group}"
        yield f"offset,{ends},{rng.gauss(-taped.imag, 0.02):.4f},0.02,{group}"


def make(count: int, folder: Path) -> Path:
    """About so many plans, in a square."""
    rng, side = random.Random(1), 2 * round(math.sqrt(count))
    places = {(x, y): complex(rng.gauss(LOT * x, 2), rng.gauss(LOT * y, 2))
              for x, y in itertools.product(range(side + 1), range(side + 1))}
    stations = [f"{name(corner)},,," if corner[0] % CONTROL or corner[1] % CONTROL
                else f"{name(corner)},{place.real:.4f},{place.imag:.4f},xy" for corner, place in places.items()]
    rows = [row for x in range(0, side, 2) for y in range(0, side, 2) for row in plan(rng, places, x, y)]
    folder.mkdir(exist_ok=True)
    for table, lines in (("stations", ["id,x,y,fix", *stations]),
                         ("observations", ["type,from_id,to_id,back_id,value,sigma,grp", *rows])):
        (folder / f"{table}.csv").write_text("\n".join(lines) + "\n", encoding="utf-8")
    return folder
