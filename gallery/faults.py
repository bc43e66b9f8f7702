"""Each rule, before and after

The example of each rule, then how the readers whom it fails see it, then the same after `fix`.
"""

import textwrap

import numpy as np
from matplotlib.figure import Figure

import tolcolors as tol
from tolcolors.color.vision import TITLES
from tolcolors.lint.rules import all_rules
from tolcolors.views.previews import panels
from tolcolors.views.render import render

x = np.linspace(0, 8, 50)
u, v = np.meshgrid(np.linspace(-2, 2, 80), np.linspace(-1.5, 1.5, 60))
# What `fix` leaves to the author.
BY_HAND = {
    "too-many-colors": 'ax.barh([f"site {k}" for k in range(16)], 2 + np.sin(range(16)))',
    "unchecked": "ax.scatter(x, np.sin(x), c=np.random.default_rng(0).random(len(x)))",
}


def draw(code):
    fig = Figure(figsize=(4, 2.9), layout="constrained")
    field = np.sin(2 * u) * np.cos(1.5 * v)
    exec(code, {"fig": fig, "ax": fig.subplots(), "np": np, "tol": tol, "x": x, "field": field})
    return fig


for name, rule in all_rules().items():
    if "Example:" not in rule.doc:
        continue
    fig = draw(textwrap.dedent(rule.doc.split("Example:")[1].split("Remedy:")[0]))
    profile = "print" if name in ("grayscale", "print-gamut") else "default"
    affected = tol.check(fig, profile, select=name).findings[0].visions
    vision = "normal" if "normal" in affected or not affected else affected[-1]
    before = render(fig)
    tol.fix(fig, profile)
    after = render(draw(BY_HAND[name]) if name in BY_HAND else fig)
    views = [("Before", before), ("Redrawn" if name in BY_HAND else "After tol.fix", after)]
    if vision != "normal":
        seen = [(f"{when}: {TITLES[vision].lower()}", tol.simulate(i, vision)) for when, i in views]
        views = [views[0], *seen]
    panels(views).savefig(f"fault-{name}.png", dpi=80)
