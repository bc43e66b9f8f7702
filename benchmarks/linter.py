"""`check` beside one Agg draw and beside its peers: python benchmarks/linter.py"""

import contextlib
import io
import logging
import statistics
import sys
import warnings
from pathlib import Path

import figure_gate.check_figure
import matplotlib.pyplot as plt
import numpy as np
import roycolor
from timing import megabytes, seconds

import tolcolors as tol

sys.path.insert(0, str(Path(__file__).parents[1] / "tests"))
from cases import CASES, drawn

RNG = np.random.default_rng(0)
PEERS = {"figure-gate": figure_gate.check_figure.audit, "roycolor": roycolor.audit_figure}
LARGE = {
    "1,000,000 points, each coloured": lambda k: plt.scatter(
        *RNG.random((2, int(1e6 * k))), c=RNG.random((int(1e6 * k), 3)), s=2
    ),
    "4000x4000 image": lambda k: plt.imshow(RNG.random((int(4000 * k**0.5),) * 2, np.float32)),
    "2,000 lines": lambda k: plt.plot(RNG.normal(size=(100, int(2000 * k))).cumsum(0)),
    "100 panels": lambda k: [
        ax.plot(RNG.random((20, 3))) for ax in plt.subplots(10, int(10 * k))[1].flat
    ],
}


def ordinary():
    ratios = {name: {} for name in ("tolcolors", *PEERS)}
    for case in CASES:
        figure = drawn(case)
        draw = seconds(figure.canvas.draw, 3)
        for name, audit in {"tolcolors": tol.check, **PEERS}.items():
            # A figure on which a peer crashes is left out of that peer's figures.
            with contextlib.suppress(Exception), contextlib.redirect_stdout(io.StringIO()):
                ratios[name][case] = seconds(lambda: audit(figure), 1) / draw
        plt.close("all")
    for name, found in ratios.items():
        worst = max(found, key=found.get)
        median = statistics.median(found.values())
        print(
            f"{name}: {len(found)} figures, median {median:.2f} draws, {worst} {found[worst]:.2f}"
        )


def large():
    for name, draw in LARGE.items():
        costs = []
        for scale in (1, 10):
            draw(scale)
            figure = plt.gcf()
            costs.append((seconds(tol.check, 2), megabytes(tol.check)))
            if scale == 1:
                draws = costs[0][0] / seconds(figure.canvas.draw, 2)
            plt.close("all")
        time, memory = np.divide(costs[1], costs[0])
        print(f"{name}: {draws:.2f} draws; tenfold size: time x{time:.1f}, memory x{memory:.1f}")


if __name__ == "__main__":
    warnings.simplefilter("ignore")
    logging.disable()
    plt.switch_backend("agg")
    tol.check(drawn("jet_lines"))  # load everything first
    ordinary()
    large()
