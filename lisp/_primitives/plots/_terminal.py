"""A chart as text."""

import math
import shutil
import threading

from lisp._primitives.plots._chart import Axis, Chart

_COLOURS = ("blue+", "red+", "green+", "magenta+", "cyan+", "orange+")
_MARKS = "*o+x#@"
_BRAILLE_SAMPLE = "⠒⠒"
_ASCII_FRAME = str.maketrans("─│┌┐└┘├┤┬┴┼●", "-|+++++++++O")
_ROWS = 22
_figure_in_use = threading.Lock()  # plotext has a single figure


def as_text(chart: Chart, unicode: bool, colour: bool) -> str:
    import plotext

    with _figure_in_use:
        figure = plotext.figure
        figure.clear()
        plotext.terminal.limit(False, False)
        figure.theme("simple" if colour else "colorless")
        figure.plot_size(*_size(chart))
        for name, axis, most in (("x", chart.horizontal, 8), ("y", chart.vertical, 7)):
            ticks = _round_ticks(axis, most)
            figure.ruler(name).lim(axis.low, axis.high).ticks(ticks, [f"{t:.10g}" for t in ticks])
        figure.label(chart.horizontal.label, "x").label(chart.vertical.label, "y")

        legend = []
        for index, curve in enumerate(chart.curves):
            # Without colour, only their marks tell curves apart.
            fine = unicode and (colour or index == 0)
            mark = "braille" if fine else _MARKS[index % len(_MARKS)]
            sample = _BRAILLE_SAMPLE if fine else 2 * mark
            ink = _COLOURS[index % len(_COLOURS)]
            for stroke in curve.strokes:
                if len(stroke) == 1 and len(curve.strokes) == 1:
                    mark = sample = "●"
                marker = plotext.marker(mark, ink)
                figure.draw(figure.signal(*map(list, zip(*stroke)), marker=marker).lines())
            key = plotext.colorize(sample, ink).string() if colour else sample
            legend.append(f"  {key} {curve.label}")
        picture = figure.build().string(colorless=not colour)

    text = "".join(line.rstrip() + "\n" for line in [*picture.splitlines(), *legend])
    return text if unicode else text.translate(_ASCII_FRAME)


def _size(chart: Chart) -> tuple[int, int]:
    columns = max(30, min(shutil.get_terminal_size().columns, 100) - 1)
    if not chart.to_scale:
        return columns, _ROWS
    wide, tall = (axis.high - axis.low for axis in (chart.horizontal, chart.vertical))
    # A character is twice as tall as it is wide; the frame and the ticks take the rest.
    return round(max(30, min(columns, 2 * (_ROWS - 4) * wide / tall + 6))), _ROWS


def _round_ticks(axis: Axis, most: int) -> list[float]:
    """Multiples of 1, 2 or 5 times a power of ten."""
    least_step = (axis.high - axis.low) / most
    power = 10.0 ** math.floor(math.log10(least_step))
    step = next(size * power for size in (1, 2, 5, 10, 20) if size * power >= least_step)
    return [n * step for n in range(math.ceil(axis.low / step), math.floor(axis.high / step) + 1)]
