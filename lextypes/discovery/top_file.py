"""Top files: TDL that loads a whole grammar with `:begin` blocks and includes."""

import re
from dataclasses import dataclass
from pathlib import Path

from lextypes import limits
from lextypes.decoding import decode
from lextypes.discovery.entry_point import DeadEndError, EntryPoint
from lextypes.discovery.files import ConfigFiles
from lextypes.discovery.run_config import customary_settings
from lextypes.file_names import locate
from lextypes.layout import GrammarSettings, LoadStep
from lextypes.tdl.files import included_path

_LABEL_FILES = ("labels.tdl", "parse-nodes.tdl")
_STATEMENT = re.compile(
    r';.*|#\|(?s:.*?)(?:\|#|\Z)|"""(?s:.*?)(?:"""|\Z)|"[^"\n]*"'
    r'|:begin\s*:(?P<block>\w+)|:include\s*"(?P<include>[^"\n]*)"|(?P<definition>:[=<])',
    re.I,
)


@dataclass(frozen=True, slots=True)
class Outline:
    """What a look at a TDL file, short of parsing it, tells about its use as a top file."""

    path: Path
    blocks: frozenset[str]
    has_definitions: bool
    included: frozenset[Path]
    missing: tuple[str, ...]

    @property
    def is_stale_template(self) -> bool:
        """The Grammar Matrix gives each grammar a `pet.tdl`, which few authors keep up."""
        return self.path.name == "pet.tdl" and bool(self.missing)

    @property
    def labels(self) -> tuple[Path, ...]:
        """The file of parse node labels that it includes under a customary name, if any."""
        return tuple(sorted(path for path in self.included if path.name in _LABEL_FILES)[:1])


def outline(path: Path, files: ConfigFiles) -> Outline:
    try:
        with path.open("rb") as stream:
            data = stream.read(limits.CONFIG_FILE_BYTES)
    except OSError as error:
        raise DeadEndError(f"cannot be read ({error.strerror})") from error
    text = decode(data, files.name(path), files.encoding).text
    blocks, names, has_definitions = set(), {}, False
    for match in _STATEMENT.finditer(text):
        if match["block"]:
            blocks.add(match["block"].lower())
        elif match["include"] is not None:
            names[match["include"]] = locate(included_path(path, match["include"]))
        elif match["definition"]:
            has_definitions = True
    included = frozenset(found for found in names.values() if found)
    missing = tuple(name for name, found in names.items() if not found)
    return Outline(path, frozenset(blocks), has_definitions, included, missing)


def read_top_file(path: Path, files: ConfigFiles) -> EntryPoint:
    top = outline(path, files)
    if not top.blocks and not top.included:
        raise DeadEndError("has no :begin blocks")
    if not top.has_definitions and not top.included:
        raise DeadEndError("includes no file that exists")
    beside = tuple(found for name in _LABEL_FILES if (found := files.find(path.parent / name)))
    # Where a grammar has both, the one that it loads is in use.
    settings = GrammarSettings(running=customary_settings(files))
    return EntryPoint(path, "top file", (LoadStep(path),), settings, top.labels or beside[:1])


def find_top_files(files: ConfigFiles) -> list[Path]:
    """The likeliest top files in the grammar's folder: one, unless there is no telling."""
    tops = []
    for candidate in sorted(files.folder.glob("*.[tT][dD][lL]")):
        if not candidate.name.startswith(".") and (path := files.find(candidate)):
            try:
                tops.append(outline(path, files))
            except DeadEndError:
                continue
    with_types = {top.path for top in tops if "type" in top.blocks}
    tops = [top for top in tops if top.path in with_types or top.included & with_types]
    included = {path for top in tops for path in top.included if path != top.path}
    tops = [top for top in tops if top.path not in included] or tops
    tops = [top for top in tops if top.included or top.has_definitions]
    tops = [top for top in tops if top.path.name != "pet.tdl"] or tops
    tops = [top for top in tops if not top.missing] or tops
    tops = [top for top in tops if top.path.stem.lower() == files.folder.name.lower()] or tops
    return [top.path for top in tops]
