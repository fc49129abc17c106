"""Simulated survey networks of any size. The same arguments always give the same files.

  gnss       A national network on the ellipsoid, with stations clustered in towns, sessions of three baselines,
             long lines to regional hubs, and spurs.
  cadastral  Reciprocal directions and distances between neighbours on the plane.
  levelling  Loops of levelling lines between junctions.
  grid       A square grid of distances with both diagonals, which fills the factor in heavily.

A folder gets stations.csv, observations.csv, truth.csv and blunders.csv. Errors are normal with the stated
covariances; blunders are 20 to 50 sigma, on lines that others check.
"""
from __future__ import annotations

import cmath
import csv
import math
import random
from collections import defaultdict
from collections.abc import Callable
from collections.abc import Collection, Sequence
from itertools import groupby
from pathlib import Path

GRS80_A, GRS80_E2 = 6378137.0, 0.00669438002290
COVARIANCE_FIELDS = ("cxx", "cxy", "cxz", "cyy", "cyz", "czz")

Link = tuple[int, int]
Vector = tuple[float, float, float]


# Layout. A place is a complex number: east + north * 1j, in metres.

def scatter(rng: random.Random, count: int, spacing: float, share_in_towns: float) -> list[complex]:
    """Places in a square around 0, `spacing` apart on average, some of them in towns of very unequal size."""
    half, lattice = spacing * math.sqrt(count) / 2, spacing / 8
    places: list[complex] = []
    taken: set[tuple[float, float]] = set()

    def anywhere() -> complex:
        return complex(rng.uniform(-half, half), rng.uniform(-half, half))

    def add(place: complex) -> None:
        cell = (place.real // lattice, place.imag // lattice)  # one mark a cell keeps marks apart
        if cell not in taken and abs(place.real) < half and abs(place.imag) < half:
            taken.add(cell)
            places.append(complex(cell[0] + rng.uniform(0.2, 0.8), cell[1] + rng.uniform(0.2, 0.8)) * lattice)

    in_towns = int(count * share_in_towns)
    while len(places) < in_towns:
        size = min(int(15 * rng.paretovariate(1.1)), count // 10, in_towns - len(places))
        centre, radius = anywhere(), 0.12 * spacing * math.sqrt(size)
        for _ in range(size):
            add(centre + complex(rng.gauss(0, radius), rng.gauss(0, radius)))
    while len(places) < count:
        add(anywhere())
    rng.shuffle(places)
    return places


class Finder:
    """Finds the nearest of some places through a grid."""

    def __init__(self, places: list[complex], cell_size: float) -> None:
        self.places, self.cell_size = places, cell_size
        self.cells: dict[tuple[int, int], list[int]] = defaultdict(list)
        for index, place in enumerate(places):
            self.cells[self.cell(place)].append(index)

    def cell(self, place: complex) -> tuple[int, int]:
        return int(place.real // self.cell_size), int(place.imag // self.cell_size)

    def nearest(self, place: complex, count: int, skip: Collection[int] = ()) -> list[int]:
        places, cells = self.places, self.cells
        count = min(count, len(places) - len(skip))
        column, row = self.cell(place)
        reach = 1
        while count:
            found = sorted((abs(places[i] - place), i)
                           for c in range(column - reach, column + reach + 1)
                           for r in range(row - reach, row + reach + 1)
                           for i in cells.get((c, r), ()) if i not in skip)
            if len(found) >= count and found[count - 1][0] <= reach * self.cell_size:
                return [i for _, i in found[:count]]
            reach += 1 + reach // 2
        return []


class Graph:
    """Each place linked to its `per_place` nearest new neighbours, and the islands that this leaves joined up."""

    def __init__(self, places: list[complex], spacing: float, per_place: int) -> None:
        self.finder = Finder(places, spacing)
        self.links: list[Link] = []
        self.neighbours: list[list[int]] = [[] for _ in places]
        for a, place in enumerate(places):
            for b in self.finder.nearest(place, per_place, {a, *self.neighbours[a]}):
                self.link(a, b)
        while len(islands := self.islands()) > 1:
            for island in sorted(islands, key=len)[:-1]:
                for a in (min(island, key=lambda i: places[i].real), max(island, key=lambda i: places[i].real)):
                    self.link(a, self.finder.nearest(places[a], 1, island)[0])

    def link(self, a: int, b: int) -> None:
        if a != b and b not in self.neighbours[a]:
            self.links.append((a, b))
            self.neighbours[a].append(b)
            self.neighbours[b].append(a)

    def islands(self) -> list[set[int]]:
        islands, seen = [], bytearray(len(self.neighbours))
        for start in range(len(seen)):
            if not seen[start]:
                seen[start], island = 1, [start]
                for a in island:
                    for b in self.neighbours[a]:
                        if not seen[b]:
                            seen[b] = 1
                            island.append(b)
                islands.append(set(island))
        return islands

    def pick_blunders(self, rng: random.Random, count: int) -> dict[Link, float]:
        """{link: size in sigmas} for `count` links that lie in a triangle and share no station."""
        blunders: dict[Link, float] = {}
        used: set[int] = set()
        for a, b in rng.sample(self.links, len(self.links)) if count else ():
            if a not in used and b not in used and set(self.neighbours[a]) & set(self.neighbours[b]):
                blunders[a, b] = rng.uniform(20, 50) * rng.choice((-1, 1))
                used |= {a, b}
                if len(blunders) == count:
                    break
        if len(blunders) < count:
            raise SystemExit(f"This network has room for only {len(blunders)} blunders")
        return blunders


def terrain(place: complex) -> float:
    x, y = place.real / 1000, place.imag / 1000
    return 500 + 350 * math.sin(x / 90) * math.cos(y / 70) + 80 * math.sin(x / 7 + y / 11)


# The kinds. Each writes its rows to a Files.

class Files:
    NAMES = ("stations", "truth", "observations", "blunders")

    def __init__(self, folder: Path) -> None:
        folder.mkdir(parents=True, exist_ok=True)
        self.files = {name: open(folder / f"{name}.csv", "w", encoding="utf-8", newline="") for name in self.NAMES}
        self.observations = 0
        self.write("stations", "id,x,y,z,fix")
        self.write("truth", "id,x,y,z")
        self.write("blunders", "id,comp,size")

    def __enter__(self) -> Files:
        return self

    def __exit__(self, *_: object) -> None:
        for file in self.files.values():
            file.close()

    def write(self, name: str, line: str) -> None:
        self.files[name].write(line + "\n")

    def station(self, name: str, truth: str, start: str, fix: str) -> None:
        self.write("truth", f"{name},{truth}")
        self.write("stations", f"{name},{truth if fix else start},{fix}")

    def observation(self, fields: str, blunder: float = 0.0, comp: str = "") -> None:
        self.observations += 1
        self.write("observations", f"{self.observations},{fields}")
        if blunder:
            self.write("blunders", f"{self.observations},{comp},{blunder:.4f}")


def geocentric(lon: float, lat: float, height: float) -> tuple[Vector, Vector, Vector, Vector]:
    """The position and the unit vectors east, north and up."""
    sin_lat, cos_lat = math.sin(math.radians(lat)), math.cos(math.radians(lat))
    sin_lon, cos_lon = math.sin(math.radians(lon)), math.cos(math.radians(lon))
    radius = GRS80_A / math.sqrt(1 - GRS80_E2 * sin_lat ** 2)
    up = (cos_lat * cos_lon, cos_lat * sin_lon, sin_lat)
    position = ((radius + height) * up[0], (radius + height) * up[1], (radius * (1 - GRS80_E2) + height) * up[2])
    return position, (-sin_lon, cos_lon, 0.0), (-sin_lat * cos_lon, -sin_lat * sin_lon, cos_lat), up


def observe_baseline(rng: random.Random, true_vector: Vector,
                     axes: Sequence[Vector]) -> tuple[list[float], tuple[float, ...]]:
    """The measured vector and its six covariances: 3 mm + 0.3 ppm in plan, two to three times that in height."""
    sigma = (0.003 + 0.3e-6 * math.hypot(*true_vector)) * (0.7 + 0.8 * rng.random())
    x, y, z = true_vector
    xx = xy = xz = yy = yz = zz = 0.0
    for (a, b, c), deviation in zip(axes, (0.85 * sigma, sigma, (2 + rng.random()) * sigma)):
        a, b, c, error = a * deviation, b * deviation, c * deviation, rng.gauss(0, 1)
        x, y, z = x + a * error, y + b * error, z + c * error
        xx, xy, xz, yy, yz, zz = xx + a * a, xy + a * b, xz + a * c, yy + b * b, yz + b * c, zz + c * c
    return [x, y, z], (xx, xy, xz, yy, yz, zz)


def make_gnss(files: Files, count: int, blunder_count: int, rng: random.Random,
              blunder_rng: random.Random, held_every: int = 10) -> None:
    spacing = min(3000, 3e6 / math.sqrt(count))
    hubs, spurs = max(4, count // 500), max(2, count // 500)
    meshed = count - spurs  # stations are numbered hubs first, spurs last
    places = scatter(rng, count, spacing, 0.6)
    graph = Graph(places[:meshed], spacing / 2, 3)
    backbone = Graph(places[:hubs], spacing * math.sqrt(count / hubs), 3)
    for a, b in backbone.links:
        graph.link(a, b)
    for a in rng.sample(range(hubs, meshed), count * 3 // 100):
        graph.link(backbone.finder.nearest(places[a], 1)[0], a)
    blunders = graph.pick_blunders(blunder_rng, blunder_count)
    links = graph.links + [(graph.finder.nearest(places[a], 1)[0], a) for a in range(meshed, count)]

    names = [f"{'H' if i < hubs else 'P' if i < meshed else 'X'}{i + 1}" for i in range(count)]
    geodetic, positions = [], []
    for i, place in enumerate(places):
        lat = round(-26 + place.imag / 111e3, 10)
        lon = round(134 + place.real / 111e3 / math.cos(math.radians(lat)), 10)
        height = round(terrain(place), 4)
        geodetic.append((lon, lat, height))
        positions.append(geocentric(lon, lat, height)[0])
        start = f"{lon + rng.gauss(0, 3e-6):.7f},{lat + rng.gauss(0, 3e-6):.7f},{height + rng.gauss(0, 0.3):.2f}"
        fix = "xyz" if i < hubs and i % held_every == 0 else ""
        files.station(names[i], f"{lon:.10f},{lat:.10f},{height:.4f}", start, fix)

    files.write("observations", f"id,type,from_id,to_id,dx,dy,dz,{','.join(COVARIANCE_FIELDS)},session")
    for session, (a, session_links) in enumerate(groupby(links, key=lambda link: link[0]), 1):
        (x, y, z), *axes = geocentric(*geodetic[a])
        for link in session_links:
            end = positions[link[1]]
            vector, covariance = observe_baseline(rng, (end[0] - x, end[1] - y, end[2] - z), axes)
            axis, blunder = 0, 0.0
            if link in blunders:
                axis = blunder_rng.randrange(3)
                blunder = round(blunders[link] * math.sqrt(covariance[(0, 3, 5)[axis]]), 4)
                vector[axis] += blunder
            numbers = "%.4f,%.4f,%.4f,%.4e,%.4e,%.4e,%.4e,%.4e,%.4e" % (*vector, *covariance)
            files.observation(f"gnss,{names[a]},{names[link[1]]},{numbers},S{session}", blunder, "xyz"[axis])


def make_cadastral(files: Files, count: int, blunder_count: int, rng: random.Random,
                   blunder_rng: random.Random, ties: int = 3, least_held: int = 3) -> None:
    spacing, origin, direction_sigma = 100, complex(500000, 200000), 5
    places = [complex(round(p.real, 4), round(p.imag, 4)) + origin for p in scatter(rng, count, spacing, 0.3)]
    graph = Graph(places, spacing, ties)
    blunders = {(link, blunder_rng.choice(("direction", "distance"))): size
                for link, size in graph.pick_blunders(blunder_rng, blunder_count).items()}
    for i, place in enumerate(places):
        start = f"{place.real + rng.gauss(0, 0.05):.2f},{place.imag + rng.gauss(0, 0.05):.2f},"
        fix = "xy" if i < max(least_held, count // 100) else ""
        files.station(f"P{i + 1}", f"{place.real:.4f},{place.imag:.4f},", start, fix)

    files.write("observations", "id,type,from_id,to_id,value,sigma,session")
    measured_from = set(graph.links)
    for a, targets in enumerate(graph.neighbours):
        orientation = rng.uniform(0, 360)
        for b in targets:
            length, angle = cmath.polar(places[b] - places[a])
            blunder = round(blunders.get(((a, b), "direction"), 0) * direction_sigma, 4)
            error = (rng.gauss(0, direction_sigma) + blunder) / 3600
            reading = (90 - math.degrees(angle) - orientation + error) % 360
            files.observation(f"direction,P{a + 1},P{b + 1},{reading:.6f},{direction_sigma},S{a + 1}", blunder)
            if (a, b) in measured_from:
                sigma = round(0.003 + 2e-6 * length, 4)
                blunder = round(blunders.get(((a, b), "distance"), 0) * sigma, 4)
                value = length + rng.gauss(0, sigma) + blunder
                files.observation(f"distance,P{a + 1},P{b + 1},{value:.4f},{sigma},S{a + 1}", blunder)


def resurvey(folder: Path, target: Path) -> set[str]:
    """Measures a cadastral network again after every tenth station or so has moved 0.1 m, and returns those."""
    rng = random.Random("later")
    with open(folder / "truth.csv", encoding="utf-8") as truth:
        places = {row["id"]: complex(float(row["x"]), float(row["y"])) for row in csv.DictReader(truth)}
    moved = [name for name in places if rng.random() < 0.1]
    for name in moved:
        places[name] += cmath.rect(0.1, rng.uniform(0, math.tau))
    with open(folder / "observations.csv", encoding="utf-8") as before, open(target, "w", encoding="utf-8") as after:
        after.write("type,from_id,to_id,value,sigma\n")
        for row in csv.DictReader(before):
            length, angle = cmath.polar(places[row["to_id"]] - places[row["from_id"]])
            error = rng.gauss(0, float(row["sigma"]))
            value = length + error if row["type"] == "distance" else (error / 3600 - math.degrees(angle)) % 360
            after.write(f"{row['type']},{row['from_id']},{row['to_id']},{value:.6f},{row['sigma']}\n")
    return set(moved)


def make_levelling(files: Files, count: int, blunder_count: int, rng: random.Random,
                   blunder_rng: random.Random) -> None:
    spacing, junctions = 5000, max(5, count // 10)
    places = scatter(rng, junctions, spacing, 0)
    graph = Graph(places, spacing, 2)
    blunders = graph.pick_blunders(blunder_rng, blunder_count)
    lines = {link: [link[0]] for link in graph.links}
    marks = dict.fromkeys(graph.links, 0)
    for link in rng.choices(graph.links, [abs(places[a] - places[b]) for a, b in graph.links], k=count - junctions):
        marks[link] += 1
    for (a, b), line in lines.items():
        step = (places[b] - places[a]) / (marks[a, b] + 1)
        for k in range(1, marks[a, b] + 1):
            line.append(len(places))
            places.append(places[a] + step * complex(k + rng.uniform(-0.3, 0.3), rng.uniform(-0.3, 0.3)))
        line.append(b)

    names = [f"{'J' if i < junctions else 'B'}{i + 1}" for i in range(count)]
    heights = [round(terrain(place), 4) for place in places]
    for i, place in enumerate(places):
        plan = f"{place.real:.1f},{place.imag:.1f}"
        fix = "z" if i < max(1, junctions // 100) else ""
        files.station(names[i], f"{plan},{heights[i]:.4f}", f"{plan},{heights[i]:.1f}", fix)

    files.write("observations", "id,type,from_id,to_id,value,sigma,length")
    for link, line in lines.items():
        spoilt = blunder_rng.choice(line[1:]) if link in blunders else None
        for a, b in zip(line, line[1:]):
            length = max(0.05, round(abs(places[b] - places[a]) / 1000, 3))
            sigma = round(0.001 * math.sqrt(length), 6)
            blunder = round(blunders[link] * sigma, 4) if b == spoilt else 0.0
            value = heights[b] - heights[a] + rng.gauss(0, sigma) + blunder
            files.observation(f"dh,{names[a]},{names[b]},{value:.5f},{sigma:.6f},{length}", blunder)


def make_grid(files: Files, count: int, blunder_count: int, rng: random.Random, blunder_rng: random.Random) -> None:
    side = math.isqrt(count)
    places = [complex(i % side * 100 + rng.uniform(-15, 15), i // side * 100 + rng.uniform(-15, 15))
              for i in range(side * side)]
    for i, place in enumerate(places):
        start = f"{place.real + rng.gauss(0, 0.05):.2f},{place.imag + rng.gauss(0, 0.05):.2f},"
        fix = "xy" if i in (0, side - 1, side * (side - 1), side * side - 1) else ""
        files.station(f"P{i + 1}", f"{place.real:.4f},{place.imag:.4f},", start, fix)

    files.write("observations", "id,type,from_id,to_id,value,sigma,session")
    for a, place in enumerate(places):
        for east, north in ((1, 0), (0, 1), (1, 1), (-1, 1)):
            if 0 <= a % side + east < side and a // side + north < side:
                b = a + east + north * side
                length = abs(places[b] - place) + rng.gauss(0, 0.003)
                files.observation(f"distance,P{a + 1},P{b + 1},{length:.4f},0.003,")


KINDS: dict[str, Callable[[Files, int, int, random.Random, random.Random], None]] = {
    "gnss": make_gnss, "cadastral": make_cadastral, "levelling": make_levelling, "grid": make_grid}


def make(kind: str, count: int, folder: Path, blunders: int = 0) -> None:
    with Files(folder) as files:
        KINDS[kind](files, count, blunders, random.Random(1), random.Random("blunders 1"))
