"""ACE configs. They look like TDL, but values are bare words and paths, so they are read apart."""

import re
from collections.abc import Iterator
from dataclasses import dataclass, replace
from pathlib import Path

from lextypes.discovery.entry_point import DeadEndError, EntryPoint
from lextypes.discovery.files import ConfigFiles, Place, below
from lextypes.discovery.lkb_script import read_version
from lextypes.discovery.run_config import (
    RunFiles,
    features,
    find_run_file,
    first_present,
    is_true,
    run_settings,
)
from lextypes.discovery.settings import grammar_settings
from lextypes.discovery.top_file import outline
from lextypes.file_names import locate
from lextypes.layout import GrammarSettings, LoadStep
from lextypes.tdl.files import included_path

_INCLUDE_DEPTH = 20
_CONFIGS_TRIED = 50
# A dot ends a statement only before a space or a comment: `../rpp/lkb.rpp.` is one path.
_TOKEN = re.compile(
    r';.*|#\|(?s:.*?)(?:\|#|\Z)|"""(?s:.*?)(?:"""|\Z)'
    r'|(?P<token>"[^"\n]*"?|:=|\.(?=[\s;]|\Z)|(?:(?!:=|\.(?:[\s;]|\Z))[^\s;"])+)'
)


@dataclass(frozen=True, slots=True)
class _Statement:
    """`key := values.`, or a directive such as `:include "file".` with that as its key."""

    key: str
    values: tuple[str, ...]
    place: Place


def read_ace_config(path: Path, files: ConfigFiles) -> EntryPoint:
    """The grammar that a config compiles. Of a repeated key, the last value counts."""
    config = {statement.key: statement for statement in _settings(path, files, {path}, 0)}
    if "grammar-top" not in config or not config["grammar-top"].values:
        raise DeadEndError("sets no grammar-top")
    written = " ".join(config["grammar-top"].values)
    top = _named_file(config["grammar-top"], path, files)
    if top is None:
        raise DeadEndError(f"has the grammar-top {written}, which is not there")
    contents = outline(top, files)
    if not contents.included and not contents.has_definitions:
        raise DeadEndError(f"has the grammar-top {written}, which loads nothing")
    if contents.is_stale_template:
        raise DeadEndError(f"has the grammar-top {written}, which lacks {contents.missing[0]}")
    labels = _optional_file(config.get("parse-node-labels"), path, files)
    version = _optional_file(config.get("version"), path, files)
    return EntryPoint(
        path,
        "ACE config",
        (LoadStep(top),),
        _grammar_settings(config, path, files),
        (labels,) if labels else contents.labels,
        read_version(version, files) if version else "",
    )


def name_other_configs(chosen: Path, files: ConfigFiles) -> None:
    """Says which configs beside the chosen one compile a grammar too: the author may use those."""
    aside = ConfigFiles(files.folder, files.encoding)
    others = [
        files.name(path)
        for candidate in sorted(chosen.parent.glob("*config*.tdl"))[:_CONFIGS_TRIED]
        if (path := aside.find(candidate)) and path not in files.texts
        if any(each.key == "grammar-top" for each in _settings(path, aside, {path}, 0))
    ]
    if others:
        message = f"The grammar has other ACE configs: {', '.join(others)}."
        action = (
            f"{files.name(chosen)} was used. For another, import that file, "
            "or name it as ACE_CONFIG_FILE in METADATA."
        )
        files.report("entry-point", Place(chosen), message, action, "note")


def _grammar_settings(
    statements: dict[str, _Statement], path: Path, files: ConfigFiles
) -> GrammarSettings:
    config = {key: statement.values for key, statement in statements.items()}
    running = run_settings(config, _run_files(statements, path, files), files)
    settings = grammar_settings(config, running)
    content = features(config.get("semantics-path", ()))
    if content[-1:] != ("CONT",):
        return replace(settings, content_path=content or settings.content_path)
    # CAT is the sister of CONT, whatever a grammar calls the way there (`SYNSEM.LOC`).
    category = (*content[:-1], "CAT")
    return replace(
        settings,
        content_path=content,
        head_path=(*category, "HEAD"),
        valency_path=(*category, "VAL"),
    )


def _run_files(config: dict[str, _Statement], path: Path, files: ConfigFiles) -> RunFiles:
    def named(key: str) -> list[Path]:
        if key not in config:
            return []
        place, found = config[key].place, []
        for written in config[key].values:
            paths = [below(beside.parent, written) for beside in (place.path, path)]
            found.append(find_run_file(next(filter(locate, paths), paths[0]), place, files))
        return list(filter(None, found))

    tags = "english-pos-tagger" in config and is_true(config["english-pos-tagger"].values)
    # Without the key, ACE reads the table of this name.
    usual = [first_present(files, "irregs.tab")] if "irregular-forms" not in config else []
    return RunFiles(
        preprocessor=next(iter(named("preprocessor")), None),
        modules=named("preprocessor-modules") if "preprocessor" in config else [],
        tagger_model=next(iter(named("post-model-path")), None) if tags else None,
        irregular_forms=[*named("irregular-forms"), *filter(None, usual)],
        vpm=next(iter(named("variable-property-mapping")), None),
    )


def _named_file(statement: _Statement, config: Path, files: ConfigFiles) -> Path | None:
    written = " ".join(statement.values)
    paths = (included_path(beside, written) for beside in (statement.place.path, config))
    wanted = next(filter(locate, paths), None)
    return files.find(wanted, statement.place) if wanted else None


def _optional_file(statement: _Statement | None, config: Path, files: ConfigFiles) -> Path | None:
    if statement is None or not statement.values:
        return None
    found = _named_file(statement, config, files)
    if found is None:
        message = f"The file of {statement.key}, {' '.join(statement.values)}, is not there."
        files.report("missing-file", statement.place, message, "It was left out.")
    return found


def _settings(path: Path, files: ConfigFiles, seen: set[Path], depth: int) -> Iterator[_Statement]:
    """The settings of a config and of those it includes, but nothing of its TDL blocks."""
    is_tdl: list[bool] = []
    for statement in _statements(files.read(path), path):
        if statement.key == ":begin":
            is_tdl.append(any(is_tdl[-1:]) or statement.values[:1] != (":config",))
        elif statement.key == ":end":
            del is_tdl[-1:]
        elif any(is_tdl[-1:]):
            continue
        elif statement.key != ":include":
            yield statement
        elif (included := _optional_file(statement, path, files)) is None:
            continue
        elif included.resolve() in seen or included in seen or depth >= _INCLUDE_DEPTH:
            message = f"{files.name(included)} is included again, or too deeply."
            files.report("include-cycle", statement.place, message, "It was left out here.")
        else:
            seen.add(included.resolve())
            yield from _settings(included, files, seen, depth + 1)


def _statements(text: str, path: Path) -> Iterator[_Statement]:
    """Each statement, which also ends where the next begins if its dot is missing."""
    tokens = [match for match in _TOKEN.finditer(text) if match["token"]]
    key, values, line, counted = "", list[str](), 1, 0
    for index, match in enumerate(tokens):
        word = match[0]
        assigns = index + 1 < len(tokens) and tokens[index + 1][0] == ":="
        begins = assigns or word.lower() in (":begin", ":end", ":include")
        if key and (begins or word == "."):
            yield _Statement(key, tuple(values), Place(path, line))
            key = ""
        if begins:
            key, values = word.lower(), []
            line += text.count("\n", counted, match.start())
            counted = match.start()
        elif key and word != ":=":
            values.append(word.strip('"'))
    if key:
        yield _Statement(key, tuple(values), Place(path, line))
