"""The latency of pages, through the real server, with one request at a time."""

import http.client
import statistics
import time
from collections.abc import Iterable
from urllib.parse import quote, urlsplit

from benchmarks.bench import Bench, report
from tests.support.homes import Home

# How many times each is asked for.
_PAGES, _QUERIES = 40, 6
_LISTS = ("", "/lexical-types", "/types", "/rules", "/entries")
PAGES = {
    "jacy": (
        "/types/ordinary-nohon-n-lex",
        "/types/case-p-lex-np-ga",
        "/types/case-p-lex",
        "/entries/ga",
        "/rules/hf-complement-rule",
        "/lookup?word=に",
        "/examples/types/ordinary-nohon-n-lex?offset=5000",
        *_LISTS,
    ),
    "erg": (
        "/types/n_-_c_le",
        "/types/v_np_le",
        "/entries/the_1",
        "/rules/hd-cmp_u_c",
        "/lookup?word=that",
        "/lookup?word=take",
        "/entries?type=n_-_c_le",
        *_LISTS,
    ),
}
QUERIES = (
    "/sentences?q=according to",
    '/sentences?q=[type="n_-_c_le"]',
    '/sentences?q=[word="the"] []{0,2} [isa="n_intr_lex_entry"]',
    "/sentences?q=_chase_v_1[ARG2 x] x:_cat_n_1",
    "/sentences?q=_be_v_id[ARG1 x] x:pron",
)


def run(bench: Bench) -> None:
    for grammar, paths in PAGES.items():
        paths += QUERIES if grammar == "erg" else ()
        home = bench.home_with(grammar)
        dictionaries = ("ipadic", "juman") if grammar == "jacy" else ()
        for dictionary in dictionaries:
            home.run("dictionary", "add", dictionary)
        # Otherwise the server would gather the evidence for links while it is being timed.
        home.run("index")
        times = percentiles(home, ["/healthz", *(f"/{grammar}{path}" for path in paths)])
        # Other benchmarks share the home.
        for dictionary in dictionaries:
            home.run("dictionary", "remove", dictionary)
        floor = times.pop("/healthz")
        for path, milliseconds in times.items():
            report(f"p95 of {path}", milliseconds, "ms", floor, "/healthz")


def percentiles(home: Home, paths: Iterable[str]) -> dict[str, float]:
    """The 95th percentile of each path in milliseconds, after one request that is not counted."""
    with home.serve() as url:
        connection = http.client.HTTPConnection(urlsplit(url).netloc)

        def milliseconds(path: str) -> float:
            # Each address is new, or the server would send the page that it has kept.
            path += f"{'&' if '?' in path else '?'}fresh={time.time_ns()}"
            start = time.perf_counter()
            connection.request("GET", quote(path, safe="/?=&"))
            response = connection.getresponse()
            response.read()
            assert response.status == 200, (path, response.status)
            return 1000 * (time.perf_counter() - start)

        # The server starts a process that looks for missing indexes.
        time.sleep(3)
        runs = {
            path: [milliseconds(path) for _ in range(1 + (_QUERIES if "?q=" in path else _PAGES))][
                1:
            ]
            for path in paths
        }
    return {
        path: statistics.quantiles(times, n=20, method="inclusive")[-1]
        for path, times in runs.items()
    }
