"""The manual's console blocks."""

import re
import shlex


def commands_in(text):
    """Each `$ command` of a page, with the lines that are shown below it."""
    for block in re.findall(r"```console\n(.*?)```", text, re.S):
        for part in re.split(r"^\$ ", block, flags=re.M)[1:]:
            command, _, shown = part.partition("\n")
            yield shlex.split(command), shown


def assert_shows(shown, printed):
    """A line of three dots stands for any lines."""
    lines = (
        r"(.*\n)*" if line in ("...", "…") else re.escape(line) + "\n"
        for line in shown.splitlines()
    )
    assert re.fullmatch("".join(lines), printed), f"Shown:\n{shown}\nPrinted:\n{printed}"
