"""Witnesses of a problem that comes with a Z3 model of its own."""

from collections.abc import Iterator
from typing import Any

import z3

from ogasp.problem import Z3Model
from solvers.answer import Deadline
from solvers.smt import check


def solutions(model: Z3Model, deadline: Deadline) -> Iterator[Any]:
    """What the model's reader makes of each solution. They differ in at least one constant."""
    constraints, read = model
    solver = z3.Solver()
    solver.add(*constraints)
    while check(solver, deadline):
        found = solver.model()
        changes = [name() != found[name] for name in found if name.arity() == 0]
        yield read(found)
        solver.add(z3.Or(changes))
