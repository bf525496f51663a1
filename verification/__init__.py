"""Claims, the harness that runs them, the evidence that it keeps, and the command line."""

from verification.checking import Checked, check
from verification.claims import CLAIMS
from verification.generate import generate_b2, generate_gasp, generate_x3c
from verification.harness import verify
from verification.mutants import hunt_mutants
from verification.rechecking import Rechecked, recheck
from verification.record import read_record
from verification.results import Report, Result

__all__ = [
    "CLAIMS",
    "Checked",
    "Rechecked",
    "Report",
    "Result",
    "check",
    "generate_b2",
    "generate_gasp",
    "generate_x3c",
    "hunt_mutants",
    "read_record",
    "recheck",
    "verify",
]
