"""Say what is unreadable in figures.

A script that you name is run. Exits with 0 if all is well, 1 on an error or warning, and 2 if
something could not be checked.
"""

import argparse
import os
from concurrent.futures import ThreadPoolExecutor
from functools import partial
from pathlib import Path

from tolcolors.cli import terminal, visits
from tolcolors.cli.scripts import TIME_LIMIT, run_script
from tolcolors.lint.judging import make_standard
from tolcolors.lint.profiles import make_profile


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("targets", nargs="+", type=Path, metavar="SCRIPT")
    parser.add_argument("--profile", default="default")
    parser.add_argument("--timeout", type=float, default=TIME_LIMIT)


def run(arguments: argparse.Namespace) -> int:
    visit = partial(visits.checked, standard=make_standard(make_profile(arguments.profile)))
    status = 0
    with ThreadPoolExecutor(os.cpu_count()) as pool:
        for outcome in pool.map(
            lambda p: run_script(p, visit, arguments.timeout), arguments.targets
        ):
            for index, seen in enumerate(outcome.figures):
                print(outcome.label(index), seen.report, sep="\n")
                status = max(status, int(not seen.report.ok))
            if outcome.error:
                terminal.complain(outcome.source, outcome.error)
                status = 2
    return status
