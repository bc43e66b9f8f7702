"""The colours of an .mplstyle or matplotlibrc file. Nothing in it is evaluated."""

import ast
import re
from dataclasses import dataclass
from typing import Any

from matplotlib.colors import is_color_like, to_rgb

from tolcolors.color.parse import to_hex
from tolcolors.files.frames import FileError
from tolcolors.files.palettes import parse_color

_SETTING = re.compile(r"""\s*([\w.]+)\s*:((?:"[^"]*"|'[^']*'|[^#])*)""")
_ALIASES = {"c": "color", "ls": "linestyle", "dashes": "linestyle"}
_MOST_ENTRIES = 10_000
Cycle = list[dict[str, Any]]


@dataclass(frozen=True)
class StyleSheet:
    """What a style says about colour."""

    #: Each entry has a "color" as "#RRGGBB", and perhaps a "linestyle" or a "marker".
    cycle: Cycle
    face: str = "#FFFFFF"
    cmap: str | None = None


def parse_style(text: str) -> StyleSheet:
    """Read the cycle, the face colour of axes and the default colormap."""
    matches = (_SETTING.match(line) for line in re.split(r"\r\n|\r|\n", text))
    settings = {match[1]: match[2].strip().strip('"') for match in matches if match}
    if not settings and re.search(r"^\s*[^#\s]", text, re.MULTILINE):
        raise FileError("it is not a style sheet: no line reads like key: value")
    cycle = []
    if "axes.prop_cycle" in settings:
        try:
            entries = _cycle(ast.parse(settings["axes.prop_cycle"], mode="eval").body)
        except (SyntaxError, ValueError, TypeError, RecursionError, MemoryError):
            raise FileError(
                "axes.prop_cycle is not a sum or product of cycler(...) calls"
            ) from None
        cycle = [entry | {"color": _color(entry["color"])} for entry in entries if "color" in entry]
    face = settings.get("axes.facecolor") or "none"
    face = (settings.get("figure.facecolor") or "white") if face.lower() == "none" else face
    face = "white" if face.lower() == "none" else face
    return StyleSheet(cycle, _color(face), settings.get("image.cmap"))


def _color(value: Any) -> str:
    if isinstance(value, str) and "," in value:
        value = tuple(float(part) for part in re.findall(r"\d*\.?\d+", value, re.ASCII))
    found = parse_color(value) if isinstance(value, str) else None
    if found is None and not is_color_like(value):
        raise FileError(f"{str(value)[:40]!r} is not a colour")
    return found or to_hex(to_rgb(value))


def _cycle(node: ast.expr) -> Cycle:
    if isinstance(node, ast.BinOp) and isinstance(node.op, ast.Add):
        return [a | b for a, b in zip(_cycle(node.left), _cycle(node.right), strict=True)]
    if isinstance(node, ast.BinOp) and isinstance(node.op, ast.Mult):
        sides = [node.left, node.right]
        cycles = [_cycle(side) for side in sides if not isinstance(side, ast.Constant)]
        unit: Cycle = [{}]
        first, second = [*cycles, unit, unit][:2]
        if len(first) * len(second) > _MOST_ENTRIES:
            raise ValueError
        return [a | b for a in first for b in second]
    if not (isinstance(node, ast.Call) and getattr(node.func, "id", "") == "cycler"):
        raise ValueError
    columns = {keyword.arg: ast.literal_eval(keyword.value) for keyword in node.keywords}
    if node.args:
        key, values = map(ast.literal_eval, node.args)
        columns[key] = values
    keys = [_ALIASES.get(str(key), str(key)) for key in columns]
    return [dict(zip(keys, row, strict=True)) for row in zip(*columns.values(), strict=True)]
