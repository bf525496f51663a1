"""The rows that run the command line. They are in wall time."""

import json
import re
import subprocess
import sys
import time
from collections.abc import Iterator
from statistics import median

from benchmarks.race import Disagreement
from benchmarks.table import Line, figure, seconds, verdict

RUNS = {"the default run": (), "80 cases": ("thm1", "thm2", "thm3", "thm5", "--cases", "20")}
HEAVY = {"highspy", "matplotlib", "networkx", "numpy", "pysat", "pysolvers", "z3"}


def _ogasp(*arguments: str, flags: tuple[str, ...] = ()) -> tuple[float, str, str]:
    """The seconds that a command takes, and what it writes to standard output and error."""
    command = [sys.executable, *flags, "-c", "from verification.cli import main; main()"]
    start = time.perf_counter()
    done = subprocess.run([*command, *arguments], capture_output=True, text=True, check=True)
    return time.perf_counter() - start, done.stdout, done.stderr


def jobs() -> Iterator[Line]:
    for name, arguments in RUNS.items():
        one, two = _one_job_and_two("verify", *arguments, "--json")
        against, ratio = f"{seconds(one)} (`--jobs 1`)", f"{figure(one / two)}×"
        work, met = f"`verify --jobs 2`, {name}", verdict(one >= 1.7 * two)
        yield Line(work, "1.7×", seconds(two), against, ratio, met)


def _one_job_and_two(*arguments: str) -> tuple[float, float]:
    times: dict[int, list[float]] = {1: [], 2: []}
    for seed in range(3):
        verdicts = []
        for count, taken in times.items():
            took, output, _ = _ogasp(*arguments, "--seed", str(seed), "--jobs", str(count))
            print(f"  --seed {seed} --jobs {count}: {took:.3f} s", file=sys.stderr)
            taken.append(took)
            keys = "id", "status", "yes", "no", "unknown"
            verdicts.append([[c[key] for key in keys] for c in json.loads(output)["claims"]])
        if verdicts[0] != verdicts[1]:
            raise Disagreement(f"one job and two disagree at seed {seed}")
    return median(times[1]), median(times[2])


def help_() -> Iterator[Line]:
    log = _ogasp("--help", flags=("-X", "importtime"))[2]
    loaded = sorted(HEAVY & set(re.findall(r"\| +(\w+)", log)))
    took = median(_ogasp("--help")[0] for _ in range(5))
    ours = f"{seconds(took)}; loads {', '.join(loaded) or 'none'}"
    yield Line("`ogasp --help`", "loads no solver", ours, verdict=verdict(not loaded))
