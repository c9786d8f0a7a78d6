"""Slips of the pen that are legal TDL: a coreference without a partner, a malformed predicate."""

import re
from collections import Counter
from collections.abc import Iterator
from dataclasses import replace

from django.utils.translation import gettext_lazy as _

from lextypedb.developing.health.examination import Examination, Written
from lextypedb.developing.health.findings import Finding, check
from lextypes.source import Statement
from lextypes.tdl.terms import Avm, Conjunction, ConsList, Coreference, DiffList, String, Term

# As PyDelphin reads them: `_lemma_pos_sense`, where the sense may be left out; or an abstract one.
_PREDICATE = re.compile(r"(?:_[^\s_]+_[nvajrscpqxud](?:_[^\s_]+)?|[^\s_]\S*)(?:_rel)?", re.I)
# The Grammar Matrix writes `_and_coord_rel`, and grammars follow it with other parts of speech.
_WITH_OWN_POS = re.compile(r"_[^\s_]+_(?!rel$)[a-z]+(?:_[^\s_]+)?(?:_rel)?", re.I)


@check(
    "lone-coreference",
    "warning",
    _("Coreference tags that occur once"),
    _("A tag that occurs once in a definition shares nothing. It is misspelt, or left over."),
    _("In %(first)s, each of these tags occurs once: %(about)s."),
)
def lone_tags(grammar: Examination) -> Iterator[Finding]:
    for written, statement in _statements(grammar, having="#"):
        terms = (term for _feature, term in _terms(statement.body))
        tags = Counter(term.tag for term in terms if isinstance(term, Coreference))
        if lone := sorted(f"#{tag}" for tag, count in tags.items() if count == 1):
            # Two lone tags are likely one that is misspelt.
            yield replace(_finding(written, statement, " ".join(lone)), weight=len(lone))


@check(
    "malformed-predicate",
    "warning",
    _("Malformed predicates"),
    _(
        "A word's predicate is _lemma_pos_sense, where pos is one letter of nvajrscpqxud and no "
        "part has a space or an underscore. Other tools misread any other, or refuse the MRS."
    ),
    _("%(first)s has the predicate “%(about)s”."),
)
def malformed_predicates(grammar: Examination) -> Iterator[Finding]:
    for written, statement in _statements(grammar, having="PRED"):
        texts = {
            term.text
            for feature, term in _terms(statement.body)
            if feature == "PRED" and isinstance(term, String)
        }
        for text in texts:
            if not _PREDICATE.fullmatch(text):
                is_meant = bool(_WITH_OWN_POS.fullmatch(text))
                yield replace(_finding(written, statement, text), is_meant=is_meant)


def _statements(grammar: Examination, having: str) -> Iterator[tuple[Written, Statement]]:
    for written in grammar.all_written:
        yield from (
            (written, s) for s in written.declaration.statements if having in s.text.upper()
        )


def _terms(body: Conjunction) -> Iterator[tuple[str, Term]]:
    """Each term at any depth, with the feature whose value it is."""
    waiting = [("", body)]
    while waiting:
        feature, terms = waiting.pop()
        for term in terms:
            yield feature, term
            if isinstance(term, Avm):
                waiting += [(each.path[-1], each.value) for each in term.constraints]
            elif isinstance(term, ConsList | DiffList):
                waiting += [("", item) for item in term.items]
                if isinstance(term, ConsList) and term.tail:
                    waiting.append(("", term.tail))


def _finding(written: Written, statement: Statement, about: str) -> Finding:
    return Finding(
        [written.declaration.name],
        written.kind,
        written.tokens,
        about=about,
        file=statement.file,
        line=statement.line,
    )
