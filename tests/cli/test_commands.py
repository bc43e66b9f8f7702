from pathlib import Path

import pytest

from tolcolors.cli.main import main


@pytest.mark.parametrize(
    ("command", "printed", "written"),
    [
        ("demo", "error confusable-series", "tolcolors-demo.png"),
        ("show", "tol.sunset", None),
        ("show muted -n 2 -o m.svg", "#332288 indigo", "m.svg"),
        ("rules", "red-green-image", None),
        ("rules faint_mark", "Remedy:", None),
        ("preview tol.sunset", "Wrote", "tol.sunset-preview.png"),
        ("preview red green --map -o out/map.pdf", "Wrote", "out/map.pdf"),
    ],
)
def test_commands(command, printed, written, capsys):
    assert main(command.split()) == 0
    out = capsys.readouterr().out
    assert printed in out
    assert "\x1b" not in out
    assert written is None or Path(written).stat().st_size > 1000


@pytest.mark.parametrize(
    ("command", "cause"),
    [
        ("show sunsat", "did you mean 'sunset'"),
        ("rules nonsense", "unknown rule"),
        ("preview muted -o x.doc", "end the name in .png"),
        ("check missing.py", "no such file"),
    ],
)
def test_errors_are_one_line(command, cause, capsys):
    assert main(command.split()) == 2
    (line,) = capsys.readouterr().err.splitlines()
    assert cause in line
