"""The commands of the shipped GitHub workflow, run in a copy of the sample."""

import re
import shlex
import shutil
import subprocess
import sys

import pytest

from tests.support.grammars import SAMPLE
from tests.support.homes import new_home
from tests.support.needs import ROOT

WORKFLOW = (ROOT / "deploy/github-workflow.yml").read_text()
STEPS = dict(re.findall(r"- name: (.+)\n +run: (lextypedb .+)", WORKFLOW))
BASELINE = "lextypedb-baseline.json"
pytestmark = pytest.mark.database


class Repository:
    def __init__(self, folder, home):
        self.home, self.site = home, folder / "site"
        self.folder = shutil.copytree(SAMPLE, folder / "checkout")

    def run(self, step):
        command = f"{shlex.quote(sys.executable)} -m {STEPS[step]}"
        env = self.home.env | {"RUNNER_TEMP": str(self.site.parent)}
        return subprocess.run(
            command, shell=True, cwd=self.folder, env=env, capture_output=True, text=True
        )

    def passes(self, step):
        done = self.run(step)
        assert done.returncode == 0, done.stdout + done.stderr

    def add(self, tdl):
        with (self.folder / "types/verbs.tdl").open("a", encoding="utf-8") as file:
            file.write(f"\n{tdl}\n")


@pytest.fixture(scope="module")
def published(tmp_path_factory):
    """With one failing example, which the baseline accepts."""
    folder = tmp_path_factory.mktemp("workflow")
    with new_home(folder / "home") as home:
        repository = Repository(folder, home)
        repository.add('v-trans-lex :+ """\n<ex> 雨が降った。\n""".')
        repository.passes("Import")
        for command in ("examples", "check"):
            home.run(command, "grammar", "--write-baseline", repository.folder / BASELINE)
        for step in list(STEPS)[1:]:
            repository.passes(step)
        yield repository


def test_the_workflow_has_these_steps_and_uploads_what_it_exported(published):
    assert list(STEPS) == ["Import", "Check", "Test the examples", "Export"]
    assert "path: ${{ runner.temp }}/site\n" in WORKFLOW
    assert (published.site / "index.html").is_file()


def test_the_site_has_descriptions_paradigms_and_the_outcomes_of_examples(published):
    page = (published.site / "types/v-trans-lex.html").read_text("utf-8")
    assert re.search(r'class="derived-text".*?class="frame">V: ', page, re.S)
    paradigm = re.search(r'<table class="paradigm">.*?</table>', page, re.S)[0]
    assert re.search(r"\w+ → \w+", re.sub(r"<[^>]+>", "", paradigm))
    assert set(re.findall(r'data-outcome="(\w+)"', page)) == {"pass", "fail"}


def test_a_new_fault_and_a_new_failing_example_each_fail_their_step(published):
    published.add('stray-lex := no-such-type.\nv-trans-lex :+ """\n<ex> 犬が走る。\n""".')
    published.passes("Import")
    checked, tested = published.run("Check"), published.run("Test the examples")
    assert (checked.returncode, tested.returncode) == (1, 1)
    assert "no-such-type" in checked.stdout
    assert "犬が走る" in tested.stdout
    assert "雨が降った" not in tested.stdout
