"""Borda and maximum-IR questions in other solvers' formats, and their models mapped back."""

from solvers.exports.dialects import DIALECTS
from solvers.exports.exporting import Export, export, read_export

FORMATS = tuple(DIALECTS)
"""`cnf`, `wcnf`, `opb`, `smt2` and `lp`: each is also its files' extension."""

__all__ = ["FORMATS", "Export", "export", "read_export"]
