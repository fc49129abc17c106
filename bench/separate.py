"""Many small levelling networks in one job, for the search for faults."""
from __future__ import annotations

import itertools
import random
from pathlib import Path

from networks import Files

STATIONS = 6
SIGMA = 0.001


def make(folder: Path, parts: int) -> Path:
    """Each part has one held mark and a line between every two stations. Every tenth has a blunder of 20 sigmas."""
    folder = folder / f"separate-{parts}"
    chance = random.Random(1)
    with Files(folder) as files:
        files.write("observations", "id,type,from_id,to_id,value,sigma")
        for part in range(parts):
            heights = [round(chance.uniform(0, 50), 4) for _ in range(STATIONS)]
            for k, height in enumerate(heights):
                position = f"{1000 * (part % 100) + 100 * k},{1000 * (part // 100) + 100 * (k % 2)},{height}"
                files.station(f"{part}.{k}", position, position, "" if k else "z")
            lines = list(itertools.combinations(range(STATIONS), 2))
            spoilt = None if part % 10 else chance.choice(lines)
            for a, b in lines:
                blunder = 20 * SIGMA if (a, b) == spoilt else 0
                value = heights[b] - heights[a] + chance.gauss(0, SIGMA) + blunder
                files.observation(f"dh,{part}.{a},{part}.{b},{value:.5f},{SIGMA}", blunder)
    return folder
