"""Search for the ready-made distinct sets: python scripts/make_distinct.py

Their colours are part of the interface: once released, a set must not change.
"""

import textwrap
import warnings
from pathlib import Path

import tolcolors as tol

TARGET = Path(__file__).parents[1] / "tolcolors" / "schemes" / "distinct_data.py"
SIZES = (8, 10, 12, 16, 20, 24, 32, 50, 100, 256)


def search(n):
    # Small sets can afford to look calm: no near-black, no neon. Larger ones need the room.
    if n <= 12:
        limits = {"lightness": (28, 78), "chroma": (25, 75), "print_friendly": True}
    elif n <= 32:
        limits = {"lightness": (20, 80), "chroma": (15, 80), "print_friendly": True}
    else:
        limits = {"lightness": (12, 92), "chroma": (8, 95), "min_contrast": 1.15}
    # Serving tritans too brings in the reds and purples that the other dichromats do not need.
    limits["visions"] = ("normal", "deutan", "protan", "tritan")
    # Among sets that are about as safe, prefer the one that is most varied in normal vision.
    tries = [tol.distinct(n, seed=seed, effort=6, **limits) for seed in range(8 if n <= 50 else 2)]
    safety = [min(spacing.smallest for spacing in found.distances.values()) for found in tries]
    safest = [f for f, safe in zip(tries, safety, strict=True) if safe >= 0.97 * max(safety)]
    return max(safest, key=lambda found: found.distances["normal"].mean)


if __name__ == "__main__":
    warnings.simplefilter("ignore", UserWarning)
    lines = ['"""The ready-made distinct sets, written by scripts/make_distinct.py."""', ""]
    lines.append("DISTINCT = {")
    for n in SIZES:
        rows = textwrap.wrap(" ".join(color[1:] for color in search(n)), 84)
        lines += [f"    {n}: (", *(f'        "{row} "' for row in rows), "    ),"]
    TARGET.write_text("\n".join([*lines, "}", ""]), encoding="utf-8")
