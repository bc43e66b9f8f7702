"""Tell what a file is, and hand it to the code that reads it."""

import re
from collections.abc import Iterator
from pathlib import Path

from tolcolors.files.frames import MOST_BYTES, FileError, Frame, decoded
from tolcolors.files.notebook import notebook_frames
from tolcolors.files.palettes import parse_json, parse_list
from tolcolors.files.pdf import pdf_frames
from tolcolors.files.raster import raster_frames
from tolcolors.files.stylesheets import StyleSheet, parse_style
from tolcolors.files.svg import svg_frames

FIGURES = {".png": "PNG", ".jpg": "JPEG", ".jpeg": "JPEG", ".tif": "TIFF", ".tiff": "TIFF"}
FIGURES |= {".webp": "WebP", ".pdf": "PDF", ".svg": "SVG", ".ipynb": "notebook"}
PALETTES = (".txt", ".csv", ".tsv", ".json", ".gpl", ".css", ".hex", ".mplstyle")
_SIGNATURES = {
    "PNG": rb"\x89PNG",
    "JPEG": rb"\xff\xd8\xff",
    "TIFF": rb"II[*+]\0|MM\0[*+]",
    "WebP": rb"RIFF....WEBP",
    "PDF": rb"(?:\xef\xbb\xbf)?\s*%PDF-",
    "GIF": rb"GIF8[79]a",
    "ZIP or Office": rb"PK\x03\x04",
    "gzip": rb"\x1f\x8b",
    "PostScript": rb"%!PS",
}


def holds_palette(path: Path) -> bool:
    """Tell whether a file, by its name, holds colours rather than pictures."""
    return path.suffix.lower() in PALETTES or path.name.lower().endswith("matplotlibrc")


def _vet(path: Path, expected: str, limit: str) -> None:
    if not path.is_file():
        raise FileError("it is not a file" if path.exists() else "no such file")
    size = path.stat().st_size
    if not size:
        raise FileError("the file is empty")
    if size > MOST_BYTES[limit]:
        raise FileError(f"it is larger than the limit of {MOST_BYTES[limit] >> 20:,} MB")
    with path.open("rb") as file:
        head = file.read(1024)
    actual = next((k for k, sign in _SIGNATURES.items() if re.match(sign, head, re.DOTALL)), None)
    if actual != (expected if expected in _SIGNATURES else None):
        truth = f"holds {actual} data" if actual else f"is not a {expected} file"
        raise FileError(f"it is named {path.suffix or path.name} but {truth}")


def frames_of(path: Path) -> Iterator[Frame]:
    """Yield the figures in a picture, document or notebook, one at a time."""
    kind = FIGURES.get(path.suffix.lower())
    if kind is None and path.is_file():
        if path.suffix == ".py":
            raise FileError("scripts are run only by the command line: tolcolors check SCRIPT.py")
        raise FileError(f"unknown kind of file; these are read: {' '.join([*FIGURES, *PALETTES])}")
    markup = kind in ("SVG", "notebook")
    _vet(path, kind or "", "markup" if markup else "picture")
    if markup:
        yield from (svg_frames if kind == "SVG" else notebook_frames)(path.read_bytes())
    else:
        with path.open("rb") as file:
            yield from (pdf_frames if kind == "PDF" else raster_frames)(file)


def palette_of(path: Path) -> list[str] | StyleSheet:
    """Read a list of colours or a style sheet."""
    _vet(path, "text", "palette")
    text, suffix = decoded(path.read_bytes()), path.suffix.lower()
    if suffix == ".json":
        return parse_json(text)
    return parse_list(text) if suffix in PALETTES and suffix != ".mplstyle" else parse_style(text)
