import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from skimage import color as skimage

import tolcolors as tol
from helpers import rng
from published import SHARMA
from tolcolors.color.difference import cie76, cie94, ciede2000
from tolcolors.color.gamut import measure, print_shift
from tolcolors.color.parse import as_rgb
from tolcolors.color.spaces import from_lab, from_lch, to_lab, to_lch

rgb = st.tuples(*[st.floats(0, 1)] * 3)


def test_all_of_sharmas_pairs_in_both_directions():
    table = np.array(SHARMA)
    assert len(table) == 34
    for a, b in ((table[:, :3], table[:, 3:6]), (table[:, 3:6], table[:, :3])):
        np.testing.assert_allclose(ciede2000(a, b), table[:, 6], atol=1e-4)


@pytest.mark.parametrize(
    ("ours", "theirs"),
    [
        (cie76, skimage.deltaE_cie76),
        (cie94, skimage.deltaE_ciede94),
        (ciede2000, skimage.deltaE_ciede2000),
    ],
)
def test_formulas_agree_with_scikit_image(ours, theirs):
    a, b = to_lab(rng().random((2, 2000, 3)))
    np.testing.assert_allclose(ours(a, b), theirs(a, b), atol=1e-6)


def test_lab_agrees_with_scikit_image():
    colors = rng().random((500, 3))
    np.testing.assert_allclose(to_lab(colors), skimage.rgb2lab(colors), atol=0.02)


@given(rgb)
def test_spaces_round_trip(color):
    back = from_lab(from_lch(to_lch(to_lab(np.array(color)))))
    np.testing.assert_allclose(back, color, atol=1e-6)


@given(rgb, rgb)
def test_difference_is_symmetric_and_zero_on_itself(a, b):
    assert tol.delta_e(a, b) == pytest.approx(tol.delta_e(b, a), abs=1e-9)
    assert tol.delta_e(a, a) == 0


def test_any_matplotlib_colours_broadcast():
    assert tol.delta_e(["r", "#00ff0080", (0, 0, 1), "0.5", ("C0", 0.5)], "k").shape == (5,)
    assert tol.delta_e([["r"], ["g"]], ["r", "g", "b"], formula=94).shape == (2, 3)


def test_contrast_matches_wcag_and_tol():
    assert tol.contrast_ratio("k", "w") == pytest.approx(21)
    assert tol.contrast_ratio("#767676", "w") == pytest.approx(4.54, abs=0.005)
    assert tol.contrast_ratio("#004488", "#DDAA33") == pytest.approx(4.52, abs=0.005)


@pytest.mark.parametrize(
    ("bad", "cause"),
    [("blurple", "not a colour"), ((255, 0, 0), "0-1"), ((0.1, 0.2), "colour|channels")],
)
def test_bad_colours_are_named(bad, cause):
    with pytest.raises(ValueError, match=cause):
        tol.delta_e(bad, "k")


def test_print_shifts_match_a_round_trip_through_the_profile():
    lines = [c for name in ("bright", "vibrant", "muted", "light") for c in tol.palette(name)]
    assert print_shift(as_rgb(lines)).max() <= 1.95
    assert print_shift(as_rgb("blue")) == pytest.approx(17, abs=0.5)


def test_a_profile_that_holds_all_of_srgb_moves_nothing(tmp_path, ax):
    from PIL import ImageCms

    icc = tmp_path / "wide.icc"
    icc.write_bytes(ImageCms.ImageCmsProfile(ImageCms.createProfile("sRGB")).tobytes())
    assert measure(icc).max() <= 5
    ax.bar([0], [1], color="blue")
    assert not tol.check(ax, select="print-gamut").ok
    assert tol.check(ax, select="print-gamut", icc=icc).ok
    with pytest.raises(ValueError, match="ICC profile"):
        tol.check(ax, icc=tmp_path / "missing.icc")
