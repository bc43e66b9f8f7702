"""SVG: draw it with resvg, and note the exact paints that its elements declare."""

import io
import math
import re
from collections import Counter
from collections.abc import Iterator
from pathlib import Path
from typing import Any
from xml.etree import ElementTree

import matplotlib as mpl
import numpy as np
from PIL import Image, ImageColor

from tolcolors.files.frames import MOST_SIDE, VECTOR_DPI, FileError, Frame, Paint, extra
from tolcolors.files.raster import flattened
from tolcolors.files.svg_safety import Element, link_of, local, parse

_NUMBER = re.compile(r"[-+]?(?:\d{1,12}\.?\d{0,20}|\.\d{1,20})(?:[eE][-+]?\d{1,2})?")
_POINTS = {"pt": 1, "in": 72, "cm": 72 / 2.54, "mm": 72 / 25.4, "pc": 12}
_SHAPES = ("path", "line", "polyline", "polygon", "rect", "circle", "ellipse")
_UNDRAWN = ("defs", "clipPath", "mask", "symbol", "pattern", "marker", "text", "metadata")
_FONT = "DejaVu Sans"


class _Inexact(Exception):
    """The file paints in a way that only the renderer understands."""


def svg_frames(data: bytes) -> Iterator[Frame]:
    """Yield the one figure of an SVG."""
    resvg = extra("resvg_py", "SVG")
    root, missing = parse(data)
    view = _numbers(root.get("viewBox", ""))[2:]
    view = view if len(view) == 2 and min(view) > 0 else []
    width, height = (
        _length(root.get(side, "")) or 0.75 * size
        for side, size in zip(("width", "height"), view or (800, 600), strict=True)
    )
    scale = min(max(VECTOR_DPI / 72, 900 / max(width, height)), MOST_SIDE / max(width, height))
    root.set("viewBox", root.get("viewBox", "") if view else f"0 0 {width / 0.75} {height / 0.75}")
    root.set("width", str(max(1, round(width * scale))))
    root.set("height", str(max(1, round(height * scale))))
    if not root.tag.startswith("{"):
        root.set("xmlns", "http://www.w3.org/2000/svg")
    font = Path(mpl.get_data_path(), "fonts", "ttf", "DejaVuSans.ttf")
    families = dict.fromkeys(("font_family", "serif_family", "sans_serif_family"), _FONT)
    try:
        png = resvg.svg_to_bytes(
            svg_string=ElementTree.tostring(root, "unicode"),
            dpi=96.0,
            skip_system_fonts=True,
            font_files=[str(font)],
            image_rendering="optimize_speed",
            **families,
        )
    except KeyboardInterrupt:
        raise
    except BaseException as error:  # a panic in Rust is no Exception
        raise FileError(f"the SVG cannot be drawn ({error})") from None
    pixels = flattened(np.asarray(Image.open(io.BytesIO(bytes(png))).convert("RGBA")))
    try:
        paints = Counter(_Styles(root).paints(root, {}, width / view[0] if view else 0.75, ""))
    except _Inexact:
        paints = None
    yield Frame(pixels, dpi=scale * 72, paints=paints, missing=missing)


def _numbers(text: str) -> list[float]:
    return [float(number) for number in _NUMBER.findall(text[:400])]


def _length(text: str) -> float:
    """Return a length in points, or 0 if it is relative or absent."""
    found = _numbers(text)
    absolute = found and found[0] > 1e-3 and "%" not in text
    return found[0] * _POINTS.get(text.strip()[-2:], 0.75) if absolute else 0.0


def _declared(text: str) -> dict[str, str]:
    pairs = (part.partition(":") for part in text.split(";"))
    return {key.strip(): value.strip() for key, _, value in pairs if value}


class _Styles:
    def __init__(self, root: Element) -> None:
        self._ids = {element.get("id", ""): element for element in root.iter()}
        self._rules: dict[str, dict[str, str]] = {}
        for sheet in (e.text or "" for e in root.iter() if local(e.tag) == "style"):
            for rule in sheet.split("}"):
                selectors, _, body = rule.partition("{")
                for selector in selectors.split(","):
                    last = (selector.split() or [""])[-1]
                    self._rules.setdefault(last, {}).update(_declared(body))

    def paints(
        self, element: Element, inherited: dict[str, Any], scale: float, shape: str
    ) -> Iterator[Paint]:
        """Yield the paints of an element and of all in it. `scale` is points per unit."""
        tag = local(element.tag)
        own = dict(element.items())
        for selector in ("*", tag, *("." + name for name in element.get("class", "").split())):
            own |= self._rules.get(selector, {})
        own |= self._rules.get("#" + element.get("id", ""), {}) | _declared(
            element.get("style", "")
        )
        if own.get("display") == "none" or (tag in _UNDRAWN and not shape):
            return
        style = inherited | {key: value for key, value in own.items() if value != "inherit"}
        style["alpha"] = inherited.get("alpha", 1) * _share(own.get("opacity"))
        for name, arguments in re.findall(r"(scale|matrix)\s*\(([^)]*)", own.get("transform", "")):
            m = _numbers(arguments) or [1]
            area = m[0] * m[3] - m[1] * m[2] if name == "matrix" and len(m) > 3 else m[0] * m[-1]
            scale *= math.sqrt(abs(area))
        if tag == "image":
            raise _Inexact
        if tag == "use" and (target := self._ids.get(link_of(element)[1:] or "\0")) is not None:
            # Glyphs drawn as paths are text all the same.
            if not re.search(r"glyph|-[0-9a-f]{1,4}$", target.get("id", "")):
                yield from self.paints(target, style, scale, _outline(target))
        elif tag in _SHAPES:
            yield from _paints(style, scale, shape or _closed_shape(element))
        for child in element:
            yield from self.paints(child, style, scale, shape)


def _outline(element: Element) -> str:
    """Name a reused shape by its commands and the signs of its corners."""
    path = element.get("d", "")[:400]
    if len(_numbers(path)) > 40 or "C" in path:
        return "curved"
    return local(element.tag) + "".join(str(int(np.sign(round(n, 2)))) for n in _numbers(path))


def _closed_shape(element: Element) -> str:
    """Name a short closed outline, as programs write each of their markers."""
    tag, path = local(element.tag), element.get("d", "")
    if tag == "polygon":
        return f"{len(_numbers(element.get('points', '')))} coordinates"
    commands = re.sub(r"[^A-Za-z]", "", path[:600]).upper()
    return commands if len(path) < 600 and "Z" in commands else tag * (tag == "circle")


def _share(text: str | None) -> float:
    found = _numbers(text or "")
    return min(max(found[0] / (100 if "%" in (text or "") else 1), 0), 1) if found else 1.0


def _paints(style: dict[str, Any], scale: float, shape: str) -> Iterator[Paint]:
    for part, default in (("fill", "black"), ("stroke", "none")):
        color = style.get(part, default)
        color = style.get("color", "black") if color == "currentColor" else color
        if color in ("none", "transparent"):
            continue
        if color.startswith("rgb(") and len(channels := _numbers(color)) == 3:
            rgb = [min(max(value / (100 if "%" in color else 255), 0), 1) for value in channels]
        else:
            try:
                rgb = [value / 255 for value in ImageColor.getrgb(color)[:3]]
            except ValueError:  # a gradient, a pattern, or a newer colour syntax
                raise _Inexact from None
        rgba = rgb[0], rgb[1], rgb[2], style["alpha"] * _share(style.get(f"{part}-opacity"))
        if part == "fill":
            yield Paint(rgba, shape=shape)
        else:
            width = (_numbers(style.get("stroke-width", "")) or [1])[0]
            dash = [round(n / (width or 1), 1) for n in _numbers(style.get("stroke-dasharray", ""))]
            yield Paint(rgba, round(width * scale, 2), tuple(dash), shape)
