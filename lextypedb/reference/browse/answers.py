"""A name or a word as plain data, for the API and for the terminal."""

from dataclasses import asdict
from typing import Any

from crosslinks.queries.words import dictionaries_of_word
from lexicon.confusions import confusable_with
from lexicon.models import Entry
from lextypedb.reference.browse.lookup import look_up
from lextypedb.reference.browse.paradigms import stored_entry_forms
from lextypedb.reference.browse.usage import inherited_usage
from lextypedb.reference.descriptions.queries import summary_of
from lextypedb.runtime.scope import Scope
from lextypes.models import Definition, Kind
from wiki.discussion import discussion_of
from wiki.entry_changes import changes_of_word
from wiki.subjects import Subject


def about_subject(scope: Scope, subject: Subject) -> dict[str, Any]:
    discussion = discussion_of(scope, subject)
    used = inherited_usage(scope, subject) or subject
    return {
        "name": subject.name,
        "kind": subject.kind,
        "supertypes": subject.supertypes,
        "tdl": [asdict(statement) for statement in subject.tdl if statement.text],
        "tokens": used.tokens,
        "sentences": used.sentences,
        "docstring": subject.docstring,
        "names": discussion.names,
        "definition": discussion.definition,
        "criteria": discussion.criteria,
        "literature": discussion.literature,
        "examples": [asdict(example) for example in discussion.examples],
        "todos": [asdict(todo) | {"open": todo.open} for todo in discussion.todos],
        "revision": discussion.revision,
        **(
            _about_entry(scope, subject)
            if isinstance(subject, Entry)
            else _about_definition(scope, subject, discussion.contrasts)
        ),
    }


def _about_entry(scope: Scope, entry: Entry) -> dict[str, Any]:
    return {
        "word": entry.word,
        "predicate": entry.predicate,
        "generic": entry.generic,
        "forms": [
            {
                "form": each.form,
                "tokens": each.tokens,
                "rules": list(chain),
                "made": bool(each.chains),
            }
            for each in stored_entry_forms(scope.snapshot, entry).forms
            for chain in each.chains or [()]
        ],
    }


def _about_definition(scope: Scope, row: Definition, notes: dict[str, str]) -> dict[str, Any]:
    if row.kind != Kind.TYPE:
        return {"status": row.status, "arity": row.arity, "head_daughter": row.head_daughter}
    others = confusable_with(scope.snapshot, row.name)
    return {
        "is_lexical": row.is_lexical,
        "entries": row.entries,
        "words": row.words,
        "head": row.head,
        "valency": row.valency,
        "content": row.content,
        "subtypes": list(scope.catalogue.children.get(row.name, ())),
        "confusable": [asdict(other) | {"note": notes.get(other.type, "")} for other in others],
    }


def about_word(scope: Scope, word: str, hurry: bool = False) -> dict[str, Any]:
    found = look_up(scope, word, hurry)
    classes = dictionaries_of_word(scope.snapshot, found.word)
    pending = [
        {"name": each.name, "action": each.action, "word": each.word, "supertypes": each.supertypes}
        for each in changes_of_word(scope, found.word)
    ]
    about = asdict(found)
    for reading in (*about["types"], *about["as_form"], *about["selecting"]):
        is_written = reading["definition"]
        reading["derived"] = "" if is_written else summary_of(scope.snapshot, reading["name"])
    return {**about, "dictionaries": [asdict(each) for each in classes], "pending": pending}
