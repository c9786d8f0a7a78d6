"""Choosing a grammar's entry file, and the grammar itself where a folder holds several."""

import os
import re
import shlex
from collections.abc import Callable, Iterator
from copy import deepcopy
from dataclasses import dataclass
from pathlib import Path

from lextypes.discovery.ace_config import name_other_configs, read_ace_config
from lextypes.discovery.entry_point import DeadEndError, EntryPoint
from lextypes.discovery.files import ConfigFiles, Place, below
from lextypes.discovery.lkb_script import read_lkb_script, read_version
from lextypes.discovery.metadata import read_metadata, with_metadata_paths
from lextypes.discovery.top_file import find_top_files, read_top_file
from lextypes.errors import NoGrammarError
from lextypes.file_names import locate, storable
from lextypes.layout import GrammarLayout, Metadata
from lextypes.problems import Problem

_TOOL_FOLDERS = ("ace", "lkb", "pet")
_DEPTH_SEARCHED = 4
_FOLDERS_SEARCHED = 5_000
_LOOKED_FOR = (
    "Looked for the ACE config that METADATA names, ace/config.tdl, config.tdl, lkb/script, "
    "script, and a .tdl file with :begin blocks, here and in the folders below. "
    "Give the folder that has one of these, or the entry file itself."
)

Reader = Callable[[Path, ConfigFiles], EntryPoint]


@dataclass(frozen=True, slots=True)
class _Candidate:
    path: Path
    read: Reader
    named_by: str = ""
    """The key of METADATA that names it."""


class _SeveralError(NoGrammarError):
    """There is more than one grammar, and the user must choose."""

    def __init__(self, folder: Path, choices: list[Path]) -> None:
        commands = "".join(f"\n  lextypedb import {shlex.quote(str(path))}" for path in choices)
        super().__init__(storable(f"{folder} holds several grammars. Choose one:{commands}"))
        self.choices = choices


def find_grammar(source: Path, encoding: str | None = None) -> GrammarLayout:
    """The layout of the grammar in a folder, or of the one that an entry file loads.

    Raises NoGrammarError, which says what was looked for or lists the grammars to choose from.
    """
    try:
        if source.is_dir():
            return _in_or_below(source.resolve(), encoding)
        if source.is_file():
            path = source.parent.resolve() / source.name
            if path.name == "METADATA":
                return _in_folder(path.parent, encoding)
            return _from_entry_file(path, encoding)
    except OSError as error:
        raise NoGrammarError(storable(f"{source} cannot be read: {error.strerror}.")) from error
    raise NoGrammarError(
        storable(f"There is no folder or file {source}. ")
        + "Give a grammar's folder, one of its entry files, or a git URL."
    )


def _in_or_below(folder: Path, encoding: str | None) -> GrammarLayout:
    for name in ("config.tdl", "script"):
        if folder.name in _TOOL_FOLDERS and (entry := locate(folder / name)):
            return _from_entry_file(entry, encoding)
    try:
        return _in_folder(folder, encoding)
    except _SeveralError:
        raise
    except NoGrammarError:
        layouts, choices = _grammars_below(folder, encoding)
        if len(choices) > 1:
            raise _SeveralError(folder, choices) from None
        if not layouts:
            raise
        return layouts[0]


def _grammars_below(folder: Path, encoding: str | None) -> tuple[list[GrammarLayout], list[Path]]:
    """The grammars that can be read as they are, and every SOURCE that would give one."""
    layouts: list[GrammarLayout] = []
    choices: list[Path] = []
    for count, (parent, children, names) in enumerate(os.walk(folder)):
        path = Path(parent)
        if count > _FOLDERS_SEARCHED:
            break
        children[:] = sorted(
            name
            for name in children
            if not name.startswith((".", "__MACOSX")) and name not in (*_TOOL_FOLDERS, "tsdb")
        )
        if len(path.relative_to(folder).parts) >= _DEPTH_SEARCHED:
            children.clear()
        signs = any(name.lower().endswith(".tdl") or name == "METADATA" for name in names)
        if path == folder or not (signs or any((path / t).is_dir() for t in _TOOL_FOLDERS)):
            continue
        try:
            layouts.append(_in_folder(path, encoding))
            choices.append(path)
        except _SeveralError as several:
            choices += several.choices
        except (NoGrammarError, OSError):
            continue
        children.clear()
    return layouts, choices


def _in_folder(folder: Path, encoding: str | None) -> GrammarLayout:
    files = ConfigFiles(folder, encoding)
    metadata = read_metadata(files)
    dead_ends: dict[Path, str] = {}
    reasons: list[Problem] = []
    for candidate in _candidates(files, metadata):
        path = files.find(candidate.path)
        if path is None and candidate.named_by:
            dead_ends[candidate.path] = f"is named by METADATA's {candidate.named_by} but not there"
        if path is None or path in dead_ends:
            continue
        attempt = ConfigFiles(folder, encoding, dict(files.texts), deepcopy(files.problems))
        try:
            entry = candidate.read(path, attempt)
        except DeadEndError as error:
            dead_ends[path] = str(error)
            reasons += list(attempt.problems)[len(list(files.problems)) :]
            continue
        for passed, why in dead_ends.items():
            action = f"{files.name(path)} was used instead."
            attempt.report("entry-point", Place(passed), f"This file {why}.", action)
        if candidate.read is read_ace_config and not candidate.named_by:
            name_other_configs(path, attempt)
        return _layout(entry, attempt, metadata, dead_ends)
    found = [f"{files.name(path)} {why}." for path, why in dead_ends.items()]
    raise _no_grammar(f"There is no grammar in {folder}. {_LOOKED_FOR}", found, reasons)


def _no_grammar(message: str, findings: list[str], problems: list[Problem]) -> NoGrammarError:
    errors = [str(problem) for problem in problems if problem.severity == "error"]
    return NoGrammarError(storable("\n  ".join([message, *findings, *errors[:5]])))


def _candidates(files: ConfigFiles, metadata: Metadata) -> Iterator[_Candidate]:
    for read, keys, usual in (
        (read_ace_config, ("ACE_CONFIG_FILE", "ACE_CONFIG"), ("ace/config.tdl", "config.tdl")),
        (read_lkb_script, ("LKB_SCRIPT_FILE",), ("lkb/script", "script")),
    ):
        for key in keys:
            if key in metadata.fields:
                yield _Candidate(below(files.folder, metadata.fields[key]), read, key)
        for name in usual:
            yield _Candidate(files.folder / name, read)
    tops = find_top_files(files)
    compiled = Path(metadata.fields.get("CHEAP_GRM_FILE_NAME", "")).stem
    tops = [top for top in tops if top.stem == compiled] or tops
    if len(tops) > 1:
        raise _SeveralError(files.folder, tops)
    for top in tops:
        yield _Candidate(top, read_top_file)


def _from_entry_file(path: Path, encoding: str | None) -> GrammarLayout:
    folder = path.parent.parent if path.parent.name in _TOOL_FOLDERS else path.parent
    layout = _entry_file_in(folder, path, encoding)
    # An entry file that loads all from the folder above its own belongs to the grammar there.
    loaded = [step.path for step in layout.steps]
    outside = not any(file.is_relative_to(folder) for file in loaded)
    if outside and any(file.parent == folder.parent for file in loaded):
        return _entry_file_in(folder.parent, path, encoding)
    return layout


def _entry_file_in(folder: Path, path: Path, encoding: str | None) -> GrammarLayout:
    files = ConfigFiles(folder, encoding)
    metadata = read_metadata(files)
    look = ConfigFiles(folder, encoding)
    text = look.read(path)
    read: Reader = read_top_file
    if re.search(r"^[ \t]*grammar-top\s*:=|^[ \t]*:begin\s*:config", text, re.M):
        read = read_ace_config
    elif path.suffix.lower() != ".tdl" and re.search(r"^[ \t]*\(", text, re.M):
        read = read_lkb_script
    elif path.parent.name == "ace" or "config" in path.name:
        read = read_ace_config if ":=" in text or ":begin" not in text else read_top_file
    try:
        return _layout(read(path, files), files, metadata, {})
    except DeadEndError as error:
        raise _no_grammar(
            f"{path} is no entry file of a grammar: it {error}. Give the grammar's folder, "
            "an ACE config, an LKB script, or a .tdl file with :begin blocks.",
            [],
            list(files.problems) or list(look.problems),
        ) from None


def _layout(
    entry: EntryPoint, files: ConfigFiles, metadata: Metadata, dead_ends: dict[Path, str]
) -> GrammarLayout:
    version = entry.version
    for name in ("Version.lsp", "Version.lisp"):
        if not version and (path := files.find(files.folder / name)):
            version = read_version(path, files)
    heads = files.find(files.folder / "etc/rules.hds") or files.find(files.folder / "rules.hds")
    return GrammarLayout(
        folder=files.folder,
        entry_point=f"{files.name(entry.path)} ({entry.kind})",
        steps=entry.steps,
        settings=with_metadata_paths(entry.settings, metadata),
        metadata=metadata,
        version=version or metadata.fields.get("VERSION", ""),
        label_files=entry.label_files,
        rule_heads_file=heads,
        config_files=(*files.texts, *filter(locate, dead_ends)),
        problems=tuple(dict.fromkeys(files.problems)),
    )
