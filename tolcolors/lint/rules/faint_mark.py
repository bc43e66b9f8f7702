"""Data vanishes into its background.

Why: the eye finds thin marks by their lightness, so yellow on white or navy on black is lost however
different its hue. Marks are judged over what lies behind them, in each vision, and a translucent
cloud by what it adds up to. A filled area needs only to differ from its background, and a visible
outline is enough. The strict profile asks WCAG's 3:1 of all marks.

Example:

    ax.plot(x, np.sin(x), color="#4477AA", label="model")
    ax.plot(x, np.cos(x), color="yellow", label="data")
    ax.legend()

Remedy: move the colour's lightness away from the background's, raise its alpha, or outline it.
"""

from collections.abc import Iterator

import numpy as np

from tolcolors.color.parse import to_hex
from tolcolors.color.spaces import luminance
from tolcolors.lint.profiles import Profile
from tolcolors.lint.rivalry import is_broad, shows, standing_out
from tolcolors.lint.rules._fault import Fault
from tolcolors.lint.scene import Scene
from tolcolors.lint.wording import against, listed, named, readers

SEVERITY = ("error", "error", "error")


def check(scene: Scene, profile: Profile) -> Iterator[Fault]:
    marks = [(g, s) for g in scene.groups for s in g.series if s.visibility != "none"]
    if not marks:
        return
    fronts = np.array([[s.color, s.accent or s.color] for _, s in marks])
    backs = np.array([[s.background] for _, s in marks])
    ratios, differences = standing_out(fronts, backs, profile.visions)
    for index, (group, series) in enumerate(marks):
        ratio, difference = ratios[:, index], differences[:, index]
        lost = ~shows(series, ratio, difference, profile).any(axis=1)
        if not lost.any():
            continue
        visions = [vision for vision, gone in zip(profile.visions, lost, strict=True) if gone]
        if series.visibility == "some" or (is_broad(series) and not profile.strict):
            measure = ("difference", difference.max(axis=1).min(), profile.limits.area_distance)
        else:
            measure = ("contrast", ratio.max(axis=1).min(), profile.limits.mark_contrast)
        light = luminance(np.array(series.background)) > 0.18
        remedies = ["raise its alpha"] if series.opacity < 0.7 else []
        remedies += [f"use a {'darker' if light else 'lighter'} colour"]
        remedies += ["outline it"] if series.form != "line" else []
        message = (
            f"{series.form} {named(series)} vanishes on {to_hex(series.background)} for "
            f"{readers(visions)} {against(*measure, digits=2)}. "
            + listed(remedies).replace(" and ", " or ").capitalize()
            + "."
        )
        # The pale steps of one ramp are one cause.
        cause = (series.ink or series.color) if series.competes else id(group)
        colors = [series.color, series.background]
        advice = series.visibility == "advice"
        yield Fault([series], message, [cause], colors, visions, *measure[1:], advice, True)
