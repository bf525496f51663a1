"""Claims, the harness that runs them, the evidence that it keeps, and the command line."""

from verification.checking import Checked, check
from verification.generate import generate_b2, generate_gasp, generate_x3c

__all__ = [
    "Checked",
    "check",
    "generate_b2",
    "generate_gasp",
    "generate_x3c",
]
