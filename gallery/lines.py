"""Lines

Four of the style sheets, each with as many lines as it has colours.
"""

import matplotlib.pyplot as plt
import numpy as np

import tolcolors as tol

x = np.linspace(0, 10, 200)
fig = plt.figure(figsize=(9, 5.6), layout="constrained")
for index, name in enumerate(["bright", "vibrant", "muted", "medium_contrast"], 1):
    with plt.style.context(f"tol.{name}"):
        ax = fig.add_subplot(2, 2, index, title=f"tol.{name}", xlim=(0, 10), ylim=(0, 1.05))
        for k, label in enumerate(tol.scheme(name).names):
            ax.plot(x, np.exp(-((x - 1.5 - 0.85 * k) ** 2) / 3) * 0.93**k, lw=2, label=label)
        ax.legend(loc="center left", bbox_to_anchor=(1, 0.5), frameon=False, fontsize=8)
        ax.spines[["top", "right"]].set_visible(False)
fig.savefig("lines.png")
