"""Distinct sets

Up to 1,000 colours for normal vision by Krzywinski's method, in both of his orders.
"""

import warnings

import matplotlib.pyplot as plt
from matplotlib.colors import to_rgba_array

import tolcolors as tol

warnings.filterwarnings("ignore", "these .* colours are not safe")
SHAPES = {20: (2, 10), 100: (5, 20), 1000: (20, 50)}

fig, axes = plt.subplots(3, 2, figsize=(8, 4.3), layout="constrained", height_ratios=[4, 5, 8])
for row, (n, shape) in zip(axes, SHAPES.items(), strict=True):
    for ax, order in zip(row, ["nearest", "lch"], strict=True):
        colors = tol.distinct(n, "normal", method="kmeans", order=order, effort=0.2)
        ax.imshow(to_rgba_array(colors).reshape(*shape, 4), interpolation="nearest")
        ax.set_title(f'{n:,} colours, order="{order}"', size=10)
        ax.set_axis_off()
fig.savefig("distinct_sets.png")
