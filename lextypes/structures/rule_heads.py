"""A table of each rule's arity and head daughter, such as the ERG's `etc/rules.hds`."""

from pathlib import Path

from lextypes.discovery.files import ConfigFiles, Place
from lextypes.spelling import fold_name
from lextypes.structures.rules import RuleShape


def read_rule_heads(path: Path, files: ConfigFiles) -> dict[str, RuleShape]:
    """The rows `name arity head`. What is wrong with them is reported to `files`."""
    shapes = {}
    for number, line in enumerate(files.read(path).split("\n"), 1):
        fields = line.partition(";")[0].split()
        if shape := _read_shape(fields[1:]):
            shapes[fold_name(fields[0])] = shape
        elif fields:
            message = "expected a rule's name, its arity, and its head daughter counted from 0"
            action = "The shape was derived from the rule itself."
            files.report("rule-heads", Place(path, number), message, action)
    return shapes


def _read_shape(fields: list[str]) -> RuleShape | None:
    try:
        arity, head = map(int, fields)
    except ValueError:
        return None
    if not -1 <= head < arity <= 100:
        return None
    return RuleShape(arity, head if head >= 0 else None)
