"""The records of a backup, which are the file's format and so must outlast the models."""

from datetime import datetime

FORMAT = "lextypedb-backup"
VERSION = 1

NoneType = type(None)

RECORDS: dict[str, dict[str, type | tuple[type, ...]]] = {
    "grammar": {"name": str, "private": bool},
    "account": {
        "id": int,
        "username": str,
        "password": str,
        "role": str,
        "is_active": bool,
        "last_login": (datetime, NoneType),
    },
    "token": {"account": int, "label": str, "digest": str, "created": datetime},
    "document": {
        "id": int,
        "grammar": str,
        "kind": str,
        "name": str,
        "fields": dict,
        "is_empty": bool,
        "revision": int,
        "creator": str,
        "created": datetime,
        "author": str,
        "changed": datetime,
    },
    "revision": {
        "document": int,
        "number": int,
        "fields": dict,
        "changed_fields": list,
        "author": str,
        "created": datetime,
        "summary": str,
        "moved_from": str,
    },
}
"""The fields of each kind of record, in the order in which the kinds are written."""
KEYS: dict[str, list[tuple[str, ...]]] = {
    "grammar": [("name",)],
    "account": [("id",), ("username",)],
    "token": [("digest",)],
    "document": [("id",), ("grammar", "kind", "name")],
    "revision": [("document", "number")],
}
"""The fields in which no two records of a kind agree. Other records name one by the first."""
TIMES = ("created", "changed", "last_login")
