"""Every reader and writer. `docs/formats.md` describes the formats."""

from ogasp.formats.dispatch import dumps, loads, read, suffix, write
from ogasp.formats.files import write_text
from ogasp.formats.notation import format_vote
from ogasp.formats.preflib import read_preflib
from ogasp.formats.witnesses import format_assignment, read_assignment, read_cover, read_truth

__all__ = [
    "dumps",
    "format_assignment",
    "format_vote",
    "loads",
    "read",
    "read_assignment",
    "read_cover",
    "read_preflib",
    "read_truth",
    "suffix",
    "write",
    "write_text",
]
