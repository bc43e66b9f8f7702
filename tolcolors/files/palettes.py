"""Lists of colours, as people save them: plain text, CSV, JSON, CSS and GIMP palettes."""

import json
import re
from typing import Any

from matplotlib.colors import get_named_colors_mapping, to_rgb

from tolcolors.color.parse import to_hex
from tolcolors.files.frames import FileError

_HEX = re.compile(r"(?:#|0x)?([0-9a-f]{6})(?:[0-9a-f]{2})?|#([0-9a-f]{3})", re.IGNORECASE)
_CODED = re.compile(r"#(?:[0-9a-f]{8}|[0-9a-f]{6})\b|rgba?\([^()]{5,60}\)", re.IGNORECASE)
_NUMBER = re.compile(r"\d{1,3}(?:\.\d*)?(?:e-\d+)?|\.\d+", re.ASCII)
_COMMENT = re.compile(r"(?:#|//|/\*|%|;|sep=)")


def parse_color(text: str) -> str | None:
    """Return a hex code, with or without "#", an rgb() or a colour's name as "#RRGGBB"."""
    text = text.strip(" \t\xa0'\"[]=")
    if match := _HEX.fullmatch(text):
        return "#" + (match[1] or "".join(2 * digit for digit in match[2])).upper()
    if text.lower().startswith("rgb"):
        channels = [float(number) for number in _NUMBER.findall(text)][:3]
        top = 100 if "%" in text else 255
        valid = len(channels) == 3 and max(channels) <= top
        return to_hex([channel / top for channel in channels]) if valid else None
    names = get_named_colors_mapping()
    for name in (text, text.lower().replace(" ", "") if len(text) > 1 else text):
        if name in names or re.fullmatch(r"C[0-9]", name):
            return to_hex(to_rgb(name))
    return None


def parse_list(text: str) -> list[str]:
    """Return the colours in text with one or more to a row. Rows above the first are titles."""
    rows: list[tuple[str, list[Any]]] = []
    for number, line in enumerate(re.split(r"\r\n|\r|\n", text), 1):
        kind, found = _row(line.strip())
        blank = not re.search(r"\w", line) or _COMMENT.match(line.strip().strip('"'))
        mistyped = re.match(r"[\s\"]*#\w{2,9}[\s\",;]*$", line) and re.search(r"\d", line)
        if found:
            rows.append((kind, found))
        elif mistyped or (rows and not blank) or re.fullmatch(r"[\s\"]*\d{3,5}[\s\",;]*", line):
            hint = "; did a spreadsheet drop its leading zeros?" * line.strip(' ",;').isdigit()
            raise FileError(f"line {number} holds no colour: {line.strip()[:40]!r}{hint}")
    if not rows:
        raise FileError("it holds no colours: write them as #RRGGBB, by name, or as R, G, B")
    numbers = [found for kind, found in rows if kind == "numbers"]
    if numbers:  # a header such as "red, green, blue" is no row of colours
        rows = rows[next(i for i, (kind, _) in enumerate(rows) if kind != "names") :]
    triples = iter(_from_numbers(numbers))
    return [c for kind, found in rows for c in ([next(triples)] if kind == "numbers" else found)]


def _row(line: str) -> tuple[str, list[Any]]:
    if re.match(r"#\s|//|/\*", line):
        return "", []
    if coded := [color for match in _CODED.findall(line) if (color := parse_color(match))]:
        rest = [cell for cell in _cells(_CODED.sub(",", line)) if _HEX.fullmatch(cell)]
        if not rest:
            return "codes", coded
    # With semicolons between cells, a comma is a decimal point.
    cells = _cells(re.sub(r"(?<=\d),(?=\d)", ".", line) if ";" in line else line)
    words = [word for cell in cells for word in cell.split()]
    for parts in (words, cells):
        colors = [parse_color(part) for part in parts]
        codes = [c for c, part in zip(colors, parts, strict=True) if _HEX.fullmatch(part)]
        if codes and (parts is cells or all(colors) or len(parts) == 2):
            return "codes", codes
    numbers = [float(word) for word in words if _NUMBER.fullmatch(word)]
    if len(numbers) in (3, 4) and max(numbers) <= 255:
        return "numbers", numbers
    for parts in (cells, words, cells[1:] if len(cells) == 2 else []):
        if parts and all(colors := [parse_color(part) for part in parts]):
            return "names", colors
    return "", []


def _cells(line: str) -> list[str]:
    cells = (cell.strip(" \xa0'\"[]()=") for cell in re.split(r"[,;\t|]|:\s", line))
    return [cell for cell in cells if cell]


def _from_numbers(rows: list[list[float]]) -> list[str]:
    """Rows are R, G, B in 0-1 or 0-255, perhaps after an index or before an alpha."""
    counted = all(len(row) == 4 and row[0] == rows[0][0] + i for i, row in enumerate(rows))
    triples = [row[1:] if counted and len(rows) > 1 else row[:3] for row in rows]
    top = 1 if all(max(triple) <= 1 for triple in triples) else 255
    return [to_hex([channel / top for channel in triple]) for triple in triples]


def parse_json(text: str) -> list[str]:
    """Return the colours in a JSON list, or in the values of an object."""
    try:
        data = json.loads(text)
        found = _walk(data, strict=False)
    except (json.JSONDecodeError, RecursionError) as error:
        raise FileError(f"it is truncated or not valid JSON ({error})") from None
    if not found:
        raise FileError(
            "it holds no colours: give a list of them, or an object of names and colours"
        )
    triples = iter(_from_numbers([entry for entry in found if isinstance(entry, list)]))
    return [next(triples) if isinstance(entry, list) else entry for entry in found]


def _walk(data: Any, strict: bool) -> list[Any]:
    if isinstance(data, str):
        color = parse_color(data)
        if color is None and strict:
            raise FileError(f"{data[:40]!r} is not a colour")
        return [color] if color else []
    if isinstance(data, dict):
        keys = {key.lower(): key for key in data}
        for key in ("colors", "colours", "palette", "hex", "color", "colour", "rgb", "value"):
            if key in keys:
                return _walk(data[keys[key]], strict=False)
        return [entry for value in data.values() for entry in _walk(value, strict=False)]
    if not isinstance(data, list):
        return []
    if len(data) in (3, 4) and all(isinstance(v, int | float) and 0 <= v <= 255 for v in data):
        return [data[:3]]
    return [entry for value in data for entry in _walk(value, strict=True)]
