"""A derived description as plain data, for the API and the terminal."""

from dataclasses import asdict
from typing import Any

from lextypedb.reference.descriptions.queries import Derived, description_of
from lextypedb.runtime.scope import Scope
from lextypes.descriptions.frames import Argument
from lextypes.models import Kind
from wiki.subjects import Subject

_LISTS = ("subject", "specifier", "complements", "modifies")


def description_keys(scope: Scope, subject: Subject) -> dict[str, Any]:
    """`description` and `clauses`, with the `frame` of a type or the `production` of a rule."""
    if subject.kind == Kind.ENTRY:
        return {}
    found = description_of(scope.snapshot, subject.name, subject.kind)
    shape = _frame if subject.kind == Kind.TYPE else _production
    return {
        "description": found.text if found else "",
        "clauses": [
            {"topic": each.topic, "text": each.text, "path": ".".join(each.path)}
            for each in (found.sentences if found else ())
        ],
        "frame" if subject.kind == Kind.TYPE else "production": found and shape(found),
    }


def _frame(found: Derived) -> dict[str, Any]:
    lists = {name: list(map(_argument, getattr(found.frame, name))) for name in _LISTS}
    return {"category": found.frame.category, **lists, "text": found.line}


def _argument(each: Argument) -> dict[str, Any]:
    return {"category": each.category, "optional": each.optional, "details": list(each.details)}


def _production(found: Derived) -> dict[str, Any] | None:
    return {**asdict(found.production), "text": found.line} if found.production else None
