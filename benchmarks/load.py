"""Fifty readers and five editors for a minute, against gunicorn on loopback."""

import http.client
import json
import statistics
import subprocess
import sys
import time
from collections.abc import Callable
from concurrent.futures import ThreadPoolExecutor
from itertools import count, cycle, islice
from urllib.parse import quote

from benchmarks.bench import Bench, report
from benchmarks.pages import PAGES
from tests.support.homes import answers, call, free_port, wait_for

_READERS, _EDITORS, _SECONDS = 50, 5, 60

Timed = list[tuple[int, float]]
"""The status and the seconds of each request."""


def run(bench: Bench) -> None:
    home, address = bench.home_with("jacy"), f"127.0.0.1:{free_port()}"
    token, api = home.token("load"), "/api/v1/grammars/jacy"
    options = ["--bind", address, "--workers", "2", "--threads", "4", "--no-control-socket"]
    server = subprocess.Popen(
        [sys.executable, "-m", "gunicorn", "lextypedb.wsgi", *options], env=home.env
    )

    def read(number: int, seconds: float) -> Timed:
        paths = islice(cycle(PAGES["jacy"]), number, None)
        connection = http.client.HTTPConnection(address, timeout=60)

        def get() -> int:
            connection.request("GET", quote(f"/jacy{next(paths)}", safe="/?=&"))
            response = connection.getresponse()
            response.read()
            return response.status

        return _repeat(get, seconds)

    def edit(name: str) -> Timed:
        revisions = count()

        def put() -> int:
            body = {"base_revision": (base := next(revisions)), "definition": f"Edit {base}"}
            status: int = call(f"http://{address}{api}/discussion/{quote(name)}", body, token)[0]
            return status

        return _repeat(put, _SECONDS)

    try:
        wait_for(lambda: answers(f"http://{address}/healthz"), "gunicorn")
        listed = json.loads(call(f"http://{address}{api}/lexical-types?limit={_EDITORS}")[1])
        with ThreadPoolExecutor(_READERS + _EDITORS) as people:
            list(people.map(read, range(8), [3] * 8))
            alone = len(read(0, 5)) / 5
            readers = people.map(read, range(_READERS), [_SECONDS] * _READERS)
            editors = people.map(edit, [each["name"] for each in listed["items"]])
            groups = {"readers": list(readers), "editors": list(editors)}
    finally:
        server.terminate()
        server.wait()
    report("one reader alone", alone, "req/s")
    for who, each_one in groups.items():
        timed = [request for requests in each_one for request in requests]
        report(f"{len(each_one)} {who}", len(timed) / _SECONDS, "req/s", alone, "one reader")
        report("  p95", 1000 * statistics.quantiles((t for _, t in timed), n=20)[-1], "ms")
        report("  errors", sum(status != 200 for status, _ in timed), "")


def _repeat(request: Callable[[], int], seconds: float) -> Timed:
    timed = []
    end = time.perf_counter() + seconds
    while (start := time.perf_counter()) < end:
        timed.append((request(), time.perf_counter() - start))
    return timed
