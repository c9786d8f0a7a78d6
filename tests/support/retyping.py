"""A grammar whose twenty nouns are all in one tree, and can be given other types."""

from tests.support.grammars import TYPES, import_folder
from tests.support.profiles import add_profiles

NAMES = [f"w{number}" for number in range(20)]


def import_retyped(write_grammar, **types):
    """Returns the snapshot. An entry whose type is None is left out."""
    typed = (dict.fromkeys(NAMES, "noun-lex") | types).items()
    lexicon = "".join(f'{name} := {own} & [ STEM < "{name}" > ].\n' for name, own in typed if own)
    tree = f"(list {' '.join(f'{name}:{name}' for name in NAMES)})"
    folder = add_profiles(write_grammar(TYPES, lexicon), main=[tree])
    return import_folder(folder, "toy").snapshot
