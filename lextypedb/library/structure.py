"""The expanded feature structure of a type, entry or rule."""

from collections.abc import Iterator
from html import escape
from typing import TYPE_CHECKING

from lextypedb.library.source import Source
from lextypes.errors import NotFoundError

if TYPE_CHECKING:
    from lextypes.structures.avm import AvmRow
    from wiki.subjects import Subject

# Every rule is under the one class, and takes the notebook's colour, be its theme light or dark.
_STYLE = """<style>
.lextypedb-avm { overflow-x: auto; font: 13px/1.55 monospace; white-space: nowrap; }
.lextypedb-avm ul { width: max-content; margin: 2px 0 4px 1.2em !important; list-style: none
  !important; padding: 0 .5em 0 1.5em !important; border-inline: 1px solid; border-radius: 4px; }
.lextypedb-avm summary { display: list-item; list-style-position: outside; cursor: pointer; }
.lextypedb-avm var { padding: 0 .3em; border: 1px solid; font: 11px monospace; }
.lextypedb-avm .own { background: #4c8dff30; }
</style>"""


class Structure:
    """`structure["SYNSEM.LOCAL.CAT.HEAD"]` is the type at a path. `print` gives the whole.

    A notebook shows it as a matrix that folds, with what the definition itself says marked.
    """

    def __init__(self, source: Source, row: "Subject") -> None:
        from lextypedb.reference.structures.expanded import expanded
        from lextypes.structures.failures import UnificationError

        self._source, self._row = source, row
        with source.reading() as scope:
            found = expanded(scope.snapshot, row)
        if found.failure:
            raise UnificationError(found.failure)
        self.type: str = found.type
        self.rows: list[AvmRow] = found.rows
        """Every feature, depth first, with its `path`, `type`, `tag` and `contributors`."""

    def __repr__(self) -> str:
        return f"<Structure of {self._row.name}: {len(self.rows):,} features>"

    def __str__(self) -> str:
        lines = (
            f"{'  ' * len(row.path)}{row.path[-1]} {f'#{row.tag} ' if row.tag else ''}{row.type}"
            for row in self.rows
        )
        return "\n".join([self.type, *lines])

    def __getitem__(self, path: str) -> str:
        """Raises NotFoundError if the structure lacks the path."""
        if value := self.get(path):
            return value
        raise NotFoundError(f"{self._row.name} has no path {path}. A path starts from the top.")

    def __iter__(self) -> Iterator[str]:
        """The path of each row."""
        return (".".join(row.path) for row in self.rows)

    def __contains__(self, path: str) -> bool:
        return self.get(path) is not None

    def get(self, path: str) -> str | None:
        """The type at a path from the top, or None if the structure lacks the path."""
        from lextypes.expansion import values_at
        from lextypes.structures.paths import parse_path

        with self._source.reading() as scope:
            return values_at(scope.snapshot, self._row, [parse_path(path)])[0] or None

    def _repr_html_(self) -> str:
        from lextypedb.reference.structures.expanded import is_own, paths_to_open

        opened = paths_to_open(self._source.scope.snapshot, self._row, self.rows)
        html = [f'{_STYLE}<div class="lextypedb-avm"><i>{escape(self.type)}</i><ul>']
        depths = [len(row.path) for row in self.rows[1:]]
        for row, next_depth in zip(self.rows, [*depths, 1], strict=False):
            line = _line_html(row, is_own(self._row, row))
            if next_depth > len(row.path):
                state = " open" if row.path in opened else ""
                html.append(f"<li><details{state}><summary>{line}</summary><ul>")
            else:
                html.append(
                    f"<li>{line}</li>" + "</ul></details></li>" * (len(row.path) - next_depth)
                )
        return "".join([*html, "</ul></div>"])


def _line_html(row: "AvmRow", own: bool) -> str:
    tag = f"<var>{row.tag}</var> " if row.tag else ""
    givers = escape(", ".join(who.name for who in row.contributors))
    return (
        f'<span class="{"own" if own else ""}" title="{givers}">'
        f"<b>{escape(row.path[-1])}</b> {tag}<i>{escape(row.type)}</i></span>"
    )
