"""Reading values off the terms of a definition as they are written, without unifying."""

from collections.abc import Iterable, Iterator

from lextypes.tdl.terms import (
    Avm,
    Conjunction,
    ConsList,
    Constraint,
    Coreference,
    DiffList,
    String,
    Term,
)


class WrittenValues:
    """What the terms of one statement say at each path, with tags followed."""

    def __init__(self, terms: Conjunction) -> None:
        self._terms = terms
        self._tagged: dict[str, list[Term]] | None = None

    def at(self, path: tuple[str, ...]) -> Conjunction:
        """All the terms at the path."""
        terms = self._terms
        for feature in path:
            terms = self._below(terms, feature)
        return terms

    def strings(self, path: tuple[str, ...]) -> tuple[str, ...]:
        """The string at the path, or those of the list there, however the list is written."""
        terms = self.at(list_path(path))
        if (bare := first_string(terms)) is not None:
            return (bare,)
        if not any(isinstance(term, ConsList) for term in terms):
            terms = self._below(terms, "LIST") or terms
        strings: list[str] = []
        followed: set[str] = set()
        while terms:
            tags = {term.tag for term in terms if isinstance(term, Coreference)}
            if tags & followed:
                break
            followed |= tags
            written = next((term for term in terms if isinstance(term, ConsList)), None)
            items = written.items if written else (self._below(terms, "FIRST"),)
            found = [first_string(self._with_tags(item)) for item in items]
            strings += [string for string in found if string is not None]
            terms = self._with_tags(written.tail or ()) if written else self._below(terms, "REST")
        return tuple(strings)

    def _below(self, terms: Conjunction, feature: str) -> Conjunction:
        found: list[Term] = []
        for term in terms:
            if isinstance(term, Avm):
                for each in term.constraints:
                    if each.path == (feature,):
                        found += each.value
                    elif each.path[0] == feature:
                        found.append(Avm((Constraint(each.path[1:], each.value, each.offset),)))
            elif isinstance(term, DiffList) and feature == "LIST":
                found.append(ConsList(term.items))
            elif isinstance(term, ConsList) and term.items and feature == "FIRST":
                found += term.items[0]
            elif isinstance(term, ConsList) and term.items and feature == "REST":
                rest = ConsList(term.items[1:], term.open, term.tail)
                found += (rest,) if rest.items else term.tail or ()
        return self._with_tags(tuple(found))

    def _with_tags(self, terms: Conjunction) -> Conjunction:
        tags = dict.fromkeys(term.tag for term in terms if isinstance(term, Coreference))
        if not tags:
            return terms
        if self._tagged is None:
            self._tagged = {}
            for conjunction in _conjunctions(self._terms):
                for tag in {term.tag for term in conjunction if isinstance(term, Coreference)}:
                    self._tagged.setdefault(tag, []).extend(conjunction)
        # Each term once, or a structure that contains itself would double at every step.
        distinct = {id(term): term for term in terms}
        for tag in tags:
            distinct.update((id(term), term) for term in self._tagged[tag])
        return tuple(distinct.values())


def list_path(path: tuple[str, ...]) -> tuple[str, ...]:
    """The path of a whole list, where the LKB's textbook grammars give that of its first word."""
    return path[:-1] if path[-1:] == ("FIRST",) else path


def first_string(terms: Iterable[Term]) -> str | None:
    return next((term.text for term in terms if isinstance(term, String)), None)


def _conjunctions(terms: Conjunction) -> Iterator[Conjunction]:
    pending = [terms]
    while pending:
        yield (conjunction := pending.pop())
        for term in conjunction:
            if isinstance(term, Avm):
                pending += [constraint.value for constraint in term.constraints]
            elif isinstance(term, ConsList):
                pending += [*term.items, term.tail or ()]
            elif isinstance(term, DiffList):
                pending += term.items
