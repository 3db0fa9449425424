"""Makes ``python -m twoclub`` the same as ``twoclub``."""

import sys

from twoclub.cli import main

if __name__ == "__main__":
    sys.exit(main())
