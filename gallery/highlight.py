"""Highlight

One series in colour, and the rest as context.
"""

import matplotlib.pyplot as plt
import numpy as np

import tolcolors as tol

rng = np.random.default_rng(4)
step = np.arange(80)
fig, ax = plt.subplots(figsize=(6, 3.4), layout="constrained")
for k in range(9):
    limit, pace = (0.93, 11) if k == 0 else (rng.uniform(0.6, 0.87), rng.uniform(10, 26))
    score = limit * (1 - np.exp(-step / pace)) + rng.normal(0, 0.006, 80)
    ax.plot(step, score, lw=2.4 if k == 0 else 1.3, label="ours" if k == 0 else f"baseline {k}")
tol.highlight(ax, "ours", color="tol.vibrant.red")
ax.text(80, 0.93, "ours", color="tol.vibrant.red", va="center", weight="bold")
ax.set(xlabel="training step", ylabel="accuracy", xlim=(0, 79), ylim=(0, 1))
ax.spines[["top", "right"]].set_visible(False)
fig.savefig("highlight.png")
