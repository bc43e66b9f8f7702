"""Martin Krzywinski's method: the centres of k-means clusters of sRGB under CIEDE2000."""

import numpy as np

from tolcolors.color.difference import ciede2000
from tolcolors.color.spaces import Array
from tolcolors.generate.maximin import Progress
from tolcolors.generate.neighbors import appearances, flattened, gaps, shortlist
from tolcolors.generate.region import Region

_FINEST = 0.5  # CIEDE2000
_PER_CLUSTER = 25
_ROUNDS = 20


def restarts(n: int) -> int:
    """Return his number of tries."""
    return 100 if n <= 100 else 25 if n <= 200 else 5 if n <= 1000 else 1


def kmeans(
    n: int,
    fixed: Array,
    region: Region,
    visions: tuple[str, ...],
    rng: np.random.Generator,
    effort: float,
    progress: Progress,
) -> Array:
    """Cluster in normal vision, and keep the try whose colours are furthest apart in `visions`."""
    wanted = max(1200, _PER_CLUSTER * n)
    pool = _thinned(region.candidates(4 * wanted, n + len(fixed)), wanted, rng)
    pool = pool[~(pool[:, None] == fixed).all(axis=2).any(axis=1)]
    lab, anchors = appearances(pool, ("normal",))[0], appearances(fixed, ("normal",))[0]
    tries = max(1, round(restarts(n) * effort))
    best, record = pool[:n], -1.0
    for _ in range(tries):
        colors = pool[_cluster(lab, anchors, n, rng, lambda share: progress(share / tries))]
        room = gaps(appearances(np.concatenate([colors, fixed]), visions))[:n].min()
        if room > record:
            best, record = colors, room
    return np.asarray(best)


def _thinned(pool: Array, wanted: int, rng: np.random.Generator) -> Array:
    """Keep one colour per cell of perceptual space, so that sRGB's crowded greens do not win."""
    pool = rng.permutation(pool)
    flat = flattened(appearances(pool, ("normal",))[0])
    kept, cell = pool, _FINEST
    while len(kept) > wanted:
        first = np.unique((flat // cell).astype(np.int64) @ [1, 1000, 1000000], return_index=True)[
            1
        ]
        if len(first) < 0.6 * wanted:
            break
        kept, cell = pool[first], cell * 1.2
    return kept


def _cluster(
    lab: Array, anchors: Array, n: int, rng: np.random.Generator, progress: Progress
) -> Array:
    """Run Lloyd's algorithm, in which the anchors claim colours but never move."""
    flat, rows = flattened(lab), np.arange(len(lab))
    centres = np.concatenate([lab[rng.choice(len(lab), n, replace=False)], anchors])
    owner = np.full(len(lab), -1)
    for turn in range(_ROUNDS):
        near = shortlist(flat, flattened(centres), 3)
        before, owner = owner, near[rows, ciede2000(lab[:, None], centres[near]).argmin(axis=1)]
        sizes = np.bincount(owner, minlength=n)[:n]
        sums = np.column_stack([np.bincount(owner, channel, n)[:n] for channel in lab.T])
        centres[:n][sizes > 0] = sums[sizes > 0] / sizes[sizes > 0, None]
        if (before != owner).mean() < 0.005:
            progress(1 - turn / _ROUNDS)
            break
        progress(1 / _ROUNDS)
    # A mean may lie outside the region, so each centre becomes the nearest free candidate.
    chosen: dict[int, None] = {}
    for centre, index in zip(
        flattened(centres[:n]), shortlist(flattened(centres[:n]), flat, 1)[:, 0], strict=True
    ):
        if index in chosen:
            index = next(
                i for i in np.linalg.norm(flat - centre, axis=1).argsort() if i not in chosen
            )
        chosen[int(index)] = None
    return np.array(list(chosen))
