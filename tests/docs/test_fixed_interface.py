"""The paths and keys that programs rely on. More may be added, and none renamed."""

import json

import pytest
from click.testing import CliRunner

from lextypedb.cli import lextypedb
from lextypedb.dictionaries.managing import add_sample_dictionary
from tests.support.grammars import build_indexes

COUNTS = "types lexical_types entries rules lexical_rules sentences tokens unresolved_tokens"
LISTED_TYPE = {
    "name": str,
    **dict.fromkeys(("entries", "tokens", "sentences"), int),
    **dict.fromkeys(("head", "valency", "content"), str),
}
DEFINED = {
    "name": str,
    "supertypes": [str],
    "tdl": [{"file": str, "line": int, "text": str}],
    "tokens": int,
}
READINGS = [{"name": str, "entries": int, "tokens": int}]
CHANGES = dict.fromkeys(("added", "removed", "changed"), list)
SCORES = dict.fromkeys(("top1", "top3", "baseline"), float)


def list_of(row):
    return {"count": int, "items": [row]}


ROUTES = {
    "": {"name": str, "version": str, "counts": dict.fromkeys(COUNTS.split(), int)},
    "/lexical-types?limit=2000&offset=1": list_of(LISTED_TYPE),
    "/types/GA-WO-NI-p-lex": {
        **LISTED_TYPE,
        **DEFINED,
        "subtypes": list,
        "names": dict,
        "definition": str,
        "examples": [{"text": str, "judgement": str}],
        "todos": [{"text": str, "open": bool}],
        "confusable": [{"type": str, "words": [str]}],
        "links": [{"dictionary": str, "pos": str, "dice": float, "shared": int, "proposed": bool}],
        "revision": int,
    },
    "/lookup?word=に": {
        "types": READINGS,
        "as_form": READINGS,
        "dictionaries": [{"dictionary": str, "pos": str}],
    },
    "/suggest?word=報告": {"candidates": [{"type": str, "score": float}]},
    "/analyse?text=太郎 が 本 を 読む": {
        "tokens": [
            {
                "form": str,
                "start": int,
                "end": int,
                "candidates": [{"type": str, "probability": float}],
            }
        ]
    },
    "/sentences?q=太郎": list_of({"profile": str, "id": int, "text": str}),
    "/sentences/main/30": {
        "tokens": list,
        **dict.fromkeys(("text", "derivation", "mrs", "dmrs"), str),
    },
    "/search?q=に": list_of({"kind": str, "name": str}),
    "/topics/particles": {"title": str, "members": [{"name": str, "values": dict}]},
}
COMMANDS = {
    "diff": {"types": CHANGES, "entries": CHANGES},
    "replay": dict.fromkeys(("valid", "clash", "unknown_name"), int),
    "check": {"findings": [{"code": str, "names": [str], "message": str}]},
    "evaluate": {"analyse": SCORES, "suggest": SCORES},
}


def assert_shape(value, shape, place):
    if isinstance(shape, dict):
        for key, inner in shape.items():
            assert_shape(value[key], inner, f"{place} {key}")
    elif isinstance(shape, list):
        assert isinstance(value, list) and value, place
        for item in value:
            assert_shape(item, shape[0], place)
    else:
        assert type(value) is shape, place


@pytest.fixture
def ask(sample, client):
    add_sample_dictionary()
    return lambda path: client.get(f"/api/v1/grammars/sample{path}").json()


def test_each_route_has_its_keys(sample, ask):
    build_indexes(sample)
    for path, shape in ROUTES.items():
        assert_shape(ask(path), shape, path)
    for kinds in ("entries", "rules"):
        name = ask(f"/{kinds}")["items"][0]["name"]
        assert_shape(ask(f"/{kinds}/{name}"), DEFINED, kinds)


def test_problems_have_their_place(toy, client):
    toy("noun-lex := word & [ .")
    problems = client.get("/api/v1/grammars/toy/problems").json()
    assert_shape(problems, list_of({"file": str, "line": int, "message": str}), "problems")


@pytest.mark.parametrize("command", COMMANDS)
def test_each_command_prints_only_json_with_its_keys(ask, command):
    done = CliRunner().invoke(lextypedb, [command, "sample", "--json"], catch_exceptions=False)
    assert done.exit_code == 0, done.output
    assert_shape(json.loads(done.stdout), COMMANDS[command], command)
