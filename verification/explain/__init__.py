"""One small case of a claim, step by step. Its figures come from the code and the oracles."""

from verification.explain.lessons import explain
from verification.explain.story import Explanation, Step

__all__ = ["Explanation", "Step", "explain"]
