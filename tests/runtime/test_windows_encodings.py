import json
import subprocess

import pytest

from tests.support.grammars import LEXICON
from tests.support.homes import wait_for


@pytest.mark.parametrize("encoding", ["cp932", "cp1252"])
def test_json_is_utf_8_and_the_watcher_goes_on(home, write_grammar, encoding):
    home.env["PYTHONIOENCODING"] = encoding
    folder = write_grammar(lexicon=LEXICON + "猫é𠮷 := 無い型é & .\n")
    command = home.command("import", folder, "--json")
    printed = subprocess.run(command, env=home.env, capture_output=True, check=True).stdout
    assert "猫é𠮷" in str(json.loads(printed.decode("utf-8"))["problems"])
    with home.serve("--watch"):
        write_grammar(lexicon=LEXICON + "犬é𠮷 := 無い型é & .\n")
        expected = "犬é𠮷".encode(encoding, "backslashreplace")
        wait_for(lambda: expected in home.log.read_bytes(), "the watcher's report")
    assert b"Traceback" not in home.log.read_bytes()
