"""Dark and print styles

`tol.dark_background` for slides, and `tol.print` with a dash for each colour.
"""

import matplotlib.pyplot as plt
import numpy as np

import tolcolors  # noqa: F401

t = np.linspace(0, 12, 300)
fig = plt.figure(figsize=(9, 3.3), layout="constrained")
for half, style in zip(fig.subfigures(1, 2), ["tol.dark_background", "tol.print"], strict=True):
    with plt.style.context(style):
        half.set_facecolor(plt.rcParams["figure.facecolor"])
        ax = half.subplots()
        for damping in (0.1, 0.2, 0.4, 0.8):
            response = 1 - np.exp(-damping * t) * np.cos(t * np.sqrt(1 - damping**2))
            ax.plot(t, response, lw=2, label=f"damping {damping}")
        ax.set(title=style, xlabel="time (s)", ylabel="response")
        ax.tick_params(colors=plt.rcParams["xtick.color"])
        ax.legend(frameon=False, ncols=2, fontsize=9)
fig.savefig("dark_and_print.png")
