from tests.support.commands import run
from tests.support.edited_sample import EditedSample


def test_a_broken_vpm_stops_only_the_commands_that_ask_for_parses(db, tmp_path, settings):
    settings.CHECK_EXAMPLES = True
    EditedSample(tmp_path).edit("semi.vpm", "event <> e", "event more <> e").save()
    for command in (["check", "copy"], ["diff", "copy", "--jobs=1"]):
        assert "The examples were not parsed: semi.vpm, line 3" in run(*command).stderr
    assert "semi.vpm, line 3" in run("diff", "copy", "--examples", "--jobs=1", status=1).stderr
