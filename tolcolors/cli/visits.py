"""What the commands do with each figure of a script. These run in the script's process."""

import io

from matplotlib.figure import Figure

from tolcolors.cli.outcomes import Seen
from tolcolors.lint.checking import check_against
from tolcolors.lint.judging import Standard
from tolcolors.lint.repair.fixing import fix_against
from tolcolors.lint.report import Report
from tolcolors.views.previews import preview


def encoded(figure: Figure, kind: str) -> bytes:
    """Return a figure as the bytes of a file."""
    buffer = io.BytesIO()
    figure.savefig(buffer, format=kind)
    return buffer.getvalue()


def portable(report: Report) -> Report:
    """Return a report without its links to artists, fit to leave the process."""
    return Report.from_dict(report.to_dict())


def checked(figure: Figure, standard: Standard) -> Seen:
    """Check a figure."""
    return Seen(portable(check_against(figure, standard)))


def fixed(figure: Figure, standard: Standard, scheme: str | None, kind: str) -> Seen:
    """Mend a figure and save it, then hand it back to the script as it was."""
    result = fix_against(figure, standard, scheme)
    try:
        return Seen(portable(result.report), {0: encoded(figure, kind)}, str(result.changes))
    finally:
        result.undo()


def previewed(figure: Figure, visions: tuple[str, ...] | None, kind: str) -> Seen:
    """Preview a figure."""
    return Seen(Report([]), {0: encoded(preview(figure, visions), kind)})
