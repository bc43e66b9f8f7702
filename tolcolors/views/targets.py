"""Sort out the many things that a user may hand to `check` or `preview`."""

import os
from pathlib import Path
from typing import Any

import matplotlib as mpl
import numpy as np
from matplotlib.axes import Axes
from matplotlib.colors import Colormap, is_color_like
from matplotlib.figure import Figure, FigureBase

from tolcolors._names import fold
from tolcolors.color.parse import as_array, to_hex, with_alpha
from tolcolors.color.spaces import Array, over
from tolcolors.files.frames import FileError, naming
from tolcolors.files.opening import palette_of
from tolcolors.schemes.catalog import SCHEMES, Scheme, scheme
from tolcolors.schemes.colormaps import as_colormap
from tolcolors.schemes.palettes import Palette

Drawing = FigureBase | Axes
#: An array is an image.
Target = Drawing | Colormap | Scheme | Palette | Path | Array


def as_target(target: Any) -> Target:
    """Return a target in one of its few plain forms."""
    if isinstance(target, Colormap | Scheme | Palette):
        return target
    if isinstance(target, os.PathLike):
        return Path(target)
    if isinstance(target, str):
        return _named(target)
    if hasattr(target, "by_key"):
        return as_target(target.by_key().get("color", []))
    if isinstance(target, dict):
        return as_target(list(target.values()))
    if hasattr(target, "getbands"):  # a Pillow image
        return np.asarray(target.convert("RGBA"))
    if isinstance(target, np.ndarray) and target.dtype.kind in "uifb":
        if target.ndim == 3 or (target.ndim == 2 and target.shape[1] not in (3, 4)):
            return _image(target)
    elif not isinstance(target, list | tuple) and np.asarray(target).dtype.kind != "U":
        return as_drawing(target)
    colors = with_alpha(np.atleast_2d(as_array(target)))
    if colors.ndim == 3:
        return _image(colors)
    if not colors.size:
        raise ValueError("the list of colours is empty")
    return Palette(map(to_hex, over(colors, np.ones(3))))


def palette_in(path: Path) -> Palette:
    """Return the colours in a palette file, or the cycle of a style sheet."""
    with naming(path):
        found = palette_of(path)
        colors = found if isinstance(found, list) else [entry["color"] for entry in found.cycle]
        if not colors:
            raise FileError("the style sets no colour cycle")
    return Palette(colors)


def as_drawing(target: Any) -> Drawing:
    """Return the figure or axes that `target` is or holds. None is pyplot's current figure."""
    if target is None:
        import matplotlib.pyplot as plt

        if not plt.get_fignums():
            raise ValueError("there is no current figure: draw one, or pass it as the target")
        return plt.gcf()
    if isinstance(target, FigureBase | Axes):
        return target
    if isinstance(target, np.ndarray) and target.size and isinstance(target.flat[0], Axes):
        return root_of(target.flat[0])
    package = type(target).__module__.partition(".")[0]
    if package == "seaborn" and type(target).__name__ == "Plot":
        target = target.plot()
    elif package == "plotnine":
        return as_drawing(target.draw())
    # seaborn.objects keeps its figure private.
    for name in ("figure", "fig", "_figure"):
        if isinstance(figure := getattr(target, name, None), FigureBase):
            return figure
    raise TypeError(f"expected a figure, axes or seaborn grid, not {type(target).__name__}")


def root_of(drawing: Drawing) -> Figure:
    """Return the figure that owns the canvas."""
    found: Any = drawing
    while not isinstance(found, Figure):
        found = found.figure
    return found


def _named(name: str) -> Target:
    own = name not in mpl.colormaps or name.startswith("tol.")
    if own and fold(name.removesuffix("_r")) in map(fold, SCHEMES):
        return scheme(name)
    if name in mpl.colormaps:
        return mpl.colormaps[name]
    if name in mpl.color_sequences:
        return as_target(mpl.color_sequences[name])
    if is_color_like(name):
        return as_target([name])
    path = Path(name)
    if path.exists() or len(path.parts) > 1 or (path.suffix and path.stem.lower() != "tol"):
        return path
    return as_colormap(name)


def _image(array: Array) -> Array:
    if not array.size:
        raise ValueError(f"the image is empty: its shape is {array.shape}")
    if array.ndim == 2 or array.shape[2] == 1:
        array = np.dstack([array] * 3)
    if array.dtype.kind == "i" and array.min() >= 0 and array.max() <= 255:
        array = array.astype(np.uint8)  # as imshow reads integers
    if array.dtype == np.uint8 and array.shape[2] in (3, 4):
        return array
    return np.asarray(np.round(np.nan_to_num(as_array(array)) * 255).astype(np.uint8))
