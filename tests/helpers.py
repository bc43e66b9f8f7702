"""Data and small tools that many tests share."""

import io
import subprocess
import sys
import textwrap

import numpy as np

import tolcolors as tol

BLUE, ORANGE, GREEN, RED = "#1F77B4", "#FF7F0E", "#2CA02C", "#D62728"
T = np.linspace(0, 8, 50)
_x, _y = np.meshgrid(np.linspace(-2, 2, 80), np.linspace(-1.5, 1.5, 60))
WAVE = np.sin(2 * _x) * np.cos(1.5 * _y)  # -1 to 1
HILL = np.exp(-(_x**2) - _y**2) + 0.1 * (_x + 2)


def rng(seed=0):
    return np.random.default_rng(seed)


def curves(ax, colors, legend=True, **style):
    for k, color in enumerate(colors):
        label = f"trial {chr(97 + k)}" if legend else None
        ax.plot(T, np.cos(T * (0.5 + 0.1 * k) - k), color=color, label=label, **style)
    if legend:
        ax.legend()


def dots(ax, colors, **style):
    for k, color in enumerate(colors):
        ax.scatter(*rng(k).normal(k / 2, 1, (2, 40)), color=color, label=f"kind {k}", **style)
    ax.legend()


def columns(ax, colors, **style):
    width = 0.85 / len(colors)
    for k, color in enumerate(colors):
        heights = rng(k).uniform(1, 3, 4)
        ax.bar(np.arange(4) + k * width, heights, width, color=color, label=f"set {k}", **style)
    ax.legend()


def field(ax, cmap, data=HILL, **style):
    return ax.figure.colorbar(ax.imshow(data, cmap=cmap, **style))


def failed(target, **options):
    return {finding.rule for finding in tol.check(target, **options).findings if finding.fails}


def pixels(figure):
    buffer = io.BytesIO()
    figure.savefig(buffer, format="rgba", dpi=figure.dpi)
    return buffer.getvalue()


def python(code, *flags):
    """Run code in a new interpreter, demand silence on stderr, and return its output."""
    command = [sys.executable, *flags, "-c", textwrap.dedent(code)]
    done = subprocess.run(command, capture_output=True, text=True, check=False)
    assert (done.returncode, done.stderr) == (0, "")
    return done.stdout.strip()
