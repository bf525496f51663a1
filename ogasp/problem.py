"""A decision problem of your own, for use on either side of a reduction."""

from collections.abc import Callable, Iterable, Set
from dataclasses import KW_ONLY, dataclass
from typing import Any, TypeAlias

from ogasp.errors import InputError

Z3Model: TypeAlias = tuple[Iterable[Any], Callable[[Any], Any]]
"""Z3 constraints, and a function from a Z3 model of them to the witness."""

CnfModel: TypeAlias = tuple[Iterable[Iterable[int]], Callable[[Set[int]], Any]]
"""DIMACS clauses, and a function from the true variables of a model to the witness."""


@dataclass(frozen=True)
class Problem:
    """A checker, and a model whose solutions are the witnesses: for Z3, as CNF, or both.

    `check(instance, witness)` is the definition. Every witness that a model gives must pass it.
    """

    name: str
    check: Callable[[Any, Any], bool]
    _: KW_ONLY
    z3: Callable[[Any], Z3Model] | None = None
    cnf: Callable[[Any], CnfModel] | None = None

    def __post_init__(self) -> None:
        if self.z3 is None and self.cnf is None:
            raise InputError(f"the problem {self.name!r} has no model", "Give it z3= or cnf=.")
