"""Runs GeoAdjust and CHOLMOD on simulated networks, each combination once, and measures them."""
from __future__ import annotations

import json
import os
import re
import shlex
import shutil
import subprocess
import tempfile
import time
from collections.abc import Sequence
from dataclasses import dataclass, replace
from pathlib import Path
from typing import Any

import networks

ROOT = Path(__file__).resolve().parent.parent
LAUNCHER = str(ROOT / "geoadjust")
TABLES = ("stations", "observations")
STAGES = ("read", "start_values", "linearise", "order", "factorise", "invert", "statistics", "write")


@dataclass(frozen=True)
class Run:
    seconds: float
    gigabytes: float
    output: str
    processor_seconds: float

    @property
    def stages(self) -> dict[str, float]:
        return {name: float(value) for name, value in re.findall(r"^timing (\w+) ([\d.]+)$", self.output, re.M)}


def timed(command: list[str], **environment: str) -> Run:
    """Wall time, peak resident memory and processor time of a command that must succeed."""
    with tempfile.NamedTemporaryFile("r") as peak:
        # A child's peak starts from its parent's, so GNU time, which is small, stands between.
        start = time.perf_counter()
        process = subprocess.run(["time", "-f", "%M %U %S", "-o", peak.name, *command], stdout=subprocess.PIPE,
                                 stderr=subprocess.STDOUT, text=True, env={**os.environ, **environment})
        seconds = time.perf_counter() - start
        if process.returncode:
            raise SystemExit(f"{' '.join(command)} failed:\n{process.stdout}")
        kilobytes, user, system = map(float, peak.read().split())
        return Run(seconds, kilobytes * 1024 / 1e9, process.stdout, user + system)


def line(*cells: object) -> None:
    """Prints a row of a Markdown table."""
    print("| " + " | ".join(map(str, cells)) + " |", flush=True)


def load(network: Path, table: str, target: str) -> list[str]:
    """The command with which GDAL copies a table of a GNSS network into another format."""
    points = ["-oo", "X_POSSIBLE_NAMES=x", "-oo", "Y_POSSIBLE_NAMES=y", "-oo", "Z_POSSIBLE_NAMES=z", "-oo",
              "KEEP_GEOM_COLUMNS=NO", "-a_srs", "EPSG:7844"]
    return ["ogr2ogr", "-oo", "AUTODETECT_TYPE=YES", "-oo", "AUTODETECT_SIZE_LIMIT=0",
            *(points if table == "stations" else []), target, str(network / f"{table}.csv")]


def quickest(command: list[str], times: int = 7) -> float:
    return min(timed(command).seconds for _ in range(times))


class Bench:
    """Keeps the networks in a folder from one run to the next, and only the latest result."""

    def __init__(self, folder: Path, shrink: int) -> None:
        self.folder, self.shrink, self.result = folder, shrink, folder / "result"
        self.runs: dict[str, Run] = {}
        self.summaries: dict[str, Any] = {}
        self.baselines: dict[Path, float] = {}
        folder.mkdir(parents=True, exist_ok=True)

    def network(self, kind: str, count: int, blunders: int = 0) -> Path:
        folder = self.folder / (f"{kind}-{count // self.shrink}" + (f"-b{blunders}" if blunders else ""))
        if not folder.exists():
            networks.make(kind, count // self.shrink, folder.with_suffix(".part"), blunders)
            folder.with_suffix(".part").rename(folder)
        return folder

    def command(self, network: Path, *options: str, sources: Sequence[str] = (), out: str = "",
                action: str = "adjust") -> list[str]:
        stations, observations = sources or [str(network / f"{table}.csv") for table in TABLES]
        crs = ["--crs", "EPSG:7844"] if network.name.startswith("gnss") else []
        default_format = [] if "--format" in options or out else ["--format", "csv"]
        return [LAUNCHER, action, "--stations", stations, "--observations", observations, *crs, *default_format,
                *options, "--overwrite", "--timings", "--out", out or str(self.result)]

    def adjust(self, network: Path, *options: str) -> Run:
        name = " ".join([network.name, *options])
        if name not in self.runs:
            self.clear()
            self.runs[name] = timed(self.command(network, *options))
            self.summaries[name] = json.loads((self.result / "summary.json").read_text(encoding="utf-8"))
        return self.runs[name]

    def compare(self, network: Path) -> tuple[Run, set[str], set[str]]:
        """Against a second survey of a cadastral network; with the stations that moved, and those that were found."""
        moved = networks.resurvey(network, network / "after.csv")
        self.clear()
        self.runs[f"{network.name} compare"] = run = timed([
            LAUNCHER, "compare", "--stations", str(network / "stations.csv"), "--before",
            str(network / "observations.csv"), "--after", str(network / "after.csv"), "--format", "csv", "--timings",
            "--out", str(self.result)])
        return run, moved, set(json.loads((self.result / "summary.json").read_text(encoding="utf-8"))["moved"])

    def summary(self, network: Path, *options: str) -> Any:
        self.adjust(network, *options)
        return self.summaries[" ".join([network.name, *options])]

    def clear(self) -> None:
        """So that no run pays for writing the one before it to disk."""
        shutil.rmtree(self.result, ignore_errors=True)
        os.sync()

    def in_files(self, network: Path, extension: str) -> Run:
        """From shapefiles or GeoPackages, to the same."""
        files = [network / f"{table}.{extension}" for table in TABLES]
        if extension == "shp":
            files[1] = files[1].with_suffix(".dbf")
        for table, file in zip(TABLES, files):
            if not file.exists():
                timed(load(network, table, str(file)))
        self.clear()
        run = timed(self.command(network, "--format", extension, sources=list(map(str, files))))
        self.runs[f"{network.name} {extension}"] = run
        return run

    def in_postgis(self, network: Path) -> Run:
        """From and to a throw-away cluster, whose start and loading are not timed."""
        self.clear()
        server = "postgresql://$PGUSER@127.0.0.1:$PGPORT/$PGDATABASE"
        adjust = self.command(network, sources=[f"@#{table}" for table in TABLES], out="@#adjusted")
        script = " && ".join([
            'psql -qc "CREATE EXTENSION postgis"', *(shlex.join(load(network, table, "PG:")) for table in TABLES),
            "psql -qc CHECKPOINT", "start=$(date +%s.%N)", shlex.join(adjust).replace("'@#", f"\"{server}\"'#"),
            'echo "between $start $(date +%s.%N)"'])
        run = timed(["pg_virtualenv", "-t", "sh", "-c", script])
        start, end = re.findall(r"^between (\S+) (\S+)$", run.output, re.M)[0]
        self.runs[f"{network.name} PostGIS"] = own = replace(run, seconds=float(end) - float(start))
        return own

    def cholmod(self, network: Path) -> float:
        """Seconds for its analysis (AMD) and one factorisation, on one thread."""
        program = str(self.folder / "cholmod_baseline")
        if not self.baselines:
            timed(["g++", "-O2", "-I/usr/include/suitesparse", str(ROOT / "bench/cholmod_baseline.cpp"), "-lcholmod",
                   "-o", program])
        if network not in self.baselines:
            output = timed([program, str(network), "amd"], OPENBLAS_NUM_THREADS="1", OMP_THREAD_LIMIT="1").output
            self.baselines[network] = sum(map(float, re.findall(r"_wall=([\d.]+)", output)))
        return self.baselines[network]
