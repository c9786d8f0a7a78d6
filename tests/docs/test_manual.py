"""The manual names all that a user can call or set, and its links lead somewhere."""

import re

import click
import pytest

from lextypedb.cli import lextypedb
from tests.support.needs import ROOT

PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").glob("*.md"))]


def text_of(name):
    return (ROOT / name).read_text(encoding="utf-8")


def commands(group=lextypedb, path=()):
    for name in group.list_commands(None):
        command = group.get_command(None, name)
        if isinstance(command, click.Group):
            yield from commands(command, (*path, name))
        else:
            yield " ".join((*path, name)), command


def test_the_commands_and_their_options_are_just_those_in_the_manual():
    rows = re.findall(
        r"^\| `([a-z]+(?: [a-z]+)?)[^|]*\|([^|]*)\|", text_of("docs/commands.md"), re.M
    )
    assert {name: set(re.findall(r"--[\w-]+", options)) for name, options in rows} == {
        name: {flag for option in command.params for flag in option.opts if flag.startswith("--")}
        for name, command in commands()
    }


def test_every_command_says_what_it_does():
    assert [name for name, command in commands() if not command.help] == []


def test_every_setting_is_in_the_manual():
    source = "".join(path.read_text("utf-8") for path in (ROOT / "lextypedb").rglob("*.py"))
    read = set(re.findall(r'(?:environ\.get\(|environ\[|= _number\()"(\w+)"', source))
    assert read == set(re.findall(r"^\| `([A-Z_]+)`", text_of("docs/deployment.md"), re.M))


def test_the_readme_leads_to_every_page():
    assert [
        page.name for page in PAGES[1:] if f"(docs/{page.name})" not in text_of("README.md")
    ] == []


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_links_between_pages_lead_to_a_file_and_a_heading(page):
    def anchors(path):
        headings = re.findall(r"^#+ (.*)", path.read_text(encoding="utf-8"), re.M)
        return {re.sub(r"[^\w -]", "", each.lower()).replace(" ", "-") for each in headings}

    prose = re.sub(r"```.*?```|``.*?``", "", page.read_text(encoding="utf-8"), flags=re.S)
    links = re.findall(r"\]\((?!https?:)([^)#\s]*)(?:#([^)]*))?\)", prose)
    targets = [(page.parent / file if file else page, anchor) for file, anchor in links]
    assert [(p, a) for p, a in targets if not p.exists() or (a and a not in anchors(p))] == []
