"""What `diff --parse` prints."""

from typing import Any

from lextypedb.developing.snapshots.parse_causes import Involved
from lextypedb.developing.snapshots.parse_changes import (
    CHANGES,
    Change,
    ChangedItem,
    Group,
    ParseChanges,
    Side,
)
from lextypedb.runtime.terminal import say

_TITLES = {
    "lost": "Lost their parse",
    "gained": "Gained a parse",
    "readings": "Changed in number of readings",
    "mrs": "Changed in best MRS",
    "undecided": "Not decided, because of a limit",
}
_GROUPS = 6
_ITEMS = 3
_NAMES = 5


def parses_json(found: ParseChanges) -> dict[str, Any]:
    def places(items: list[ChangedItem]) -> list[dict[str, object]]:
        return [{"profile": item.profile, "id": item.id} for item in items]

    return {
        "total": found.total,
        "parsed_before": found.parsed_before,
        "parsed_after": found.parsed_after,
        **{change: found.having(change) for change in CHANGES},
        "groups": [
            {"change": change, "involved": group.involved, "items": places(group.items)}
            for change in CHANGES
            for group in found.groups(change)
            if group.involved
        ],
    }


def say_parses(found: ParseChanges, list_all: bool) -> None:
    tally = f"{found.parsed_before:,} parsed before, and {found.parsed_after:,} now"
    say(f"\nOf {found.total:,} items, {tally}." + " None has changed." * (not found.items))
    is_cut = False
    for change in filter(found.having, CHANGES):
        say(f"\n{_TITLES[change]}: {len(found.having(change)):,}", bold=True)
        groups = found.groups(change)
        for group in groups[: None if list_all else _GROUPS]:
            _say_group(group, list_all)
            is_cut |= max(len(group.items) - _ITEMS, len(groups) - _GROUPS) > 0
    if is_cut and not list_all:
        say("\nThese are the first few of the largest groups. For the rest, add --all")


def _say_group(group: Group, list_all: bool) -> None:
    names = [_described(each) for each in group.involved]
    if not list_all and len(names) > _NAMES:
        names[_NAMES:] = [f"and {len(names) - _NAMES:,} more"]
    if group.change != "undecided":
        say(f"  {', '.join(names) or 'No edited rule or type'}: {len(group.items):,}")
    for item in sorted(group.items, key=lambda item: len(item.text))[
        : None if list_all else _ITEMS
    ]:
        text = "*" * (not item.grammatical) + item.text
        say(f"    {item.profile}/{item.id}  {text}  {_detail(item, group.change)}".rstrip())


def _described(involved: Involved) -> str:
    if involved.edit == involved.name:
        return f"{involved.name} (edited)"
    return involved.name + f" (through {involved.edit})" * bool(involved.edit)


def _detail(item: ChangedItem, change: Change) -> str:
    if change == "mrs":
        signed = [f"-{each}" for each in item.predicates_lost]
        signed += (f"+{each}" for each in item.predicates_gained)
        return f"({' '.join(signed) or 'the same predicates'})"
    return f"({_outcome(item.before)} → {_outcome(item.after)})"


def _outcome(side: Side) -> str:
    if side.status == "parsed":
        return "up to " * (not side.exact) + f"{side.readings:,} reading{'s' * (side.readings > 1)}"
    if side.status == "lexical_gap":
        return f"no entry for {side.message}"
    return "a limit" if side.status == "limit" else "no parse"
