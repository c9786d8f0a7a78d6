from contextlib import contextmanager

import pytest

from lextypedb.importing import pipeline, reading
from lextypedb.importing.request import ImportRequest
from tests.support.grammars import LEXICON

CAT = 'cat_n := noun-lex & [ STEM < "cat" > ].\n'


@pytest.fixture
def read_before_an_edit(db, write_grammar):
    """Imports a grammar of three entries that was read ahead, and has been given a fourth."""

    def load(files=None):
        request = ImportRequest(str(write_grammar()))
        layout = reading.find_layout(request)
        ahead = reading.Reading(layout, iter(list(reading._read(layout, None))))
        write_grammar(lexicon=LEXICON + CAT, files=files)
        return pipeline.import_grammar(request, ahead=ahead).snapshot.counts["entries"]

    return load


def test_an_edit_made_after_the_reading_is_found_by_the_next_import(read_before_an_edit, tmp_path):
    assert read_before_an_edit() == 3
    again = pipeline.import_grammar(ImportRequest(str(tmp_path / "toy")))
    assert again.snapshot.counts["entries"] == 4


def test_a_grammar_whose_configuration_changed_is_read_again(read_before_an_edit):
    assert read_before_an_edit({"METADATA": 'GRAMMAR_NAME="Toy"'}) == 4


def test_an_import_that_had_to_wait_reads_the_files_again(read_before_an_edit, monkeypatch):
    @contextmanager
    def after_another(_job, waiting):
        waiting()
        yield

    monkeypatch.setattr(pipeline, "exclusive", after_another)
    assert read_before_an_edit() == 4
