"""Tokens as feature structures: making them, mapping them, and handing them to entries."""

from collections.abc import Sequence
from functools import lru_cache

from lextypes.errors import LextypedbError
from lextypes.source import Declaration
from lextypes.structures.hierarchy import TOP
from lextypes.structures.lists import FIRST, REST
from lextypes.structures.literals import string_type
from lextypes.structures.nodes import Path
from lextypes.tdl.reader import parse_statement
from lextypes.wording import N_
from parsing.grammar import CompiledGrammar
from parsing.kernel import Dag
from parsing.lexical.mapping import Mapper, MappingEdge
from parsing.lexical.positions import Vertices
from parsing.tokens import Token

_SHAPES_KEPT = 32


class TokenMapping:
    """Raises `LextypedbError` if the grammar's token type does not have the configured paths."""

    def __init__(self, grammar: CompiledGrammar) -> None:
        self._kernel = grammar.kernel
        self._running = running = grammar.sources.running
        self._mapper = Mapper(grammar, "token-mapping-rule")
        self._blank_token = lru_cache(_SHAPES_KEPT)(self._make_blank_token)
        self._blank_list = lru_cache(_SHAPES_KEPT)(self._make_blank_list)
        above = running.lexicon_tokens_path[:-1]
        self.path: Path = above if above == running.lexicon_last_token_path[:-1] else ()
        """Where an entry takes the result of `token_list`."""

    def apply(
        self, tokens: Sequence[Token], vertices: Vertices, deadline: float
    ) -> tuple[list[Token], int]:
        """The new tokens, each with its structure, and the new number of the last vertex."""
        given = [MappingEdge((t.start, t.end), self._structure(t), n) for n, t in enumerate(tokens)]
        edges = self._mapper.apply(given, vertices, deadline)
        number = vertices.numbered(edge.span for edge in edges)
        running = self._running
        paths = (running.token_form_path, running.token_from_path, running.token_to_path)
        mapped: list[Token] = []
        for edge in sorted(edges, key=lambda edge: number[edge.span[0]]):
            source = tokens[edge.source]
            form, cfrom, cto = (
                value[1:-1] if value.startswith('"') else ""
                for value in self._kernel.types_at(edge.structure, paths)
            )
            start, end = (number[vertex] for vertex in edge.span)
            characters = _number(cfrom, source.cfrom), _number(cto, source.cto)
            mapped.append(
                Token(form, start, end, *characters, len(mapped), (), source.cost, edge.structure)
            )
        return mapped, number[vertices.last]

    def token_list(self, tokens: Sequence[Token]) -> Dag | None:
        path = self._running.lexicon_tokens_path[len(self.path) :]
        guests = [
            (_item(path, number), token.structure)
            for number, token in enumerate(tokens)
            if token.structure is not None
        ]
        return self._kernel.unify_all(self._blank_list(len(tokens)), guests)

    def _structure(self, token: Token) -> Dag:
        running = self._running
        values = {
            running.token_form_path: token.form,
            running.token_from_path: str(token.cfrom),
            running.token_to_path: str(token.cto),
            (*running.token_id_path, "LIST", FIRST): str(token.id),
        }
        for number, tag in enumerate(token.tags):
            values[_item(running.token_postags_path, number)] = tag.name
            values[_item(running.token_posprobs_path, number)] = tag.probability
        strings = {path: string_type(text) for path, text in values.items()}
        return self._kernel.retyped(self._blank_token(len(token.tags)), strings)

    def _make_blank_token(self, tags: int) -> Dag:
        """A token with lists of the right lengths. Only its form is required of the type."""
        running, kernel = self._running, self._kernel
        blank = self._expand(running.token_type, {running.token_form_path: TOP})
        items = f"< {', '.join([TOP] * tags)} >"
        lists = {
            running.token_id_path: f"<! {TOP} !>",
            running.token_postags_path: items,
            running.token_posprobs_path: items,
        }
        lists = {path: value for path, value in lists.items() if kernel.type_at(blank, path)}
        return self._expand(running.token_type, lists) if lists else blank

    def _make_blank_list(self, length: int) -> Dag:
        running, skipped = self._running, len(self.path)
        items = ", ".join([*[TOP] * (length - 1), "#last"])
        return self._expand(
            TOP,
            {
                running.lexicon_tokens_path[skipped:]: f"< {items} >",
                running.lexicon_last_token_path[skipped:]: "#last",
            },
        )

    def _expand(self, type_: str, values: dict[Path, str]) -> Dag:
        """From TDL, which unlike `Kernel.build` can say that two values are one."""
        body = ", ".join(f"{'.'.join(path)} {value}" for path, value in values.items())
        structure = f"{type_} & [ {body} ]"
        statement = parse_statement(f"blank := {structure}.", "", 0)
        undefined: list[str] = []
        dag = self._kernel.expand(Declaration("blank", "", (statement,)), undefined)
        if dag is None or undefined:
            raise LextypedbError(
                N_(
                    "Token mapping needs the structure %(structure)s, which the grammar's types do "
                    "not allow. Check token-type and the token paths in its configuration.",
                    structure=structure,
                )
            )
        return dag


def _item(path: Path, number: int) -> Path:
    return (*path, *[REST] * number, FIRST)


def _number(text: str, otherwise: int) -> int:
    return int(text) if text.isdecimal() and len(text) < 10 else otherwise
