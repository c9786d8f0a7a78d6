import pytest

from tests.support.barking import LEXICON, RULES, TYPES
from tests.support.grammars import build_indexes, import_folder
from tests.support.profiles import add_profiles


@pytest.fixture
def barks(db, write_grammar):
    """Imports the grammar as `toy`, with these profiles."""

    def load(lexicon=LEXICON, types=TYPES, indexed=True, **profiles):
        folder = add_profiles(write_grammar(types, lexicon, RULES), **profiles)
        scope = import_folder(folder, "toy")
        return build_indexes(scope) if indexed else scope

    return load
