"""CP-SAT, Z3 and HiGHS behind one small interface, so that a baseline is written once.

Each is used through its ordinary Python classes, on one thread, and otherwise with its default
settings. A library is imported when it is first used: highspy cannot be loaded after ortools.
"""

from collections.abc import Callable, Sequence
from typing import Any, Protocol, TypeAlias

Sum: TypeAlias = Sequence[tuple[int, int]]
"""(weight, number of a Boolean) pairs."""


class Library(Protocol):
    def boolean(self) -> int:
        """The number of a new Boolean."""

    def at_most(self, terms: Sum, bound: int) -> None: ...

    def equal(self, terms: Sum, bound: int) -> None: ...

    def solve(self, minimise: Sum = ()) -> set[int] | None:
        """The true Booleans of a solution, or None if there is none."""


class CpSat:
    def __init__(self) -> None:
        from ortools.sat.python import cp_model

        self.api: Any = cp_model
        self.model = self.api.CpModel()
        self.x: list[Any] = []

    def boolean(self) -> int:
        self.x.append(self.model.new_bool_var(""))
        return len(self.x) - 1

    def _sum(self, terms: Sum) -> Any:
        weights = [weight for weight, _ in terms]
        return self.api.LinearExpr.weighted_sum([self.x[v] for _, v in terms], weights)

    def at_most(self, terms: Sum, bound: int) -> None:
        self.model.add(self._sum(terms) <= bound)

    def equal(self, terms: Sum, bound: int) -> None:
        self.model.add(self._sum(terms) == bound)

    def solve(self, minimise: Sum = ()) -> set[int] | None:
        if minimise:
            self.model.minimize(self._sum(minimise))
        solver = self.api.CpSolver()
        solver.parameters.num_workers = 1
        status = solver.solve(self.model)
        if status == self.api.INFEASIBLE:
            return None
        if status != self.api.OPTIMAL:
            raise RuntimeError(f"CP-SAT gave up: {solver.status_name(status)}")
        return {v for v, x in enumerate(self.x) if solver.value(x)}


class Z3:
    def __init__(self) -> None:
        import z3

        self.api = z3
        self.solver = z3.SolverFor("QF_FD")
        self.constraints: list[Any] = []
        self.x: list[Any] = []

    def boolean(self) -> int:
        self.x.append(self.api.Bool(f"x{len(self.x)}"))
        return len(self.x) - 1

    def _add(self, constraint: Any) -> None:
        self.solver.add(constraint)
        self.constraints.append(constraint)

    def at_most(self, terms: Sum, bound: int) -> None:
        weighted = [(self.x[v], weight) for weight, v in terms]
        self._add(self.api.PbLe(weighted, bound) if terms else bound >= 0)

    def equal(self, terms: Sum, bound: int) -> None:
        weighted = [(self.x[v], weight) for weight, v in terms]
        self._add(self.api.PbEq(weighted, bound) if terms else bound == 0)

    def solve(self, minimise: Sum = ()) -> set[int] | None:
        z3, solver = self.api, self.solver
        if minimise:
            solver = z3.Optimize()
            solver.add(self.constraints)
            for weight, v in minimise:
                solver.add_soft(z3.Not(self.x[v]), weight)
        status = solver.check()
        if status == z3.unknown:
            raise RuntimeError(f"Z3 gave up: {solver.reason_unknown()}")
        if status == z3.unsat:
            return None
        model = solver.model()
        return {v for v, x in enumerate(self.x) if z3.is_true(model.eval(x, model_completion=True))}


class Highs:
    def __init__(self) -> None:
        import highspy

        self.api: Any = highspy
        self.highs = self.api.Highs()
        for name, value in ("output_flag", False), ("threads", 1), ("mip_rel_gap", 0.0):
            self.highs.setOptionValue(name, value)
        self.count = 0
        self.boolean()  # HiGHS does not look at the rows of a model that has no column

    def boolean(self) -> int:
        self.highs.addVar(0, 1)
        self.count += 1
        return self.count - 1

    def _row(self, low: float, terms: Sum, high: int) -> None:
        self.highs.addRow(low, high, len(terms), [v for _, v in terms], [w for w, _ in terms])

    def at_most(self, terms: Sum, bound: int) -> None:
        self._row(-self.api.kHighsInf, terms, bound)

    def equal(self, terms: Sum, bound: int) -> None:
        self._row(bound, terms, bound)

    def solve(self, minimise: Sum = ()) -> set[int] | None:
        highs, n = self.highs, self.count
        highs.changeColsIntegrality(n, range(n), [self.api.HighsVarType.kInteger] * n)
        highs.changeColsCost(len(minimise), [v for _, v in minimise], [w for w, _ in minimise])
        highs.run()
        status = highs.getModelStatus()
        if status == self.api.HighsModelStatus.kInfeasible:
            return None
        if status != self.api.HighsModelStatus.kOptimal:
            raise RuntimeError(f"HiGHS gave up: {highs.modelStatusToString(status)}")
        return {v for v, value in enumerate(highs.getSolution().col_value) if value > 0.5}


LIBRARIES: dict[str, Callable[[], Library]] = {"CP-SAT": CpSat, "Z3": Z3, "HiGHS": Highs}
