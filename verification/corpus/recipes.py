"""What each tier of each problem holds. A case depends on its seed, tier and number alone."""

from collections.abc import Iterable, Iterator, Sequence
from random import Random

from ogasp import InputError, Question
from reductions import ANY_CNF, ANY_X3C, B2, REGULAR_X3C
from verification.corpus import edges
from verification.corpus.case import PROBLEMS, TIERS, Case, case_of, chosen
from verification.corpus.facts import Fact, around_the_maximum, establish
from verification.corpus.families import (
    Family,
    contested,
    covering,
    dense,
    pareto,
    reduced,
    scored,
    source,
    threshold,
)

USUAL_TIERS = TIERS[:3]
USUAL_COUNT = 8

_SIZES = {
    # a size for each tier; None where the tier does without
    "borda": (4, 8, 12, 15),  # beyond this, Z3 now and then needs minutes to confirm a maximum
    "max-ir": (4, 8, 14, 30),
    "contested": (4, 6, None, None),
    "pareto": (4, 10, 30, 100),
    "x3c": (2, 5, 12, 70),
    "dense": (None, None, None, 27),
    "covering": (None, 3, 8, 60),
    "b2": (None, 15, 60, 900),
    "threshold": (8, 20, 60, 200),
    "thm1": (None, 2, 3, 8),
    "thm2": (None, None, 15, 30),
    "thm3": (None, 2, 4, 24),
    "thm5": (None, 2, 3, 20),
    "mir-dec": (None, None, 3, 45),
}


def _families(problem: str, tier: str) -> Sequence[Family]:
    """The families that take turns, two cases at a time."""
    size = {what: n for what, row in _SIZES.items() if (n := row[TIERS.index(tier)])}
    weak = "-weak" * problem.endswith("-weak")

    def targets(*claims: str) -> list[Family]:
        return [reduced(claim + weak, size[claim]) for claim in claims if claim in size]

    def borda(bounded: bool) -> list[Family]:
        return [scored("borda", size["borda"], bounded)]

    def max_ir(bounded: bool) -> list[Family]:
        cover = [covering(size["covering"], bounded)] if "covering" in size else []
        return [scored("max-ir", size["max-ir"], bounded), *cover]

    def random_contest() -> list[Family]:
        return [contested(_question(problem), size["contested"])] if "contested" in size else []

    match problem.removesuffix("-weak"):
        case "borda":
            return [*borda(False), *targets("thm1", "thm2"), *borda(True)]
        case "max-ir":
            return [*max_ir(False), *max_ir(True)]
        case "ir-condorcet":
            return [*random_contest(), *targets("thm3")]
        case "mir-condorcet":
            return [*random_contest(), *targets("thm5", "mir-dec")]
        case "pareto":
            return [pareto(size["pareto"])]
        case "x3c":
            sparse = [source(REGULAR_X3C, size["x3c"]), source(ANY_X3C, size["x3c"])]
            return [dense(size["dense"]), *sparse] if "dense" in size else sparse
        case "sat":
            odd = source(B2, size["b2"]) if "b2" in size else source(ANY_CNF, 5)
            encoded = targets("thm2", "thm1")[:1] or max_ir(True)
            return [*borda(True), odd, *encoded, threshold(size["threshold"])]
        case "smt2":  # with a bound, so that it needs no extension of the standard
            return [*borda(True), *max_ir(True), *targets("thm2")]
        case "opb":
            return [*borda(False), *max_ir(True), *targets("thm2")]
        case _:  # wcnf and lp always minimise
            return [*borda(False), *max_ir(False)]


def _question(problem: str) -> Question:
    return Question(problem.removesuffix("-weak"), weak=problem.endswith("-weak"))


def _edge_cases(problem: str) -> Iterator[tuple[str, Fact]]:
    origin = "an edge case"
    if problem in ("sat", "x3c"):
        for name, instance in (edges.FORMULAS if problem == "sat" else edges.COVERS).items():
            yield name, establish(instance, origin)
        return
    for name, profile in edges.profiles().items():
        if "condorcet" in problem or problem == "pareto":
            yield name, establish(profile.asking(_question(problem)), origin)
            continue
        asking = profile.asking(Question("max-ir" if problem == "max-ir" else "borda"))
        for k, answer in enumerate((True, False), 1):
            yield f"{name}-{k}", around_the_maximum(asking, origin, answer, problem == "smt2")


def _cases(problem: str, tier: str, seed: int, count: int) -> Iterator[Case]:
    if tier == TIERS[0]:
        for name, fact in _edge_cases(problem):
            yield case_of(fact, problem, f"edge-{name}", tier)
    families = _families(problem, tier)
    for index in range(count):
        pair, second = divmod(index, 2)
        rng = Random(f"corpus {seed} {tier} {pair}")
        fact = families[pair % len(families)](rng, not second)
        yield case_of(fact, problem, f"{tier}-{index + 1:02}", tier)


def cases(
    problems: str | Iterable[str] = tuple(PROBLEMS),
    tiers: str | Iterable[str] = USUAL_TIERS,
    seed: int = 0,
    count: int = USUAL_COUNT,
) -> list[Case]:
    """`count` cases for each problem and tier, half of them yes. `tiny` adds the edge cases."""
    if count < 0:
        raise InputError(f"there cannot be {count} cases", "Ask for 0 or more.")
    levels = chosen(tiers, TIERS, "tier")
    return [
        case
        for problem in chosen(problems, PROBLEMS, "problem")
        for tier in levels
        for case in _cases(problem, tier, seed, count)
    ]
