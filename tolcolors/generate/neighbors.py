"""Find near colours quickly: shortlist in a nearly uniform space, then measure exactly."""

import numpy as np

from tolcolors.color.difference import ciede2000
from tolcolors.color.separation import seen_lab
from tolcolors.color.spaces import Array

# Below this many colours, measuring all pairs is quicker than a shortlist.
_ALL_PAIRS = 64
_BLOCK = 2**21  # scores at a time


def appearances(rgb255: Array, visions: tuple[str, ...]) -> Array:
    """Return float32 CIELAB under each view, on a new first axis."""
    return seen_lab(rgb255 / 255, visions).astype(np.float32)


def flattened(lab: Array) -> Array:
    """Map CIELAB to a space whose Euclidean distance is roughly CIEDE2000."""
    lightness, a, b = np.moveaxis(lab, -1, 0)
    a = a * 1.15
    chroma = np.hypot(a, b) + 1e-6
    squeeze = np.log1p(0.045 * chroma) / (0.045 * chroma)
    return np.stack([np.arcsinh((lightness - 50) / 33) * 33, a * squeeze, b * squeeze], axis=-1)


def shortlist(points: Array, among: Array, count: int) -> Array:
    """For each flattened point, return the indices of the `count` nearest of `among`."""
    if count >= len(among):
        return np.tile(np.arange(len(among)), (len(points), 1))
    halves = (among * among).sum(axis=1) / 2
    found = np.empty((len(points), count), np.intp)
    rows = max(1, _BLOCK // len(among))
    for start in range(0, len(points), rows):
        scores = halves - points[start : start + rows] @ among.T
        if count > 6:
            found[start : start + rows] = scores.argpartition(count, axis=1)[:, :count]
            continue
        for rank in range(count):  # for a few, repeated argmin beats a partition
            best = found[start : start + rows, rank] = scores.argmin(axis=1)
            scores[np.arange(len(best)), best] = np.inf
    return found


def nearest_others(lab: Array, count: int) -> tuple[Array, Array]:
    """For (view, colour, 3), return each colour's nearest `count` others and their distances.

    A neighbour is another colour under one view: an index into the flattened first two axes.
    """
    views, n, _ = lab.shape
    width = n if n <= _ALL_PAIRS else min(n, max(2 * count, 32))
    index = np.stack([shortlist(view, view, width) for view in flattened(lab)])
    own = index == np.arange(n)[:, None]
    index += np.arange(views)[:, None, None] * n
    distance = np.where(own, np.inf, ciede2000(lab[:, :, None], lab.reshape(-1, 3)[index]))
    index, distance = (part.transpose(1, 0, 2).reshape(n, -1) for part in (index, distance))
    order = distance.argsort(axis=1)[:, : min(count, views * (n - 1))]
    return np.take_along_axis(index, order, 1), np.take_along_axis(distance, order, 1)


def gaps(lab: Array) -> Array:
    """Return each colour's distance to the nearest other, in the worst view."""
    if lab.shape[1] < 2:
        return np.full(lab.shape[1], np.inf)
    return nearest_others(lab, 24)[1][:, 0]


def distances_to(lab: Array, one: Array) -> Array:
    """Return the distance of (view, colour, 3) to one colour (view, 3), in the worst view."""
    return np.asarray(ciede2000(lab, one[:, None]).min(axis=0))


class FarthestFirst:
    """Yields indices of colours, each as far as can be from `fixed` and from those before it."""

    def __init__(self, lab: Array, fixed: Array, start: int | None = None) -> None:
        self._lab, self._flat, self._start = lab, flattened(lab), start
        self._halves = (self._flat**2).sum(axis=-1) / 2
        self._room = np.full(lab.shape[1], 1e3, np.float32)
        for one in fixed.transpose(1, 0, 2):
            self._approach(one)

    def _approach(self, one: Array) -> None:
        flat = flattened(one)
        half_squares = self._halves - (self._flat @ flat[..., None])[..., 0]
        half_squares += (flat**2).sum(axis=-1, keepdims=True) / 2
        # The flattened distance is at most about twice the true one.
        view, near = np.nonzero(half_squares < 2.2 * self._room**2)
        np.minimum.at(self._room, near, ciede2000(self._lab[view, near], one[view]))

    def __iter__(self) -> "FarthestFirst":
        return self

    def __next__(self) -> int:
        index = int(self._room.argmax()) if self._start is None else self._start
        if self._room[index] < 0:
            raise StopIteration
        self._start = None
        self._approach(self._lab[:, index])
        self._room[index] = -1
        return index
