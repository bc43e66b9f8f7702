"""PDF: find the figures on each page, draw them, and note their exact paints."""

import ctypes
import math
from collections import Counter
from collections.abc import Iterator
from dataclasses import dataclass, field
from typing import IO, Any

import numpy as np

from tolcolors.color.spaces import Array
from tolcolors.files.frames import (
    MOST_PAGES,
    MOST_PIXELS,
    MOST_SIDE,
    VECTOR_DPI,
    FileError,
    Frame,
    Paint,
    extra,
)
from tolcolors.files.layout import blocks, whereabouts

# Lengths are in points.
_GAP = 28  # drawings nearer than this are one figure
_SMALLEST = (85, 60)  # what is smaller is a logo, an icon or a rule
_MARKER = 20
_PROSE = 900  # a page with more characters than this is a page of a document
_MOST_OBJECTS = 30_000  # of one page; beyond it only the pixels are used
Rect = tuple[float, float, float, float]


@dataclass
class _Contents:
    """The drawings of a page, each with its left, bottom, right and top."""

    shapes: list[tuple[Rect, list[Paint] | None]] = field(default_factory=list)
    texts: list[Rect] = field(default_factory=list)
    complete: bool = True


def pdf_frames(file: IO[bytes]) -> Iterator[Frame]:
    """Yield each figure of a PDF."""
    pdfium = extra("pypdfium2", "PDF")
    file.seek(max(0, file.seek(0, 2) - 4096))
    if b"%%EOF" not in file.read():  # pdfium would show what is left, and say nothing
        raise FileError("the PDF is truncated: its end marker is missing")
    file.seek(0)
    try:
        document = pdfium.PdfDocument(file)
    except pdfium.PdfiumError as error:
        locked = "password" in str(error).lower() or "security" in str(error).lower()
        cause = "encrypted; save a copy without a password" if locked else "damaged or has no pages"
        raise FileError(f"the PDF is {cause}") from None
    try:
        if len(document) > MOST_PAGES:
            raise FileError(f"it has {len(document):,} pages; the limit is {MOST_PAGES:,}")
        for index in range(len(document)):
            try:
                page = document[index]
                yield from _figures(pdfium.raw, page, index, len(document) == 1)
            except pdfium.PdfiumError:
                raise FileError(f"page {index + 1} of the PDF is damaged") from None
            page.close()
    finally:
        document.close()


def _figures(raw: Any, page: Any, index: int, alone: bool) -> Iterator[Frame]:
    page.set_rotation(0)
    frame: Rect = page.get_bbox()
    width, height = frame[2] - frame[0], frame[3] - frame[1]
    contents = _Contents()
    objects = (raw.FPDFPage_GetObject(page, i) for i in range(raw.FPDFPage_CountObjects(page)))
    _collect(raw, objects, np.eye(3), contents)
    if not contents.shapes or min(width, height) < 1:
        return
    paper = min(width, height) > 480 and 1.25 < height / width < 1.55
    whole = alone and not paper and page.get_textpage().count_chars() < _PROSE
    for rect in [frame] if whole or not contents.complete else _regions(contents, frame):
        scale = min(VECTOR_DPI / 72, MOST_SIDE / max(rect[2] - rect[0], rect[3] - rect[1]))
        crop = (rect[0] - frame[0], rect[1] - frame[1], frame[2] - rect[2], frame[3] - rect[3])
        options = {"draw_annots": False, "may_draw_forms": False, "no_smoothimage": True}
        bitmap = page.render(scale, crop=crop, rev_byteorder=True, **options)
        inside = [paints for box, paints in contents.shapes if _touch(box, rect)]
        exact = contents.complete and None not in inside
        box = crop[0] / width, crop[3] / height, 1 - crop[2] / width, 1 - crop[1] / height
        name = "" if whole else ", ".join(filter(None, [f"page {index + 1}", whereabouts(box)]))
        paints = Counter(paint for found in inside for paint in found or ()) if exact else None
        yield Frame(bitmap.to_numpy()[..., :3].copy(), name, index, box, scale * 72, paints=paints)


def _touch(a: Rect, b: Rect) -> bool:
    return a[0] <= b[2] and b[0] <= a[2] and a[1] <= b[3] and b[1] <= a[3]


def _regions(contents: _Contents, page: Rect) -> Iterator[Rect]:
    """Gather the drawings of a page into figures."""
    cell = max(4.0, max(page[2] - page[0], page[3] - page[1]) / 400)
    ink = np.zeros(
        (math.ceil((page[3] - page[1]) / cell), math.ceil((page[2] - page[0]) / cell)), bool
    )
    for (left, bottom, right, top), _ in contents.shapes:
        rows = (max(0, int((page[3] - y) / cell)) for y in (top, bottom - cell))
        columns = (max(0, int((x - page[0]) / cell)) for x in (left, right + cell))
        ink[slice(*rows), slice(*columns)] = True
    for top, bottom, left, right in blocks(ink, math.ceil(_GAP / cell)):
        rect = (
            page[0] + left * cell,
            page[3] - bottom * cell,
            page[0] + right * cell,
            page[3] - top * cell,
        )
        if rect[2] - rect[0] < _SMALLEST[0] or rect[3] - rect[1] < _SMALLEST[1]:
            continue
        padded = (
            max(rect[0] - 24, page[0]),
            max(rect[1] - 24, page[1]),
            min(rect[2] + 12, page[2]),
            min(rect[3] + 12, page[3]),
        )
        inside = [paints for box, paints in contents.shapes if _touch(box, rect)]
        # A figure has labels, or many strokes, or is an image. A large logo has none of these.
        labels = sum(_touch(text, padded) for text in contents.texts)
        if labels >= 3 or len(inside) >= 25 or None in inside:
            yield padded


def _collect(raw: Any, objects: Iterator[Any], matrix: Array, contents: _Contents) -> None:
    edges = [ctypes.c_float() for _ in range(4)]
    (a, b, _), (c, d, _), (e, f, _) = matrix.tolist()
    for handle in objects:
        if len(contents.shapes) >= _MOST_OBJECTS:
            contents.complete = False
            return
        kind = raw.FPDFPageObj_GetType(handle)
        if kind == raw.FPDF_PAGEOBJ_FORM:
            count = raw.FPDFFormObj_CountObjects(handle)
            inner = (raw.FPDFFormObj_GetObject(handle, i) for i in range(count))
            _collect(raw, inner, _matrix(raw, handle) @ matrix, contents)
            continue
        if not raw.FPDFPageObj_GetBounds(handle, *edges):
            continue
        left, bottom, right, top = (edge.value for edge in edges)
        xs = [a * x + c * y + e for x in (left, right) for y in (bottom, top)]
        ys = [b * x + d * y + f for x in (left, right) for y in (bottom, top)]
        rect = min(xs), min(ys), max(xs), max(ys)
        if not all(map(math.isfinite, rect)):
            continue
        if kind == raw.FPDF_PAGEOBJ_TEXT:
            contents.texts.append(rect)
        elif kind == raw.FPDF_PAGEOBJ_PATH:
            if paints := _paints(raw, handle, rect, matrix):
                contents.shapes.append((rect, paints))
        else:
            size = [ctypes.c_uint(), ctypes.c_uint()]
            raw.FPDFImageObj_GetImagePixelSize(handle, *size)
            if size[0].value * size[1].value > MOST_PIXELS:
                raise FileError(f"an image in it has more than the limit of {MOST_PIXELS:,} pixels")
            contents.shapes.append((rect, None))


def _matrix(raw: Any, handle: Any) -> Array:
    m = raw.FS_MATRIX()
    if not raw.FPDFPageObj_GetMatrix(handle, m):
        return np.eye(3)
    return np.array([[m.a, m.b, 0], [m.c, m.d, 0], [m.e, m.f, 1]])


def _color(getter: Any, handle: Any) -> Any:
    channels = [ctypes.c_uint() for _ in range(4)]
    return tuple(c.value / 255 for c in channels) if getter(handle, *channels) else None


def _paints(raw: Any, handle: Any, rect: Rect, outer: Array) -> list[Paint]:
    fills, strokes = ctypes.c_int(), ctypes.c_int()
    raw.FPDFPath_GetDrawMode(handle, fills, strokes)
    small = max(rect[2] - rect[0], rect[3] - rect[1]) < _MARKER
    shape = _outline(raw, handle) if small else ""
    paints = []
    fill = _color(raw.FPDFPageObj_GetFillColor, handle) if fills.value else None
    if fill and fill[3] > 0 and fill[:3] != (1, 1, 1):
        paints.append(Paint(fill, shape=shape))
    stroke = _color(raw.FPDFPageObj_GetStrokeColor, handle) if strokes.value else None
    if stroke and stroke[3] > 0 and stroke[:3] != (1, 1, 1):
        width = ctypes.c_float()
        raw.FPDFPageObj_GetStrokeWidth(handle, width)
        lengths = (ctypes.c_float * max(raw.FPDFPageObj_GetDashCount(handle), 0))()
        raw.FPDFPageObj_GetDashArray(handle, lengths, len(lengths))
        scale = math.sqrt(abs(np.linalg.det(_matrix(raw, handle) @ outer)))
        dash = tuple(round(length / (width.value or 1), 1) for length in lengths)
        paints.append(Paint(stroke, round(width.value * scale, 2), dash, shape))
    return paints


def _outline(raw: Any, handle: Any) -> str:
    """Name a small path by its corners, whatever its size and place."""
    count = raw.FPDFPath_CountSegments(handle)
    x, y, points = ctypes.c_float(), ctypes.c_float(), []
    for index in range(count if count <= 8 else 0):
        raw.FPDFPathSegment_GetPoint(raw.FPDFPath_GetPathSegment(handle, index), x, y)
        points.append((x.value, y.value))
    if count <= 2:
        return ""  # a tick, or a legend's line
    if not points:
        return f"{count} segments"
    corners = np.array(points) - np.min(points, axis=0)
    return str((corners / np.maximum(corners.max(axis=0), 1e-6) * 2).round().astype(int).tolist())
