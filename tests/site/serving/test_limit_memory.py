"""LEXTYPEDB_MEMORY, on real processes."""

import subprocess
import sys
from textwrap import dedent

import pytest

SCRIPT = """
    import time, psutil
    import lextypedb.wsgi
    from django.test import Client
    from lextypedb.runtime.memory import own_megabytes
    from lextypes.caches import kept

    made = []

    @kept(20)
    def large(number):
        made.append(number)
        return b"x" * 50_000_000

    def settle_below(megabytes):
        while own_megabytes(psutil.Process()) > megabytes:
            time.sleep(0.1)

    for number in (0, 1, 2, 3, 4, 5, 6, 7, 8, 0):
        large(number)
    assert Client(headers={"Host": "localhost"}).get("/healthz").status_code == 200
    settle_below(450)
    made.clear()
    large(0), large(8), large(1)
    print("made again:", *made)
"""


def test_a_server_past_its_limit_drops_the_results_that_were_used_longest_ago(home):
    command = [sys.executable, "-c", dedent(SCRIPT)]
    environment = home.env | {"LEXTYPEDB_MEMORY": "500"}
    done = subprocess.run(command, env=environment, capture_output=True, text=True, timeout=120)
    assert (done.stdout, done.stderr) == ("made again: 1\n", "")


@pytest.mark.parametrize("given", ["1GB", "100", "-5"])
def test_a_limit_that_cannot_hold_is_refused(home, given):
    home.env["LEXTYPEDB_MEMORY"] = given
    message = f"LEXTYPEDB_MEMORY is {given}. Set it to 500 or more, or unset it."
    assert message in home.run("serve", status=None, timeout=60).stderr
