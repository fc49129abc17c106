#!/usr/bin/env python3
"""Measures GeoAdjust against its speed targets, and prints the figures of docs/performance.md.

Needs an idle machine, GNU time, g++, libsuitesparse-dev, libopenblas-dev and, for the part `formats`, GDAL and PostGIS.
"""
from __future__ import annotations

import argparse
import glob
import os
from collections.abc import Callable, Iterator
from pathlib import Path
from typing import NamedTuple

import against
import answers
import fabric_of_plans
import parcels as lots
import separate
from measure import LAUNCHER, ROOT, STAGES, Bench, line, quickest, timed

JAVA = os.path.join(os.environ["JAVA_HOME"], "bin", "java") if "JAVA_HOME" in os.environ else "java"


class Row(NamedTuple):
    measure: str
    measured: str
    target: str
    met: bool


def within(measure: str, value: float, times: float, base: float, of: str, unit: str = "s") -> Row:
    measured = f"{value:.3g} {unit} = {value / base:.2f} × {base:.3g} {unit}"
    return Row(measure, measured, f"{times} × {of}", value <= times * base)


def whole(bench: Bench, count: int, gigabytes: int) -> Iterator[Row]:
    network = bench.network("gnss", count)
    run, summary = bench.adjust(network), bench.summary(network)
    name, dof = network.name, summary["dof"]
    redundancy, coverage = answers.redundancy(bench.result), answers.coverage(network, bench.result)
    yield within(f"{name}: whole command", run.seconds, 4, bench.cholmod(network), "CHOLMOD")
    yield Row(f"{name}: resident memory", f"{run.gigabytes:.2f} GB", f"{gigabytes} GB", run.gigabytes <= gigabytes)
    yield Row(f"{name}: sigma0", f"{summary['sigma0']:.4f}", "1", abs(summary["sigma0"] - 1) < 3 / (2 * dof) ** 0.5)
    yield Row(f"{name}: sum of r", f"{redundancy:.3f}", f"dof, {dof}", abs(redundancy - dof) < 0.01)
    yield Row(f"{name}: truth in 95% ellipses", f"{coverage:.1%}", "about 95%", abs(coverage - 0.95) < 0.015)


def national(bench: Bench) -> Iterator[Row]:
    yield from whole(bench, 250_000, 2)
    network = bench.network("gnss", 250_000)
    jars = os.pathsep.join(glob.glob(str(ROOT / "adjust-cli/target/lib/*.jar")))
    check = [JAVA, "-cp", jars, str(ROOT / "bench/SampledCofactors.java"), str(network), "EPSG:7844"]
    worst = float(timed(check).output.split()[-1])
    yield Row(f"{network.name}: 30 sampled covariances against direct solves", f"{worst:.0e}", "1e-9", worst < 1e-9)


def million(bench: Bench) -> Iterator[Row]:
    yield from whole(bench, 1_000_000, 6)


def solver(bench: Bench) -> Iterator[Row]:
    for kind, count, times in (("gnss", 250_000, 1), ("cadastral", 100_000, 1), ("grid", 250_000, 2)):
        network = bench.network(kind, count)
        stages = bench.adjust(network).stages
        once = stages["order"] + stages["factorise"] / bench.summary(network)["iterations"]
        yield within(f"{network.name}: ordering and one factorisation", once, times, bench.cholmod(network), "CHOLMOD")


def scaling(bench: Bench) -> Iterator[Row]:
    for kind, count in (("cadastral", 100_000), ("levelling", 1_000_000)):
        network = bench.network(kind, count)
        large, small = bench.adjust(network), bench.adjust(bench.network(kind, count // 10))
        yield within(f"{network.name}: time", large.seconds, 15, small.seconds, "a tenth of the size")
        yield within(f"{network.name}: memory", large.gigabytes, 15, small.gigabytes, "a tenth of the size", "GB")


def blunders(bench: Bench) -> Iterator[Row]:
    network = bench.network("gnss", 50_000, 100)
    plain = bench.adjust(network).seconds
    for option, method, times in (("--snoop", "iterative", 3), ("--robust", "huber", 5)):
        name = f"{network.name}: `{option} {method}`"
        yield within(name, bench.adjust(network, option, method).seconds, times, plain, "the plain run")
        found = answers.blunders_found(network, bench.summary(network, option, method)["outliers"])
        yield Row(f"{name}, blunders found", f"{found} of 100", "95", found >= 95)


def search(bench: Bench) -> Iterator[Row]:
    network, options = bench.network("gnss", 50_000, 100), ("--snoop", "search")
    name = f"{network.name}: `--snoop search`"
    snooping = bench.adjust(network, "--snoop", "iterative").seconds
    yield within(name, bench.adjust(network, *options).seconds, 3, snooping, "`--snoop iterative`")
    found = answers.blunders_found(network, bench.summary(network, *options)["outliers"])
    yield Row(f"{name}, blunders found", f"{found} of 100", "95", found >= 95)
    few, many = (separate.make(bench.folder, parts // bench.shrink) for parts in (2_000, 20_000))
    yield within(f"{many.name}: `--snoop search`", bench.adjust(many, *options).seconds, 10,
                 bench.adjust(few, *options).seconds, "a tenth of the parts")


def robust(bench: Bench) -> Iterator[Row]:
    network = bench.network("cadastral", 20_000)
    plain = bench.adjust(network).seconds
    for method in ("huber", "danish", "l1", "geman-mcclure", "damped", "igg3", "residual"):
        for options in (("--robust", method), ("--robust", method, "--vce", "joint")):
            name = f"{network.name}: `{' '.join(options)}`"
            row = within(name, bench.adjust(network, *options).seconds, 10, plain, "the plain run, converged")
            converged = bench.summary(network, *options)["converged"]
            yield row if converged else row._replace(measured=row.measured + ", not converged", met=False)


def compare(bench: Bench) -> Iterator[Row]:
    network = bench.network("cadastral", 20_000)
    plain = bench.adjust(network).processor_seconds
    run, moved, found = bench.compare(network)
    yield within(f"{network.name}: `compare`, processor time", run.processor_seconds, 4, plain, "one adjustment")
    yield Row(f"{network.name}: `compare`, moved stations found",
              f"{len(found & moved)} of {len(moved)}, and {len(found - moved)} others", "95%",
              len(found & moved) >= 0.95 * len(moved))


def plans(bench: Bench) -> Iterator[Row]:
    options = ("--estimate", "scale=plan*,rotation=plan*", "--relative-within", "50")
    few, many = (bench.adjust(fabric_of_plans.make(count, bench.folder / f"plans-{count}"), *options).processor_seconds
                 for count in (2000 // bench.shrink, 8000 // bench.shrink))
    yield within("8,000 plans with scale, rotation and near pairs, processor time", many, 6, few, "2,000 plans")


def parcels(bench: Bench) -> Iterator[Row]:
    added = []
    for count, options in ((10_000, ()), (100_000, ()), (100_000, ("--crs", "EPSG:25832"))):
        town = lots.town(bench.folder, count // bench.shrink)
        plain = bench.adjust(town, *options).seconds
        bench.clear()
        run = timed(bench.command(town, *options, "--parcels", str(town / "parcels.csv")))
        name = " ".join([town.name, *options, "--parcels"])
        bench.runs[name] = run
        added.append(run.seconds - plain)
        if count == 100_000:
            yield within(f"{name}: time added", added[-1], 1, plain, "the plain run")
    yield within("ten times as many parcels: time added", added[1], 15, added[0], "a tenth of the size")


def formats(bench: Bench) -> Iterator[Row]:
    network = bench.network("gnss", 250_000)
    plain = bench.adjust(network).seconds
    runs = {"`--free`": bench.adjust(network, "--free"), "shapefiles in and out": bench.in_files(network, "shp"),
            "GeoPackage in and out": bench.in_files(network, "gpkg"), "PostGIS in and out": bench.in_postgis(network)}
    for name, run in runs.items():
        yield within(f"{network.name}: {name}", run.seconds, 2, plain, "CSV")


def small(bench: Bench) -> Iterator[Row]:
    papers = ROOT / "adjust-cli/src/test/resources/papers"
    java = quickest([JAVA, "-version"])
    for name, options, times in (("on the plane", (), 15), ("with an EPSG code", ("--crs", "EPSG:4978"), 40)):
        seconds = quickest(bench.command(papers / "msr-gnss", *options))
        yield within(f"ten stations {name}", seconds, times, java, "`java -version`")
    example = ROOT / "examples/gnss"
    readme = quickest([LAUNCHER, "adjust", "--stations", str(example / "stations.shp"), "--observations",
                       str(example / "observations.shp"), "--out", str(bench.result), "--overwrite"])
    boost = bench.command(papers / "msr-gnss", "--crs", "EPSG:4978", "--snoop", "boost", "--samples", "20000",
                          action="simulate")
    yield within("20,000 boost samples, for each of 0 to 3 blunders", quickest(boost, 2), 10, readme, "the example")


PARTS: dict[str, Callable[[Bench], Iterator[Row]]] = {
    part.__name__: part for part in (national, million, solver, scaling, blunders, search, robust, compare,
                                     plans, parcels, formats, small)}


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("parts", nargs="*", metavar="PART", help=f"some of {', '.join(PARTS)}; by default all")
    parser.add_argument("--folder", type=Path, default=ROOT / "target/bench", help="keeps the networks; needs 8 GB")
    parser.add_argument("--quick", action="store_true", help="a twentieth of the size: tries the benchmark itself")
    parser.add_argument("--against", type=Path, metavar="LAUNCHER",
                        help="instead of the parts, runs some jobs in turn with another checkout's geoadjust")
    parser.add_argument("--jobs", nargs="+", choices=list(against.JOBS), default=against.USUAL_JOBS, metavar="JOB",
                        help=f"for --against, some of {', '.join(against.JOBS)}; by default all but the million")
    options = parser.parse_args()
    if options.against and options.parts:
        parser.error("--against takes --jobs, not parts")
    if not set(options.parts) <= set(PARTS):
        parser.error(f"the parts are {', '.join(PARTS)}")
    timed([LAUNCHER, "--version"])
    bench = Bench(options.folder, 20 if options.quick else 1)
    if options.against:
        against.report(bench, str(options.against.resolve()), options.jobs)
        return
    line("measure", "measured", "target", "")
    line(*["---"] * 4)
    for name, part in PARTS.items():
        for row in part(bench) if name in (options.parts or PARTS) else ():
            line(row.measure, row.measured, row.target, "met" if row.met else "**missed**")
    print()
    line("run", *STAGES, "whole", "GB")
    line(*["---"] * (len(STAGES) + 3))
    for name, run in bench.runs.items():
        line(name, *(f"{run.stages[stage]:.1f}" for stage in STAGES), f"{run.seconds:.1f}", f"{run.gigabytes:.1f}")
    bench.clear()


if __name__ == "__main__":
    main()
