"""The results as a Markdown table, with the machine and the libraries that they were taken on."""

import os
import platform
import re
from collections.abc import Iterable
from importlib.metadata import version
from math import inf
from pathlib import Path
from typing import NamedTuple

import psutil

from benchmarks.race import PATIENCE, Race


class Line(NamedTuple):
    work: str
    target: str
    ours: str = ""
    against: str = ""
    ratio: str = ""
    verdict: str = "not run"


def figure(number: float) -> str:
    """Two significant digits, and never an exponent."""
    return f"{float(f'{number:.2g}'):,g}"


def seconds(time: float, cap: float = PATIENCE) -> str:
    return f"{figure(time)} s" if time < inf else f"over {cap:g} s"


def verdict(met: bool) -> str:
    return "met" if met else "**missed**"


def compared(work: str, times: float, race: Race) -> Line:
    """A race that we mean to win by a factor of `times`. A cap gives the ratio a lower bound."""
    target = "ahead" if times == 1 else f"{times:g}×"
    against = f"{seconds(race.theirs, race.cap)} ({race.competitor})"
    ratio = min(race.theirs, race.cap) / race.ours
    shown = f"{'over ' if race.theirs == inf else ''}{figure(ratio)}×" if ratio else ""
    open_ended = race.theirs == inf and 0 < ratio < times
    result = "not shown" if open_ended else verdict(ratio >= times)
    return Line(work, target, seconds(race.ours), against, shown, result)


def markdown(lines: Iterable[Line]) -> str:
    head = "Work", "Target", "ogasp", "Against", "Ratio", "Result"
    rows = [f"| {' | '.join(cells)} |" for cells in [head, ["---"] * len(head), *lines]]
    return "\n".join([*rows, "", machine()])


def machine() -> str:
    info = Path("/proc/cpuinfo")
    models = re.findall(r"model name\s*: (.+)", info.read_text() if info.exists() else "")
    processor = ", ".join([*models[:1], platform.machine()])
    memory = psutil.virtual_memory().total / 2**30
    names = "python-sat", "highspy", "z3-solver", "ortools", "networkx"
    return (
        f"Hardware: {processor}, {os.cpu_count()} cores, {memory:.0f} GiB, {platform.system()}.\n"
        f"Software: Python {platform.python_version()}, "
        f"{', '.join(f'{name} {version(name)}' for name in names)}."
    )
