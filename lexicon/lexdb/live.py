"""A LexDB in a running PostgreSQL server, which is only ever read."""

import re
from contextlib import closing
from typing import Any
from urllib.parse import unquote

from lexicon.lexdb.mappings import mappings_beside, read_mappings, usual_mappings
from lexicon.lexdb.table import Revision, RevisionTable
from lextypes.discovery.files import ConfigFiles
from lextypes.errors import LextypedbError

# A LexDB for several users keeps every revision in `rev`; one for a single user has only `lex`.
_USUAL_TABLES = ("public.rev", "rev", "lex")
_TABLE_OPTION = re.compile(r"(?<=[?&])table=([^&]*)&?")
_CONNECT_SECONDS = 10


def is_database_url(source: str) -> bool:
    return source.lower().startswith(("postgresql://", "postgres://"))


def read_database(url: str, files: ConfigFiles) -> RevisionTable:
    """The revisions in the database at a URL, whose `?table=NAME` may say where they are."""
    try:
        import psycopg2
    except ImportError:
        raise LextypedbError(
            "Reading a live LexDB needs psycopg2: install lextypedb[postgres]."
        ) from None
    option = _TABLE_OPTION.search(url)
    tables = (unquote(option[1]),) if option else _USUAL_TABLES
    address = _TABLE_OPTION.sub("", url).rstrip("?&")
    try:
        options = {"connect_timeout": _CONNECT_SECONDS} | psycopg2.extensions.parse_dsn(address)
    except (psycopg2.Error, ValueError):
        # The library's own message repeats the URL, password and all.
        raise LextypedbError(
            "The URL of --lexdb is malformed. Write it as postgresql://USER@HOST:PORT/DATABASE."
        ) from None
    try:
        with closing(psycopg2.connect(**options | {"client_encoding": "UTF8"})) as connection:
            connection.set_session(readonly=True, isolation_level="REPEATABLE READ")
            return _read(connection.cursor(), connection.info.dbname, tables, files)
    except psycopg2.Error as error:
        cause = " ".join(str(error).split())
        raise LextypedbError(f"The LexDB cannot be read: {cause}") from None


def _read(cursor: Any, database: str, tables: tuple[str, ...], files: ConfigFiles) -> RevisionTable:
    table = next(filter(None, (_existing(cursor, name) for name in tables)), None)
    if table is None:
        raise LextypedbError(
            f"The database {database} has no table {' or '.join(tables[-2:])}. "
            "Name the lexicon's table by adding ?table=NAME to the URL."
        )
    cursor.execute(f"SELECT * FROM {table} LIMIT 0")
    written = {column.name.lower(): column.name for column in cursor.description}
    if "name" not in written:
        raise LextypedbError(f"The table {table} is no LexDB: it has no column `name`.")
    path = files.folder / (re.sub(r"[^\w.-]", "_", database) + ".lexdb")
    mappings = (
        read_mappings(_mapping_lines(cursor), path.with_suffix(".dfn"), files)
        or mappings_beside(path, files)
        or usual_mappings(written, path, files)
    )
    used = dict.fromkeys(["name", "modstamp", "dead", *(mapping.field for mapping in mappings)])
    columns = [column for column in used if column in written]
    quoted = ['"' + written[column].replace('"', '""') + '"' for column in columns]
    cursor.execute("SET LOCAL datestyle TO ISO")
    cursor.execute(f"SELECT {', '.join(f'{name}::text' for name in quoted)} FROM {table}")
    # Sorted here, so that the same lexicon gives the same text on any server.
    rows = sorted([" ".join((cell or "").split()) for cell in row] for row in cursor)
    revisions = [
        Revision(line, {column: cell for column, cell in zip(columns, row, strict=True) if cell})
        for line, row in enumerate(rows, 1)
    ]
    return RevisionTable(path, revisions, mappings)


def _existing(cursor: Any, table: str) -> str | None:
    """The table's name as the server quotes it, which is safe to put in a query."""
    cursor.execute("SELECT to_regclass(%s)::text", [table])
    name: str | None = cursor.fetchone()[0]
    return name


def _mapping_lines(cursor: Any) -> str:
    """The `dfn` table as its dump would have it."""
    table = _existing(cursor, "dfn") or _existing(cursor, "defn")
    if table is None:
        return ""
    cursor.execute(f"SELECT slot, field, path, type FROM {table}")
    return "\n".join(sorted("\t".join(cell or "" for cell in row) for row in cursor))
