"""Labelled cells

Pale and light are backgrounds for black text, not colours for lines.
"""

import matplotlib.pyplot as plt

import tolcolors as tol

fig, axes = plt.subplots(1, 2, figsize=(8, 2.2), layout="constrained")
for ax, name in zip(axes, ["pale", "light"], strict=True):
    scheme = tol.scheme(name)
    rows = range(0, len(scheme.colors), 3)
    labels = [[label.replace("_", " ") for label in scheme.names[k : k + 3]] for k in rows]
    colors = [scheme.colors[k : k + 3] for k in rows]
    table = ax.table(labels, cellColours=colors, cellLoc="center", bbox=(0, 0, 1, 1))
    for cell in table.get_celld().values():
        cell.set(edgecolor="white", linewidth=3)
    ax.set_title(f"tol.{name}")
    ax.set_axis_off()
fig.savefig("cells.png")
