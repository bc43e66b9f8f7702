"""What the command line learns about each thing that it is given."""

from dataclasses import dataclass, field

from tolcolors.lint.report import Report


@dataclass(frozen=True)
class Seen:
    """One figure of a script, or one file."""

    report: Report
    #: Encoded pictures by page, if the command needs any.
    pictures: dict[int, bytes] = field(default_factory=dict, compare=False)
    #: What `fix` changed, as lines of Python.
    changes: str = ""


@dataclass(frozen=True)
class Outcome:
    """All that came of one argument."""

    source: str
    figures: list[Seen] = field(default_factory=list)
    #: Why it could not be checked, or not to its end.
    error: str | None = None
    is_script: bool = False

    def label(self, index: int) -> str:
        """Name one of its figures."""
        return f"{self.source}, figure {index + 1}" if len(self.figures) > 1 else self.source
