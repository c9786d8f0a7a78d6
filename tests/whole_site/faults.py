"""Failing with every fault that a sweep of the site found, one to a line."""

import re

_PAYLOAD = re.compile(r"%2[27](?:%27|x-mark)[^\s&]*?%9B8m", re.I)


def assert_none(faults, advice=""):
    __tracebackhide__ = True
    lines = sorted({_PAYLOAD.sub("…", str(fault)) for fault in faults})
    if lines:
        raise AssertionError("\n".join([advice or f"{len(lines)} faults:", *lines]))
