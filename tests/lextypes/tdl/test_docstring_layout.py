from dataclasses import replace

import pytest

from lextypes.docstrings import Example, Todo, parse_docstring
from lextypes.tdl.docstring_layout import in_layout_of

OLD = """\
<ex>Dogs bark.</ex>
<description>A noun.
<name-en>Noun

### ToDo
Mass nouns are missing.

TODO: Plurals too."""
SAID = parse_docstring(OLD)


@pytest.mark.parametrize(
    ("change", "expected"),
    [
        ({}, OLD),
        (
            {"examples": (*SAID.examples, Example("Bark dogs.", "bad"))},
            OLD.replace("</ex>", "</ex>\n<nex> Bark dogs."),
        ),
        ({"examples": (Example("Cats mew."),)}, OLD.replace("Dogs bark.</ex>", " Cats mew.")),
        ({"definition": "A noun.\nIt counts."}, OLD.replace("A noun.", "A noun.\nIt counts.")),
        ({"todos": SAID.todos[:1]}, OLD.removesuffix("\n\nTODO: Plurals too.")),
    ],
)
def test_only_the_lines_that_change_are_written(change, expected):
    assert in_layout_of(OLD, replace(SAID, **change)) == expected


def test_where_the_old_layout_cannot_hold_the_change_it_still_reads_back():
    old = "TODO: Plurals.\nA noun."
    new = replace(parse_docstring(old), todos=(Todo("Plurals.\nAnd duals."), Todo("Mass nouns.")))
    assert parse_docstring(in_layout_of(old, new)) == new
