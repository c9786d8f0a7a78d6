"""Functions for workers, which a spawned one must be able to import."""

import os
import re
import time

from lextypedb.runtime.lifeline import start_guard
from lextypedb.runtime.workers import shared_input
from lextypes.errors import NoGrammarError


def two_results_and_an_error():
    yield os.getpid()
    yield "second"
    raise NoGrammarError("None here.")


def own_id_and_then_a_long_sleep():
    yield os.getpid()
    time.sleep(600)


def shared_item(index):
    return shared_input()[index]


def stick_in_c_code():
    print(os.getpid(), flush=True)
    re.match("(a+)+b", "a" * 99)


def stick_under_a_guard(lifeline):
    start_guard(lifeline)
    stick_in_c_code()
