"""Time a train of 32 axles on five spans beside a plain solve of that beam, as whole processes.

    python benchmarks/trains.py

The plain solve has a uniform load on each span. Each time is the best of five. It prints Markdown.
"""

import subprocess
import sys
import tempfile
import time
from itertools import accumulate, pairwise
from pathlib import Path

import mdmsym

REPEATS, SPANS, AXLES = 5, (20, 25, 30, 25, 20), 32


def seconds(file, flags):
    start = time.perf_counter()
    command = [sys.executable, "-m", "mdmsym", "solve", str(file), *flags]
    subprocess.run(command, check=True, capture_output=True)
    return time.perf_counter() - start


def write_beams(folder):
    """Write the beam without the train and with it, and return the two files."""
    joints = {name: [x, 0] for name, x in zip("ABCDEF", accumulate(SPANS, initial=0), strict=True)}
    members = [a + b for a, b in pairwise(joints)]
    supports = dict.fromkeys(joints, "roller") | {"A": "pinned"}
    plain = mdmsym.Frame(joints, members, supports, [{"type": "udl", "member": members, "w": 20}])
    axles = [100 + 7 * (n % 5) for n in range(AXLES)]
    spacing = [(15 + 7 * (n % 4)) / 10 for n in range(AXLES - 1)]
    files = folder / "plain.toml", folder / "train.toml"
    plain.save(files[0])
    plain.with_load("train", axles=axles, spacing=spacing).save(files[1])
    return files


if __name__ == "__main__":
    print("| `solve`, with | Plain (s) | With the train (s) | Times as long | At most |")
    print("| --- | --: | --: | --: | --: |")
    with tempfile.TemporaryDirectory() as name:
        beams = write_beams(Path(name))
        for flags in ([], ["--json"], ["--find", "max_M"]):
            runs = [[seconds(file, flags) for file in beams] for _ in range(REPEATS)]
            plain, moving = map(min, zip(*runs, strict=True))
            label = f"`{' '.join(flags)}`" if flags else "No option"
            print(f"| {label} | {plain:.2f} | {moving:.2f} | {moving / plain:.1f} | 5 |")
