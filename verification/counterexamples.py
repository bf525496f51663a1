"""A counterexample as a file, with the command that replays it."""

import shlex
from hashlib import sha256
from pathlib import Path
from re import sub

import ogasp
from ogasp import CNF, X3C, Instance
from verification.results import Heading, Result
from verification.settings import TIMEOUT, Settings

_FILES = {CNF: (".cnf", "c"), X3C: (".x3c", "|"), Instance: (".gasp", "#")}


def command(heading: Heading, settings: Settings, *which: object) -> str:
    """`ogasp verify` for this claim with these oracles, on the cases that `which` selects."""
    words = ["ogasp", "verify", heading.file or heading.id, *which]
    words += [word for backend in settings.backends for word in ("--backend", backend)]
    if settings.timeout not in (None, TIMEOUT):
        words += ["--timeout", f"{settings.timeout:g}"]
    return shlex.join(map(str, words))


def replay_by_seed(heading: Heading, settings: Settings, index: int) -> str:
    """The command that draws the case again; none, if its instance was given."""
    if heading.inputs:
        return ""
    which: list[object] = ["--exhaustive"] if settings.exhaustive else ["--seed", settings.seed]
    size = ["--size", settings.size] if settings.size else []
    return command(heading, settings, *which, *size, "--case", index)


def save(result: Result, settings: Settings, kind: type | None, folder: Path) -> None:
    """Write the instance that failed, under a name that comes from its content."""
    shown = result.shrunk or result.trouble
    if shown is None or not shown.source:
        return
    suffix, comment = _FILES.get(kind or object, (".txt", ""))
    digest = sha256(shown.source.encode(errors="replace")).hexdigest()[:8]
    path = folder / f"{sub(r'[^A-Za-z0-9-]+', '_', result.id)[:60]}-{digest}{suffix}"
    replay = command(result.heading, settings, "--input", path)
    about = f"{result.id}: {shown.message}\nReplay: {replay if comment else result.replay}"
    folder.mkdir(parents=True, exist_ok=True)
    if comment:
        remarks = "".join(f"{comment} {line}\n" for line in about.splitlines())
        ogasp.write_text(path, shown.source + remarks)
        result.replay = replay
    else:
        ogasp.write_text(path, shown.source)
        ogasp.write_text(path.with_suffix(".about.txt"), f"{about}\n")
    result.saved = str(path)
