"""Retyping and respelling an entry, with all else in its TDL left as it is."""

from collections.abc import Container, Mapping, Sequence
from dataclasses import dataclass, field, replace

from lexicon.editing.semantics import has_semantics, semantic_edits
from lextypes.errors import LextypedbError
from lextypes.layout import GrammarSettings
from lextypes.source import Declaration, Statement
from lextypes.tdl.edits import Edit, edited, tokens_of
from lextypes.tdl.reader import parse_statement
from lextypes.tdl.spans import Span
from lextypes.tdl.syntax import quote
from lextypes.tdl.terms import Avm
from lextypes.tdl.values import WrittenValues, first_string, list_path
from lextypes.wording import N_


class RewritingError(LextypedbError):
    """The entry is written in a way that only a person can change."""


@dataclass(frozen=True, slots=True)
class NewValues:
    """What is to change in an entry. Whatever is empty stays as it is."""

    supertypes: tuple[str, ...] = ()
    orthography: tuple[str, ...] = ()
    semantics: Mapping[str, str] = field(default_factory=dict)
    """By feature, PRED or CARG. An empty value takes the feature out."""


def written_orthography(statements: Sequence[Statement], path: tuple[str, ...]) -> tuple[str, ...]:
    """What the entry itself says, leaving its types aside."""
    return WrittenValues(tuple(term for each in statements for term in each.body)).strings(path)


def entry_edits(
    statements: Sequence[Statement],
    wanted: NewValues,
    settings: GrammarSettings,
    types: Container[str],
) -> list[Edit]:
    """The edits to an entry's definition that give it these values."""
    first, *addenda = statements
    if first.error:
        raise RewritingError(
            N_("Its TDL cannot be read (%(cause)s). Mend that in the file.", cause=first.error)
        )
    supertypes, orthography, orth_path = wanted.supertypes, wanted.orthography, settings.orth_path
    edits = _retyping(first, supertypes) if supertypes else []
    edits += _respelling(first, orth_path, orthography) if orthography else []
    edits += semantic_edits(first, settings, wanted.semantics, types)
    result = (parse_statement(rewritten(first, edits)), *addenda)
    spelled = " ".join(written_orthography(result, orth_path))
    if (
        result[0].error
        or (supertypes and Declaration("", "", result).supertypes != tuple(supertypes))
        or (orthography and spelled != " ".join(orthography))
        or not has_semantics(result[0], settings, wanted.semantics)
    ):
        raise RewritingError(
            N_(
                "That is not written in the entry's own definition in a plain way. "
                "Change it in %(file)s, line %(line)s.",
                file=first.file,
                line=first.line,
            )
        )
    return edits


def rewritten(statement: Statement, edits: Sequence[Edit]) -> str:
    """The statement's text after edits to it."""
    by = statement.start
    return edited(statement.text, [replace(e, start=e.start - by, end=e.end - by) for e in edits])


def _retyping(statement: Statement, supertypes: Sequence[str]) -> list[Edit]:
    tokens = tokens_of(statement)
    depth, parents = 0, []
    for index, token in enumerate(tokens):
        if token.kind == "punctuation":
            depth += (token.text[0] in "[<") - (token.text[-1] in "]>")
        elif token.kind == "type" and not depth:
            parents.append(index)
    joined = " & ".join(supertypes)
    if not parents:
        return [Edit(statement.file, tokens[1].end, tokens[1].end, f" {joined} &")]
    first = tokens[parents[0]]
    edits = [Edit(statement.file, first.start, first.end, joined)]
    for index in parents[1:]:
        ampersand = max((n for n in range(index) if tokens[n].text == "&"), default=index)
        edits += [_without(statement, tokens[n]) for n in dict.fromkeys((ampersand, index))]
    return edits


def _without(statement: Statement, token: Span) -> Edit:
    start = token.start - (statement.source[token.start - 1] == " ")
    return Edit(statement.file, start, token.end, "")


def _respelling(statement: Statement, path: tuple[str, ...], parts: Sequence[str]) -> list[Edit]:
    offsets = [
        constraint.offset
        for term in statement.body
        if isinstance(term, Avm)
        for constraint in term.constraints
        if WrittenValues((Avm((constraint,)),)).strings(path)
    ]
    if not offsets:
        return []
    tokens = [each for each in tokens_of(statement) if each.start >= statement.start + offsets[0]]
    indexes = [index for index, token in enumerate(tokens) if token.kind == "string"]
    count = min(len(written_orthography([statement], path)), len(indexes))
    first, last = tokens[indexes[0]], tokens[indexes[count - 1]]
    is_list = first_string(WrittenValues(statement.body).at(list_path(path))) is None
    text = ", ".join(map(quote, parts)) if is_list else quote(" ".join(parts))
    return [Edit(statement.file, first.start, last.end, text)]
