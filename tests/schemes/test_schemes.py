import matplotlib as mpl
import numpy as np
import pytest
from matplotlib.colors import to_hex

import tolcolors as tol
from tolcolors.color.parse import as_rgb


@pytest.fixture(scope="module")
def tol_colors():
    import tol_colors

    return tol_colors


@pytest.mark.parametrize(
    "name",
    ["bright", "vibrant", "muted", "high_contrast", "medium_contrast", "light", "pale", "dark"],
)
def test_named_colours_agree_with_tol_colors(name, tol_colors):
    theirs = tol_colors.colorsets[name]._asdict()
    ours = tol.scheme(name)
    assert dict(zip(ours.names, ours.colors, strict=True)).items() <= theirs.items()
    assert not {"#FFFFFF", "#000000"} & set(ours.colors)
    assert [to_hex(c).upper() for c in mpl.color_sequences[f"tol.{name}"]] == list(ours.colors)
    assert to_hex(f"tol.{name}.{ours.names[0]}").upper() == ours.colors[0]


def test_colormaps_agree_with_tol_colors(tol_colors):
    points = np.append(np.linspace(0, 1, 101), np.nan)
    assert len(tol_colors.colormaps) > 30
    for name, theirs in tol_colors.colormaps.items():
        np.testing.assert_allclose(mpl.colormaps[f"tol.{name}"](points), theirs(points), atol=1e-9)


@pytest.mark.parametrize("n", range(1, 24))
def test_discrete_rainbows_agree_with_tol_colors(n, tol_colors):
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(mpl.colors.Colormap, "set_bad", lambda *_: None)  # deprecated
        theirs = tol_colors.rainbow_discrete(n)
    assert tol.palette("rainbow_discrete", n) == list(theirs.colors)
    assert to_hex(mpl.colormaps[f"tol.rainbow_discrete_{n}"].get_bad()) == "#777777"


def test_cycle_orders():
    assert tol.scheme("bright").names[:4] == ("blue", "red", "green", "yellow")
    assert tol.palette("muted", 3) == ["#CC6677", "#332288", "#DDCC77"]
    assert tol.palette("Tol.High-Contrast_r") == ["#BB5566", "#DDAA33", "#004488"]


def test_fewer_colours_of_a_ramp_are_equidistant():
    assert tol.palette("BuRd", 5) == list(tol.scheme("BuRd").colors[::2])
    assert tol.palette("burd_discrete", 3) == ["#2166AC", "#F7F7F7", "#B2182B"]
    assert tol.colormap("sunset", 4).N == 4


def test_every_scheme_has_its_reverse():
    for name in tol.scheme_names():
        forward, back = mpl.colormaps[f"tol.{name}"], mpl.colormaps[f"tol.{name}_r"]
        np.testing.assert_allclose(forward(range(forward.N)), back(range(back.N))[::-1], atol=1e-9)


@pytest.mark.parametrize("name", ["bright", "high_contrast", "vibrant", "muted", "medium_contrast"])
def test_grayscale_subsets_keep_their_contrast(name):
    colors = tol.palette(name, grayscale=True)
    assert tol.contrast_ratio(colors[:-1], colors[1:]).min() > 1.37


def test_extended_iridescent():
    assert tol.palette("iridescent_extended", 2) == ["#FFFFFF", "#000000"]


def test_land_cover_draws_raw_values():
    cover = tol.land_cover()
    drawn = cover.cmap(cover.norm([0, 5, 12, 13, 14]))[:, :3]
    np.testing.assert_allclose(
        drawn, as_rgb(["#5566AA", "#55AA22", "#FFEE88", "#BB0011", "#BB0011"])
    )
    assert cover.names[5] == "mixed forest"


@pytest.mark.parametrize(
    ("name", "n", "cause"),
    [
        ("bright", 8, '"muted"'),
        ("muted", 15, "rainbow_discrete|distinct"),
        ("sunset_discrete", 12, '"sunset"'),
        ("rainbow_discrete", 24, "has 23"),
        ("bright", 0, "at least 1"),
        ("sunsett", 2, "did you mean 'sunset'"),
    ],
)
def test_errors_name_a_way_out(name, n, cause):
    with pytest.raises(ValueError, match=cause):
        tol.palette(name, n)


def test_a_scheme_is_frozen_and_a_palette_draws_itself():
    with pytest.raises(AttributeError):
        tol.scheme("muted").bad = None
    assert "background:#4477AA" in tol.palette("bright")._repr_html_()
