"""Rebuild the gallery's pictures and its index: python scripts/make_gallery.py"""

import ast
import contextlib
import runpy
from pathlib import Path

import matplotlib.pyplot as plt
from PIL import Image

GALLERY = Path(__file__).parents[1] / "gallery"
ORDER = """repair schemes discrete_rainbows lines maps cells land_cover with_seaborn highlight
dark_and_print distinct_map distinct_sets ellipses faults"""
SCRIPTS = [GALLERY / f"{name}.py" for name in ORDER.split()]


def index():
    lines = [
        "# Gallery",
        "",
        "`python scripts/make_gallery.py` rebuilds this page and its pictures.",
    ]
    for script in SCRIPTS:
        title, _, about = ast.get_docstring(ast.parse(script.read_text("utf-8"))).partition("\n\n")
        lines += ["", f"## {title}", "", f"{about} ([{script.name}]({script.name}))"]
        if script.stem != "faults":
            lines += ["", f"![{title}]({script.stem}.png)"]
            continue
        for picture in sorted(GALLERY.glob("fault-*.png")):
            rule = picture.stem.removeprefix("fault-")
            lines += [
                "",
                f"### [{rule}](../docs/rules.md#{rule})",
                "",
                f"![{rule}]({picture.name})",
            ]
    return "\n".join(lines) + "\n"


if __name__ == "__main__":
    plt.switch_backend("agg")
    for path in SCRIPTS:
        with contextlib.chdir(GALLERY), plt.style.context("default"):
            runpy.run_path(str(path))
        plt.close("all")
    for path in GALLERY.glob("*.png"):
        # Losslessly: these pictures are about their exact colours.
        Image.open(path).convert("RGB").save(path, optimize=True)
    (GALLERY / "README.md").write_text(index(), encoding="utf-8")
