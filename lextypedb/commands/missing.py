import sys
from dataclasses import asdict
from pathlib import Path
from typing import TYPE_CHECKING

import click

from lextypedb.runtime.terminal import json_option, say, say_json, say_table

if TYPE_CHECKING:
    from lextypedb.dictionaries.worklist.items import WorkItem
    from lextypedb.dictionaries.worklist.lists import Worklist

_KINDS = {"new": "new word", "spelling": "spelling of", "use": "another use of"}


@click.command()
@click.argument("grammar", metavar="G")
@click.argument(
    "files",
    nargs=-1,
    metavar="[FILE]...",
    type=click.Path(path_type=Path, allow_dash=True, exists=True, dir_okay=False),
)
@click.option(
    "--limit", type=click.IntRange(1), help="How many to list. [default: 30; all in JSON]"
)
@click.option("--encoding", default="", help="Of files that are not UTF-8.")
@json_option
def command(
    grammar: str, files: tuple[Path, ...], limit: int | None, encoding: str, as_json: bool
) -> None:
    """List the words to add next, the commonest first.

    They are those of the text files (- is standard input), or else those for which the treebank
    has a generic or unknown entry.
    """
    from lextypedb.runtime.database import open_database

    open_database()
    from lextypedb.dictionaries.worklist.from_text import IN_A_PROGRAM
    from lextypedb.dictionaries.worklist.lists import worklist
    from lextypedb.runtime.scope import find_scope
    from lextypes.paging import EVERYTHING, Window

    scope = find_scope(grammar)
    # No character takes more than four bytes, so a file that is cut here is past the limit.
    most = 4 * IN_A_PROGRAM.characters + 4
    texts = [_text_of(file, most, scope.language, encoding) for file in files]
    window = EVERYTHING if as_json and not limit else Window(limit or 30)
    found = worklist(scope, "\n".join(texts) if files else None, window, IN_A_PROGRAM)
    if as_json:
        items = [{**asdict(item), "type": item.type} for item in found.items]
        say_json({**asdict(found), "items": items})
    else:
        _report(found)


def _text_of(file: Path, most: int, language: str, encoding: str) -> str:
    from crosslinks.readers.word_list import uploaded_text

    if str(file) == "-":
        data = sys.stdin.buffer.read(most)
    else:
        with file.open("rb") as stream:
            data = stream.read(most)
    notes: list[str] = []
    text = uploaded_text(data, str(file), language, encoding, notes)
    for note in notes:
        say(note, err=True)
    return text


def _report(found: "Worklist") -> None:
    from lextypedb.reference.running.availability import import_again_message

    if covered := found.coverage:
        say(
            f"{covered.covered_tokens:,} of {covered.tokens:,} words have an entry, and "
            f"{covered.covered_sentences:,} of {covered.sentences:,} sentences have no gap.",
            bold=True,
        )
        if not covered.inflects:
            say(import_again_message())
    if found.items:
        say_table([["count", "word", "kind", "type", "sentence"], *map(_row, found.items)])
    rest = found.count - len(found.items)
    say(f"{found.count:,} to add." + (f" --limit lists the other {rest:,}." if rest else ""))


def _row(item: "WorkItem") -> list[object]:
    beside = [entry.word if item.kind == "spelling" else entry.name for entry in item.beside[:1]]
    sentence = item.sentences[0].text[:60] if item.sentences else ""
    return [item.count, item.word, " ".join([_KINDS[item.kind], *beside]), item.type, sentence]
