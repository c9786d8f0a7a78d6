"""Makes `manage.py test` run pytest."""

import subprocess
import sys


class PytestRunner:
    def __init__(self, **options):
        pass

    def run_tests(self, labels):
        # A process of its own, in which the settings are read after the tests have set their home.
        return subprocess.call([sys.executable, "-m", "pytest", *labels])
