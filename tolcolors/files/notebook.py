"""The stored outputs of a Jupyter notebook. Nothing is run."""

import base64
import io
import json
from collections.abc import Iterator
from dataclasses import replace
from typing import Any

from tolcolors.files.frames import FileError, Frame, decoded
from tolcolors.files.pdf import pdf_frames
from tolcolors.files.raster import raster_frames
from tolcolors.files.svg import svg_frames

_PICTURES = ("image/png", "image/svg+xml", "application/pdf", "image/webp", "image/jpeg")
_INTERACTIVE = ("plotly", "vega", "bokeh", "holoviews", "jupyter-matplotlib")


def notebook_frames(data: bytes) -> Iterator[Frame]:
    """Yield each picture, named by its cell. Cells count from 1, text cells too."""
    try:
        outputs = list(_outputs(json.loads(decoded(data))))
    except (json.JSONDecodeError, RecursionError) as error:
        raise FileError(f"the notebook is truncated or not valid JSON ({error})") from None
    except (KeyError, TypeError, AttributeError):
        raise FileError("it is not a Jupyter notebook of format 4") from None
    page = 0
    for name, kind, content in outputs:
        try:
            frames = list(_frames(kind, content))
        except ValueError as error:
            raise FileError(f"{name}: {error}") from None
        for frame in frames:
            yield replace(frame, name=name, page=page)
            page += 1


def _outputs(notebook: Any) -> Iterator[tuple[str, str, str]]:
    for number, cell in enumerate(notebook["cells"], 1):
        found = []
        for bundle in (output.get("data", {}) for output in cell.get("outputs", ())):
            kinds = [kind for kind in _PICTURES if kind in bundle]
            if kinds:
                found.append((kinds[0], "".join(bundle[kinds[0]])))
            elif any(word in kind for kind in bundle for word in _INTERACTIVE):
                found.append(("", ""))
        for index, (kind, content) in enumerate(found, 1):
            yield f"cell {number}" + (f", output {index}" if len(found) > 1 else ""), kind, content


def _frames(kind: str, content: str) -> Iterator[Frame]:
    if not kind:
        return iter([Frame(None, missing=["an interactive plot with no stored picture"])])
    if kind == "image/svg+xml":
        return svg_frames(content.encode())
    read = pdf_frames if kind == "application/pdf" else raster_frames
    return read(io.BytesIO(base64.b64decode(content)))
