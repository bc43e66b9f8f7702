"""Derive the print-gamut table: python scripts/make_gamut.py ISOcoated_v2_300_bas.icc

The profile is basICColor's ISO Coated v2 300%, from Debian's scribus-data (zlib licence).
"""

import sys
from pathlib import Path

import numpy as np

from tolcolors.color import gamut

if __name__ == "__main__":
    np.savez_compressed(gamut.TABLE, tenths=gamut.measure(Path(sys.argv[1])))
