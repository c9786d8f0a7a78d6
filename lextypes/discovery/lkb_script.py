"""LKB scripts, read as data: which files they load as what, and the parameters they set."""

import re
from collections.abc import Iterable, Iterator
from pathlib import Path
from typing import TypeVar

from lextypes.discovery.entry_point import DeadEndError, EntryPoint
from lextypes.discovery.files import ConfigFiles, Place, below
from lextypes.discovery.lisp import Datum, Form, Symbol
from lextypes.discovery.lisp_values import NIL, Pathname, Value, apply, elements
from lextypes.discovery.lisp_walk import LispWalk
from lextypes.discovery.lkb_settings import as_config, words
from lextypes.discovery.run_config import RunFiles, find_run_file, run_settings
from lextypes.discovery.settings import grammar_settings
from lextypes.file_names import locate
from lextypes.layout import Environment, GrammarSettings, LoadStep

_TYPES = Environment(is_type=True)
_ENTRIES = Environment(False, "lex-entry")
_LABELS = Environment(False, "label")
_LOADERS = {
    "read-tdl-type-file-aux": _TYPES,
    "read-tdl-leaf-type-file-aux": _TYPES,
    "read-tdl-patch-file-aux": _TYPES,
    "read-cached-leaf-types-if-available": _TYPES,
    "read-tdl-lex-file-aux": _ENTRIES,
    "read-cached-lex-if-available": _ENTRIES,
    "read-cached-sublex-if-available": _ENTRIES,
    "read-tdl-grammar-file-aux": Environment(False, "rule"),
    "read-tdl-lex-rule-file-aux": Environment(False, "lex-rule"),
    "read-morph-file-aux": Environment(False, "lex-rule"),
    "read-tdl-psort-file-aux": Environment(False),
    "read-tdl-start-file-aux": Environment(False),
    "read-tdl-idioms-file-aux": Environment(False),
    "read-tdl-parse-node-file-aux": _LABELS,
    "read-token-mapping-file-aux": Environment(False, "token-mapping-rule"),
    "read-lexical-filtering-file-aux": Environment(False, "lexical-filtering-rule"),
    "read-post-generation-mapping-file-aux": Environment(False, "post-generation-mapping-rule"),
}
_ESSENTIAL = (_TYPES, _ENTRIES, Environment(False, "rule"))
# `#+:null` and its kin are how Lisp programmers comment a form out.
_NOT_FEATURES = ("null", "nil", "ignore", "never", "and", "or", "not")
_FEATURES_TRIED = 8
_Atom = TypeVar("_Atom", str, Symbol)
# The LKB has no status for generic entries. By custom they are in `gle.tdl` or `generics.tdl`.
_GENERIC = re.compile(r"gle(-.*)?|generics?([-_].*)?", re.I)


def read_lkb_script(path: Path, files: ConfigFiles) -> EntryPoint:
    script = _Script(path, files)
    script.switch_on_missing_parts()
    steps = [LoadStep(file, kind) for file, kind in script.loads.items() if kind != _LABELS]
    if not any(step.environment == _TYPES for step in steps):
        raise DeadEndError(script.without_types)
    script.report_what_was_left_out()
    return EntryPoint(
        path,
        "LKB script",
        tuple(steps),
        script.settings(),
        tuple(file for file, kind in script.loads.items() if kind == _LABELS),
        _version(script.walk.variables),
    )


def read_version(path: Path, files: ConfigFiles) -> str:
    """What a file such as `Version.lsp` sets `*grammar-version*` to."""
    walk = LispWalk(files, lambda *_: False)
    walk.walk_file(path)
    return _version(walk.variables)


def _version(variables: dict[str, Value]) -> str:
    version = variables.get("*grammar-version*")
    return " ".join(version.split()) if isinstance(version, str) else ""


class _Script:
    """What a script and the Lisp files that it loads have asked for so far."""

    def __init__(self, path: Path, files: ConfigFiles, features: Iterable[str] = ()) -> None:
        self.walk = LispWalk(files, self._on_call, features)
        self.loads: dict[Path, Environment] = {}
        self.without_types = "loads no types"
        self._files = files
        self._path = path
        self._lexdb: Place | None = None
        self._irregular_forms: list[Path] = []
        self._repps: dict[str, Path] = {}
        self._vpm: Path | None = None
        self.walk.walk_file(path)

    def settings(self) -> GrammarSettings:
        variables = self.walk.variables
        config, repps = as_config(variables), self._repps
        # The module that is read last is the top one, unless the script names another.
        top = next(iter(words(variables.get("*repp-interactive*", NIL))), "")
        calls = words(variables.get("*repp-calls*", NIL))
        found = RunFiles(
            preprocessor=repps.get(top) or next(reversed(repps.values()), None),
            modules=[repps[name] for name in calls if name in repps],
            irregular_forms=self._irregular_forms,
            vpm=self._vpm,
        )
        return grammar_settings(config, run_settings(config, found, self._files))

    def switch_on_missing_parts(self) -> None:
        """A feature without which there are no types, entries or rules is no mere variant."""
        features = {
            name: place
            for place, form in self.walk.switched_off
            if form.head == "#+" and _tdl_names(form)
            for name in _atoms(form.items[1], Symbol)
            if name.name not in _NOT_FEATURES
        }
        for feature, place in list(features.items())[:_FEATURES_TRIED]:
            missing = set(_ESSENTIAL) - set(self.loads.values())
            if not missing:
                return
            aside = ConfigFiles(self._files.folder, self._files.encoding, dict(self._files.texts))
            loads = _Script(self._path, aside, [feature.name]).loads
            if added := {file: kind for file, kind in loads.items() if kind in missing}:
                self.loads |= added
                names = ", ".join(map(self._files.name, added))
                message = f"The script loads {names} only under the feature :{feature.name}."
                action = "That was read, as the grammar has nothing else of its kind."
                self._files.report("lkb-feature", place, message, action, "note")

    def report_what_was_left_out(self) -> None:
        if self._lexdb and _ENTRIES not in self.loads.values():
            message = "The script takes its lexicon from a LexDB."
            action = "Its entries are read only if --lexdb names a .rev dump or the database."
            self._files.report("lexdb-needed", self._lexdb, message, action, "note")
        loaded = {path.name for path in self.loads}
        skipped = {
            name: place
            for place, form in self.walk.switched_off
            for name in _tdl_names(form)
            if name.rpartition("/")[2] not in loaded
        }
        if skipped:
            message = f"The script loads {', '.join(skipped)} only under a feature that is off."
            action = "That was left out. A line `(pushnew :NAME *features*)` turns a feature on."
            self._files.report("lkb-feature", next(iter(skipped.values())), message, action, "note")

    def _on_call(self, function: str, arguments: list[Value], place: Place) -> bool:
        loader = function.replace("-files-aux", "-file-aux")
        if loader == "read-cached-sublex-if-available":
            arguments = arguments[1:]
        if loader in _LOADERS and arguments:
            found = [self._load(name, _LOADERS[loader], place) for name in elements(arguments[0])]
            return any(found)
        count = len(self.loads)
        if function == "lkb-load-lisp":
            self._follow(apply("lkb-pathname", arguments[:2], place), place)
        elif function in ("load", "read-script-file-aux") and arguments:
            self._follow(arguments[0], place)
        elif function == "load-irregular-spellings" and arguments:
            self._irregular_forms += self._run_files(arguments[0], place)
        elif function == "read-repp" and arguments:
            self._repps |= {path.stem: path for path in self._run_files(arguments[0], place)}
        elif function == "read-vpm" and arguments:
            if words(tuple(arguments[1:2])) in ([], ["semi"]):
                self._vpm = next(iter(self._run_files(arguments[0], place)), None)
        elif function == "load-lexdb-from-script":
            self._lexdb = place
        elif loader == "read-type-file-aux":
            self.without_types = "loads types in the LKB's path notation, which is not TDL"
        return len(self.loads) > count

    def _run_files(self, names: Value, place: Place) -> list[Path]:
        wanted = (name.path for name in elements(names) if isinstance(name, Pathname))
        return list(filter(None, (find_run_file(path, place, self._files) for path in wanted)))

    def _follow(self, name: Value, place: Place) -> None:
        """Lisp files are mostly code for the LKB itself, so one that is absent is no loss."""
        if isinstance(name, str):
            name = Pathname(below(place.path.parent, name), place)
        if isinstance(name, Pathname):
            paths = (Path(f"{name.path}{suffix}") for suffix in ("", ".lsp", ".lisp"))
            if (found := next(filter(locate, paths), None)) and (path := self._files.find(found)):
                self.walk.walk_file(path)

    def _load(self, name: Value, environment: Environment, place: Place) -> bool:
        if isinstance(name, str):
            beside = below(place.path.parent, name)
            name = Pathname(beside if locate(beside) else below(self._files.folder, name), place)
        if not isinstance(name, Pathname):
            message = "Only a running LKB can work out which file this names."
            action = 'It was left out. Write it as (lkb-pathname (parent-directory) "file.tdl").'
            self._files.report("lkb-script", place, message, action, "error")
            return False
        if not locate(name.path):
            message = f"{self._files.name(name.path)} is not there."
            self._files.report("missing-file", name.place, message, "It was left out.", "error")
            if environment == _TYPES:
                self.without_types = "loads no type file that exists"
            return False
        path = self._files.find(name.path, name.place)
        if path and environment == _ENTRIES and _GENERIC.fullmatch(path.stem):
            environment = Environment(False, "generic-lex-entry")
        if path:
            self.loads.setdefault(path, environment)
        return path is not None


def _tdl_names(form: Form) -> list[str]:
    return [name for name in _atoms(form, str) if name.endswith(".tdl")]


def _atoms(datum: Datum, kind: type[_Atom]) -> Iterator[_Atom]:
    if isinstance(datum, Form):
        for item in datum.items:
            yield from _atoms(item, kind)
    elif isinstance(datum, kind):
        yield datum
