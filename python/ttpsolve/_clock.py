"""When the package began to load, which the command line counts as its start."""

import time

LOADED = time.monotonic()
