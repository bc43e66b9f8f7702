"""Draw a figure, palette or colormap as each vision sees it.

A script that you name is run, and each of its figures previewed.
"""

import argparse
from functools import partial
from pathlib import Path

from tolcolors.cli import terminal, visits, writing
from tolcolors.cli.scripts import TIME_LIMIT, run_script
from tolcolors.color.vision import vision_names
from tolcolors.lint.wording import printable
from tolcolors.views.diagnostic import diagnostic_map
from tolcolors.views.previews import preview


def add_arguments(parser: argparse.ArgumentParser) -> None:
    add = parser.add_argument
    add("target", nargs="+", help="a script, a file, the name of a scheme, or colours")
    add("-o", "--output", type=Path, help="the picture to write (default: NAME-preview.png)")
    add("--visions", help="with commas between (default: normal,deutan,protan,tritan,gray)")
    add("--map", action="store_true", help="draw Tol's diagnostic map of a palette")
    add("--timeout", type=float, default=TIME_LIMIT, help="seconds for a script (default: 120)")


def run(arguments: argparse.Namespace) -> int:
    first, *others = arguments.target
    visions = vision_names(arguments.visions.split(",")) if arguments.visions else None
    stem = "palette" if others else Path(first).stem if Path(first).exists() else first.lstrip("#")
    output = arguments.output or Path(f"{stem}-preview.png")
    kind, error = writing.kind_of(output), None
    if first.endswith(".py") and not others:
        visit = partial(visits.previewed, visions=visions, kind=kind)
        outcome = run_script(Path(first), visit, arguments.timeout)
        pictures = [seen.pictures[0] for seen in outcome.figures]
        error = outcome.error or (None if pictures else "the script drew no figure")
    else:
        target = arguments.target if others else first
        draw = diagnostic_map if arguments.map else preview
        pictures = [
            visits.encoded(draw(target, visions or ("normal" if arguments.map else None)), kind)
        ]
    for index, picture in enumerate(pictures):
        path = writing.numbered(output, index, len(pictures))
        writing.write(path, picture, arguments.target)
        print(printable(f"Wrote {path}"))
    if error:
        terminal.complain(first, error)
    return 2 if error else 0
