"""Where instances come from: how to draw one, shrink one, and list them all."""

from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass
from random import Random
from typing import Any, NamedTuple, TypeAlias, TypeVar

from ogasp import InputError, Problem

T = TypeVar("T")

Decide: TypeAlias = Callable[[Any], bool]
"""Says whether an instance is a yes-instance. Generators are handed one, and own no solver."""

Draw: TypeAlias = Callable[[Random, int, bool, Decide], Any]
"""(random source, size, the answer wanted, decide) → such an instance. May raise NoInstance."""

ATTEMPTS = 500


class NoInstance(InputError):
    """No instance of this size with this answer is known, or none was found."""


class Census(NamedTuple):
    """Every instance up to some size, always in the same order, and exactly what that covers."""

    covers: str
    instances: Iterable[Any]


@dataclass(frozen=True, kw_only=True)
class Domain:
    """The instances that a claim speaks of.

    draw       see `Draw`; `by_rejection` makes one from a plain random generator
    sizes      the sizes to draw, smallest first; `no_sizes` if those of no-instances differ
    size       measures an instance, in `unit`
    problem    the problem of your own that these are instances of; None for a built-in one
    kind       the type of a built-in instance, which tells `--input` what files fit
    violation  why an instance is outside the domain, or None
    convert    brings an instance from outside into the domain, and keeps its answer
    smaller    the instances one step smaller; those outside the domain are passed over
    census     a size, or None for the usual one → every instance up to it
    """

    name: str
    draw: Draw
    sizes: Sequence[int]
    size: Callable[[Any], int]
    no_sizes: Sequence[int] = ()
    unit: str = "size"
    problem: Problem | None = None
    kind: type | None = None
    violation: Callable[[Any], str | None] = lambda instance: None
    convert: Callable[[Any], Any] | None = None
    smaller: Callable[[Any], Iterable[Any]] = lambda instance: ()
    census: Callable[[int | None], Census] | None = None

    def sizes_for(self, answer: bool) -> Sequence[int]:
        return self.sizes if answer or not self.no_sizes else self.no_sizes


def first_with(answer: bool, decide: Decide, candidate: Callable[[], T | None]) -> T:
    """The first candidate that has the answer. None is a draw that failed."""
    for _ in range(ATTEMPTS):
        if (instance := candidate()) is not None and decide(instance) == answer:
            return instance
    raise NoInstance(
        f"{ATTEMPTS} draws gave no {'yes' if answer else 'no'}-instance", "Try another size."
    )


def by_rejection(generate: Callable[[Random, int], Any]) -> Draw:
    """Call `generate(rng, size)` until its instance has the answer that is wanted."""
    return lambda rng, size, answer, decide: first_with(answer, decide, lambda: generate(rng, size))
