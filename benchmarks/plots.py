"""Draws the cactus and scatter plots of a race. Only this needs matplotlib."""
from collections.abc import Sequence
from importlib import import_module
from importlib.util import find_spec
from pathlib import Path
from typing import Any

from scores import SHORTEST_SECONDS, Contest

COLOURS = ("#0072b2", "#d55e00", "#009e73", "#cc79a7", "#e69f00", "#56b4e9", "#000000")
MARKERS = "os^Dv"


def can_plot() -> bool:
    return find_spec("matplotlib") is not None


def new_axes(width: float, height: float) -> Any:
    figure = import_module("matplotlib.figure").Figure((width, height), constrained_layout=True)
    axes = figure.subplots()
    axes.grid(color="#e4e4e4", linewidth=0.6)
    axes.set_axisbelow(True)
    axes.spines[["top", "right"]].set_visible(False)
    return axes


def save(axes: Any, path: Path) -> Path:
    # Text stays text and ids are fixed, which keeps the file small and the same every time.
    with import_module("matplotlib").rc_context({"svg.fonttype": "none", "svg.hashsalt": "pbopt"}):
        axes.figure.savefig(path, dpi=110, metadata={"Date": None})
    return path


def draw_cactus(contests: Sequence[Contest], names: list[str], path: Path) -> Path:
    timeout = contests[0].timeout
    axes = new_axes(6.4, 4)
    for index, name in enumerate(names):
        times = sorted(max(SHORTEST_SECONDS, contest.par2(name))
                       for contest in contests if contest.solved(name))
        axes.plot(range(1, len(times) + 1), times, label=f"{name} ({len(times)})", linewidth=1.3,
                  color=COLOURS[index % len(COLOURS)], marker=MARKERS[index % len(MARKERS)],
                  markersize=3.5)
    axes.set(xlabel=f"instances solved, of {len(contests)}", ylabel="seconds", yscale="log",
             ylim=(SHORTEST_SECONDS * 0.8, timeout * 1.2), xlim=(0, None))
    axes.xaxis.get_major_locator().set_params(integer=True)
    axes.yaxis.set_major_formatter("{x:g}")
    axes.legend(loc="upper left")
    return save(axes, path)


def draw_scatter(contests: Sequence[Contest], first: str, other: str, path: Path) -> Path:
    def times(name: str) -> list[float]:
        return [max(SHORTEST_SECONDS, contest.par2(name)) for contest in contests]

    unsolved = 2 * contests[0].timeout
    limits = SHORTEST_SECONDS * 0.8, unsolved * 1.3
    axes = new_axes(4.4, 4.4)
    axes.plot(limits, limits, color="#888888", linewidth=0.8)
    for draw_line in axes.axhline, axes.axvline:
        draw_line(unsolved, color="#888888", linewidth=0.8, linestyle=":")
    axes.scatter(times(other), times(first), s=18, color=COLOURS[0], alpha=0.6, zorder=3)
    axes.set(xlabel=f"{other}, seconds", ylabel=f"{first}, seconds", xscale="log", yscale="log",
             xlim=limits, ylim=limits)
    axes.set_title(f"Below the diagonal {first} is faster.\nOn a dotted line: unsolved.", size=9)
    for axis in axes.xaxis, axes.yaxis:
        axis.set_major_formatter("{x:g}")
    return save(axes, path)


def draw_all(contests: Sequence[Contest], names: list[str], folder: Path,
             extension: str) -> list[Path]:
    first, *others = names
    return [draw_cactus(contests, names, folder / f"cactus.{extension}"),
            *(draw_scatter(contests, first, other, folder / f"scatter-{other}.{extension}")
              for other in others)]
