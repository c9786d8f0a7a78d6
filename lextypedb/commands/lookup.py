import gc
from itertools import groupby
from typing import TYPE_CHECKING

import click

from lextypedb.runtime.terminal import json_option, say, say_json

if TYPE_CHECKING:
    from crosslinks.queries.words import WordClass
    from lextypedb.reference.browse.phrases import PhraseWord
    from lextypedb.reference.browse.readings import Member, Reading, WordLookup


@click.command()
@click.argument("grammar", metavar="G")
@click.argument("words", nargs=-1, required=True, metavar="WORD")
@json_option
def command(grammar: str, words: tuple[str, ...], as_json: bool) -> None:
    """Show the lexical types of a word.

    WORD is any form of an entry. Several words are looked up as a phrase.
    """
    # Most of this command's time is spent in imports, which make no garbage worth looking for.
    gc.disable()
    click.get_current_context().call_on_close(_collect_again)
    from lextypedb.runtime.database import open_database

    open_database()
    from lextypedb.runtime.scope import find_scope

    scope, word = find_scope(grammar), " ".join(words)
    if as_json:
        from lextypedb.reference.browse.answers import about_word

        say_json(about_word(scope, word, hurry=True))
        return
    from crosslinks.queries.words import dictionaries_of_word
    from lextypedb.reference.browse.lookup import look_up
    from wiki.entry_changes import changes_of_word

    found = look_up(scope, word, hurry=True)
    _say_phrase(found.phrase)
    for mark, reading in found.commonest_first:
        _say_reading(reading, _as_a_form(reading.members[0], found) if mark == "form" else "")
    _say_gaps(grammar, found)
    for change in changes_of_word(scope, found.word):
        say(f"Pending: {change.action} {change.name} := {' & '.join(change.supertypes)}")
    _say_classes(dictionaries_of_word(scope.snapshot, found.word))


def _collect_again() -> None:
    gc.freeze()
    gc.enable()


def _say_gaps(grammar: str, found: "WordLookup") -> None:
    from lextypedb.reference.running.availability import import_again_message

    if not found.commonest_first and not found.phrase:
        say(f"{grammar} has no word “{found.word}”.")
        if found.near:
            say(f"Did you mean: {', '.join(found.near)}")
    if found.unchecked:
        say(f"It may also be a form of {', '.join(found.unchecked)}.")
        say(f"  To have that checked, run: lextypedb index {grammar}")
    if not found.all_stems_tried:
        say("The spelling rules give it too many stems. Only the nearest were looked up.")
    if not found.inflects:
        say(import_again_message())


def _say_classes(classes: list["WordClass"]) -> None:
    if classes:
        say("Its parts of speech in other dictionaries", bold=True)
    for name, own in groupby(classes, key=lambda each: each.dictionary):
        say(f"  {name}: {', '.join(each.pos for each in own)}")


def _as_a_form(member: "Member", found: "WordLookup") -> str:
    chains = [" + ".join(chain) for chain in found.chains.get(member.name, ())]
    by = f" by {' or '.join(chains[:3])}" if chains else ""
    return f"as a form of {member.word or 'any word'}{by}"


def _say_phrase(phrase: list["PhraseWord"]) -> None:
    if not phrase:
        return
    say(" + ".join(each.word for each in phrase), bold=True)
    for each in phrase:
        ways: dict[str, str] = {}
        for analysis in each.analyses:
            way = " + ".join((analysis.entry, *analysis.rules))
            ways.setdefault(analysis.entry, f"{way} ({analysis.type})")
        say(f"  {each.form}: {', '.join(ways.values()) or 'no entry'}")
    say()


def _say_reading(reading: "Reading", how: str) -> None:
    say("  ".join(filter(None, (reading.name, *reading.names.values(), how))), bold=True)
    tokens = "1 token" if reading.tokens == 1 else f"{reading.tokens:,} tokens"
    say(f"  {tokens} of {', '.join(member.name for member in reading.members)}")
    if reading.definition:
        say(f"  {reading.summary}")
    for sentence in reading.sentences[:2]:
        text = "".join(f"[{each.text}]" if each.marked else each.text for each in sentence.segments)
        say(f"  > {text}  {sentence.translation}".rstrip())
    say()
