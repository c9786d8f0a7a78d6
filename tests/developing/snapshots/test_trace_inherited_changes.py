import pytest

from tests.support.commands import run
from tests.support.grammars import TYPES

BEFORE = (
    TYPES + "gaps-min := *top*. gaps := gaps-min & [ SLASH list ]. word :+ [ GAPS gaps-min ].\n"
)


@pytest.mark.parametrize(
    ("edit", "expected"),
    [
        ("word :+ [ GAPS.SLASH < > ].", ["GAPS.SLASH", "", "null", "word"]),
        ("valence :+ [ COMPS null ].", ["SYNSEM.LOCAL.CAT.VAL.COMPS", "list", "null", "valence"]),
        ("word :+ [ STEM #a, ARGS #a ].", ["ARGS", "list", "= STEM", "word"]),
    ],
)
def test_an_inherited_change_names_the_edited_path_and_its_type(toy, client, edit, expected):
    toy(BEFORE)
    toy(BEFORE + edit)
    rows = client.get("/api/v1/grammars/toy/diff/inherited").json()["items"]
    (row,) = (each for each in rows if each["name"] == "noun-lex")
    assert [row[key] for key in ("path", "before", "after", "source")] == expected
    assert expected[0] in run("diff", "toy", "--all").stdout
