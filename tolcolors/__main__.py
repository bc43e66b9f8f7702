"""python -m tolcolors"""

import sys

from tolcolors.cli.main import main

if __name__ == "__main__":
    sys.exit(main())
