import json
import warnings
from pathlib import Path

import matplotlib as mpl
import matplotlib.pyplot as plt
import numpy as np
import pytest
import seaborn as sns
from hypothesis import given, settings
from hypothesis import strategies as st
from skimage import color as skimage

import tolcolors as tol
from helpers import curves, failed
from tolcolors.cli.main import main
from tolcolors.color.gamut import print_shift
from tolcolors.color.parse import as_rgb

ALL_OF_SRGB = {"lightness": (0, 100), "chroma": (0, None), "background": None}
pytestmark = pytest.mark.filterwarnings("ignore:these .* colours are not safe")


def table(colors, vision="normal"):
    """All differences by scikit-image, under both models of a dichromat."""
    labs = [skimage.rgb2lab(tol.simulate(colors, vision, model=m)) for m in ("tol", "machado")]
    pairs = [skimage.deltaE_ciede2000(*np.broadcast_arrays(a[:, None], a[None])) for a in labs]
    return np.minimum(*pairs) + 999 * np.eye(len(colors))


def lch(colors):
    lightness, chroma, hue = skimage.lab2lch(skimage.rgb2lab(as_rgb(colors))).T
    return lightness, chroma, np.degrees(hue)


@pytest.mark.parametrize(
    ("n", "normal", "three"),
    [(8, 42, 25), (12, 34, 19.5), (20, 26, 14), (50, 17.4, 7.5), (256, 8.7, 2.8)],
)
def test_beats_a_tabu_search_on_a_grid(n, normal, three):
    assert table(tol.distinct(n, "normal", **ALL_OF_SRGB)).min() > normal
    colors = tol.distinct(n, **ALL_OF_SRGB)
    for vision, spacing in colors.distances.items():
        nearest = table(colors, vision).min(axis=1)
        assert nearest.min() > three
        assert spacing == pytest.approx((nearest.min(), nearest.mean()), abs=0.03)


@pytest.mark.parametrize(("n", "target"), [(8, 22.9), (12, 16.4), (20, 11.1)])
def test_default_ranges(n, target):
    assert min(s.smallest for s in tol.distinct(n, background=None).distances.values()) > target


@settings(max_examples=12)
@given(
    st.integers(1, 45),
    st.sampled_from(["maximin", "kmeans"]),
    st.integers(20, 50),
    st.integers(0, 359),
    st.integers(0, 9),
)
def test_constraints_hold_and_results_repeat(n, method, low, hue, seed):
    options = {"lightness": (low, low + 25), "chroma": (15, 60), "hue": (hue, (hue + 120) % 360)}
    options |= {"method": method, "seed": seed, "effort": 0.05}
    colors = tol.distinct(n, **options)
    assert colors == tol.distinct(n, **options)
    assert len(set(colors)) == n
    lightness, chroma, hues = lch(colors)
    assert low - 0.1 <= lightness.min() <= lightness.max() <= low + 25.1
    assert 14.9 <= chroma.min() <= chroma.max() <= 60.1
    assert ((hues - hue + 0.2) % 360).max() <= 120.4


def test_contrast_websmart_and_print():
    colors = tol.distinct(10, background="k", min_contrast=4.5, websmart=True, print_friendly=True)
    assert tol.contrast_ratio(colors, "k").min() >= 4.5
    assert all(color[1::2] == color[2::2] for color in colors)
    assert print_shift(as_rgb(colors)).max() <= 2


@pytest.mark.parametrize("method", ["maximin", "kmeans"])
def test_keep_comes_first(method):
    colors = tol.distinct(10, "normal", keep="tol.bright", method=method, effort=0.2)
    assert colors[:7] == tol.palette("bright")
    assert table(colors)[7:].min() > 15
    assert tol.distinct(2, keep="red", method=method, effort=0.1)[0] == "#FF0000"


def test_orders():
    prefix = table(tol.distinct(15, "normal"))
    steps = [prefix[k, :k].min() for k in range(1, 15)]
    assert (np.diff(steps) < 0.05).all()
    assert steps[0] == pytest.approx(prefix[prefix < 999].max(), abs=0.05)
    chain = tol.distinct(15, order="nearest")
    assert tol.delta_e(chain, "red").argmin() == 0
    assert all(table(chain)[k, k:].argmin() == 1 for k in range(14))
    assert (np.diff(np.round(lch(tol.distinct(15, order="lch"))[2] / 5)) >= 0).all()


def test_too_many_warns_once():
    with warnings.catch_warnings(record=True) as caught:
        warnings.simplefilter("always")
        tol.distinct(12)
        assert len(tol.distinct(60)) == 60
    assert [warning.filename for warning in caught] == [__file__]


@pytest.mark.parametrize(
    ("options", "cause"),
    [
        ({"n": 0}, "at least 1"),
        ({"n": 5001}, "at most 5,000"),
        ({"n": 3, "lightness": (80, 20)}, "lightness must run upwards"),
        ({"n": 3, "chroma": (150, None)}, "no colour was found with chroma 150"),
        ({"n": 3, "lightness": (70, 80), "min_contrast": 7}, "min_contrast 7"),
        ({"n": 4500, "websmart": True}, "websmart"),
        ({"n": 3, "keep": "bright"}, "keep has 7"),
        ({"n": 3, "method": "k-mean"}, "did you mean 'kmeans'"),
    ],
)
def test_errors_name_the_cause(options, cause):
    with pytest.raises(ValueError, match=cause):
        tol.distinct(**options)


def test_equal_lightness_and_its_dark_variant():
    (light, _, hue), (dark, _, dark_hue) = (lch(tol.equal_lightness(6, dark=d)) for d in (0, 1))
    assert np.ptp(light) <= 10
    assert 65 <= dark.min() <= dark.max() <= 75
    assert np.abs((hue - dark_hue + 180) % 360 - 180).max() < 2
    assert np.diff(np.sort(hue)).min() > 20


@pytest.mark.parametrize("n", [8, 10, 12, 16, 20, 24, 32, 50, 100, 256])
def test_ready_made_sets(n, ax):
    name = f"tol.distinct_{n}"
    assert mpl.colormaps[name].N == len(set(mpl.color_sequences[name])) == n
    assert sns.color_palette(name, 3).as_hex() == [color.lower() for color in tol.palette(name, 3)]
    curves(ax, tol.palette(name)[:20])
    assert n > 20 or not failed(ax)


def test_command_formats(capsys):
    def printed(kind):
        assert (
            main(["distinct", "3", "--keep", "red", "--chroma", "30", "none", "--format", kind])
            == 0
        )
        return capsys.readouterr().out

    colors = printed("hex").split()
    assert json.loads(printed("json"))["colors"] == colors
    assert "--distinct-1: #FF0000;" in printed("css")
    assert "255   0   0" in printed("gpl")
    Path("mine.mplstyle").write_text(printed("mplstyle"))
    plt.style.use("mine.mplstyle")
    assert mpl.rcParams["axes.prop_cycle"].by_key()["color"] == colors
