"""The grammar's regular-expression preprocessor, run by PyDelphin within limits."""

import logging
import time
import warnings
from collections.abc import Iterator, Mapping
from dataclasses import replace
from typing import Any

import regex
from delphin import repp

from lextypes.errors import LextypedbError, LimitError
from lextypes.wording import N_
from parsing.repp_sources import ReppLine, ReppSources
from parsing.tokens.lattice import Token, in_a_row
from parsing.tokens.origins import Origin, follow_rewrite
from parsing.tokens.regexes import GrammarRegex

_GROWTH = 20
"""How many times longer the rules may make a text."""

# PyDelphin logs a warning for a bracket in a character class, which ACE takes without complaint.
logging.getLogger("delphin.repp").setLevel(logging.ERROR)


class Preprocessor:
    """Raises `LextypedbError` if a module is faulty."""

    def __init__(self, sources: ReppSources) -> None:
        self._sources = sources
        self._file = sources.files[sources.top]
        self._modules: dict[str, repp.REPP] = {}
        self._separator = GrammarRegex(repp.DEFAULT_TOKENIZER, self._file)
        self._top = self._module(sources.top, ())

    def tokens(self, text: str, deadline: float) -> list[Token]:
        try:
            string, origins = self._rewrite(text, deadline)
        except RecursionError:
            raise LimitError(
                N_("%(file)s: a group of rules keeps calling itself.", file=self._file)
            ) from None
        edges = [edge for found in self._separator.finditer(string) for edge in found.span()]
        edges = [0, *edges, len(string)]
        return in_a_row(
            (string[first:last], *_trimmed(text, origins[first][0], origins[last - 1][1]))
            for first, last in zip(edges[::2], edges[1::2], strict=True)
            if first < last
        )

    def _rewrite(self, text: str, deadline: float) -> tuple[str, list[Origin]]:
        longest = _GROWTH * (len(text) + 10)
        origins = [(place, place + 1) for place in range(len(text))]
        for step in self._top.trace(text, active=self._modules):
            rule: Any = getattr(step, "operation", None)
            if isinstance(step, repp.REPPResult) or not hasattr(rule, "replacement"):
                continue
            if len(step.output) > longest:
                raise LimitError(
                    N_("%(file)s: the rules keep making the text longer.", file=self._file)
                )
            if time.monotonic() > deadline:
                raise LimitError(
                    N_("%(file)s: the rules were still rewriting the text.", file=self._file)
                )
            if step.output != text:
                origins = follow_rewrite(
                    origins, rule._re.finditer(text), rule.replacement, step.output
                )
                text = step.output
        return text, origins

    def _module(self, name: str, callers: tuple[str, ...]) -> repp.REPP:
        file = self._sources.files[name]
        if name in callers:
            raise LextypedbError(N_("%(file)s: the module calls itself.", file=file))
        if name in self._modules:
            return self._modules[name]
        lines, called = [], {}
        places: dict[tuple[str, str], str] = {}
        for line in self._sources.lines(name):
            text = line.text.removeprefix("\ufeff")
            other = text[1:].strip()
            if text.startswith(("!", "=")):
                pattern, _, replacement = text[1:].partition("\t")
                # PyDelphin would compile a pattern of any size.
                GrammarRegex(pattern, line.place)
                places[pattern, replacement.lstrip("\t")] = line.place
            elif text.startswith(":") and other and name == self._sources.top:
                self._separator = GrammarRegex(text[1:].rstrip(), line.place)
            elif text.startswith("<"):
                raise LextypedbError(
                    N_("%(where)s: something invisible stands before the <.", where=line.place)
                )
            elif text.startswith(">") and other in self._sources.active:
                called[other] = self._module(other, (*callers, name))
            elif text.startswith(">") and not other.isdigit():
                continue  # The module is switched off.
            lines.append(replace(line, text=text))
        module = repp.REPP(name=name, modules=called)
        _read_rules(module, lines, file)
        _guard(module, file, places, set())
        self._modules[name] = module
        return module


def _read_rules(module: repp.REPP, lines: list[ReppLine], file: str) -> None:
    """As `REPP.from_string`, which names no line, and would end one at a U+2028 in a pattern."""
    # PyDelphin takes each line off this list as it reads it. It checks groups after the last.
    unread = [*(line.text for line in lines), ""]
    try:
        with warnings.catch_warnings(action="ignore"):
            repp._parse_repp_module(unread, module, None)
    except (repp.REPPError, regex.error, IndexError, ValueError) as error:
        where = lines[-len(unread)].place if unread else file
        raise LextypedbError(
            N_(
                "%(where)s: the preprocessor cannot be read: %(error)s.",
                where=where,
                error=str(error),
            )
        ) from None


def _trimmed(text: str, start: int, end: int) -> Origin:
    """Without the spaces that a rule matched around the word that it replaced."""
    source = text[start:end]
    start += len(source) - len(source.lstrip())
    return start, start + len(source.strip())


class _GrouplessMatch:
    """A match in which no group took part, as that of `(b)?a` in `a`.

    Its `lastindex` would be None, on which PyDelphin fails.
    """

    lastindex = 0

    def __init__(self, match: regex.Match[str]) -> None:
        self._match = match

    def __getattr__(self, name: str) -> Any:
        return getattr(self._match, name)


class _RuleRegex(GrammarRegex):
    def finditer(self, text: str) -> Iterator[Any]:
        for match in super().finditer(text):
            yield _GrouplessMatch(match) if self.groups and match.lastindex is None else match


class _GuardedRule:
    """Stands in for a rule of PyDelphin's, which has no timeout.

    It also passes over the many rules that do not match, for which PyDelphin builds a step.
    """

    def __init__(self, rule: Any, where: str) -> None:
        pieces = rule._tracked + rule._untracked if hasattr(rule, "replacement") else []
        if any(group and group > rule._re.groups for _, group in pieces):
            raise LextypedbError(
                N_(
                    "%(file)s: %(text)s names a group that %(pattern)s lacks.",
                    file=where,
                    text=rule.replacement,
                    pattern=rule.pattern,
                )
            )
        self._rule = rule
        self._pattern = rule._re = _RuleRegex(rule.pattern, where)

    def _apply(self, text: str, active: set[str], mask: object) -> Iterator[repp.REPPStep]:
        return self._rule._apply(text, active, mask) if self._pattern.search(text) else iter(())


def _guard(group: Any, file: str, places: Mapping[tuple[str, str], str], seen: set[int]) -> None:
    """`places` has the file and line of each rule, by its pattern and replacement."""
    seen.add(id(group))
    for place, operation in enumerate(group.operations):
        if hasattr(operation, "pattern"):
            written = operation.pattern, getattr(operation, "replacement", "")
            group.operations[place] = _GuardedRule(operation, places.get(written, file))
        elif not isinstance(operation, repp.REPP) and id(operation) not in seen:
            _guard(operation, file, places, seen)
