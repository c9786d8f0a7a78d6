"""Following the site's links and forms, from the addresses that nothing links to."""

from collections import Counter, defaultdict, deque
from dataclasses import dataclass, field, replace
from urllib.parse import parse_qsl, quote, urldefrag, urlencode, urljoin, urlsplit

from tests.whole_site import THOROUGH
from tests.whole_site.marked_grammar import (
    ENTRY,
    FEATURE,
    POS,
    PREDICATE,
    PROFILE,
    RULE,
    TYPE,
    WORD,
)
from tests.whole_site.markup import Form
from tests.whole_site.routes import all_routes, match_of, route_of
from tests.whole_site.visitors import Answer
from tests.whole_site.world import API, DICTIONARY, NAME

_LINK = urlencode({"type": TYPE, "dictionary": DICTIONARY, "pos": POS})
UNLINKED = [
    *(f"/{NAME}/preview/types/{quote(TYPE)}", f"/{NAME}/preview/entries/{quote(ENTRY)}"),
    *(f"/{NAME}/{page}?word={quote(WORD)}" for page in ("lookup", "suggest", "cross-lookup")),
    *(f"/{NAME}/search?q=mark*", f"/{NAME}/search?q=mark_comment", "/search?q=mark_docstring"),
    *(f"{API}/search/suggestions?q=%40m", "/api/v1/search/suggestions?q=%3Dm"),
    *(f"/{NAME}/word-list?words={quote(WORD)}", f"/{NAME}/constraints?q=HEAD+noun"),
    f"/{NAME}/translate?{urlencode({'dictionary': DICTIONARY, 'pos': POS})}",
    f"/{NAME}/predicates/{quote(PREDICATE.removesuffix('_rel'))}",
    f"/{NAME}/mappings/link?{_LINK}",
    *(f"{API}/discussion/{quote(TYPE)}", f"{API}/examples/types/{quote(TYPE)}"),
    *(f"/{NAME}/examples/types/{quote(TYPE)}", f"/{NAME}/shared-words/{quote(TYPE)}?with=noun-lex"),
    *(f"/{NAME}/analyse?text={quote(WORD)}+bark", f"/{NAME}/snapshots/prune?number=1"),
    *(f"/{NAME}/parse?text={quote(text)}" for text in (WORD, f"{WORD} {WORD}", "unheard-of")),
    *(f"/sample/parse?text={quote(text)}" for text in ("猫が犬に追いかけられた。", "本を")),
    *(f"/{NAME}/feature-preview/{quote(FEATURE)}", f"/{NAME}/features/{quote(FEATURE)}"),
    *(f"/{NAME}/glossary?q=noun-lex", f"/{NAME}/sentences?q={quote('* < word')}"),
    *(f"/{NAME}/used-below/sign", f"/{NAME}/types/sign"),
    f"/{NAME}/consistency?state=error",
    *(f"{start}/constructed-example/twin-lex" for start in (f"/{NAME}", API)),
    f"/{NAME}/check-example/types/{quote(TYPE)}?text={quote(WORD)}&judgement=bad",
    *(f"/{NAME}/description.cgi?type={quote(TYPE)}", f"/{NAME}/search.cgi?lemma={quote(WORD)}"),
    *(f"/ltypes.html?grm={NAME}", f"/type/{quote(RULE)}", f"/sent/{quote(PROFILE)}/1?grm={NAME}"),
]
"""What scripts and other sites ask for, and what people type into forms."""
_CHOICES = {"view", "group", "state", "side"}


@dataclass
class Crawl:
    answers: dict[str, Answer] = field(default_factory=dict)
    sources: dict[str, str] = field(default_factory=dict)
    """For each address, with any fragment, the first page that links to it."""
    forms: dict[str, list[Form]] = field(default_factory=lambda: defaultdict(list))
    """Those that are posted, by the route of their action."""
    keys: dict[str, set[str]] = field(default_factory=lambda: defaultdict(set))
    """For each route, the keys of the query strings that links and forms give it."""

    def pages(self):
        return [each for each in self.answers.values() if each.is_page and each.status == 200]

    def fullest(self):
        """For each route, the page with the most on it, or failing that another answer."""
        ranked = sorted(self.answers.values(), key=_fullness)
        return {each.route: each for each in ranked if each.route is not None}


def _fullness(answer):
    is_own = "/sample" not in answer.address and f"/{NAME}@" not in answer.address
    return answer.status < 400, is_own, answer.is_page, len(answer.markup.tags), len(answer.body)


def plain_addresses():
    """Those of the routes that take nothing, or nothing but a grammar."""
    for route in all_routes():
        for part in ("<grammar:grammar>", "<grammar>"):
            route = route.replace(part, NAME)
        if "<" not in route:
            yield f"/{route}"


def crawl(visitor):
    """Follows every link to a name of the grammar, and one of each sort among the others."""
    found, seen = Crawl(), Counter()
    waiting = deque([*UNLINKED, *plain_addresses()])

    def follow(link, source):
        if not link.startswith("/") or link in found.sources:
            return
        found.sources[link] = source
        address = urldefrag(link).url
        found.keys[route_of(address)].update(dict(_query(address)))
        traits = _traits(address)
        seen.update(traits)
        if min(seen[trait] for trait in traits) <= (10 if THOROUGH else 1):
            waiting.append(address)

    while waiting:
        if (address := waiting.popleft()) in found.answers:
            continue
        answer = found.answers[address] = visitor.get(address)
        found.keys[answer.route].update(dict(_query(address)))
        if answer.status >= 400:
            continue
        if "Location" in answer.response:
            follow(answer.response["Location"], address)
        for link in answer.markup.links:
            follow(urljoin(address, link).removeprefix("http://testserver"), address)
        for form in answer.markup.forms:
            action = urljoin(address, form.action)
            if form.method == "POST":
                found.forms[route_of(action)].append(replace(form, action=action))
            else:
                found.keys[route_of(action)].update(form.names)
    return found


def _query(address):
    return parse_qsl(urlsplit(address).query, keep_blank_values=True)


def _traits(address):
    """What the address may bring out in its view. One with no new trait is not asked for."""
    match, query = match_of(address), dict(_query(address))
    if match is None:
        return {address}
    grammar = match.kwargs.get("grammar", NAME)
    if grammar != NAME:
        return {(grammar, THOROUGH and match.route)}
    is_one_of_many = "<kind:kind>" in match.route or match.namespace == "api"
    if not query and (THOROUGH or not is_one_of_many):
        return {address}
    view = match.route, match.kwargs.get("kind"), "mark_" in address.lower()
    if "format" in query:
        return {(view, *map(query.get, ("format", "view", "table", "group")))}
    if match.namespace == "api" and not THOROUGH:
        return {(view, bool(query))}
    return {view, *((view, key, key in _CHOICES and value) for key, value in query.items())}
