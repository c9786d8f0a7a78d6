"""A server's memory, over all its processes, while three grammars are crawled and parsed with."""

import json
import shutil
import threading
import time
from collections import Counter, deque
from collections.abc import Iterator
from concurrent.futures import ThreadPoolExecutor
from functools import partial
from statistics import mean, median
from urllib.parse import parse_qsl, quote, urldefrag, urljoin, urlsplit

from benchmarks.bench import Bench, report
from benchmarks.servers import SERVERS, Server, running
from lextypes.discovery import find_grammar
from lextypes.loading import load_grammar
from tests.support.homes import Home
from tests.whole_site.markup import Markup

_GRAMMARS = ("jacy", "erg", "indra")
_TYPED = ("lookup?word=", "suggest?word=", "cross-lookup?word=", "search?q=", "sentences?q=")
_EACH_KIND = 2
"""How many addresses are asked for, of those that differ only in names and values."""
_SENTENCES = 10
_VISITORS = 2


def run(bench: Bench) -> None:
    home = bench.empty_home()
    fill(bench, home)
    del home.env["LEXTYPEDB_CHECK_EXAMPLES"]
    untouched = shutil.copytree(home.path / "indexes", bench.scratch / "memory-indexes")
    for kind in SERVERS:
        with running(home, kind) as server:
            measure(server, kind)
        # The next server has the same jobs to run.
        shutil.rmtree(home.path / "indexes")
        shutil.copytree(untouched, home.path / "indexes")


def fill(bench: Bench, home: Home) -> None:
    """Two snapshots of each grammar. The second has a new type, so that they share little."""
    for name in _GRAMMARS:
        copy = bench.scratch / f"memory-{name}"
        shutil.copytree(bench.corpora / name, copy, copy_function=shutil.copyfile)
        home.run("import", copy, "--name", name)
        layout = find_grammar(copy)
        file = next(iter(load_grammar(layout).types.values())).statements[0].file
        with (layout.folder / file).open("a") as tdl:
            tdl.write("\nbenchmark-type := *top*.\n")
        home.run("import", copy, "--name", name)
    home.run("dictionary", "add", "ipadic")
    home.run("index", *_snapshots())


def measure(server: Server, kind: str) -> None:
    new, sizes, done = sum(server.megabytes()), [], threading.Event()

    def watch() -> None:
        while not done.wait(1):
            sizes.append(sum(server.megabytes()))

    threading.Thread(target=watch, daemon=True).start()
    start = time.perf_counter()
    with ThreadPoolExecutor(_VISITORS) as visitors:
        statuses = sum(visitors.map(partial(_visit, server), _snapshots()), Counter())
    done.set()
    after = server.megabytes()
    report(f"{kind}: new", new, "MB")
    report(f"{kind}: after {statuses.total():,} requests", sum(after), "MB", new, "new")
    print("  its processes:", *(f"{size:.0f}" for size in after))
    report(f"{kind}: median, sampled each second", median(sizes), "MB", new, "new")
    report(f"{kind}: highest", max(sizes), "MB", new, "new")
    report(f"{kind}: samples over 1 GB", 100 * mean(size > 1000 for size in sizes), "%")
    report(f"{kind}: time", time.perf_counter() - start, "s")
    report(f"{kind}: errors", sum(n for status, n in statuses.items() if status >= 500), "")


def _snapshots() -> list[str]:
    return [f"{name}@{number}" for number in (1, 2) for name in _GRAMMARS]


def _visit(server: Server, snapshot: str) -> Counter[int]:
    """Follows links to every kind of page that anyone may read. Returns the statuses."""
    waiting, statuses = deque(_starts(server, snapshot)), Counter[int]()
    met: set[str] = set(waiting)
    asked: Counter[object] = Counter()
    while waiting:
        answer = server.get(address := waiting.popleft())
        if answer.is_pending:
            time.sleep(0.2)
            waiting.append(address)
            continue
        statuses[answer.status] += 1
        for link in Markup(answer.text).links:
            link = urldefrag(urljoin(address, link)).url
            is_own = link.replace("%40", "@").startswith(f"/{snapshot}/")
            if is_own and link not in met and asked[_kind_of(link)] < _EACH_KIND:
                met.add(link)
                asked[_kind_of(link)] += 1
                waiting.append(link)
    return statuses


def _starts(server: Server, snapshot: str) -> Iterator[str]:
    def listed(what: str) -> list[dict[str, str]]:
        answer = server.get(f"/api/v1/grammars/{snapshot}/{what}")
        return list(json.loads(answer.text)["items"])

    yield f"/{snapshot}"
    word = max(listed("entries?limit=500"), key=lambda entry: entry["tokens"])["word"]
    yield from (f"/{snapshot}/{page}{quote(word)}" for page in _TYPED)
    for sentence in listed(f"sentences?q={quote('[]')}&limit=2000")[:: 2000 // _SENTENCES]:
        for page in ("parse", "analyse"):
            yield f"/{snapshot}/{page}?text={quote(sentence['text'], safe='')}"


def _kind_of(address: str) -> object:
    parts = urlsplit(address)
    steps = parts.path.split("/")
    return steps[2], len(steps), tuple(sorted(dict(parse_qsl(parts.query))))
