"""The part of sRGB from which colours may be taken."""

from collections.abc import Iterator
from dataclasses import dataclass
from typing import Any

import numpy as np

from tolcolors.color.contrast import contrast
from tolcolors.color.gamut import print_shift
from tolcolors.color.separation import seen
from tolcolors.color.spaces import Array, cube, to_lab, to_lch

Range = tuple[float, float]
# Tol's own print-friendly colours move by up to 1.9.
_PRINTS = 2.0
_GRIDS = (12, 16, 22, 30, 40, 54, 72, 100)
WEBSMART_STEP = 17


def as_range(name: str, given: Any, low: float, high: float) -> Range:
    """Check a pair of limits, of which either may be None."""
    try:
        first, second = (None, None) if given is None else given
        pair = float(low if first is None else first), float(high if second is None else second)
    except (TypeError, ValueError):
        raise ValueError(f"{name} is a pair such as (20, 80), not {given!r}") from None
    ordered = name == "hue" or pair[0] <= pair[1]
    if not (ordered and all(low <= limit <= high for limit in pair)):
        raise ValueError(f"{name} must run upwards within {low:g} to {high:g}, not {given!r}")
    return pair


@dataclass(frozen=True, eq=False)
class Region:
    """Constraints on colours. Lightness, chroma and hue are CIE LCh, in normal vision."""

    lightness: Range = (0, 100)
    chroma: Range = (0, np.inf)
    #: From the first hue upwards, through 360 if need be.
    hue: Range = (0, 360)
    background: Array | None = None
    min_contrast: float = 1.0
    #: The visions in which the contrast must hold.
    visions: tuple[str, ...] = ("normal",)
    websmart: bool = False
    print_friendly: bool = False

    def _tests(self, rgb: Array) -> Iterator[tuple[str, Array]]:
        if (self.lightness, self.chroma, self.hue) != ((0, 100), (0, np.inf), (0, 360)):
            lightness, chroma, hue = np.moveaxis(to_lch(to_lab(rgb)), -1, 0)
            for name, values in (("lightness", lightness.round(6)), ("chroma", chroma.round(6))):
                low, high = getattr(self, name)
                yield f"{name} {low:g} to {high:g}", (values >= low) & (values <= high)
            low, high = self.hue
            width = high - low if high >= low else high - low + 360
            yield f"hue {low:g} to {high:g}", (hue - low) % 360 <= width
        if self.background is not None and self.min_contrast > 1:
            behind = seen(self.background.reshape((1,) * (rgb.ndim - 1) + (3,)), self.visions)
            ratio = contrast(seen(rgb, self.visions), behind).min(axis=0)
            yield f"min_contrast {self.min_contrast:g}", ratio >= self.min_contrast
        if self.print_friendly:
            yield "print_friendly", print_shift(rgb) <= _PRINTS

    def allows(self, rgb255: Array) -> Array:
        """Tell which colours meet every constraint."""
        allowed = np.ones(rgb255.shape[:-1], bool)
        for _, passed in self._tests(rgb255 / 255):
            allowed &= passed
        return allowed

    def candidates(self, wanted: int, needed: int) -> Array:
        """Return about `wanted` allowed colours as integers, or raise if there are not `needed`."""
        grids = [16] if self.websmart else [g for g in _GRIDS if g**3 >= wanted or g == _GRIDS[-1]]
        share = 1.0
        for levels in grids:
            if share * levels**3 < 0.8 * wanted and levels != grids[-1]:
                continue
            grid = np.round(cube(levels) * 255).astype(np.int16)
            found = np.concatenate([b[self.allows(b)] for b in np.array_split(grid, levels // 8)])
            share = max(len(found), 1) / len(grid)
            if len(found) >= 0.8 * wanted:
                break
        if len(found) < needed:
            raise ValueError(self._too_tight(len(found)))
        return found

    def _too_tight(self, found: int) -> str:
        tests = [(name, ok) for name, ok in self._tests(cube(32)) if not ok.all()]
        alone = [name for name, ok in tests if not ok.any()]
        names = alone[:1] or [name for name, _ in tests] + ["websmart"] * self.websmart
        amount = f"only {found} colours were" if found else "no colour was"
        return f"{amount} found with {' and '.join(names)}; relax that"
