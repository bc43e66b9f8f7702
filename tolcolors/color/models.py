"""Models of colour vision. Each is a matrix, or two, between a pair of transfer curves."""

import warnings
from collections.abc import Callable
from dataclasses import dataclass
from functools import lru_cache

import numpy as np

from tolcolors.color.spaces import LUMINANCE, XYZ_FROM_LINEAR, Array, from_linear, to_linear


@dataclass(frozen=True, eq=False)
class Model:
    """A map from sRGB to the sRGB that shows a trichromat what another viewer sees."""

    matrix: Array
    offset: float = 0.0
    decode: Callable[[Array], Array] = to_linear
    encode: Callable[[Array], Array] = from_linear
    #: The normal of a plane, and the matrix for the colours on its negative side.
    fold: tuple[Array, Array] | None = None

    def mix(self, linear: Array) -> Array:
        """Apply the linear part, in the precision of the input. The result is a new array."""
        kind = linear.dtype
        mixed: Array = linear @ self.matrix.T.astype(kind, order="C")
        if self.fold is not None:
            normal, other = self.fold
            # Both halves agree on the plane, so they differ by a multiple of its normal.
            direction = (other - self.matrix) @ normal / (normal @ normal)
            depth = np.minimum(linear @ normal.astype(kind), 0)
            for channel in range(3):
                mixed[..., channel] += depth * float(direction[channel])
        if self.offset:
            mixed += self.offset
        return np.clip(mixed, 0, 1, out=mixed)

    def __call__(self, rgb: Array) -> Array:
        return np.asarray(np.clip(self.encode(self.mix(self.decode(rgb))), 0, 1))


def _partly(matrix: Array, severity: float) -> Array:
    return np.asarray(severity * matrix + (1 - severity) * np.eye(3))


def _tol(vision: str, severity: float) -> Model:
    """Tol (2021), section 5, after Vienot, Brettel and Mollon (1999)."""
    offset, yellow, blue = {
        "deutan": (4211.0, [0.2802, 0.677, 0], [-0.02138, 0.02138, 0.95724]),
        "protan": (782.7, [0.1115, 0.8806, 0], [0.003974, -0.003974, 0.992052]),
    }[vision]
    return Model(
        _partly(np.array([yellow, yellow, blue]), severity),
        severity * offset / 255**2.2,
        lambda rgb: np.maximum(rgb, 0) ** 2.2,
        lambda linear: linear ** (1 / 2.2),
    )


# Smith and Pokorny (1975).
_LMS_FROM_XYZ = np.array(
    [[0.15514, 0.54312, -0.03286], [-0.15514, 0.45684, 0.03286], [0, 0, 0.01608]]
)
# CIE 1931 values of the lights that dichromats see as trichromats do.
_NM_475_575 = ((0.1421, 0.1126, 1.0419), (0.8425, 0.9154, 0.0018))
_NM_485_660 = ((0.05795, 0.1693, 0.6162), (0.1649, 0.0610, 0.0))


def _brettel(vision: str, severity: float) -> Model:
    """Brettel, Vienot and Mollon (1997): project along the missing cone onto two half-planes."""
    lms = _LMS_FROM_XYZ @ XYZ_FROM_LINEAR
    white = lms.sum(axis=1)
    cone = np.eye(3)[("protan", "deutan", "tritan").index(vision)]
    divide = np.cross(white, cone)
    anchors = np.array(_NM_485_660 if vision == "tritan" else _NM_475_575) @ _LMS_FROM_XYZ.T
    halves = []
    for anchor in sorted(anchors, key=lambda anchor: -float(anchor @ divide)):
        plane = np.cross(white, anchor)
        projection = np.eye(3) - np.outer(cone, plane) / (plane @ cone)
        halves.append(_partly(np.linalg.inv(lms) @ projection @ lms, severity))
    return Model(halves[0], fold=(divide @ lms, halves[1]))


def _machado(vision: str, severity: float) -> Model:
    """Machado, Oliveira and Fernandes (2009)."""
    with warnings.catch_warnings():
        # colorspacious 1.1.2 has an invalid escape in a docstring.
        warnings.simplefilter("ignore", SyntaxWarning)
        warnings.simplefilter("ignore", DeprecationWarning)
        from colorspacious import machado_et_al_2009_matrix
    name = {"deutan": "deuteranomaly", "protan": "protanomaly", "tritan": "tritanomaly"}[vision]
    return Model(np.array(machado_et_al_2009_matrix(name, 100 * severity)))


MODELS = {"tol": _tol, "brettel": _brettel, "machado": _machado}


@lru_cache(maxsize=64)
def model_for(vision: str, name: str | None = None, severity: float = 1.0) -> Model:
    """Return the named model of a vision, or its default one."""
    if vision == "normal":
        return Model(np.eye(3))
    if vision == "gray":
        return Model(_partly(np.tile(LUMINANCE, (3, 1)), severity))
    if name is None:
        name = "machado" if severity < 1 else "brettel" if vision == "tritan" else "tol"
    if (name, vision) == ("tol", "tritan"):
        raise ValueError('Tol gives no formula for tritan vision; use model="brettel" or "machado"')
    return MODELS[name](vision, severity)
