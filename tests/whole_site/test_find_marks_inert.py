import json
import re
from contextlib import nullcontext
from unittest.mock import Mock

import pytest
from click.testing import CliRunner

from lextypedb.cli import lextypedb
from lextypedb.site.publishing import static_site
from tests.whole_site import inertness
from tests.whole_site.faults import assert_none
from tests.whole_site.marked_grammar import ENTRY, RULE, TYPE, WORD
from tests.whole_site.marks import ECHO, PLACES
from tests.whole_site.markup import Markup
from tests.whole_site.world import NAME

COMMANDS = [
    ["parse", NAME, WORD, f"{WORD} unheard-of"],
    ["lookup", NAME, WORD],
    ["lookup", NAME, ECHO],
    *(["show", NAME, name] for name in (TYPE, RULE, ENTRY)),
    ["missing", NAME],
    ["replay", NAME],
    ["evaluate", NAME],
    ["check", NAME],
    ["examples", NAME, "--all"],
    ["diff", NAME, "--replay"],
    ["snapshots", "list", NAME],
    ["dictionary", "list"],
    ["user", "list"],
    ["access"],
    ["import", "FOLDER", "--name", "again"],
]
SILENT_ON_THE_GRAMMAR = {"backup", "restore", "demo", "serve", "export", "index"}


@pytest.mark.parametrize(
    ("check", "text"),
    [
        (lambda text: inertness.in_markup(Markup(text)), f"<p>{ECHO}</p>"),
        (lambda text: inertness.in_markup(Markup(text)), f"<p title='{ECHO.split('>')[0]}'>"),
        (inertness.in_xml, f"<svg>{ECHO}</svg>"),
        (inertness.in_table, f"1,{ECHO}"),
        (inertness.in_latex, ECHO),
    ],
    ids=["text", "attribute", "xml", "csv", "latex"],
)
def test_a_mark_that_was_not_escaped_is_noticed(check, text):
    assert list(check(text))


def test_every_mark_is_shown_on_some_page(crawled):
    shown = {place for page in crawled.pages() for place in re.findall(r"mark_(\w+)", page.text)}
    shown |= {"feature"} if any("MARK_FEATURE" in page.text for page in crawled.pages()) else set()
    assert_none(PLACES - shown)


def test_no_mark_is_alive_in_a_page_picture_feed_header_or_download(crawled):
    marked = {each.type for each in crawled.answers.values() if "mark" in each.text}
    assert marked >= {"text/csv", "image/svg+xml", "application/atom+xml", "application/x-tex"}
    assert_none(inertness.alive_in(crawled.answers.values()))


def test_no_mark_is_alive_in_the_static_copy(world, tmp_path, monkeypatch):
    # Forked workers would not see the world, which is never committed.
    monkeypatch.setattr(static_site, "in_worker", lambda job: nullcontext(job()))
    monkeypatch.setattr(static_site, "connection", Mock())
    static_site.export(world.scope, tmp_path)
    pages = {path: path.read_text("utf-8") for path in tmp_path.rglob("*.html")}
    assert any("mark_definition" in text for text in pages.values())
    alive = [(p, live) for p, text in pages.items() for live in inertness.in_markup(Markup(text))]
    assert_none(alive)
    assert_none(path for path in tmp_path.rglob("*") if not re.fullmatch(r"[\w.-]+", path.name))
    words = (tmp_path / "static/site/publishing/words.js").read_text("utf-8")
    assert WORD in json.loads(json.loads(re.fullmatch(r"[^(]*\((.*)\);\n", words)[1]))["words"]


def test_every_command_is_tried_in_the_terminal():
    tried = {command[0] for command in COMMANDS} | SILENT_ON_THE_GRAMMAR
    assert_none(set(lextypedb.list_commands(None)) - tried)


@pytest.mark.parametrize("options", [[], ["--json"]], ids=["text", "json"])
@pytest.mark.parametrize("command", COMMANDS, ids=lambda command: command[0])
def test_no_mark_steers_the_terminal(world, command, options, monkeypatch):
    monkeypatch.setattr("lextypedb.runtime.database.open_database", lambda create=False: None)
    line = [world.scope.snapshot.folder if word == "FOLDER" else word for word in command]
    done = CliRunner().invoke(lextypedb, line + options, color=True, catch_exceptions=False)
    assert done.exit_code == 0, done.output
    without_bold = re.sub(r"\x1b\[[01]m", "", done.output)
    assert inertness.CONTROLS.findall(without_bold) == []
