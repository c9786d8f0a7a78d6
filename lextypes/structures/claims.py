"""What a declaration itself says about each path, with the line that says it."""

from collections.abc import Iterator
from dataclasses import dataclass
from typing import Literal

from lextypes.layout import GrammarSettings
from lextypes.limits import PATH_FEATURES
from lextypes.source import Declaration, Statement
from lextypes.structures.lists import spell_list
from lextypes.structures.literals import string_type
from lextypes.structures.nodes import Path
from lextypes.structures.reports import line_at
from lextypes.tdl.terms import Avm, Conjunction, Coreference, Regex, String, TypeName


@dataclass(frozen=True, slots=True)
class Claim:
    path: Path
    kind: Literal["type", "tag", "feature"]
    value: str
    """The type at the path, the coreference tag on it, or a feature that it has."""
    file: str
    line: int


def claims_of(declaration: Declaration, settings: GrammarSettings) -> list[Claim]:
    """The claims of the definition and its addenda, as written, with lists spelled out."""
    return [claim for statement in declaration.statements for claim in _claims(statement, settings)]


def _claims(statement: Statement, settings: GrammarSettings) -> Iterator[Claim]:
    file = statement.file
    top = tuple(term for term in statement.body if isinstance(term, Avm))
    waiting: list[tuple[Path, Conjunction, int]] = [((), top, 0)]
    while waiting:
        path, terms, offset = waiting.pop()
        line = line_at(statement, offset)
        below = []
        for term in terms:
            if isinstance(term, TypeName):
                yield Claim(path, "type", term.name, file, line)
            elif isinstance(term, Avm):
                for constraint in term.constraints:
                    at = line_at(statement, constraint.offset)
                    for step, feature in enumerate(constraint.path):
                        yield Claim(path + constraint.path[:step], "feature", feature, file, at)
                    below.append((path + constraint.path, constraint.value, constraint.offset))
            elif isinstance(term, Coreference):
                yield Claim(path, "tag", term.tag, file, line)
            elif isinstance(term, String):
                yield Claim(path, "type", string_type(term.text), file, line)
            elif isinstance(term, Regex):
                yield Claim(path, "type", term.pattern, file, line)
            elif len(term.items) <= PATH_FEATURES:
                below.append((path, spell_list(term, settings, offset), offset))
        waiting += reversed(below)
