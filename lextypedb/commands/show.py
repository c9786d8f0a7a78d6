from textwrap import indent
from typing import Any

import click

from lextypedb.runtime.terminal import json_option, say, say_json, say_table
from lextypes.docstrings import JUDGEMENT_SIGNS

_KINDS = ("type", "rule", "entry", "instance", "label")
_FACTS = (
    *("word", "predicate", "supertypes", "subtypes", "head", "valency", "content", "words"),
    *("entries", "arity", "head_daughter", "tokens", "sentences"),
)
_ROWS = 8


@click.command()
@click.argument("grammar", metavar="G")
@click.argument("name")
@click.option("--kind", type=click.Choice(_KINDS), help="Where two things share the name.")
@json_option
def command(grammar: str, name: str, kind: str | None, as_json: bool) -> None:
    """Show a type, rule or entry."""
    from lextypedb.runtime.database import open_database

    open_database()
    from lextypedb.dictionaries.verdicts import links_key
    from lextypedb.reference.browse.answers import about_subject
    from lextypedb.reference.browse.names import subject_named, unknown_name
    from lextypedb.reference.descriptions.answers import description_keys
    from lextypedb.runtime.scope import find_scope
    from lextypes.errors import NotFoundError

    scope = find_scope(grammar)
    subject = subject_named(scope, kind or "", name)
    if subject is None:
        near = ", ".join(other for _kind, other in unknown_name(scope, name).near)
        advice = (
            f"Did you mean: {near}" if near else f"For a word, try: lextypedb lookup {grammar} WORD"
        )
        raise NotFoundError(f"{scope.name} has nothing named “{name}”. {advice}")
    about = about_subject(scope, subject) | links_key(scope, subject)
    about |= description_keys(scope, subject)
    if as_json:
        say_json(about)
    else:
        _say_subject(about)


def _say_subject(about: dict[str, Any]) -> None:
    say("  ".join((about["name"], *about["names"].values())), bold=True)
    facts = {key: about[key] for key in _FACTS if about.get(key)}
    say_table(
        [
            (key.replace("_", " "), ", ".join(value) if isinstance(value, list) else str(value))
            for key, value in facts.items()
        ],
        indent="  ",
    )
    _say_part("Definition", about["definition"])
    shape = about.get("frame") or about.get("production") or {}
    derived = [shape.get("text"), *(clause["text"] for clause in about.get("clauses", ()))]
    _say_part("Derived description", *filter(None, derived))
    _say_part("Criteria", about["criteria"])
    _say_part(
        "Examples", *(f"{JUDGEMENT_SIGNS[e['judgement']]:1} {e['text']}" for e in about["examples"])
    )
    _say_part("TODO", *(f"- {todo['text']}" for todo in about["todos"] if todo["open"]))
    others = [f"{each['type']}: {_first(each['words'])}" for each in about.get("confusable", ())]
    _say_part("Confusable with", *_cut(others))
    links = [f"{k.dictionary} {k.pos} (Dice {k.dice:.3f})" for k in about.get("links", ())]
    _say_part("Other dictionaries", *_cut(links))
    for statement in about["tdl"]:
        _say_part(f"{statement['file']}:{statement['line']}", statement["text"])


def _say_part(title: str, *lines: str) -> None:
    if any(lines):
        say(f"\n{title}", bold=True)
        say(indent("\n".join(lines), "  "))


def _cut(lines: list[str]) -> list[str]:
    more = len(lines) - _ROWS
    return [*lines[:_ROWS], f"and {more:,} more (--json has all)"] if more > 0 else lines


def _first(words: list[str]) -> str:
    return ", ".join(words[:_ROWS]) + (f" … ({len(words):,})" if len(words) > _ROWS else "")
