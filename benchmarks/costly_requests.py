"""Sends a local server the costliest requests that we could think of, under a memory cap.

    python -m benchmarks.costly_requests erg [TEXT]

It serves the scratch LEXTYPEDB_HOME, which must have that grammar and its indexes. It prints each
request that fails, or takes over a second of the server's processor time or 100 MB of new memory.
With TEXT, it sends only the requests that have that in their label.
"""

import json
import os
import resource
import subprocess
import sys
from collections.abc import Iterator
from pathlib import Path
from typing import Any
from urllib.error import HTTPError
from urllib.parse import quote, urlencode

import psutil

from lextypedb.runtime.home import home_path
from tests.support.homes import Home, answers, call, free_port, opener, wait_for

MEMORY_CAP = 2 * 1024**3
_WORDS = " ".join(a + b + c for a in "stpcb" for b in "aeiou" for c in "bcdfgklmnprstvwxyzha")
TEXTS = {
    "one letter": "a" * 2000,
    "many words": _WORDS,
    "one word often": "that " * 400,
    "a particle": "に" * 2000,
    "a glob": "*e" * 1000,
    "many globs": "*e* " * 500,
    "too long": _WORDS * 20,
}
PATTERNS = (
    '([]? []?){140} [word="the"]',
    "[]{20}",
    '[]* [word="."]',
    "|".join(f'"{word}*"' for word in _WORDS.split()[:280]),
    "*[] *[]",
    "*[] *[] *[]",
    " ".join(f"*[ARG0 x{number}]" for number in range(20)),
)
VIEWS = (
    {},
    {"group": "analyses"},
    {"group": "form"},
    {"format": "csv"},
    {"format": "tsdb"},
    {"group": "predicate"},
    {"group": "analyses", "format": "csv"},
)


def addresses(url: str, grammar: str) -> Iterator[tuple[str, str]]:
    """A label and an address: every page of the API's that needs no name, and then the searches."""
    paths: dict[str, Any] = json.loads(call(f"{url}/api/v1/openapi.json")[1])["paths"]
    for path, methods in paths.items():
        page = path.partition("/grammars/{grammar}/")[2]
        if not page or "{" in page or "get" not in methods:
            continue
        for query in ("limit=2000", "format=csv"):
            yield f"{page}?{query}", f"{url}/{grammar}/{page}?{query}"
        for parameter in methods["get"]["parameters"]:
            if parameter["name"] in ("q", "text", "word", "words", "type", "ignore", "profile"):
                for label, text in TEXTS.items():
                    query = f"{parameter['name']}={quote(text)}"
                    yield f"{page} {parameter['name']}: {label}", f"{url}/{grammar}/{page}?{query}"
    for kind in ("types", "entries", "rules", "features", "predicates", "structure/types"):
        for label, text in TEXTS.items():
            yield f"{kind}/ {label}", f"{url}/{grammar}/{kind}/{quote(text)}"
    for pattern in PATTERNS:
        for view in VIEWS:
            query = urlencode({"q": pattern, **view})
            yield f"sentences {pattern[:30]} {view}", f"{url}/{grammar}/sentences?{query}"


def _cap_memory() -> None:
    resource.setrlimit(resource.RLIMIT_AS, (MEMORY_CAP, MEMORY_CAP))


def _measure(server: psutil.Process, label: str, address: str) -> None:
    # Writing 5 here makes Linux measure the peak of memory afresh.
    Path(f"/proc/{server.pid}/clear_refs").write_text("5")
    seconds, memory = sum(server.cpu_times()[:2]), server.memory_info().rss
    try:
        answer = opener.open(address)
    except HTTPError as error:
        answer = error
    with answer:
        status, text = answer.status, answer.read()
    seconds = sum(server.cpu_times()[:2]) - seconds
    with Path(f"/proc/{server.pid}/status").open() as file:
        peak = next(int(line.split()[1]) * 1024 for line in file if line.startswith("VmHWM"))
    if status == 500 or seconds > 1 or peak - memory > 100e6:
        cost = f"{seconds:5.1f} s {(peak - memory) / 1e6:5.0f} MB, sent {len(text) / 1e6:5.1f} MB"
        print(status, cost, label, flush=True)


def main(grammar: str, only: str = "") -> None:
    home, port = Home(home_path(), os.environ.get("DATABASE_URL")), free_port()
    # glibc would reserve 64 MB of addresses for each thread, which the cap counts as used.
    env = home.env | {"MALLOC_ARENA_MAX": "2"}
    command, url = home.command("serve", "--port", port), f"http://127.0.0.1:{port}"
    server = subprocess.Popen(command, env=env, stdout=subprocess.DEVNULL, preexec_fn=_cap_memory)
    try:
        wait_for(lambda: answers(f"{url}/healthz"), "the server")
        chosen = [each for each in addresses(url, grammar) if only in each[0]]
        for label, address in chosen:
            _measure(psutil.Process(server.pid), label, address)
        print(f"{len(chosen)} requests")
    finally:
        server.kill()


if __name__ == "__main__":
    main(*sys.argv[1:])
