"""Whatever is in an address or a form, the answer is no 5xx, and repeats it only as text."""

import re
from itertools import cycle, islice
from urllib.parse import parse_qs, quote, unquote, urlencode, urlsplit

from tests.whole_site import THOROUGH
from tests.whole_site.faults import assert_none
from tests.whole_site.inertness import alive_in
from tests.whole_site.marks import ECHO
from tests.whole_site.routes import API, match_of, route_of

ODD = [
    *(ECHO, "", "-1", "9" * 30, "9" * 5_000, str(2**31), "1e999", "nan", "٣²", "0", " "),
    *("あ" * 2_001, "(" * 900, "*?" * 400, "a\0b", "a\r\nX-Mark: 1", "../..", "%s{0}%(a)s\\"),
    ["1", "1", "noun-lex"],
]
COMMON_KEYS = {"limit", "offset", "format"}


def some_of(values, count):
    """The next few of an endless cycle, so that all come up across the routes."""
    return list(islice(values, len(ODD) if THOROUGH else count))


def check(answers):
    assert_none(answer for answer in answers if answer.status >= 500)
    assert_none(alive_in(answers))


def test_in_the_query_string_of_a_page(world, crawled):
    values, answers = cycle(ODD), []
    for route, page in crawled.fullest().items():
        if page.status >= 400 or (route.startswith(API) and not THOROUGH):
            continue
        address = urlsplit(page.address)
        twin = crawled.keys.get(f"{API}grammars/{route.replace('grammar:', '')}", set())
        keys = crawled.keys[route] | twin | (COMMON_KEYS if THOROUGH else set())
        queries = [
            parse_qs(address.query) | {key: value}
            for key in sorted(keys)
            for value in some_of(values, 1)
        ]
        queries += [dict.fromkeys(keys | COMMON_KEYS, ECHO)] if keys else []
        for query in queries:
            answers.append(world.visitors["admin"].get(f"{address.path}?{urlencode(query, True)}"))
    check(answers)


def test_in_the_path(world, examples):
    texts, answers = cycle(each for each in ODD if isinstance(each, str)), []
    for address in examples.values():
        path, query = unquote(urlsplit(address).path), urlsplit(address).query
        for key, part in match_of(address).kwargs.items():
            before, found, after = path.rpartition(f"/{part}")
            if key == "grammar" or not found or f"{key}>" not in route_of(address):
                continue
            numbers = ["9" * 30, str(2**31)] if re.fullmatch("[0-9]+", str(part)) else []
            for text in (*numbers, *some_of(texts, 1)):
                odd = quote(f"{before}/{text}{after}")
                answers.append(world.visitors["admin"].get(f"{odd}?{query}"))
    check(answers)


def test_in_a_form(world, crawled, writes):
    values, answers = cycle(ODD), []
    for write in (write for write in writes if not write.address.startswith(f"/{API}")):
        forms = crawled.forms.get(route_of(write.address), [])
        keys = {*write.data, *(forms[0].names if forms else ())} - {"csrfmiddlewaretoken"}
        keys = sorted(key for key in keys if not key.startswith("was:"))
        sent = [write.data | {key: value} for key in keys for value in some_of(values, 1)]
        for data in (*sent, dict.fromkeys(keys, ECHO), {}):
            answers.append(world.visitors["admin"].ask("POST", write.address, data))
        answers.append(world.visitors["anonymous"].ask("POST", write.address, {ECHO: ECHO}))
    check(answers)
