"""What holds across the whole site, tested on one world that has something of every kind.

With THOROUGH=1 in the environment, the tests that take a sample try everything.
"""

import os

THOROUGH = os.environ.get("THOROUGH") == "1"
