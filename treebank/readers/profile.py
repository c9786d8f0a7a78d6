"""The items of one profile, each with its gold tree."""

from collections.abc import Iterator
from dataclasses import dataclass, field
from typing import NamedTuple

from lextypes.problems import Problem
from treebank.items import Status
from treebank.readers.annotations import Annotation, DecisionRow, read_annotations, read_decisions
from treebank.readers.derivation import DerivationError, ScannedDerivation, scan_derivation
from treebank.readers.forest import Forest, read_forest
from treebank.readers.schema import table_file, unescape
from treebank.readers.tables import ProfileTables
from treebank.readers.yy import plain_text


@dataclass(slots=True)
class Item:
    """An item, which is filled in as the tables are read."""

    position: int
    id: int
    text: str
    translation: str
    comment: str
    wf: int
    parse_id: int | None = None
    readings: int = -1
    annotation: Annotation = field(default_factory=Annotation)
    decisions: list[DecisionRow] = field(default_factory=list)
    status: Status = Status.UNPARSED
    has_lexical_gap: bool = False


class AcceptedResult(NamedTuple):
    item: Item
    fields: tuple[str, ...]
    """Result id, derivation, phrase structure tree and MRS, still escaped."""
    gold: ScannedDerivation | None
    """None for a further accepted tree."""


class ProfileReader:
    """Reads the small tables at once. The items' statuses are final once `results` has run out."""

    def __init__(self, tables: ProfileTables, take_unverified: bool = False) -> None:
        self._tables = tables
        self.items = _read_items(tables)
        _add_translations(tables, self.items)
        annotations = read_annotations(tables)
        self.annotated = any(annotation.preferred for annotation in annotations.values())
        self._take_first = take_unverified and not self.annotated
        self._known_parses = _add_parses(tables, self.items, annotations)
        decisions = read_decisions(tables)
        self._by_parse = {i.parse_id: i for i in self.items.values() if i.parse_id is not None}
        readings = {parse_id: item.readings for parse_id, item in self._by_parse.items()}
        self.forest = read_forest(tables, readings, annotations)
        for parse_id, item in self._by_parse.items():
            item.annotation = annotations.get(parse_id, item.annotation)
            item.decisions = decisions.get(parse_id, [])
            if self.forest and _may_have_forest(item, self.forest):
                # Its 0 or 1 says only whether a tree was accepted.
                item.readings = -1
                item.status = _status_without_result(item, Status.UNANNOTATED)
            else:
                usual = Status.UNANNOTATED if item.readings > 0 else Status.UNPARSED
                item.status = _status_without_result(item, usual)
        for parse_id in annotations.keys() - self._known_parses:
            if annotations[parse_id].accepted:
                self._report_preference(
                    annotations[parse_id], f"Parse {parse_id} has a chosen tree but no item."
                )

    def results(self) -> Iterator[AcceptedResult]:
        """The accepted results in their table's order, an item's gold one before its others."""
        tables = self._tables
        met: set[int] = set()
        unmet = {parse: set(item.annotation.accepted) for parse, item in self._by_parse.items()}
        keys = ("parse-id", "result-id", "derivation")
        for parse, result, derivation, tree, mrs in tables.rows("result", keys, ("tree", "mrs")):
            parse_id = tables.identifier(parse, "parse-id")
            result_id = tables.identifier(result, "result-id")
            if parse_id not in self._by_parse or parse_id is None or result_id is None:
                continue
            item = self._by_parse[parse_id]
            if item.status is Status.UNPARSED:
                item.status = Status.UNANNOTATED
            fields = (str(result_id), derivation, tree, mrs)
            is_accepted = result_id in unmet[parse_id]
            unmet[parse_id].discard(result_id)
            if parse_id in met:
                if item.status is Status.GOLD and is_accepted:
                    yield AcceptedResult(item, fields, None)
            elif self._is_taken(item, is_accepted):
                met.add(parse_id)
                if scanned := self._scan(item, derivation):
                    item.status = Status.UNVERIFIED if self._take_first else Status.GOLD
                    yield AcceptedResult(item, fields, scanned)
        for parse_id, item in self._by_parse.items():
            if item.status is Status.MISSING and parse_id not in met:
                chosen = item.annotation.accepted[0]
                message = f"Result {chosen} of item {item.id} was chosen, but `result` lacks it."
                self._report_preference(item.annotation, message)

    def _is_taken(self, item: Item, is_accepted: bool) -> bool:
        return item.status is not Status.REJECTED if self._take_first else is_accepted

    def _scan(self, item: Item, derivation: str) -> ScannedDerivation | None:
        try:
            return scan_derivation(unescape(derivation))
        except DerivationError as error:
            message = f"The derivation of item {item.id} cannot be read: {error}."
            action = "The item was kept without a tree."
            self._tables.report("profile-derivation", message, action, excerpt=derivation)
            return None

    def _report_preference(self, annotation: Annotation, message: str) -> None:
        path = table_file(self._tables.folder, "preference")
        action = (
            "No tree was counted for it. Where trees were chosen in a forest (`edge`), "
            "export the profile with its results."
        )
        file, line = path.name if path else "preference", annotation.preference_line
        problem = Problem("profile-missing-result", file, line, message, action, "warning")
        self._tables.problems.add(problem)


def _read_items(tables: ProfileTables) -> dict[int, Item]:
    items: dict[int, Item] = {}
    others = ("i-translation", "i-comment", "i-wf")
    for key, text, translation, comment, wf in tables.rows("item", ("i-id", "i-input"), others):
        item_id = tables.identifier(key, "i-id")
        if item_id in items:
            message = f"There is an item {item_id} already."
            tables.report("profile-duplicate-item", message, "This row was left out.", excerpt=text)
        elif item_id is not None:
            items[item_id] = Item(
                len(items),
                item_id,
                plain_text(unescape(text)),
                unescape(translation).strip(),
                unescape(comment),
                tables.number(wf, "i-wf", 1),
            )
    return items


def _add_translations(tables: ProfileTables, items: dict[int, Item]) -> None:
    """Treebanks made for translation keep it as the expected output of each item."""
    if "o-surface" not in tables.schema.get("output", ()):
        return
    for key, surface in tables.rows("output", ("i-id", "o-surface"), ()):
        item_id = tables.identifier(key, "i-id")
        if item_id is not None and (item := items.get(item_id)) and not item.translation:
            item.translation = unescape(surface).strip()


def _add_parses(
    tables: ProfileTables, items: dict[int, Item], annotations: dict[int, Annotation]
) -> set[int]:
    """Give each item its last parse, or its last annotated one. Returns the parses of all items."""
    known = set()
    rows = tables.rows("parse", ("parse-id", "i-id"), ("readings", "error"))
    for parse, key, readings, error in rows:
        parse_id, item_id = tables.identifier(parse, "parse-id"), tables.identifier(key, "i-id")
        if parse_id is None or item_id is None:
            continue
        if (item := items.get(item_id)) is None:
            message = f"Parse {parse_id} is of item {item_id}, which `item` lacks."
            tables.report("profile-stray-row", message, "The row was left out.", "note")
            continue
        if parse_id in known and item.parse_id != parse_id:
            message = f"Parse {parse_id} is that of another item already."
            tables.report("profile-row", message, "The row was left out.")
            continue
        known.add(parse_id)
        if _weight(annotations, parse_id) >= _weight(annotations, item.parse_id):
            item.parse_id, item.readings = parse_id, tables.number(readings, "readings", -1)
            item.has_lexical_gap = "lexical gap" in error
    return known


def _weight(annotations: dict[int, Annotation], parse_id: int | None) -> int:
    annotation = None if parse_id is None else annotations.get(parse_id)
    return 0 if annotation is None or annotation.active == -1 else 1


def _may_have_forest(item: Item, forest: Forest) -> bool:
    if forest.parsed is not None:
        return item.parse_id in forest.parsed
    return item.readings >= 0 and not item.has_lexical_gap


def _status_without_result(item: Item, unjudged: Status) -> Status:
    if item.annotation.accepted:
        return Status.MISSING
    if item.annotation.active == 0 and item.readings != 0:
        return Status.REJECTED
    return unjudged
