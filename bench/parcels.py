"""A town of lots for the benchmark: its survey, and an old map of it that is bent by some decimetres.

Each boundary is measured by a distance and by directions from both ends. Every fifth lot has an unmeasured vertex in
line on one side, and every tenth a bend in another that its neighbour shares.
"""
from __future__ import annotations

import cmath
import math
import random
from pathlib import Path

ORIGIN = complex(495_000, 5_700_000)


def _on_map(place: complex) -> complex:
    bent = place + complex(0.3 * math.sin(place.imag / 400), 0.3 * math.cos(place.real / 500)) + ORIGIN
    return complex(round(bent.real, 3), round(bent.imag, 3))


def _survey(folder: Path, side: int, places: list[complex], rng: random.Random) -> None:
    with open(folder / "stations.csv", "w", encoding="utf-8") as out:
        out.write("id,x,y,z,fix,map_x,map_y\n")
        for i, place in enumerate(places):
            drawn, true = _on_map(place), place + ORIGIN
            held = i % side % 10 == 0 and i // side % 10 == 0
            out.write(f"P{i},{true.real:.4f},{true.imag:.4f},0,xy,{drawn.real:.3f},{drawn.imag:.3f}\n" if held
                      else f"P{i},{drawn.real:.3f},{drawn.imag:.3f},0,,,\n")
    with open(folder / "observations.csv", "w", encoding="utf-8") as out:
        out.write("type,from_id,to_id,value,sigma\n")
        for a, place in enumerate(places):
            for b in (a + 1, a + side, a - 1, a - side):
                if 0 <= b < len(places) and abs(a % side - b % side) <= 1:
                    length, angle = cmath.polar(places[b] - place)
                    out.write(f"direction,P{a},P{b},{(rng.gauss(0, 20) / 3600 - math.degrees(angle)) % 360:.6f},20\n")
                    if b > a:
                        out.write(f"grid,P{a},P{b},{length + rng.gauss(0, 0.005):.4f},0.005\n")


def _map(folder: Path, side: int, places: list[complex]) -> None:
    def bend(a: int) -> list[complex]:
        return [(places[a] + places[a + 1]) / 2 + 3j] if a % 10 == 3 else []

    with open(folder / "parcels.csv", "w", encoding="utf-8") as out:
        out.write("id,legal_area,owner,WKT\n")
        for a in range(side * (side - 1)):
            if a % side < side - 1:
                true = [places[a], *bend(a), places[a + 1], places[a + side + 1], *bend(a + side), places[a + side]]
                area = sum((p.conjugate() * q).imag for p, q in zip(true, true[1:] + true[:1])) / 2
                ring = [_on_map(place) for place in true]
                ring += [(ring[-1] + ring[0]) / 2] * (a % 5 == 0) + ring[:1]
                vertices = ",".join(f"{vertex.real:.3f} {vertex.imag:.3f}" for vertex in ring)
                out.write(f'L{a},{area:.3f},Owner {a % 977},"POLYGON (({vertices}))"\n')


def town(parent: Path, lots: int) -> Path:
    """The folder of a square town with at least so many lots, which is made if it is not there."""
    folder = parent / f"town-{lots}"
    if not folder.exists():
        rng, side, draft = random.Random(1), math.isqrt(lots - 1) + 2, folder.with_suffix(".part")
        draft.mkdir(parents=True, exist_ok=True)
        places = [complex(i % side * 25 + rng.uniform(-3, 3), i // side * 35 + rng.uniform(-3, 3))
                  for i in range(side * side)]
        _survey(draft, side, places, rng)
        _map(draft, side, places)
        draft.rename(folder)
    return folder
