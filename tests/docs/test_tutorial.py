"""The tutorial, followed as it is written: its commands in a terminal, the rest in Chromium."""

import re
import subprocess

import pytest
from playwright.sync_api import expect

from tests.support.commands import run
from tests.support.console_blocks import assert_shows, commands_in
from tests.support.homes import Home
from tests.support.needs import ROOT
from tools import screenshots

TEXT = (ROOT / "docs/tutorial.md").read_text(encoding="utf-8")


def follow_in_the_browser(page, grammar):
    screenshots.look_up(page, grammar)
    expect(page.get_by_role("heading", level=1)).to_contain_text("4 lexical types")
    expect(page.get_by_role("button", name="Compare the ticked types")).to_be_visible()

    screenshots.parse(page, grammar)
    expect(page.get_by_text("Reading 1 of 4")).to_be_visible()
    page.get_by_role("link", name=re.compile("^Choose.*ga-wo-ni-p-lex")).click()
    expect(page.get_by_text("Reading 1 of 2")).to_be_visible()

    screenshots.write_a_criterion(page, grammar)
    expect(page.locator("#discussion li", has_text="猫が駅にいる。")).to_contain_text("passes")

    screenshots.add_a_word(page, grammar)
    expect(page.get_by_text("parses with it", exact=True)).to_have_count(4)
    page.get_by_role("button", name="Save as pending").click()
    expect(page.get_by_text("is pending until")).to_be_visible()


def test_each_step_gives_what_the_tutorial_shows(tmp_path, monkeypatch, page):
    monkeypatch.chdir(tmp_path)
    # The reader may well be inside a clone, where git reads a patch's paths differently.
    subprocess.run(["git", "init", "--quiet"], check=True)
    home = Home(tmp_path / "home")
    del home.env["LEXTYPEDB_CHECK_EXAMPLES"]
    page.set_default_timeout(120_000)
    (start, shown_at_start), *steps = commands_in(TEXT)

    def type_in(count):
        for _ in range(count):
            (program, *arguments), shown = steps.pop(0)
            command = home.command(*arguments) if program == "lextypedb" else [program, *arguments]
            done = subprocess.run(command, env=home.env, capture_output=True, text=True)
            assert done.returncode == 0, done.stderr
            assert_shows(shown, done.stdout)

    with home.serve(*start[2:], command=start[1]) as site:
        printed = home.log.read_text(encoding="utf-8")
        assert_shows(shown_at_start, printed.replace(site, "http://127.0.0.1:8000"))
        page.goto(re.search(r"http\S+/login/\S+", printed)[0])
        page.get_by_role("button", name="Log in as local").click()
        follow_in_the_browser(page, f"{site}/sample")
    type_in(1)

    types = tmp_path / re.search(r"Open `(\S+\.tdl)`", TEXT)[1]
    sound = types.read_text(encoding="utf-8")
    old, new = re.search(r"```diff\n-(.*)\n\+(.*)\n", TEXT).groups()
    assert sound.count(old) == 1
    types.write_text(sound.replace(old, new), encoding="utf-8")
    type_in(2)
    types.write_text(sound, encoding="utf-8")
    type_in(len(steps))

    assert screenshots.CRITERION in types.read_text(encoding="utf-8")
    assert '"山"' in (tmp_path / "my-sample/lexicon/nouns.tdl").read_text(encoding="utf-8")


@pytest.mark.parametrize(
    "name", ["SENTENCE", "CRITERION", "EXAMPLE", "WORD", "WORD_TYPE", "WORD_SENTENCE"]
)
def test_the_script_types_what_the_reader_is_told_to(name):
    assert f"`{getattr(screenshots, name)}`" in TEXT


def test_the_script_makes_every_picture_of_the_manual():
    assert {path.name for path in (ROOT / "docs").glob("*.png")} == set(screenshots.PICTURES)


def test_the_demo_copies_the_sample_into_no_folder_that_has_other_files(db, tmp_path):
    (tmp_path / "notes.txt").write_text("mine")
    result = run("demo", tmp_path, "--port", 0, status=1)
    assert "has other files in it" in result.output
    assert [path.name for path in tmp_path.iterdir()] == ["notes.txt"]


def test_the_demo_keeps_the_edits_in_its_copy(db, tmp_path, monkeypatch):
    monkeypatch.setattr("lextypedb.site.serving.server.serve", lambda socket, *_: socket.close())
    assert "Copied the sample" in run("demo", tmp_path / "copy", "--port", 0).output
    with (tmp_path / "copy/lexicon/nouns.tdl").open("a", encoding="utf-8") as nouns:
        nouns.write('kawa_n := ordinary-nohon-n-lex & [ STEM < "川" > ].\n')
    assert "230  entries" in run("demo", tmp_path / "copy", "--port", 0).output
