import io

import matplotlib as mpl
import matplotlib.pyplot as plt
import numpy as np
import pytest
from matplotlib.text import Text
from PIL import Image

import tolcolors as tol
from helpers import HILL, columns, curves, pixels
from tolcolors.color.vision import TITLES

picture = pytest.mark.mpl_image_compare(tolerance=6, style="default")


def coarse(figure):
    """Average a fine rendering, since versions of matplotlib snap edges to different pixels."""
    buffer = io.BytesIO()
    without_text(figure).savefig(buffer, dpi=360)
    image = Image.open(buffer).convert("RGB").reduce(10)
    result = plt.figure(dpi=100)
    result.figimage(np.asarray(image), resize=True)
    return result


def without_text(figure):
    """Glyphs differ between versions of FreeType."""
    for text in figure.findobj(Text):
        text.set_visible(False)
    for ax in figure.axes:
        if ax.get_legend():
            ax.get_legend().remove()
        ax.tick_params(labelleft=False, labelbottom=False)
    return figure


@picture
def test_figure_preview():
    ax = plt.subplots(figsize=(4, 3))[1]
    columns(ax, ["C0", "C1", "C2"])
    return coarse(tol.preview(without_text(ax.figure)))


@picture
def test_palette_preview():
    return coarse(tol.preview("tol.muted"))


@picture
def test_colormap_preview():
    return coarse(tol.preview("tol.sunset"))


@picture
def test_diagnostic_map():
    return coarse(tol.diagnostic_map("bright", ["normal", "protan"]))


def test_panels_are_labelled_and_simulated():
    image = np.full((8, 8, 3), (238, 102, 119), np.uint8)
    sheet = tol.preview(image, ["protanopia", "normal"])
    assert [ax.get_title() for ax in sheet.axes] == [TITLES["protan"], TITLES["normal"]]
    assert sheet.axes[0].images[0].get_array()[0, 0].tolist() == [0x7F, 0x7F, 0x79]
    assert sheet._repr_png_().startswith(b"\x89PNG")


@pytest.mark.parametrize("backend", ["agg", "pdf", "svg", "template"])
@pytest.mark.parametrize("layout", [None, "constrained", "tight"])
@pytest.mark.parametrize("action", [tol.preview, tol.check])
def test_nothing_is_disturbed(backend, layout, action):
    def draw():
        figure, axes = plt.subplots(1, 2, layout=layout, figsize=(4, 2))
        curves(axes[0], ["C0", "C1", "C2"])
        figure.colorbar(axes[1].imshow(HILL))
        axes[1].annotate("peak", (40, 30), (5, 5), arrowprops={})
        return figure

    plt.switch_backend(backend)
    try:
        figure, twin = draw(), draw()
        canvas, params, events = figure.canvas, dict(mpl.rcParams), []
        canvas.mpl_connect("draw_event", events.append)
        action(figure)
        assert (figure.canvas, plt.gcf(), len(plt.get_fignums()), events) == (canvas, twin, 2, [])
        assert dict(mpl.rcParams) == params
        assert pixels(figure) == pixels(twin)
    finally:
        plt.close("all")
        plt.switch_backend("agg")


def test_axes_and_subfigures_are_cropped():
    figure = plt.figure(figsize=(8, 3))
    left = figure.subfigures(1, 2)[0]
    ax = left.subplots()
    widths = [tol.preview(t, "gray").axes[0].images[0].get_array().shape[1] for t in (left, ax)]
    assert widths[0] == 400
    assert 300 < widths[1] < 400


@pytest.mark.parametrize(
    ("target", "error", "cause"),
    [
        (None, ValueError, "no current figure"),
        ([], ValueError, "empty"),
        ("tol.sunsat", ValueError, "did you mean"),
        (3, TypeError, "not int"),
    ],
)
def test_bad_targets(target, error, cause):
    with pytest.raises(error, match=cause):
        tol.preview(target)
