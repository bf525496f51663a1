"""A mutant is the source text of a real construction with one small edit."""

from dataclasses import dataclass, replace
from functools import partial
from importlib import import_module
from inspect import getsource
from typing import Any

from reductions import weak_variant
from verification.claim import Claim
from verification.claims import CLAIMS
from verification.claims.equivalence import claim_of

_ALGORITHMS = {
    "thm4": ("solvers.decreasing", "decreasing_winner"),
    "thm6": ("solvers.dictatorship", "serial_dictatorship"),
}


@dataclass(frozen=True)
class Mutant:
    """The claim's construction, with the one occurrence of `old` in its file changed to `new`."""

    claim: str
    name: str
    old: str
    new: str

    def as_claim(self) -> Claim:
        """It promises nothing about sizes, so only an answer or a witness can give it away."""
        if self.claim in _ALGORITHMS:
            module, function = _ALGORITHMS[self.claim]
            real = CLAIMS[self.claim]
            options = {"algorithm": self._edited(module)[function]}
            return replace(real, examine=partial(real.examine, **options))
        strict = self.claim.removesuffix("-weak")
        module = f"reductions.{strict.replace('-', '_')}"
        reduction = replace(self._edited(module)["REDUCTION"], promises={})
        return claim_of(reduction if strict == self.claim else weak_variant(reduction))

    def _edited(self, module: str) -> dict[str, Any]:
        source = getsource(import_module(module))
        if source.count(self.old) != 1:
            raise ValueError(f"{self.old!r} occurs {source.count(self.old)} times in {module}")
        names: dict[str, Any] = {"__name__": module}
        exec(compile(source.replace(self.old, self.new), f"<mutant of {module}>", "exec"), names)
        return names
