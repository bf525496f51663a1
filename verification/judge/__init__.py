"""Run a solver on known cases, and say what it gets wrong. See `docs/testing-solvers.md`."""

from verification.judge.judging import Report, judge
from verification.judge.junit import junit
from verification.judge.trial import Result, Solver

__all__ = ["Report", "Result", "Solver", "judge", "junit"]
