from typing import Any

import click

from lextypedb.runtime.terminal import json_option, say, say_json


@click.command()
@click.argument("grammar", metavar="G")
@click.argument("words", nargs=-1, required=True, metavar="WORD")
@json_option
def command(grammar: str, words: tuple[str, ...], as_json: bool) -> None:
    """Show the lexical types of a word.

    WORD is the spelling of an entry, or a form that a gold tree has.
    """
    from lextypedb.runtime.database import open_database

    open_database()
    from lextypedb.reference.browse.answers import about_word
    from lextypedb.runtime.scope import find_scope

    found = about_word(find_scope(grammar), " ".join(words))
    if as_json:
        say_json(found)
        return
    for reading in found["types"]:
        _say_reading(reading)
    spelled = {member["name"] for reading in found["types"] for member in reading["members"]}
    for reading in found["as_form"]:
        if any(member["name"] not in spelled for member in reading["members"]):
            _say_reading(reading, f"as a form of {reading['members'][0]['word'] or 'any word'}")
    if not found["types"] and not found["as_form"]:
        say(f"{grammar} has no word “{found['word']}”.")
        if found["near"]:
            say(f"Did you mean: {', '.join(found['near'])}")
        else:
            say("Try its base form, or one word at a time.")
    for change in found["pending"]:
        say(f"Pending: {change['action']} {change['name']} := {' & '.join(change['supertypes'])}")
    for sense in found["dictionaries"]:
        say(f"{sense['dictionary']}: {sense['pos']}")


def _say_reading(reading: dict[str, Any], how: str = "") -> None:
    from lextypes.summaries import opening_sentence

    say("  ".join(filter(None, (reading["name"], *reading["names"].values(), how))), bold=True)
    entries = ", ".join(member["name"] for member in reading["members"])
    say(f"  {reading['tokens']:,} tokens of {entries}")
    if reading["definition"]:
        say(f"  {opening_sentence(reading['definition'])}")
    for sentence in reading["sentences"][:2]:
        text = sentence["text"]
        for span in reversed(sentence["spans"]):
            start, end = span["start"], span["end"]
            text = f"{text[:start]}[{text[start:end]}]{text[end:]}"
        say(f"  > {text}  {sentence['translation']}".rstrip())
    say()
