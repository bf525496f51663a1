"""A claim's two charts, as SVG: its cases by size, and their time against size."""

from collections.abc import Callable, Sequence
from math import ceil, floor, log10

from matplotlib.axes import Axes
from matplotlib.figure import Figure
from matplotlib.ticker import MaxNLocator

from verification.pictures.marks import BLUE, FAINT, GREY, ORANGE, RED
from verification.pictures.render import rendered
from verification.report.tally import Tally

SIZE = 270, 170
TICK = 1e-4
"""The record's resolution, in seconds."""


def counts_chart(tallies: Sequence[Tally], unit: str, two_sided: bool) -> str:
    def draw(axes: Axes) -> None:
        series = [
            ("yes", [t.yes for t in tallies], BLUE, None),
            ("no", [t.no for t in tallies], ORANGE, None),
            ("unknown", [t.unknown for t in tallies], FAINT, "////"),
        ]
        if not two_sided:
            series[:2] = [
                ("held", [max(0, t.yes + t.no - t.failed) for t in tallies], BLUE, None),
                ("failed", [t.failed for t in tallies], RED, None),
            ]
        below = [0] * len(tallies)
        for label, counts, colour, hatch in series:
            if any(counts):
                places = range(len(tallies))
                axes.bar(places, counts, 0.7, below, label=label, color=colour, hatch=hatch)
                below = [low + count for low, count in zip(below, counts, strict=True)]
        step = ceil(len(tallies) * max(len(t.label) + 1 for t in tallies) / 36)
        axes.set_xticks(range(0, len(tallies), step), [t.label for t in tallies[::step]])
        spare = max(0.6, (5 - len(tallies)) / 2)
        axes.set_xlim(-spare, len(tallies) - 1 + spare)
        axes.set_ylim(0, max(below) * 1.05)
        axes.yaxis.set_major_locator(MaxNLocator(4, integer=True, steps=[1, 2, 5, 10]))
        axes.yaxis.set_major_formatter("{x:,.0f}")

    return _chart("Cases", unit, draw)


def time_chart(tallies: Sequence[Tally], unit: str) -> str:
    """On a logarithmic axis that runs over whole powers of ten."""

    def draw(axes: Axes) -> None:
        sizes = [(t.low + t.high) / 2 for t in tallies]
        lows, means, highs = (
            [log10(max(TICK, seconds)) for seconds in column]
            for column in zip(*((t.fastest, t.mean, t.slowest) for t in tallies), strict=True)
        )
        axes.plot(sizes, means, "o-", color=BLUE, markersize=3.5, linewidth=1.2, label="mean")
        axes.vlines(sizes, lows, highs, color=FAINT, linewidth=2.5, label="range", zorder=1.5)
        powers = range(floor(min(lows)), floor(max(highs)) + 2)
        labels = [f"{10.0**p:,g} s" if p >= 0 else f"{10.0 ** (p + 3):g} ms" for p in powers]
        axes.set_yticks(powers, labels)
        spare = max(0.6, (sizes[-1] - sizes[0]) / 20)
        axes.set_xlim(sizes[0] - spare, sizes[-1] + spare)
        axes.xaxis.set_major_locator(MaxNLocator(6, integer=True, min_n_ticks=1))
        axes.xaxis.set_major_formatter("{x:,.0f}")

    return _chart("Time for a case", unit, draw)


def _chart(title: str, unit: str, draw: Callable[[Axes], None]) -> str:
    def whole(figure: Figure) -> None:
        axes = figure.add_axes((0.17, 0.21, 0.8, 0.63))
        draw(axes)
        figure.text(0.025, 0.91, title, fontsize=9, fontweight="bold")
        axes.set_xlabel(unit, fontsize=9, labelpad=2)
        axes.tick_params(labelsize=8.5, length=2, color=GREY)
        axes.spines[["top", "right"]].set_visible(False)
        axes.spines[["left", "bottom"]].set_color(GREY)
        figure.legend(
            loc="upper right", ncols=3, frameon=False, fontsize=8.5, handlelength=1,
            handletextpad=0.4, columnspacing=1,
        )  # fmt: skip

    return rendered(whole, SIZE, "svg", f"{title} by size").decode()
