"""The files of a profile, the `relations` file that describes them, and the escapes in fields."""

from pathlib import Path

SCHEMA_FILES = ("relations", "Relations")
TABLES = ("item", "output", "parse", "tree", "preference", "decision", "result", "run", "edge")
"""Those that an import reads."""


def schema_file(folder: Path) -> Path | None:
    """The `relations` file that makes a folder a profile."""
    return next((folder / name for name in SCHEMA_FILES if (folder / name).is_file()), None)


def table_file(folder: Path, table: str) -> Path | None:
    """The plain or the compressed file of a table; of both, the newer."""
    files = [path for path in (folder / table, folder / f"{table}.gz") if path.is_file()]
    # A checkout or a copy can give both the same time, and then the plain one is often empty.
    return max(files, key=lambda f: (f.stat().st_mtime, f.stat().st_size > 0), default=None)


def leads_elsewhere(file: Path) -> bool:
    """Whether a profile's file is a link to one that is no such file of any profile.

    Bad rows are quoted in problems, so a fetched grammar could otherwise show any file of the host.
    """
    target = file.resolve()
    is_namesake = target.stem.lower() == file.stem.lower()
    # git-annex keeps each file under its checksum.
    return not (is_namesake or target.parent == file.parent.resolve() or "annex" in target.parts)


def parse_schema(text: str) -> dict[str, list[str]]:
    """The names of each table's columns, in order."""
    tables: dict[str, list[str]] = {}
    columns: list[str] = []
    for line in text.lower().split("\n"):
        content = line.partition("#")[0].strip()
        if content.endswith(":") and len(content[:-1].split()) == 1:
            columns = tables[content[:-1].strip()] = []
        elif content:
            columns.append(content.split()[0])
    return tables


def unescape(field: str) -> str:
    """The text of a field. A backslash that begins no escape stays as it is."""
    if "\\" not in field:
        return field
    # The usual case, in derivations: every backslash is one of a doubled pair.
    halved = field.replace("\\\\", "\\")
    if halved.count("\\") == len(field) - len(halved):
        return halved
    # Decoded text has no NUL, so that can hold the place of a backslash meanwhile.
    return field.replace("\\\\", "\0").replace("\\s", "@").replace("\\n", "\n").replace("\0", "\\")


def escape(text: str) -> str:
    """The field for a text."""
    return text.replace("\\", "\\\\").replace("\n", "\\n").replace("@", "\\s")
