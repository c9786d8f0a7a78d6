"""The first answer of a new `lextypedb serve` whose indexes are built. Each page gets its own."""

import time
from statistics import median

from benchmarks.bench import Bench, report
from benchmarks.servers import running
from tests.support.homes import Home

_PAGES = {
    "jacy": {
        "type": "/types/ordinary-nohon-n-lex",
        "lookup": "/lookup?word=食べさせた",
        "structure": "/structure/types/case-p-lex-np-ni",
        "suggest": "/suggest?word=蜜蝋",
        "analyse, from the words": "/analyse?text=太郎が花子に本をあげた。",
        "analyse, parsed": "/analyse?text=太郎が花子に本をあげた。&wait=1",
    },
    "erg": {
        "type": "/types/n_-_c_le",
        "lookup": "/lookup?word=took",
        "structure": "/structure/types/v_np_le",
        "suggest": "/suggest?word=blorf",
        "analyse, from the words": "/analyse?text=The dog barked at the cat.",
        "analyse, parsed": "/analyse?text=The dog barked at the cat.&wait=1",
    },
}


def run(bench: Bench) -> None:
    for grammar, pages in _PAGES.items():
        home = bench.home_with(grammar)
        if grammar == "jacy":
            home.run("dictionary", "add", "ipadic")
        home.run("index")
        baseline, starts = bench.baseline("jacy"), []
        for what, path in pages.items():
            runs = [_first_answer(home, f"/{grammar}{path}") for _ in range(bench.repeat)]
            starts += (start for start, _ in runs)
            seconds = median(answer for _, answer in runs)
            report(f"{grammar}: {what}", seconds, "s", baseline, "Jacy's baseline")
        report(f"{grammar}: starting the server", median(starts), "s", baseline, "Jacy's baseline")
        # Other benchmarks share the home.
        if grammar == "jacy":
            home.run("dictionary", "remove", "ipadic")


def _first_answer(home: Home, path: str) -> tuple[float, float]:
    """The seconds until the server listens, and then those of the request."""
    with running(home, "serve") as server:
        start = time.perf_counter()
        answer = server.get(path)
        assert answer.status == 200, (path, answer.status)
        return server.starting_seconds, time.perf_counter() - start
