"""Plain text for a terminal: tables, and users' text made harmless."""

from collections.abc import Iterable, Mapping, Sequence

_CONTROLS = {c: f"\\x{c:02x}" for c in (*range(32), *range(127, 160)) if chr(c) not in "\n\t"}


def harmless(text: str) -> str:
    """The text with its control characters escaped."""
    return text.translate(_CONTROLS)


def table(
    header: Sequence[str],
    rows: Iterable[Sequence[object]],
    colours: Mapping[str, str] | None = None,
) -> str:
    """Aligned columns that never wrap, numbers to the right.

    `colours` gives a style to the cells that start with its key, if standard output is a terminal.
    """
    from rich.console import Console
    from rich.table import Table
    from rich.text import Text

    def cell(value: object) -> Text:
        text = harmless(f"{value:,}" if isinstance(value, int) else str(value))
        return Text(text, next((c for s, c in (colours or {}).items() if text.startswith(s)), ""))

    listed = list(rows)
    grid = Table(box=None, pad_edge=False, header_style="")
    for k, title in enumerate(header):
        numeric = any(isinstance(row[k], int | float) or row[k] == "-" for row in listed)
        grid.add_column(Text(title), justify="right" if numeric else "left", no_wrap=True)
    for row in listed:
        grid.add_row(*map(cell, row))
    console = Console(width=10_000, force_jupyter=False, color_system="auto" if colours else None)
    with console.capture() as captured:
        console.print(grid)
    return "\n".join(line.rstrip() for line in captured.get().splitlines())
