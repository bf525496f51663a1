"""The three answers, and the clock that turns a long search into the third."""

import time
from dataclasses import dataclass
from typing import Any, Literal, TypeAlias

Verdict: TypeAlias = Literal["yes", "no", "unknown"]


@dataclass(frozen=True)
class Answer:
    """Yes with a checked witness, no, or unknown with a reason.

    `score` is the witness's Borda score, or for `max-ir` the number of agents that it places.
    """

    answer: Verdict
    witness: Any = None
    score: int | None = None
    backend: str = ""
    reason: str = ""

    def __bool__(self) -> bool:
        raise TypeError("an Answer may be unknown: compare its .answer with 'yes' or 'no'")


class Undecided(Exception):
    """The search stopped without an answer."""


class OracleError(RuntimeError):
    """An oracle's witness or proof failed its check: a fault in ogasp or a library it calls."""


class Deadline:
    """A moment `seconds` from now; never, if that is None."""

    def __init__(self, seconds: float | None = None) -> None:
        self.seconds = seconds
        self._end = float("inf") if seconds is None else time.monotonic() + seconds

    def check(self) -> float:
        """The seconds that are left. Raises Undecided when there are none."""
        left = self._end - time.monotonic()
        if left <= 0:
            raise self.passed()
        return left

    def passed(self) -> Undecided:
        return Undecided(f"no answer within {self.seconds:g} s")


NEVER = Deadline()
