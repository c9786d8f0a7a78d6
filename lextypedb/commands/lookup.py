from typing import Any

import click

from lextypedb.runtime.terminal import json_option, say, say_json


@click.command()
@click.argument("grammar", metavar="G")
@click.argument("words", nargs=-1, required=True, metavar="WORD")
@json_option
def command(grammar: str, words: tuple[str, ...], as_json: bool) -> None:
    """Show the lexical types of a word.

    WORD is any form of an entry. Several words are looked up as a phrase.
    """
    from lextypedb.runtime.database import open_database

    open_database()
    from lextypedb.reference.browse.answers import about_word
    from lextypedb.reference.running.availability import import_again_message
    from lextypedb.runtime.scope import find_scope

    found = about_word(find_scope(grammar), " ".join(words), hurry=True)
    if as_json:
        say_json(found)
        return
    for reading in found["types"]:
        _say_reading(reading)
    spelled = {member["name"] for reading in found["types"] for member in reading["members"]}
    for reading in found["as_form"]:
        if any(member["name"] not in spelled for member in reading["members"]):
            _say_reading(reading, _as_a_form(reading["members"][0], found["analyses"]))
    _say_phrase(found["phrase"])
    for reading in found["selecting"]:
        _say_reading(reading)
    if found["unchecked"]:
        say(f"It may also be a form of {', '.join(found['unchecked'])}.")
        say(f"  To have that checked, run: lextypedb index {grammar}")
    if not found["inflects"]:
        say(import_again_message())
    if not found["types"] and not found["as_form"] and not found["phrase"]:
        say(f"{grammar} has no word “{found['word']}”.")
        if found["near"]:
            say(f"Did you mean: {', '.join(found['near'])}")
    for change in found["pending"]:
        say(f"Pending: {change['action']} {change['name']} := {' & '.join(change['supertypes'])}")
    for sense in found["dictionaries"]:
        say(f"{sense['dictionary']}: {sense['pos']}")


def _as_a_form(member: dict[str, Any], analyses: list[dict[str, Any]]) -> str:
    chains = [" + ".join(each["rules"]) for each in analyses if each["entry"] == member["name"]]
    by = f" by {' or '.join(chains[:3])}" if chains and all(chains) else ""
    return f"as a form of {member['word'] or 'any word'}{by}"


def _say_phrase(phrase: list[dict[str, Any]]) -> None:
    if not phrase:
        return
    words = (each["analyses"][0]["word"] if each["analyses"] else each["form"] for each in phrase)
    say(" + ".join(words), bold=True)
    for each in phrase:
        first = {own["entry"]: own["rules"] for own in reversed(each["analyses"])}
        entries = dict.fromkeys(own["entry"] for own in each["analyses"])
        ways = ", ".join(" + ".join([entry, *first[entry]]) for entry in entries)
        say(f"  {each['form']}: {ways or 'no entry'}")
    say()


def _say_reading(reading: dict[str, Any], how: str = "") -> None:
    from lextypes.summaries import opening_sentence

    say("  ".join(filter(None, (reading["name"], *reading["names"].values(), how))), bold=True)
    entries = ", ".join(member["name"] for member in reading["members"])
    say(f"  {reading['tokens']:,} tokens of {entries}")
    if summary := opening_sentence(reading["definition"]) or reading["derived"]:
        say(f"  {summary}")
    for sentence in reading["sentences"][:2]:
        text = sentence["text"]
        for span in reversed(sentence["spans"]):
            start, end = span["start"], span["end"]
            text = f"{text[:start]}[{text[start:end]}]{text[end:]}"
        say(f"  > {text}  {sentence['translation']}".rstrip())
    say()
