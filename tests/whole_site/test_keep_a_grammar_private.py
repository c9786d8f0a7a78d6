"""To a stranger, the site with a private grammar must be the site without that grammar."""

import re
from urllib.parse import quote

from lextypedb.site.accounts.privacy import set_private
from lextypes.models import Grammar
from tests.whole_site.faults import assert_none
from tests.whole_site.marked_grammar import TYPE, WORD
from tests.whole_site.routes import is_of_a_grammar, route_of
from tests.whole_site.world import DICTIONARY, NAME
from wiki.models import Document, Revision

# Each of these differs from one answer to the next.
_PASSING = re.compile(r'name="csrfmiddlewaretoken" value="\w+"|<updated>[^<]*')


def prying_addresses(scope):
    """Those outside the grammar that could tell of it."""
    queries = ["mark_definition", "mark*", "noun-lex", "dog", WORD, TYPE, NAME]
    revision = Revision.objects.earliest("id").id
    for site in ("", "/api/v1", "/sample", "/api/v1/grammars/sample"):
        yield from (f"{site}/search?q={quote(query)}&go=1" for query in queries)
        yield f"{site}/revisions/{revision}"
        yield f"{site}/history/type/{quote(TYPE)}"
        yield f"{site}/recent-changes?author=admin%40site"
        yield f"{site}/dictionaries"
    for site in ("/api/v1", "/api/v1/grammars/sample"):
        yield from (f"{site}/search/suggestions?q={quote(query[:3])}" for query in queries)
    yield from (f"/sample/dictionaries/{DICTIONARY}", "/sample/cross-lookup?word=dog")
    yield from ("/sample/recent-changes.atom", "/recent-changes?format=csv", "/api/v1/grammars")
    yield from ("/no-such-grammar", f"/{NAME}x", f"/{NAME.upper()}", f"/{NAME}@1", f"/{NAME}@9")
    for database in ("", NAME, f"{NAME}_2025.db", quote(scope.snapshot.version, safe="")):
        yield from (f"/{page}?grm={database}" for page in ("type/noun-lex", "sent/main/1"))
        yield from (f"/grammar.html?grm={database}", f"/{database or 'x'}/ltypes.cgi")


def as_seen(answer):
    headers = {k: v for k, v in answer.response.items() if k not in ("Expires", "Last-Modified")}
    return answer.status, headers, _PASSING.sub("", answer.text)


def test_a_stranger_cannot_tell_a_private_grammar_from_none(world, examples, writes):
    stranger = world.visitors["anonymous"]
    prying = list(prying_addresses(world.scope))
    requests = [("GET", address, None) for address in (*examples.values(), *prying)]
    requests += [(w.method, w.address, w.data) for w in writes if NAME in w.address]
    # Whatever remembers an answer has it from when the grammar was public.
    assert sum("mark_" in stranger.get(address).text for address in prying) > 10

    set_private(NAME, True)
    private = [stranger.ask(*request) for request in requests]
    Document.objects.filter(grammar=NAME).delete()
    Grammar.objects.filter(name=NAME).update(current=None)
    Grammar.objects.filter(name=NAME).delete()
    absent = [stranger.ask(*request) for request in requests]

    pairs = zip(private, absent, strict=True)
    assert_none(one for one, other in pairs if as_seen(one) != as_seen(other))


def test_a_reader_sees_all_of_a_private_grammar_and_no_shared_cache_may_keep_it(world, examples):
    set_private(NAME, True)
    inside = (a for a in examples.values() if is_of_a_grammar(route_of(a)) and a != f"/{NAME}/")
    answers = [world.visitors["reader"].get(address) for address in inside]
    assert_none(answer for answer in answers if answer.status == 404)
    shown = (answer for answer in answers if answer.status == 200)
    assert_none(answer for answer in shown if not is_for_one_person(answer.response))


def is_for_one_person(response):
    if "Access-Control-Allow-Origin" in response or "public" in response.get("Cache-Control", ""):
        return False
    # A shared cache keeps no answer to a request with a token, unless that is marked public.
    return "Cookie" in response.get("Vary", "") or "Authorization" in response.wsgi_request.headers
