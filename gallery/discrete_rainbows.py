"""The 23 discrete rainbows

Tol chose a subset for each number of colours. They are never interpolated.
"""

import matplotlib.pyplot as plt

import tolcolors as tol

fig, ax = plt.subplots(figsize=(6, 5), layout="constrained")
for n in range(1, 24):
    for k, color in enumerate(tol.palette("rainbow_discrete", n)):
        ax.add_patch(plt.Rectangle((k - n / 2, n - 0.45), 1, 0.9, facecolor=color))
    ax.text(-n / 2 - 0.3, n, n, ha="right", va="center", size=8)
ax.set(xlim=(-13, 12), ylim=(23.7, 0.3))
ax.set_axis_off()
fig.savefig("discrete_rainbows.png")
