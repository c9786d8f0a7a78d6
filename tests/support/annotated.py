"""A toy grammar with profiles whose trees are written in one line."""

import re
from itertools import count

from treebank.items import ItemRecord, Result
from treebank.writer import write_profile

RULES = "pair := sign.\njoin := sign.\n"


def udf(sketch):
    """`(pair dog_n:dog bark_v:barks)` as a derivation. `+` stands for a space in a word."""
    position = count()

    def leaf(found):
        start = next(position)
        return f'(0 {found[1]} 0 {start} {start + 1} ("{found[2].replace("+", " ")}"))'

    return re.sub(r"(\w+):([^\s()]+)", leaf, re.sub(r"\((\w+)", r"(0 \1 0 0 0", sketch))


def item(number, text, sketch, **columns):
    return ItemRecord(number, text, results=(Result(0, udf(sketch), **columns),))


def with_profiles(toy, tmp_path, profiles, **grammar):
    """The scope of the toy grammar with these lists of items, each under its profile's name."""
    for name, items in profiles.items():
        write_profile(tmp_path / "toy" / "tsdb" / "gold" / name, items)
    return toy(rules=RULES, **grammar)
