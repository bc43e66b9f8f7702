"""Turn arguments into jobs, and run them side by side."""

import multiprocessing
import os
from collections.abc import Iterator, Sequence
from concurrent.futures import Future, ProcessPoolExecutor, as_completed
from concurrent.futures.process import BrokenProcessPool
from dataclasses import dataclass
from functools import partial
from pathlib import Path

import matplotlib as mpl

from tolcolors._progress import progress_bar
from tolcolors.cli import visits
from tolcolors.cli.outcomes import Outcome, Seen
from tolcolors.cli.scripts import run_script
from tolcolors.files.frames import FileError
from tolcolors.files.opening import FIGURES
from tolcolors.files.palettes import parse_color
from tolcolors.lint.checking import check_against
from tolcolors.lint.judging import Standard, judge
from tolcolors.lint.readers.files import read_file
from tolcolors.lint.report import Report
from tolcolors.lint.settings import Settings
from tolcolors.schemes.palettes import Palette

_NOT_OURS = ("node_modules", "site-packages", "__pycache__", "__MACOSX")
# Starting a worker costs as much as checking this many pictures.
_WORTH_A_POOL = 12


@dataclass(frozen=True)
class Job:
    """One thing to check: a file, a registered name or typed colours."""

    target: Path | str | Palette
    standard: Standard
    timeout: float
    pictures: bool

    @property
    def source(self) -> str:
        return " ".join(self.target) if isinstance(self.target, Palette) else str(self.target)

    @property
    def is_script(self) -> bool:
        return isinstance(self.target, Path) and self.target.suffix.lower() == ".py"


def typed_colors(argument: str) -> list[str]:
    """Return the colours in an argument, or none if it is anything else."""
    if Path(argument[:200]).exists() or argument in mpl.colormaps:
        return []
    parts = [argument] if argument.startswith("rgb") else argument.replace(",", " ").split()
    colors = [parse_color(part) for part in parts]
    return [color for color in colors if color] if all(colors) else []


def targets_of(arguments: Sequence[str], settings: Settings) -> list[Path | str | Palette]:
    """Search folders, and gather typed colours into one palette."""
    targets: list[Path | str | Palette] = []
    # "gray" and "pink" are colormaps too, but among other colours they are colours.
    typed = {a: typed_colors(a) for a in arguments}
    if any(typed.values()):
        typed |= {a: [color] for a in arguments if a in mpl.colormaps and (color := parse_color(a))}
    for argument in arguments:
        path = Path(argument)
        if typed[argument]:
            continue
        if path.is_dir():
            targets += _search(path, settings)
        elif path.exists() or (path.suffix and path.stem != "tol") or len(path.parts) > 1:
            targets.append(path)
        else:
            targets.append(argument)
    colors = Palette(color for argument in arguments for color in typed[argument])
    return [*dict.fromkeys(targets), *([colors] if colors else [])]


def _search(folder: Path, settings: Settings) -> Iterator[Path]:
    for root, folders, files in os.walk(folder):
        folders[:] = sorted(
            name
            for name in folders
            if not name.startswith(".")
            and name not in _NOT_OURS
            and not Path(root, name, "pyvenv.cfg").exists()
        )
        for path in (Path(root, name) for name in sorted(files) if not name.startswith(".")):
            if path.suffix.lower() in FIGURES and not settings.excludes(path):
                yield path


def run_job(job: Job) -> Outcome:
    """Do one job. Whatever goes wrong becomes its error."""
    figures: list[Seen] = []
    try:
        if job.is_script:
            visit = partial(visits.checked, standard=job.standard, picture=job.pictures)
            return run_script(Path(job.source), visit, job.timeout)
        if not isinstance(job.target, Path):
            return Outcome(
                job.source, [Seen(visits.portable(check_against(job.target, job.standard)))]
            )
        for scene, frame in read_file(job.target):
            report = visits.portable(Report(judge(scene, job.standard), job.standard.profile.name))
            figures.append(Seen(report, visits.shot_of(frame) if job.pictures and frame else None))
    except FileError as error:
        return Outcome(job.source, figures, " ".join(str(error).split()))
    except OSError as error:
        return Outcome(job.source, figures, error.strerror or str(error))
    except Exception as error:
        named = isinstance(job.target, str) and isinstance(error, ValueError)
        cause = f"no such file, and {error}" if named else f"could not be read ({error!r})"
        return Outcome(job.source, figures, cause)
    return Outcome(job.source, figures)


def run_jobs(jobs: Sequence[Job], workers: int) -> list[Outcome]:
    """Do all jobs, and return their outcomes in order."""
    done: dict[int, Outcome] = {}
    load = sum(_WORTH_A_POOL if job.is_script or job.source.endswith(".pdf") else 1 for job in jobs)
    with progress_bar("checking", len(jobs)) as advance:
        if min(workers, len(jobs)) > 1 and load > 2 * _WORTH_A_POOL:
            for index, outcome in _in_pool(dict(enumerate(jobs)), workers):
                done[index] = outcome
                advance(1)
        else:
            for index, job in enumerate(jobs):
                done[index] = run_job(job)
                advance(1)
    return [done[index] for index in range(len(jobs))]


def _in_pool(jobs: dict[int, Job], workers: int) -> Iterator[tuple[int, Outcome]]:
    lost = {}
    context = multiprocessing.get_context("spawn")
    pool = ProcessPoolExecutor(min(workers, len(jobs), 60), context)
    try:
        futures: dict[Future[Outcome], int] = {pool.submit(run_job, j): i for i, j in jobs.items()}
        for future in as_completed(futures):
            index = futures[future]
            try:
                yield index, future.result()
            except BrokenProcessPool:
                lost[index] = jobs[index]
    finally:
        pool.shutdown(cancel_futures=True)
    # A decoder that crashes takes the whole pool down. Halving finds the file that did it.
    if len(jobs) == 1:
        yield from ((i, Outcome(job.source, error="its reader crashed")) for i, job in lost.items())
    else:
        for half in filter(None, (sorted(lost)[::2], sorted(lost)[1::2])):
            yield from _in_pool({index: lost[index] for index in half}, workers)
