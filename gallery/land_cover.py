"""Land cover

Raw class values of a made-up island, with the norm and the names that go with them.
"""

import matplotlib.pyplot as plt
import numpy as np

import tolcolors as tol


def terrain(seed, roughness=2.0):
    spectrum = np.fft.fft2(np.random.default_rng(seed).normal(size=(150, 200)))
    frequency = np.hypot(*np.meshgrid(np.fft.fftfreq(200), np.fft.fftfreq(150)))
    field = np.fft.ifft2(spectrum / (frequency + 0.008) ** roughness).real
    return (field - field.mean()) / field.std()


x, y = np.meshgrid(np.linspace(-1, 1, 200), np.linspace(-1, 1, 150))
by_moisture = np.array([12, 9, 8, 10, 11, 7, 6, 4, 5, 3, 2, 1])
classes = by_moisture[np.clip((terrain(1) + 2) * 3, 0, 11).astype(int)]
classes[terrain(2, 1.7) > 2.3] = 13
classes[terrain(3) * 0.16 + np.hypot(x, y) > 0.88] = 0

cover = tol.land_cover()
fig, ax = plt.subplots(figsize=(7.6, 4), layout="constrained")
image = ax.imshow(classes, cmap=cover.cmap, norm=cover.norm, interpolation="nearest")
fig.colorbar(image).set_ticks(cover.ticks, labels=cover.names, fontsize=9)
image.colorbar.minorticks_off()
ax.set(xticks=[], yticks=[])
fig.savefig("land_cover.png")
