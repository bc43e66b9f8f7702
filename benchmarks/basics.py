"""Import time and simulation, beside the peers: python benchmarks/basics.py"""

import compileall
import statistics
import subprocess
import sys

import colorspacious
import numpy as np
from daltonlens import simulate as daltonlens
from timing import megabytes, seconds

import tolcolors as tol

TIMED = """import time, matplotlib.pyplot
start = time.perf_counter()
import {}
print(time.perf_counter() - start)"""


def imports():
    compileall.compile_dir(tol.__path__[0], quiet=1)  # as an installation does
    times = {"tolcolors": [], "tol_colors": []}
    for _ in range(15):
        for name, runs in times.items():
            runs.append(float(subprocess.check_output([sys.executable, "-c", TIMED.format(name)])))
    ours, theirs = map(statistics.median, times.values())
    print(f"import after pyplot: {ours * 1e3:.1f} ms, {ours / theirs:.2f} of tol_colors")


def simulation():
    image = np.random.default_rng(0).integers(0, 256, (1800, 2400, 3), np.uint8)
    for vision, anomaly, peer in (
        ("deutan", "deuteranomaly", daltonlens.Simulator_Vienot1999()),
        ("tritan", "tritanomaly", daltonlens.Simulator_Brettel1997()),
    ):
        space = {"name": "sRGB1+CVD", "cvd_type": anomaly, "severity": 100}
        kind = getattr(daltonlens.Deficiency, vision.upper())
        ours = seconds(lambda: tol.simulate(image, vision))
        first = seconds(lambda: colorspacious.cspace_convert(image / 255, space, "sRGB1"), 3)
        second = seconds(lambda: peer.simulate_cvd(image, kind, 1.0), 3)
        memory = megabytes(lambda: tol.simulate(image, vision)) / (image.nbytes / 1e6)
        print(
            f"{vision}: {ours * 1e3:.0f} ms, {first / ours:.1f} times as fast as colorspacious, "
            f"{second / ours:.1f} as daltonlens; memory {memory:.2f} of the image"
        )


if __name__ == "__main__":
    imports()
    simulation()
