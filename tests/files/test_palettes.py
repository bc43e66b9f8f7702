import contextlib
import json
import re
from pathlib import Path

import pytest
from hypothesis import given
from hypothesis import strategies as st

import tolcolors as tol
from helpers import failed
from tolcolors.files.frames import FileError
from tolcolors.files.opening import palette_of
from tolcolors.files.palettes import parse_json, parse_list
from tolcolors.files.stylesheets import parse_style

PAIR = ["#FF0000", "#008000"]
COLORS = st.lists(st.integers(0, 2**24 - 1).map("#{:06X}".format), min_size=1, max_size=6)


@pytest.mark.parametrize(
    "text",
    [
        "#ff0000\n#008000",
        "FF0000 008000\n",
        "red, green",
        "Our colours\r\n\r\nname;hex\r\nalarm;ff0000\r\n;\r\ncalm;008000\r\n",
        'sep=,\n"blue","#FF0000"\n"red","#008000"',
        "red,green,blue\n255,0,0\n0,128,0",
        "1;0;0\n0;0,502;0",
        "id\tr\tg\tb\n1\t255\t0\t0\n2\t0\t128\t0",
        "GIMP Palette\nName: two\n#\n255   0   0\tRed\n  0 128   0\tUntitled",
        ":root {\n  --a: #f00;\n  --b: rgb(0, 128, 0);\n}",
        "# a comment\nalarm: red\ncalm: green",
    ],
)
@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "utf-16-le"])
def test_lists_as_people_save_them(text, encoding):
    Path("colours.csv").write_bytes(text.encode(encoding))
    assert palette_of(Path("colours.csv")) == PAIR


@pytest.mark.parametrize(
    "data",
    [
        ["red", "008000"],
        {"alarm": "#f00", "calm": "green"},
        {"name": "gold", "colors": [[255, 0, 0], [0, 128, 0]]},
        [{"name": "blue", "hex": "#FF0000"}, {"name": "tan", "hex": "#008000"}],
    ],
)
def test_json(data):
    assert parse_json(json.dumps(data)) == PAIR


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("#ff0000\n#00800", "line 2"),
        ("ff0000\n8000", "leading zeros"),
        ("red\ngren", "line 2 holds no colour: 'gren'"),
        ("nothing here", "no colours"),
    ],
)
def test_nothing_is_dropped_in_silence(text, cause):
    with pytest.raises(FileError, match=cause):
        parse_list(text)


@given(
    COLORS,
    st.sampled_from([",", ";", "\t", " ", "\n", "\r\n\r\n"]),
    st.booleans(),
    st.sampled_from(["", "My palette\n"]),
)
def test_written_colours_come_back(colors, separator, hashes, title):
    written = [color if hashes else color[1:].lower() for color in colors]
    assert parse_list(title + separator.join(written)) == colors
    assert parse_json(json.dumps(written)) == colors
    cycle = parse_style(f"axes.prop_cycle: cycler('color', {written})  # ours").cycle
    assert [entry["color"] for entry in cycle] == colors


@pytest.mark.parametrize(
    "parse",
    [
        parse_list,
        parse_json,
        lambda text: [parse_style(f"axes.facecolor: {text}").face],
        lambda text: [e["color"] for e in parse_style(f"axes.prop_cycle: cycler({text})").cycle],
    ],
)
@given(text=st.text("0129aef#.,; \n\"'[]()=crgb", max_size=30) | st.text(max_size=20))
def test_any_text_gives_colours_or_a_clear_error(parse, text):
    with contextlib.suppress(FileError):
        assert all(re.fullmatch("#[0-9A-F]{6}", color) for color in parse(text))


@pytest.mark.parametrize(
    ("text", "rules"),
    [
        ("axes.prop_cycle: cycler(color=['ff7f0e', '2ca02c'])", {"confusable-series"}),
        ("axes.prop_cycle: cycler(color=['ff7f0e', '2ca02c']) + cycler(ls=['-', ':'])", set()),
        ("axes.prop_cycle: cycler(ls=['-', ':']) * cycler(c='bk')", set()),
        ("axes.facecolor: 111111\naxes.prop_cycle: cycler(color=['navy'])", {"faint-mark"}),
        ("image.cmap: jet", {"unordered-colormap"}),
    ],
)
def test_style_sheets(text, rules):
    Path("matplotlibrc").write_text(text)
    assert failed("matplotlibrc") == rules


def test_our_own_style_sheets_are_read():
    assert not failed(Path(tol.__file__).parent / "styles" / "print.mplstyle", profile="print")
