from collections import Counter
from pathlib import Path
from typing import TYPE_CHECKING, Any

import click

from crosslinks.readers.formats import FORMATS
from crosslinks.readers.mecab import LAYOUTS
from crosslinks.readers.records import Provenance, ReadOptions
from lextypedb.runtime.terminal import json_option, progress_bar, say, say_json, say_table

if TYPE_CHECKING:
    from crosslinks.models import Dictionary

PROBLEMS_SHOWN = 8


def _share(context: click.Context, parameter: click.Parameter, value: float | None) -> float | None:
    if value is not None and not 0 <= value <= 1:
        raise click.BadParameter("a Dice coefficient lies between 0 and 1.")
    return value


@click.group()
def command() -> None:
    """Add, list and remove outside dictionaries.

    Each is linked to every grammar of its language, whichever of the two came first.
    """


@command.command()
@click.argument("name")
@click.argument("path", required=False, type=click.Path(path_type=Path))
@click.option(
    "--format",
    type=click.Choice([known.name for known in FORMATS]),
    help="In place of the one that is detected.",
)
@click.option("--encoding", help="Of files that are not UTF-8, such as euc-jp or shift_jis.")
@click.option("--layout", type=click.Choice(LAYOUTS), help="The order of MeCab's fields.")
@click.option("--separator", help="Of a table: one character, tab or space.")
@click.option("--plain-quotes", is_flag=True, help="Of a table: no quote encloses a cell.")
@click.option("--lexicon", help="Of a WN-LMF file that has several: its id or language.")
@click.option("--sheet", help="Of a workbook.")
@click.option("--word-column", help="Of a table: a heading, or a number from 1.")
@click.option("--category-column", help="Of a table: a heading, or a number from 1.")
@click.option("--language", default="", help="An ISO 639 code, such as ja.")
@click.option("--title", default="", help="Its full name.")
@click.option("--licence", "--license", default="", help="Shown wherever its data is.")
@click.option("--credit", default="", help="Who made it; shown wherever its data is.")
@click.option("--threshold", type=float, callback=_share, help="The least Dice to list [0.01].")
@click.option("--strict", is_flag=True, help="Exit with 1 if there is any error or warning.")
@json_option
def add(
    name: str, path: Path | None, threshold: float | None, strict: bool, as_json: bool, **given: Any
) -> None:
    """Read a dictionary and link it to the grammars.

    PATH is a file or a folder, whose format and encoding are detected. Without PATH, NAME is one
    that is installed: ipadic, juman, unidic, naist-jdic, edict, jmdict or wordnet.

    Adding a NAME again replaces that dictionary.
    """
    from lextypedb.runtime.database import open_database

    open_database(create=True)
    from crosslinks.store import DictionaryRequest
    from lextypedb.dictionaries.managing import add_in_turn

    provenance = Provenance(*map(given.pop, ("title", "language", "licence", "credit")))
    options = ReadOptions(**{key: value for key, value in given.items() if value})
    with progress_bar() as progress:
        request = DictionaryRequest(name, path, options, provenance, threshold)
        dictionary = add_in_turn(request, progress)
    problems = list(dictionary.problems.order_by("pk").values(*_PROBLEM_FIELDS))
    if as_json:
        say_json(
            {**_described(dictionary), "problems": problems, "notes": dictionary.notes.splitlines()}
        )
    else:
        _report(dictionary, problems, is_packaged=path is None and not any(given.values()))
    if strict and problems:
        raise SystemExit(1)


@command.command("list")
@json_option
def list_(as_json: bool) -> None:
    """Show the dictionaries, and the grammars that each is linked to."""
    from lextypedb.runtime.database import open_database

    open_database()
    from crosslinks.queries.dictionaries import all_dictionaries

    described = [_described(dictionary) for dictionary in all_dictionaries()]
    if as_json:
        say_json(described)
    elif described:
        keys = ("name", "language", "words", "parts_of_speech", "threshold", "licence")
        rows = [[*map(each.get, keys), ", ".join(each["grammars"])] for each in described]
        say_table([[*(key.replace("_", " ") for key in keys), "grammars"], *rows])
    else:
        say("There is no dictionary yet. Add one with: lextypedb dictionary add NAME [PATH]")


@command.command()
@click.argument("name")
def remove(name: str) -> None:
    """Remove a dictionary. The verdicts on its links are kept, in case it comes back."""
    from lextypedb.runtime.database import open_database

    open_database()
    from lextypedb.dictionaries.managing import remove_in_turn

    with progress_bar() as progress:
        remove_in_turn(name, progress)
    say(f"Removed {name}.")


@command.command("threshold")
@click.argument("name")
@click.argument("dice", type=float, callback=_share)
def threshold_(name: str, dice: float) -> None:
    """Set the least Dice at which a dictionary's links are listed.

    The closest and the proposed link of each type are listed whatever their coefficient.
    """
    from lextypedb.runtime.database import open_database

    open_database()
    from crosslinks.store import set_threshold

    set_threshold(name, dice)
    say(f"The threshold of {name} is now {dice:g}.")


_PROBLEM_FIELDS = ("severity", "file", "line", "message", "action", "excerpt")


def _described(dictionary: "Dictionary") -> dict[str, Any]:
    from crosslinks.queries.dictionaries import linked_grammars
    from lextypedb.runtime.scope import visible_grammars

    keys = ("name", "title", "language", "licence", "credit", "format", "threshold", "words")
    return {
        **{key: getattr(dictionary, key) for key in keys},
        "parts_of_speech": dictionary.parts.count(),
        "grammars": linked_grammars(dictionary, visible_grammars(logged_in=True)),
    }


def _report(dictionary: "Dictionary", problems: list[Any], is_packaged: bool) -> None:
    described = _described(dictionary)
    say(
        f"Added {dictionary.name}: {dictionary.words:,} words under "
        f"{described['parts_of_speech']:,} parts of speech, read as {dictionary.format}.",
        bold=True,
    )
    for note in [] if is_packaged else dictionary.notes.splitlines():
        say(f"  note: {note}")
    for problem in problems[:PROBLEMS_SHOWN]:
        place = f"{problem['file']}:{problem['line']}" if problem["line"] else problem["file"]
        say(f"  {problem['severity']}: {place}: {problem['message']} {problem['action']}")
    if len(problems) > PROBLEMS_SHOWN:
        counts = Counter(problem["severity"] for problem in problems)
        say(f"  {counts['error']:,} errors and {counts['warning']:,} warnings: --json lists them.")
        # These speak of a whole file, as the count of rows that are not listed does.
        for problem in [each for each in problems[PROBLEMS_SHOWN:] if not each["line"]][-3:]:
            say(f"  {problem['severity']}: {problem['file']}: {problem['message']}")
    if problems and is_packaged:
        say("These are in the package as it is shipped, and need nothing from you.")
    if not dictionary.language:
        say(
            "Its language is not known, so it goes with every grammar. --language says which it is."
        )
    if grammars := described["grammars"]:
        say(f"Linked to: {', '.join(grammars)}")
    else:
        say("It will be linked to each grammar of its language that you import.")
