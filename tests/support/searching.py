"""Asking the search route, as a script would."""

from lextypedb.site.search.prose_index import INDEX


def indexed(scope):
    INDEX.ensure(scope.snapshot)
    return scope


def hits(client, query, grammar="toy", **more):
    answer = client.get(f"/api/v1/grammars/{grammar}/search", {"q": query, **more})
    assert answer.status_code == 200, answer.text
    return answer.json()["items"]


def found(client, query, grammar="toy", **more):
    return [f"{hit['kind']}:{hit['name']}" for hit in hits(client, query, grammar, **more)]
