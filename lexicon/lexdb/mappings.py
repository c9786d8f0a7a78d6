"""A LexDB's `dfn` table, which says where in an entry each column's value goes."""

import re
from collections.abc import Collection, Sequence
from dataclasses import dataclass, replace
from pathlib import Path

from lextypes.discovery.files import ConfigFiles, Place
from lextypes.file_names import locate
from lextypes.possessive import compile_pattern
from lextypes.tdl.syntax import NAME

is_name = compile_pattern(NAME).fullmatch
_OLD_KINDS = {
    "symbol": "sym",
    "string": "str",
    "string-fs": "str-lst",
    "string-diff-fs": "str-dlst",
    "mixed-fs": "lst",
    "mixed-diff-fs": "dlst",
}
_KINDS = ("sym", "str", "mixed", "str-lst", "str-dlst", "lst", "dlst")
# `[mode] slot field path type`. Columns are parted by tabs, or by spaces once edited by hand.
_LINE = re.compile(r"(?:\S+\s+)??(id|orth|unifs)\s+(\S+)\s+(\([^)]*\)|nil\b|\\N)?\s*(\S.*)", re.I)
_KEY_RELATION = ("SYNSEM", "LKEYS", "KEYREL")


@dataclass(frozen=True, slots=True)
class FieldMapping:
    field: str
    path: tuple[str, ...]
    """Empty for the entry's supertype."""
    kind: str
    item_path: tuple[str, ...] = ()
    """For `lst` and `dlst`, where in each item of the list its value goes."""
    blank: str = "*"
    """For `lst` and `dlst`, the value that leaves an item unconstrained."""
    is_orthography: bool = False


def read_mappings(text: str, path: Path, files: ConfigFiles) -> tuple[FieldMapping, ...]:
    """The mappings in the text of a `.dfn` file."""
    mappings, orthography = [], "orthography"
    for number, line in enumerate(text.split("\n"), 1):
        if not line.strip() or line.lstrip().startswith((";", "#", "--")):
            continue
        row = _LINE.fullmatch(line.strip())
        if row and row[1].lower() != "unifs":
            orthography = row[2].lower() if row[1].lower() == "orth" else orthography
        elif row and (mapping := _mapping(row[2].lower(), row[3] or "", row[4])):
            mappings.append(mapping)
        else:
            message = "This is not a mapping such as `unifs keytag (synsem lkeys keyrel carg) str`."
            files.report("lexdb-mapping", Place(path, number), message, "It was left out.", "error")
    return tuple(replace(each, is_orthography=each.field == orthography) for each in mappings)


def mappings_beside(table: Path, files: ConfigFiles) -> tuple[FieldMapping, ...]:
    """The mappings of the `.dfn` file that goes with a table; none if there is no such file."""
    path = companion(table, ".dfn", files)
    return read_mappings(files.read(path), path, files) if path else ()


def usual_mappings(
    columns: Collection[str], table: Path, files: ConfigFiles
) -> tuple[FieldMapping, ...]:
    """What most LexDBs map, for one that does not say."""
    action = "Only type, orthography, keyrel and keytag were read, to their usual paths."
    files.report("lexdb-mapping", Place(table), "The LexDB has no field mappings (.dfn).", action)
    orthography = "orth" if "orth" in columns else "orthography"
    return (
        FieldMapping("type", (), "sym"),
        FieldMapping(orthography, ("STEM",), "str-lst", is_orthography=True),
        FieldMapping("keyrel", (*_KEY_RELATION, "PRED"), "mixed"),
        FieldMapping("keytag", (*_KEY_RELATION, "CARG"), "str"),
    )


def companion(table: Path, suffix: str, files: ConfigFiles) -> Path | None:
    """The `.dfn` or `.fld` of a table: of its name, or the one beside it or in the grammar."""
    if found := locate(table.with_suffix(suffix)):
        return found
    for folder in (table.parent, files.folder, files.folder / "lex", files.folder / "lexdb"):
        others = sorted(folder.glob(f"[!.]*{suffix}"))
        if found := locate(others[0] if len(others) == 1 else folder / f"lexdb{suffix}"):
            return found
    return None


def _mapping(field: str, path: str, written_kind: str) -> FieldMapping | None:
    kind, *arguments = re.findall(r"[^\s()']+", written_kind.lower()) or [""]
    blank = arguments.pop(0) if kind.endswith("-t") and arguments else "*"
    kind = _OLD_KINDS.get(kind, kind.removesuffix("-t"))
    features = _features(path.strip("()").split() if path.startswith("(") else [])
    item_path = _features(arguments)
    if kind not in _KINDS or not all(map(is_name, features + item_path)):
        return None
    return FieldMapping(field, features, kind, item_path, blank)


def _features(names: Sequence[str]) -> tuple[str, ...]:
    return tuple(name.upper() for name in names)
