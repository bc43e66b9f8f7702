"""Progress bars, for a terminal only."""

from collections.abc import Callable, Iterator
from contextlib import contextmanager


@contextmanager
def progress_bar(title: str, total: float = 1) -> Iterator[Callable[[float], object]]:
    """Yield a function that advances a bar. Work that ends within a second shows none."""
    from tqdm import tqdm

    layout = "{desc}: {percentage:3.0f}%|{bar}| {elapsed}<{remaining}"
    with tqdm(
        total=total, desc=title, disable=None, delay=1, leave=False, bar_format=layout
    ) as bar:
        yield lambda amount: bar.disable or bar.update(min(amount, total - bar.n))
