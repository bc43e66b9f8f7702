"""A list of colours that draws itself."""

from collections.abc import Iterable


class Palette(list[str]):
    """A list of "#RRGGBB" strings that shows swatches in a notebook.

    Parameters
    ----------
    colors : iterable of str

    Examples
    --------
    >>> tol.palette("bright", 2)
    ['#4477AA', '#EE6677']
    """

    def _repr_html_(self) -> str:
        return swatches_html(self)


def swatches_html(colors: Iterable[str], size: int = 32) -> str:
    """Return a wrapping row of coloured squares."""
    from html import escape

    cells = "".join(
        f'<span title="{color}" style="width:{size}px;height:{size}px;background:{color}"></span>'
        for color in map(escape, colors)
    )
    return f'<div style="display:flex;flex-wrap:wrap;gap:2px">{cells}</div>'
