"""How far colours move when they are printed.

The built-in table was measured by scripts/make_gamut.py on ISO Coated v2 300% (basICColor).
"""

import itertools
from functools import lru_cache
from pathlib import Path

import numpy as np

from tolcolors.color.difference import ciede2000
from tolcolors.color.spaces import Array, cube, to_lab

TABLE = Path(__file__).with_name("iso_coated_v2_300.npz")
_LEVELS = 31  # every websmart colour is a node


def measure(icc: Path) -> Array:
    """Send a grid of sRGB through a printer's profile and back; return tenths of CIEDE2000."""
    from PIL import Image, ImageCms

    grid = cube(_LEVELS)
    image = Image.fromarray(np.round(grid[None] * 255).astype(np.uint8))
    screen = ImageCms.createProfile("sRGB")
    intent = ImageCms.Intent.RELATIVE_COLORIMETRIC
    flags = ImageCms.Flags.BLACKPOINTCOMPENSATION
    try:
        with icc.open("rb") as file:
            printer = ImageCms.ImageCmsProfile(file)
        mode = {"CMYK": "CMYK", "GRAY": "L"}.get(printer.profile.xcolor_space.strip(), "RGB")
        there = ImageCms.buildTransform(screen, printer, "RGB", mode, intent, flags)
        back = ImageCms.buildTransform(printer, screen, mode, "RGB", intent, flags)
    except (OSError, ImageCms.PyCMSError) as error:
        raise ValueError(f"cannot use {icc} as an ICC profile: {error}") from None
    printed = np.asarray(back.apply(there.apply(image)))[0] / 255
    shift = ciede2000(to_lab(grid), to_lab(printed)).reshape((_LEVELS,) * 3)
    return np.asarray(np.minimum(np.round(shift * 10), 255).astype(np.uint8))


@lru_cache(maxsize=4)
def table(icc: Path | None = None) -> Array:
    """Return the shifts over a grid of sRGB, for a profile or for ISO Coated v2 300%."""
    if icc is not None:
        return measure(icc) / 10
    with np.load(TABLE) as stored:
        return np.asarray(stored["tenths"] / 10)


def print_shift(rgb: Array, icc: Path | None = None) -> Array:
    """Return the CIEDE2000 by which each colour moves in print."""
    position = np.clip(rgb, 0, 1) * (_LEVELS - 1)
    low = np.minimum(position.astype(int), _LEVELS - 2)
    shift = np.zeros(rgb.shape[:-1])
    for corner in itertools.product((0, 1), repeat=3):
        weight = np.where(corner, position - low, 1 - position + low).prod(axis=-1)
        shift += weight * table(icc)[tuple(np.moveaxis(low + corner, -1, 0))]
    return shift
