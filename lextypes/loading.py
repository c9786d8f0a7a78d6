"""Loading a grammar: its files in order, through their includes and environments."""

from collections.abc import Iterator
from dataclasses import dataclass, field
from pathlib import Path

from lextypes.errors import NoGrammarError
from lextypes.file_names import in_other_case
from lextypes.layout import Environment, GrammarLayout, LoadStep
from lextypes.limits import INDEXED_BYTES
from lextypes.long_values import SURELY_SHORT, is_too_long
from lextypes.problems import Problem, Severity
from lextypes.source import LoadedGrammar, Statement
from lextypes.tdl.defaults import complete_settings
from lextypes.tdl.files import GrammarFiles, UnreadableFileError, included_path
from lextypes.tdl.namespace import InstanceNamespaces, Namespace
from lextypes.tdl.reader import Begin, End, Include, Skim, TdlReader

_TYPES = Environment(is_type=True)
_LABELS = Environment(is_type=False, status="label")


def load_grammar(
    layout: GrammarLayout, encoding: str | None = None, skim: Skim | None = None
) -> LoadedGrammar:
    """All that the layout's files define, less the lexical entries that `skim` takes.

    Raises `NoGrammarError` only if that is nothing.
    """
    loader = _Loader(layout, encoding, skim)
    for step in (*layout.steps, *(LoadStep(path, _LABELS) for path in layout.label_files)):
        loader.load(step)
    types, (instances, namesakes) = loader.types.finish(), loader.instances.finish()
    labels = loader.labels.finish()
    if not types and not instances:
        causes = "".join(f"\n  {each}" for each in loader.problems[:5])
        raise NoGrammarError(f"{layout.entry_point} leads to no TDL definition.{causes}")
    return LoadedGrammar(
        layout=layout,
        settings=complete_settings(layout.settings, types, instances),
        files=loader.files.sources,
        types=types,
        instances=instances,
        labels=labels,
        # A file that holds labels may be read twice, and has the same faults both times.
        problems=tuple(dict.fromkeys(loader.problems)),
        namesakes=namesakes,
    )


@dataclass(slots=True)
class _OpenFile:
    path: Path
    name: str
    reader: TdlReader
    items: Iterator[Statement | Begin | End | Include]
    environments: list[Environment | None]
    """That in which the file is read, then one for each of `blocks`."""
    blocks: list[Begin] = field(default_factory=list)


class _Loader:
    def __init__(self, layout: GrammarLayout, encoding: str | None, skim: Skim | None) -> None:
        self._skim = skim
        self.problems: list[Problem] = []
        self.files = GrammarFiles(layout.folder, encoding, self.problems)
        self.types = Namespace(self.problems)
        self.instances = InstanceNamespaces(self.problems)
        self.labels = Namespace(self.problems)
        # By name, innermost last: a stack of our own, so that includes can nest to any depth.
        self._open: dict[str, _OpenFile] = {}
        self._loaded: set[tuple[str, Environment | None]] = set()

    def load(self, step: LoadStep) -> None:
        if step.text is not None:
            self._load_lexdb(step, step.text)
            return
        self._enter(step, self.files.name(step.path), 0)
        while self._open:
            file = next(reversed(self._open.values()))
            match self._read_statements(file):
                case Include(line, written):
                    path = included_path(file.path, written)
                    self._enter(LoadStep(path, file.environments[-1]), file.name, line)
                case Begin() as begin:
                    self._begin(file, begin)
                case End() as end:
                    self._end(file, end)
                case None:
                    self._leave(file)

    def _load_lexdb(self, step: LoadStep, text: str) -> None:
        """A LexDB usually repeats the TDL lexicon, which is worth one note and not thousands."""
        source, status = self.files.add(step.path, text), (step.environment or _TYPES).status
        items = TdlReader(text, source.path, self.problems)
        statements = (
            item for item in items if isinstance(item, Statement) and self._has_short_names(item)
        )
        entries = self.instances.of(status)
        if replacing := sum(entries.override(each, status) for each in statements):
            message = f"entries of the LexDB that the TDL also defines: {replacing:,}"
            action = "The LexDB's definitions replace the others."
            self._report("redefined", source.path, 0, message, action, "note")

    def _read_statements(self, file: _OpenFile) -> Begin | End | Include | None:
        """Takes in statements up to the next directive, which comes back."""
        environment = file.environments[-1] or _TYPES
        is_outside, status = file.environments[-1] is None, environment.status
        others = self.labels if environment == _LABELS else self.instances.of(status)
        add = (self.types if environment.is_type else others).add
        file.reader.skim = self._skim if status == "lex-entry" else None
        for item in file.items:
            if not isinstance(item, Statement):
                return item
            if is_outside:
                is_outside = False
                message = f"{item.name} stands outside any `:begin` block"
                action = "It was read as a type, like the definitions that follow it."
                self._report("tdl-environment", file.name, item.line, message, action)
            if self._has_short_names(item):
                add(item, status)
        return None

    def _has_short_names(self, statement: Statement) -> bool:
        """Reports a statement whose name or supertype is past the limit."""
        if statement.end - statement.start <= SURELY_SHORT:
            return True
        for name in filter(is_too_long, (statement.name, *statement.supertypes)):
            message = f"the name {name[:40]}… is longer than the limit of {INDEXED_BYTES:,} bytes"
            action = "The definition was left out."
            self._report("long-name", statement.file, statement.line, message, action, "error")
            return False
        return True

    def _enter(self, step: LoadStep, file: str, line: int) -> None:
        """Opens the step's file, which `file` asks for at `line`, unless that must be refused."""
        path = step.path
        try:
            path = self._existing(path, file, line)
            source = self.files.read(path)
        except UnreadableFileError as error:
            message = f"{self.files.name(path)} {error}"
            action = "It was left out, with whatever it defines."
            self._report(error.code, file, line, message, action, "error")
            return
        if source.path in self._open:
            message = f"{source.path} includes itself"
            if file != source.path:
                message += f", through {file}"
            self._report("include-cycle", file, line, message, "This include was skipped.")
        elif (source.path, step.environment) in self._loaded:
            message = f"{source.path} is loaded more than once"
            self._report("loaded-twice", file, line, message, "It was read only once.", "note")
        else:
            self._loaded.add((source.path, step.environment))
            reader = TdlReader(source.text, source.path, self.problems)
            opened = _OpenFile(path, source.path, reader, iter(reader), [step.environment])
            self._open[source.path] = opened

    def _existing(self, path: Path, file: str, line: int) -> Path:
        found = in_other_case(path)
        if found is None or found == path:
            return path
        message = f"{self.files.name(path)} does not exist"
        action = f"{self.files.name(found)} was read, as it would be on macOS."
        self._report("file-case", file, line, message, action)
        return found

    def _begin(self, file: _OpenFile, begin: Begin) -> None:
        environment = file.environments[-1]
        if begin.kind == "type":
            environment = _TYPES
        elif begin.kind != "instance":
            message = f"`:{begin.kind}` is neither `:type` nor `:instance`"
            action = "The block was read as a part of what surrounds it."
            self._report("tdl-environment", file.name, begin.line, message, action)
        elif begin.status or environment != _LABELS:
            environment = Environment(is_type=False, status=begin.status)
        file.blocks.append(begin)
        file.environments.append(environment)

    def _end(self, file: _OpenFile, end: End) -> None:
        if not file.blocks:
            message = f"`:end :{end.kind}` has no `:begin`"
            self._report("tdl-environment", file.name, end.line, message, "It was skipped.")
            return
        begin = file.blocks.pop()
        file.environments.pop()
        if begin.kind != end.kind:
            message = f"`:end :{end.kind}` follows the `:begin :{begin.kind}` of line {begin.line}"
            self._report("tdl-environment", file.name, end.line, message, "It closed that block.")

    def _leave(self, file: _OpenFile) -> None:
        del self._open[file.name]
        for begin in file.blocks:
            message = f"`:begin :{begin.kind}` has no `:end`"
            action = "The block was closed at the end of the file."
            self._report("tdl-environment", file.name, begin.line, message, action)

    def _report(
        self,
        code: str,
        file: str,
        line: int,
        message: str,
        action: str,
        severity: Severity = "warning",
    ) -> None:
        self.problems.append(Problem(code, file, line, message, action, severity))
