"""From a configuration's keys and files to the settings that running the grammar needs."""

import re
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, fields, replace
from pathlib import Path
from typing import Any

from lextypes.discovery.files import ConfigFiles, Place, below
from lextypes.file_names import locate, may_be_read
from lextypes.run_settings import RunSettings
from lextypes.spelling import fold_name

Config = Mapping[str, Sequence[str]]
"""The values of each key, as an ACE config has them."""

_TRUE = ("enabled", "on", "yes", "true", "t")
_MOST_ORTHO_RULES = 100
_MOST_REPP_FILES = 200
_FEATURE_SETS = ("parsing_packing_restrictor", "mrs_deleted_roles")
_FEATURES = ("icons_left", "icons_right")
_RULE_SETS = ("spanning_only_rules",)
_NAMES = ("_type", "_suffix")
# `>name` calls the module `name.rpp` and `<file` includes a file. `>1` calls a group in the file.
_REPP_REFERENCE = re.compile(r"^(?:>(?!\d+\s*$)(?P<module>\S+)|<(?P<file>\S.*?))[ \t]*$", re.M)


@dataclass(frozen=True, slots=True)
class RunFiles:
    """The files that a configuration names for running, as far as they are there."""

    preprocessor: Path | None = None
    modules: Sequence[Path] = ()
    tagger_model: Path | None = None
    irregular_forms: Sequence[Path] = ()
    vpm: Path | None = None


def run_settings(config: Config, found: RunFiles, files: ConfigFiles) -> RunSettings:
    """Keys that the config lacks keep their defaults."""

    def name(path: Path | None) -> str:
        return files.name(path) if path else ""

    modules = [found.preprocessor, *found.modules] if found.preprocessor else []
    return replace(
        RunSettings(**_values(config)),
        preprocessor=name(found.preprocessor),
        preprocessor_modules=tuple(map(name, modules[1:])),
        preprocessor_parts=tuple(map(name, _repp_parts(modules, files))),
        tagger_model=name(found.tagger_model),
        irregular_forms=tuple(map(name, found.irregular_forms)),
        variable_property_mapping=name(found.vpm),
        normalize_predicates=bool(config.get("semantic-interface-2016")),
    )


def customary_settings(files: ConfigFiles) -> RunSettings:
    """For a grammar without a configuration: the files that have the usual names."""
    found = RunFiles(
        preprocessor=first_present(files, "rpp/tokenizer.rpp", "repp/vanilla.rpp"),
        irregular_forms=list(filter(None, [first_present(files, "irregs.tab")])),
        vpm=first_present(files, "semi.vpm"),
    )
    config = {"mrs-deleted-roles": ["IDIOMP LNK CFROM CTO --PSV WLINK PARAMS"]}
    return run_settings(config, found, files)


def first_present(files: ConfigFiles, *names: str) -> Path | None:
    """The first of these that the grammar's folder has. No one named it, so none is reported."""
    paths = filter(None, (locate(files.folder / name) for name in names))
    return next((path for path in paths if may_be_read(path.resolve(), files.folder)), None)


def find_run_file(wanted: Path, place: Place, files: ConfigFiles) -> Path | None:
    """The file, or a note: a grammar can be read without it, and so passes `--strict`."""
    path = locate(wanted)
    if path and may_be_read(path.resolve(), files.folder):
        return files.find(wanted, place)
    fault = "leads outside the grammar's folder" if path else "is not there"
    action = "Words are analysed and sentences parsed without it."
    files.report("run-file", place, f"{files.name(wanted)} {fault}.", action, "note")
    return None


def features(values: Iterable[str]) -> tuple[str, ...]:
    """The features of a path, which may be written with spaces or with dots."""
    return tuple(re.findall(r"[^\s.]+", " ".join(values).upper()))


def is_true(values: Sequence[str]) -> bool:
    return "".join(values[:1]).strip().lower() in _TRUE


def _values(config: Config) -> dict[str, Any]:
    values: dict[str, Any] = {}
    for field in fields(RunSettings):
        name = field.name
        written = config.get(name.replace("_", "-"))
        if not written:
            continue
        first = written[0].strip()
        if isinstance(field.default, bool):
            values[name] = is_true(written)
        elif name == "ortho_max_rules" and re.fullmatch("[0-9]{1,9}", first):
            values[name] = min(int(first), _MOST_ORTHO_RULES)
        elif name == "chart_dependencies":
            paths = [features([each]) for each in written]
            values[name] = tuple(zip(paths[::2], paths[1::2], strict=False))
        elif name.endswith(("_path", "_list")) or name in _FEATURE_SETS:
            values[name] = features(written)
        elif name in _FEATURES:
            values[name] = first.upper()
        elif name in _RULE_SETS:
            values[name] = tuple(fold_name(" ".join(written)).split())
        elif name.endswith(_NAMES):
            values[name] = fold_name(first)
    return values


def _repp_parts(modules: list[Path], files: ConfigFiles) -> list[Path]:
    """The files that the modules lead to. A module that is switched off need not be there."""
    known = list(modules)
    # What is wrong in the text of a module is reported when the grammar is loaded.
    aside = ConfigFiles(files.folder, files.encoding)
    for path in known:
        text = aside.read(path)
        for reference in _REPP_REFERENCE.finditer(text):
            wanted = below(path.parent, reference["file"] or f"{reference['module']}.rpp")
            if (reference["file"] or locate(wanted)) and locate(wanted) not in known:
                place = Place(path, text.count("\n", 0, reference.start()) + 1)
                if len(known) >= _MOST_REPP_FILES:
                    fault = f"The preprocessor passes the limit of {_MOST_REPP_FILES} files."
                    action = "Sentences are parsed without the rest."
                    files.report("run-file", place, fault, action, "note")
                    return known[len(modules) :]
                known += filter(None, [find_run_file(wanted, place, files)])
    return known[len(modules) :]
