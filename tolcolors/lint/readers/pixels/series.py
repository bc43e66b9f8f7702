"""From the inks of a panel to its series: how thick the marks are, and what else sets them apart."""

from collections import Counter
from dataclasses import dataclass, replace

import numpy as np

from tolcolors.color.contrast import contrast
from tolcolors.color.spaces import Array, over
from tolcolors.files.frames import Paint
from tolcolors.lint.readers.pixels.inks import Ink, between
from tolcolors.lint.readers.pixels.sampling import AROUND, Sample, apart, spread
from tolcolors.lint.scene import Form, Place, Series, as_rgb_tuple

# Thickness is twice the area over the perimeter, in points: a line's width, or half a dot's.
_MARKER, _AREA = 2.4, 6.0
# Marks whose thicknesses are within this ratio are of one kind.
_ALIKE = 1.8


@dataclass(frozen=True)
class _Measured:
    ink: Ink
    thickness: float
    outlined: bool
    low: Array
    high: Array


def _measure(ink: Ink, sample: Sample) -> _Measured:
    rows = ink.rows[:: max(1, len(ink.rows) // 300)]
    span = ink.color - sample.face
    reach = max(3, round(2 * _AREA * sample.scale))
    steps = np.arange(1, reach + 1)
    points = sample.points[rows][None, :, None] + AROUND[:, None, None] * steps[:, None]
    y, x = (np.clip(points[..., k], 0, sample.image.shape[k] - 1) for k in (0, 1))
    rays = sample.image[y, x].astype(np.float32)
    # A pixel is within the mark while it is nearer the ink than halfway to anything else.
    within = np.linalg.norm(rays - ink.color, axis=-1) < max(0.55 * float(np.linalg.norm(span)), 4)
    lengths = np.where(within.all(axis=2), reach, within.argmin(axis=2))
    chords = np.minimum(lengths[0] + lengths[2], lengths[1] + lengths[3]) + 1
    # The strongest pixel just beyond the edge tells whether the marks have an outline.
    beyond = np.minimum(lengths[..., None] + np.arange(2), reach - 1)
    edge = np.take_along_axis(rays, beyond[..., None], axis=2)[lengths < reach - 1] / 255
    strong = contrast(edge, sample.face / 255).max(axis=1, initial=0) > 1.9
    where = sample.points[ink.rows]
    thickness = float(np.median(chords)) / sample.scale / 1.25
    outlined = len(strong) > 0 and strong.mean() > 0.5
    return _Measured(ink, thickness, bool(outlined), where.min(axis=0), where.max(axis=0))


def _forms(thicknesses: list[float]) -> list[Form]:
    forms: list[Form] = []
    for thickness in thicknesses:
        typical = np.median([t for t in thicknesses if 1 / _ALIKE < t / thickness < _ALIKE])
        forms.append("area" if typical >= _AREA else "marker" if typical >= _MARKER else "line")
    return forms


def series_of(
    inks: list[Ink], sample: Sample, place: Place, height: int, paints: dict[Paint, int] | None
) -> list[Series]:
    """Return the series among the inks of a panel that is `height` pixels high."""
    found = []
    for ink in inks:
        gray = spread(ink.color) <= (14 if sample.lossy else 8)
        if gray and not (ink.solid and 70 < ink.color.mean() < 205):
            continue  # text, frames, grids and grey context
        measured = _measure(ink, sample)
        pale = apart(ink.color, sample.face) < 90
        span = pale and measured.high[0] - measured.low[0] > 0.93 * height
        if measured.thickness >= _AREA and span:
            continue
        if not gray or measured.thickness >= _AREA:
            found.append(measured)
    size = np.array(sample.image.shape[:2])
    series = []
    for measured, form in zip(found, _forms([m.thickness for m in found]), strict=True):
        (top, left), (bottom, right) = (measured.low - 2) / size, (measured.high + 3) / size
        ink = measured.ink
        guess = Series(
            place=replace(place, box=(left, top, right, bottom)),
            color=as_rgb_tuple(ink.color / 255),
            form=form,
            background=as_rgb_tuple(sample.face / 255),
            size=0.0 if form == "area" else 1.5,
            visibility="none" if form == "area" or measured.outlined else "full",
            # A line thinner than a pixel never shows its true colour.
            doubtful=not ink.solid and measured.thickness * sample.scale < 1.3,
        )
        series += [guess] if paints is None else _exact(guess, paints)
    return series


def _exact(guess: Series, paints: dict[Paint, int]) -> list[Series]:
    """Replace estimates with what a vector file says. A colour that it never paints is text's."""
    color, face = np.array(guess.color) * 255, np.array(guess.background) * 255
    known = list(paints)
    rgba = np.array([paint.rgba for paint in known]).reshape(-1, 4)
    shown = over(rgba, face / 255) * 255
    fits = apart(shown, color) <= 3
    if not fits.any():  # a hairline is paler than its paint, and overlaps are darker
        fits = between(color, face, rgba[:, :3] * 255, 4)
        fits &= apart(rgba[:, :3], rgba[fits.argmax(), :3]) < 0.01 if fits.any() else False
    used = Counter({paint: paints[paint] for paint, fit in zip(known, fits, strict=True) if fit})
    if not used:
        return []
    first = used.most_common(1)[0][0]
    lines = [paint for paint in used if paint.width and not paint.shape]
    shapes = Counter[str]()
    for paint, count in used.items():
        shapes[paint.shape] += count if paint.shape else 0
    marker, count = shapes.most_common(1)[0]
    form = guess.form
    if form != "area":
        form = "line" if lines else "marker" if count >= 3 else form
    return [
        replace(
            guess,
            color=as_rgb_tuple(first.rgba) if first.rgba[3] == 1 else guess.color,
            ink=as_rgb_tuple(first.rgba),
            form=form,
            size=max(paint.width or 0 for paint in lines) if form == "line" and lines else guess.size,
            dash=min(paint.dash for paint in lines) if form == "line" and lines else (),
            marker=marker if count >= 3 and form != "area" else "",
            doubtful=False,
        )
    ]
