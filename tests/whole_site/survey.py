"""`python -m tests.whole_site.survey FOLDER [G]...`: the test world's checks, on real grammars.

It serves the data folder that LEXTYPEDB_HOME names, logs in, and crawls those grammars, or all.
Then it opens the fullest page of each kind in every look, runs axe-core, and leaves a screenshot in
FOLDER. It prints the faults, and the routes that no link led to.
"""

import re
import shutil
import sys
import time
from collections import Counter, deque
from pathlib import Path
from urllib.parse import parse_qsl, quote, unquote, urldefrag, urljoin, urlsplit

from axe_playwright_python.base import AXE_SCRIPT
from playwright.sync_api import sync_playwright

from lextypedb.runtime.database import open_database
from lextypedb.runtime.home import data_home
from tests.support.browser import QUIET
from tests.support.homes import Home
from tests.whole_site.looks import LOOKS, NARROW, OVERFLOW, VIOLATIONS
from tests.whole_site.markup import Markup
from tests.whole_site.routes import API, all_routes, match_of, route_of

EACH_KIND = 4
"""How many addresses are asked for, of one route with the same keys in their queries."""
TYPED = ("lookup?word=", "suggest?word=", "cross-lookup?word=", "search?q=", "sentences?q=")
TYPED += ("word-list?words=",)
PASTED = ("analyse?text=", "parse?text=", "lookup?word=", "missing-words/text?text=")
PARTS = {"parse": {"unknown", "phrases", "phrase", "roots"}}
"""The ids of the parts that make a page of one route quite another page."""


class Faults:
    """Each is printed at once, so that a run which is cut short still has its findings."""

    count = 0

    def add(self, fault):
        self.count += 1
        print("FAULT", *fault.split(), flush=True)


def kind_of(address):
    """The grammar, the page's name, and the keys of the query."""
    match = match_of(address)
    if match is None:
        return "", urlsplit(address).path, ()
    name = ".".join(filter(None, (match.view_name, match.kwargs.get("kind"))))
    keys = tuple(sorted(dict(parse_qsl(urlsplit(address).query))))
    return match.kwargs.get("grammar", "site").partition("@")[0], name, keys


def starts(site, grammars):
    """Each form is given a common word, or a gold sentence: as it is, reversed, and with a gap."""
    yield "/"
    for name in grammars:
        entries = site.get(f"/api/v1/grammars/{name}/entries?limit=500").json()["items"]
        word = max(entries, key=lambda entry: entry["tokens"])["word"]
        yield from (f"/{name}/{page}{quote(word)}" for page in TYPED)
        found = site.get(f"/api/v1/grammars/{name}/sentences", params={"q": word}).json()["items"]
        for sentence in sorted(found, key=lambda each: abs(len(each["text"].split()) - 6))[:1]:
            words = sentence["text"].split()
            for text in map(" ".join, (words, words[::-1], ["zzyzx", *words[1:]])):
                yield from (f"/{name}/{page}{quote(text)}" for page in PASTED)


def crawl(site, asked_for, faults):
    """The fullest page of each kind."""
    every = {each["name"] for each in site.get("/api/v1/grammars").json()["items"]}
    grammars = sorted(asked_for or every)
    others = every.difference(grammars)
    waiting = deque((address, "the start") for address in starts(site, grammars))
    met, asked, fullest = set(), Counter(), {}
    while waiting:
        link, source = waiting.popleft()
        address, fragment = urldefrag(link)
        answer = site.get(address, timeout=120_000)
        if "retry-after" in answer.headers:
            time.sleep(1)
            waiting.append((link, source))
        elif not answer.ok:
            faults.add(f"{link} answers {answer.status}, from {source}")
        elif answer.headers["content-type"].startswith("text/html"):
            page = Markup(answer.text())
            if fragment and unquote(fragment) not in page.ids:
                faults.add(f"{link} has no such place, from {source}")
            if page.tags["main"]:
                grammar, name, _keys = kind_of(address)
                kind = grammar, "-".join([name, *sorted(PARTS.get(name, set()) & set(page.ids))])
                size = len(page.tags), page.tags.total()
                fullest[kind] = max(fullest.get(kind, ()), (size, address))
            # In no order, or only the first few rows of each table would be followed.
            for each in {urljoin(address, each) for each in page.links}:
                if not each.startswith("/") or each in met or kind_of(each)[0] in others:
                    continue
                if asked[kind_of(each)] < EACH_KIND:
                    met.add(each)
                    asked[kind_of(each)] += 1
                    waiting.append((each, address))
    print(f"Followed {len(met):,} links to {len(fullest)} kinds of page.", flush=True)
    reached = {route_of(link) for link in met}
    missed = [each for each in all_routes() if each not in reached and not each.startswith(API)]
    print("No link led to:", *missed, flush=True)
    return {kind: address for kind, (_size, address) in sorted(fullest.items())}


def look(page, address, stem, faults):
    for size, scheme in LOOKS:
        # Each width and each theme is seen in both languages.
        language = "ja" if (size == NARROW) == (scheme == "dark") else "en"
        page.set_extra_http_headers({"Accept-Language": language})
        page.set_viewport_size(size)
        page.emulate_media(color_scheme=scheme)
        page.goto(address)
        where = f"{size['width']}-{scheme}-{language}"
        for each in (*page.evaluate(VIOLATIONS, None), *page.evaluate(OVERFLOW)):
            faults.add(f"{address}, {where}: {each}")
        page.screenshot(path=f"{stem}-{where}.png")


def main(folder, grammars):
    open_database()
    home, faults = Home(data_home()), Faults()
    home.run("index")
    with home.serve() as url, sync_playwright() as playwright:
        browser = playwright.chromium.launch(executable_path=shutil.which("chromium"), args=QUIET)
        page = browser.new_context(base_url=url).new_page()
        page.add_init_script(AXE_SCRIPT)
        page.on("pageerror", lambda error: faults.add(f"{page.url}: {error}"))
        page.goto(re.search(r"link, which works once:\s+(\S+)", home.log.read_text())[1])
        page.locator("main button").click()
        page.wait_for_url(f"{url}/")
        for (grammar, name), address in crawl(page.request, grammars, faults).items():
            look(page, address, folder / f"{grammar}-{name}", faults)
            print(f"{grammar}-{name}: {unquote(address)}", flush=True)
    print(f"{faults.count} faults.")
    return bool(faults.count)


if __name__ == "__main__":
    sys.exit(main(Path(sys.argv[1]), sys.argv[2:]))
