"""Palettes in which no colour stands out: one lightness, and hues all round the circle."""

from collections.abc import Iterable

import numpy as np

from tolcolors.color.difference import ciede2000
from tolcolors.color.parse import to_hex
from tolcolors.color.spaces import Array, from_lab, from_lch, hue_gap, to_lab, to_lch
from tolcolors.color.vision import COMMON, vision_names
from tolcolors.generate.neighbors import appearances
from tolcolors.generate.region import Region
from tolcolors.generate.sets import DistinctPalette, warn_if_close
from tolcolors.schemes.picking import count

# ColorArchive's guide to colour in data visualisation: a range of 10, with 3:1 on white, and 65 to
# 75 on dark backgrounds. A little is kept in hand for rounding to eight bits.
_LIGHT_PAGE = (48.3, 57.7)
_DARK_SHIFT = 17
_MOST = 24


def equal_lightness(
    n: int, visions: str | Iterable[str] = COMMON, *, dark: bool = False
) -> DistinctPalette:
    """Generate colours of nearly one lightness, with evenly spread hues.

    No series draws the eye more than another. The price is that they merge in greyscale, and
    that dichromats can tell fewer of them apart than with `distinct`.

    Parameters
    ----------
    n : int
        How many, up to 24.
    visions : str or iterable of str
    dark : bool
        Return the variant for dark backgrounds: the same hues, in the same order, at lightness 65
        to 75 instead of 48 to 58.

    Returns
    -------
    Palette
        With `distances`, as from `distinct`.

    Examples
    --------
    >>> bool(tol.contrast_ratio(tol.equal_lightness(5), "white").min() > 3)
    True
    """
    if count(n) > _MOST:
        raise ValueError(f"one lightness holds up to {_MOST} hues, not {n}; use tol.distinct")
    names = vision_names(visions)
    region = Region(_LIGHT_PAGE, (20, 75), background=np.ones(3), min_contrast=3, visions=names)
    pool = region.candidates(2500, n)
    twins = _lightened(pool)
    # Both variants are searched at once, so that they can share their hues.
    lab = np.concatenate([appearances(pool, names), appearances(twins, names)])
    hue = to_lch(to_lab(pool / 255))[:, 2]
    tries = [_settle(lab, hue, (np.arange(n) + shift) * 360 / n) for shift in np.arange(6) / 6]
    chosen = max(tries, key=lambda found: found[0])[1]
    result = DistinctPalette(map(to_hex, (twins if dark else pool)[chosen] / 255), names)
    warn_if_close(result)
    return result


def _lightened(rgb255: Array) -> Array:
    """Raise the lightness at the same hue, giving up chroma where sRGB runs out."""
    lch = to_lch(to_lab(rgb255 / 255)) + np.array([_DARK_SHIFT, 0, 0])
    for _ in range(40):
        rgb = from_lab(from_lch(lch))
        lch[((rgb < 0) | (rgb > 1)).any(axis=1), 1] *= 0.96
    return np.asarray(np.round(np.clip(rgb, 0, 1) * 255))


def _settle(lab: Array, hue: Array, targets: Array) -> tuple[float, list[int]]:
    """Let each colour in turn take the roomiest place near its own hue."""
    sectors = [np.flatnonzero(hue_gap(hue, target) <= 110 / len(targets)) for target in targets]
    chosen = [int(sector[len(sector) // 2]) for sector in sectors]
    rooms = np.zeros(len(targets))
    for slot in list(range(len(targets))) * 5:
        others = lab[:, np.delete(chosen, slot)]
        room = ciede2000(lab[:, sectors[slot], None], others[:, None]).min(axis=(0, 2), initial=999)
        chosen[slot], rooms[slot] = int(sectors[slot][room.argmax()]), room.max()
    return float(rooms.min()), chosen
