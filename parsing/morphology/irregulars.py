"""Tables of irregular forms. Each line has a form, a rule and a stem: `went V_PST_OLR go`."""

from collections.abc import Iterator
from functools import cache
from typing import NamedTuple

from lextypes.spelling import fold_name
from parsing.sources import GrammarSources


class IrregularForm(NamedTuple):
    form: str
    rule: str
    """Folded, and with the grammar's `irregular-form-rule-suffix`."""
    stem: str
    file: str
    line: int


def irregular_forms(sources: GrammarSources) -> Iterator[IrregularForm]:
    """The lines of all the grammar's tables, whether or not their rules and stems exist."""
    suffix = sources.running.irregular_form_rule_suffix
    # Thousands of lines name a few dozen rules.
    rule_of = cache(lambda written: fold_name(written + suffix))
    for file in sources.running.irregular_forms:
        for number, line in enumerate(sources.text(file).split("\n"), 1):
            words = line.split()
            # For the LKB, the whole table stands between two lines with a quotation mark.
            if len(words) >= 3 and not words[0].startswith((";", '"')):
                yield IrregularForm(words[0], rule_of(words[1]), words[2], file, number)
