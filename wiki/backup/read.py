"""Reading a backup, all of it, before anything is restored."""

import json
import math
from datetime import UTC, datetime
from pathlib import Path
from typing import Any

from lextypes.decoding import decode
from lextypes.errors import LextypedbError
from wiki.backup.records import FORMAT, KEYS, RECORDS, TIMES, VERSION
from wiki.fields import UNSTORABLE
from wiki.models import Role

Record = dict[str, Any]

# The field by which a record names another, which is also the kind of that other.
_REFERS = {"token": "account", "document": "grammar", "revision": "document"}
_COUNTS = ("revision", "number")
_DEEPEST = 50


def read_backup(path: Path) -> dict[str, list[Record]]:
    """The records of each kind. A fault anywhere raises an error that names its line."""
    decoded = decode(path.read_bytes(), path.name)
    lines = [(n, line) for n, line in enumerate(decoded.text.split("\n"), 1) if line.strip()]
    _check_header(path, lines[0][1] if lines else "")
    if decoded.problems:
        raise LextypedbError(f"{decoded.problems[0]}. Nothing was restored; use another backup.")
    records: dict[str, list[Record]] = {kind: [] for kind in RECORDS}
    keys: set[tuple[object, ...]] = set()
    for count, (number, line) in enumerate(lines[1:]):
        try:
            raw = json.loads(line)
            if raw == {"record": "end", "count": count} and number == lines[-1][0]:
                return records
            kind, record = _record(raw)
            target = _REFERS.get(kind)
            if target and (target, KEYS[target][0], record[target]) not in keys:
                raise ValueError(f"its {target} is not in the file")
            for fields in KEYS[kind]:
                if (key := (kind, fields, *(record[field] for field in fields))) in keys:
                    raise ValueError(f"an earlier {kind} has the same `{fields[-1]}`")
                keys.add(key)
        except (ValueError, OverflowError, RecursionError) as error:
            raise LextypedbError(
                f"{path}:{number}: this line is damaged: {error}. "
                "Nothing was restored; mend the line or use another backup."
            ) from error
        records[kind].append(record)
    raise LextypedbError(
        f"{path}:{lines[-1][0]}: the file is cut short. Nothing was restored; use another backup."
    )


def _check_header(path: Path, line: str) -> None:
    try:
        header = json.loads(line)
    except (ValueError, RecursionError):
        header = None
    if not isinstance(header, dict) or header.get("format") != FORMAT:
        raise LextypedbError(f"{path}:1: this is not a file that `lextypedb backup` wrote.")
    if header.get("version") not in range(1, VERSION + 1):
        raise LextypedbError(
            f"{path}:1: this backup has format version {header.get('version')}, and this lextypedb "
            f"reads up to {VERSION}. Upgrade lextypedb."
        )


def _record(raw: object) -> tuple[str, Record]:
    if not isinstance(raw, dict) or (kind := str(raw.get("record"))) not in (*RECORDS, "end"):
        raise ValueError("it is no record of a known kind")
    if kind == "end":
        raise ValueError("it ends the file, but lines were added or removed")
    record = {}
    for field, allowed in RECORDS[kind].items():
        value = _mended(raw.get(field))
        if field in TIMES and isinstance(value, str):
            value = datetime.fromisoformat(value).astimezone(UTC)
        is_out_of_range = field in _COUNTS and isinstance(value, int) and not 0 <= value < 2**31
        is_unknown = field == "role" and value not in Role.values
        if not isinstance(value, allowed) or is_out_of_range or is_unknown:
            raise ValueError(f"the {kind} has no valid `{field}`")
        record[field] = value
    return kind, record


def _mended(value: object, depth: int = 0) -> object:
    """With U+FFFD for each character that JSON can spell but a database cannot hold."""
    if depth > _DEEPEST:
        raise ValueError(f"it is nested past the limit of {_DEEPEST} levels")
    if isinstance(value, float) and not math.isfinite(value):
        raise ValueError(f"{value} is no number that JSON has")
    if isinstance(value, dict):
        return {_mended(key): _mended(inner, depth + 1) for key, inner in value.items()}
    if isinstance(value, list):
        return [_mended(inner, depth + 1) for inner in value]
    return UNSTORABLE.sub("\ufffd", value) if isinstance(value, str) else value
