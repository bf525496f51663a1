"""The `mip` back end: HiGHS on the linear program, for Borda scores and maximum IR.

HiGHS works in floats. It is given the loss, a small whole number, not the huge score; its gaps are
set so that it stops at the optimum only; and the caller recomputes the score in integers.
"""

from itertools import accumulate

import highspy

from ogasp import Assignment, Instance
from solvers.answer import Deadline, Undecided
from solvers.linear import Program, program
from solvers.presolve import at_least, presolve

OPTIONS = {"output_flag": False, "mip_rel_gap": 0.0, "mip_abs_gap": 0.0}


def reach(
    instance: Instance, problem: str, bound: int | None, deadline: Deadline
) -> Assignment | None:
    core = presolve(instance, at_least(instance, problem, bound), deadline)
    if core.refuted:
        return None
    model = program(core, merge=True)
    values = _solve(model, deadline, first_will_do=bound is not None) if model.takes else []
    return None if values is None else model.assignment(values)


def best(instance: Instance, problem: str, deadline: Deadline) -> Assignment:
    if (found := reach(instance, problem, None, deadline)) is None:
        raise Undecided("HiGHS called a feasible program infeasible")
    return found


def _solve(model: Program, deadline: Deadline, first_will_do: bool) -> list[int] | None:
    lp = highspy.HighsLp()
    lp.num_col_, lp.num_row_ = len(model.costs), len(model.rows)
    lp.col_cost_ = list(model.costs)
    lp.col_lower_, lp.col_upper_ = [0] * lp.num_col_, list(model.upper)
    lp.row_upper_ = [row.bound for row in model.rows]
    lp.row_lower_ = [row.bound if row.relation == "=" else -highspy.kHighsInf for row in model.rows]
    lp.integrality_ = [highspy.HighsVarType.kInteger] * lp.num_col_
    lp.a_matrix_.format_ = highspy.MatrixFormat.kRowwise
    lp.a_matrix_.start_ = [0, *accumulate(len(row.terms) for row in model.rows)]
    lp.a_matrix_.index_ = [c for row in model.rows for _, c in row.terms]
    lp.a_matrix_.value_ = [weight for row in model.rows for weight, _ in row.terms]
    highs = highspy.Highs()  # type: ignore[no-untyped-call]
    for name, value in OPTIONS.items():
        highs.setOptionValue(name, value)
    if first_will_do:
        highs.setOptionValue("mip_max_improving_sols", 1)
    highs.setOptionValue("time_limit", deadline.check())
    highs.passModel(lp)
    highs.run()
    status, statuses = highs.getModelStatus(), highspy.HighsModelStatus
    if status in (statuses.kInfeasible, statuses.kUnboundedOrInfeasible):  # all columns are bounded
        return None
    if status in (statuses.kOptimal, statuses.kSolutionLimit):
        return [round(value) for value in highs.getSolution().col_value]
    if status == statuses.kTimeLimit:
        raise deadline.passed()
    raise Undecided(f"HiGHS gave up: {highs.modelStatusToString(status)}")
