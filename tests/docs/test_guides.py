"""The commands that the guides run on the sample print what the guides show."""

import shutil

from tests.support.commands import run
from tests.support.console_blocks import assert_shows, commands_in
from tests.support.grammars import SAMPLE
from tests.support.needs import ROOT


def test_each_command_on_the_sample_prints_what_is_shown(db, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    shutil.copytree(SAMPLE.parent, "fixtures")
    (tmp_path / "story.txt").write_text("犬が山を見た。\n", encoding="utf-8")
    guides = [path for path in sorted((ROOT / "docs").glob("*.md")) if path.stem != "tutorial"]
    steps = [
        (arguments, shown)
        for path in guides
        for (_program, *arguments), shown in commands_in(path.read_text(encoding="utf-8"))
        if not {"jacy", "erg"} & set(arguments)
    ]
    assert len(steps) >= 8
    run("import", "fixtures/sample")
    for arguments, shown in sorted(steps, key=lambda step: step[0][0] == "diff"):
        if arguments[0] == "diff":
            nouns = tmp_path / "fixtures/sample/lexicon/nouns.tdl"
            nouns.write_bytes(nouns.read_bytes().replace(b"inu_n :=", b"inu_noun :="))
            run("import", "fixtures/sample")
        assert_shows(shown, run(*arguments).stdout)
