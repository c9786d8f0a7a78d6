"""A grammar's regular expressions, which may be faulty or take for ever."""

from collections.abc import Iterator

import regex

from lextypes.errors import LextypedbError, LimitError
from lextypes.limits import REGEX_SECONDS
from lextypes.structures.regexes import PatternError, compile_grammar_regex
from lextypes.wording import N_


class GrammarRegex:
    """`where` names the rule or the file, for messages."""

    def __init__(self, source: str, where: str) -> None:
        self._source = source
        self._where = where
        try:
            self._compiled = compile_grammar_regex(source)
        except PatternError as error:
            raise LextypedbError(
                N_(
                    "%(where)s: the pattern %(pattern)s is faulty: %(error)s.",
                    where=where,
                    pattern=source,
                    error=str(error),
                )
            ) from None
        self.groups = self._compiled.groups

    def search(self, text: str) -> regex.Match[str] | None:
        try:
            return self._compiled.search(text, timeout=REGEX_SECONDS)
        except TimeoutError:
            raise self._too_slow() from None

    def finditer(self, text: str) -> Iterator[regex.Match[str]]:
        try:
            yield from self._compiled.finditer(text, timeout=REGEX_SECONDS)
        except TimeoutError:
            raise self._too_slow() from None

    def _too_slow(self) -> LimitError:
        return LimitError(
            N_(
                "%(where)s: the pattern %(pattern)s took too long.",
                where=self._where,
                pattern=self._source,
            )
        )
