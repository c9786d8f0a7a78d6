"""A drawn tree or graph."""

from base64 import b64encode
from collections.abc import Sequence
from html import escape
from pathlib import Path
from typing import TYPE_CHECKING

from lextypedb.library.home import Folder, Home
from lextypedb.library.source import Source
from lextypes.errors import LextypedbError, QueryError
from lextypes.file_replacing import replacing
from treebank.highlights import Span

if TYPE_CHECKING:
    from lextypedb.reference.sentences.analysis import Analysis
    from lextypedb.reference.sentences.figures import Figure

# A wide picture shrinks to fit its cell while it stays legible, and then scrolls.
_LEAST_SCALE = 0.65


class Picture:
    """A notebook shows it. Raises LextypedbError, with the reason, for a figure without one."""

    def __init__(self, figure: "Figure", sentence: str, home: Home) -> None:
        if figure.picture is None:
            raise LextypedbError(" ".join(figure.notes))
        self._home, self._width = home, figure.picture.width
        self._title = f"{figure.view.title}: {sentence}"
        self.svg: str = figure.picture.document(self._title)
        """A whole file, with its own styles."""
        self.latex: str = figure.latex
        self.text: str = figure.text
        """The same analysis in its native format, such as UDF or SimpleDMRS."""
        self.notes: list[str] = list(figure.notes)
        """Whether it was derived, and what had to be left out."""

    def __repr__(self) -> str:
        return f"<Picture of {self._title}>"

    def save(self, path: Folder) -> None:
        """Write the SVG to a file."""
        from lextypedb.runtime.outputs import check_output

        target = Path(path).expanduser()
        with self._home.active():
            check_output(target)
            with replacing(target) as draft:
                draft.write_text(self.svg, encoding="utf-8")

    def _repr_svg_(self) -> str:
        return self.svg

    def _repr_html_(self) -> str:
        """As an image, so that its styles and the notebook's cannot touch each other."""
        data = b64encode(self.svg.encode()).decode()
        notes = "".join(f"<p><small>{escape(note)}</small></p>" for note in self.notes)
        size = f"max-width:100%;min-width:{_LEAST_SCALE * self._width:.0f}px"
        return (
            f'<div style="overflow-x:auto"><img style="{size}" alt="{escape(self._title)}" '
            f'src="data:image/svg+xml;base64,{data}"></div>{notes}'
        )


def draw(source: Source, analysis: "Analysis", view: str, marks: Sequence[Span] = ()) -> Picture:
    from lextypedb.reference.sentences.figures import VIEWS, figure_of

    if view not in VIEWS:
        raise QueryError(f"There is no view “{view}”. The views are: {', '.join(VIEWS)}.")
    with source.reading():
        figure = figure_of(analysis, VIEWS[view], lambda kind, name: "", marks=marks)
    return Picture(figure, analysis.sentence.text, source.home)
