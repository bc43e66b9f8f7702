"""Findings, and the report that holds them."""

import json
from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field
from typing import Any

from tolcolors.lint.scene import Item, Place
from tolcolors.lint.wording import printable

SEVERITIES = ("error", "warning", "note")
FORMAT_VERSION = 1


@dataclass(frozen=True)
class Finding:
    """One thing that is wrong with a figure.

    Attributes
    ----------
    rule : str
    severity : {"error", "warning", "note"}
        A note is advice, and does not fail a check.
    message : str
        What is wrong, for whom, by how much, and what to do.
    colors : tuple of str
        The colours at fault, as they are seen.
    visions : tuple of str
        The visions that are affected.
    where : str
    value, threshold : float or None
        What was measured, and what it was held against.
    places : tuple
        Each has a `name`, a `page` from 0, and a `box` or None: left, top, right and bottom, as
        fractions of the picture.

    Examples
    --------
    >>> finding = tol.check(["tab:orange", "tab:green"]).findings[0]
    >>> finding.rule, finding.colors
    ('confusable-series', ('#FF7F0E', '#2CA02C'))
    """

    rule: str
    severity: str
    message: str
    colors: tuple[str, ...] = ()
    visions: tuple[str, ...] = ()
    where: str = ""
    value: float | None = None
    threshold: float | None = None
    places: tuple[Place, ...] = ()
    _subjects: tuple[Item, ...] = field(default=(), repr=False, compare=False)

    @property
    def fails(self) -> bool:
        """Whether this is an error or a warning."""
        return self.severity != "note"

    def __str__(self) -> str:
        return printable(f"{self.severity} {self.rule}: {self.where}: {self.message}")

    def to_dict(self) -> dict[str, Any]:
        """Return the finding as plain data."""
        return {
            "rule": self.rule,
            "severity": self.severity,
            "message": self.message,
            "colors": list(self.colors),
            "visions": list(self.visions),
            "where": self.where,
            "value": self.value,
            "threshold": self.threshold,
            "places": [
                {"name": p.name, "page": p.page, "box": p.box and list(p.box)} for p in self.places
            ],
        }

    @classmethod
    def from_dict(cls, data: Mapping[str, Any]) -> "Finding":
        """Rebuild a finding from `to_dict`."""
        places = [Place(p["name"], p["box"] and tuple(p["box"]), p["page"]) for p in data["places"]]
        plain = ("rule", "severity", "message", "where", "value", "threshold")
        return cls(
            **{key: data[key] for key in plain},
            colors=tuple(data["colors"]),
            visions=tuple(data["visions"]),
            places=tuple(places),
        )


@dataclass(frozen=True, repr=False)
class Report:
    """The result of `check`. Print it, or let a notebook show its swatches.

    Attributes
    ----------
    findings : list of Finding
        The most severe first.
    profile : str

    Examples
    --------
    >>> report = tol.check("viridis")
    >>> report.ok
    True
    >>> tol.Report.from_dict(report.to_dict()) == report
    True
    """

    findings: list[Finding]
    profile: str = "default"

    @property
    def ok(self) -> bool:
        """Whether there is no error and no warning."""
        return not any(finding.fails for finding in self.findings)

    def __bool__(self) -> bool:
        # So that `assert tol.check(fig)` is not a check that cannot fail.
        return self.ok

    def __repr__(self) -> str:
        return "\n".join([*map(str, self.findings), tally(self.findings).capitalize() + "."])

    def _repr_html_(self) -> str:
        from tolcolors.lint.markup import findings_html

        return findings_html(self.findings, tally(self.findings))

    def to_dict(self) -> dict[str, Any]:
        """Return the report as plain data, with the version of its format."""
        return {
            "version": FORMAT_VERSION,
            "profile": self.profile,
            "ok": self.ok,
            "findings": [finding.to_dict() for finding in self.findings],
        }

    def to_json(self) -> str:
        """Return `to_dict` as JSON."""
        return json.dumps(self.to_dict(), indent=2)

    @classmethod
    def from_dict(cls, data: Mapping[str, Any]) -> "Report":
        """Rebuild a report from `to_dict`."""
        if data.get("version") != FORMAT_VERSION:
            raise ValueError(
                f"report format {data.get('version')!r} is unknown; this reads {FORMAT_VERSION}"
            )
        return cls([Finding.from_dict(finding) for finding in data["findings"]], data["profile"])


def tally(findings: Iterable[Finding]) -> str:
    """Count findings by severity, in words."""
    severities = [finding.severity for finding in findings]
    counts = [(severities.count(name), name) for name in SEVERITIES]
    return ", ".join(f"{n} {name}{'s' * (n > 1)}" for n, name in counts if n) or "no findings"
