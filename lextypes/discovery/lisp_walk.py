"""Following a Lisp file's conditions, loops and variables without running any of it."""

from collections.abc import Callable, Iterable, Sequence
from pathlib import Path

from lextypes.discovery.files import ConfigFiles, Place
from lextypes.discovery.lisp import Datum, Form, Symbol, holds, read_lisp
from lextypes.discovery.lisp_values import NIL, TRUE, UNKNOWN, Value, apply, elements, quoted

# What `#+` finds in a current LKB. Any other feature switches on a variant of a grammar.
_FEATURES = "lkb mrs mt tsdb chart-mapping preprocessor lui sbcl unix ansi-cl common-lisp"
_ASSIGNMENTS = ("setf", "setq", "defparameter", "defvar", "def-lkb-parameter", "defconstant")
_DEFINITIONS = ("defun", "defmacro", "defmethod", "defstruct", "defclass", "lambda", "function")
_MOST_STEPS = 200_000

Call = Callable[[str, list[Value], Place], bool]
"""Told of every function call; answers whether it loaded anything."""


class _TooLongError(Exception):
    pass


class LispWalk:
    """One pass over a script and the files it loads, which tells `on_call` of each call."""

    def __init__(self, files: ConfigFiles, on_call: Call, features: Iterable[str] = ()) -> None:
        present = (*_FEATURES.split(), *features)
        self.variables: dict[str, Value] = {"*features*": tuple(map(Symbol, present))}
        self.switched_off: list[tuple[Place, Form]] = []
        """Each `#+` or `#-` that left its form out."""
        self._files = files
        self._on_call = on_call
        self._paths: list[Path] = []
        self._seen: set[Path] = set()
        self._loads = 0
        self._steps = 0

    def walk_file(self, path: Path) -> None:
        if path.resolve() in self._seen:
            return
        self._seen.add(path.resolve())
        lisp = read_lisp(self._files.read(path))
        for fault in lisp.faults:
            action = "The file was read as far as it made sense."
            self._files.report("lisp-syntax", Place(path, fault.line), fault.message, action)
        self._paths.append(path)
        try:
            for form in lisp.forms:
                self._body(self._present([form]))
        except (_TooLongError, RecursionError):
            message = "This Lisp loops or nests too much to be followed."
            self._files.report("limit", Place(path), message, "The rest was left out.", "error")
        finally:
            self._paths.pop()

    def _present(self, data: Sequence[Datum]) -> list[Datum]:
        """The data as Lisp's reader gives them, with each `#+` and `#-` decided."""
        kept: list[Datum] = []
        for datum in data:
            if not isinstance(datum, Form):
                kept.append(datum)
            elif datum.head not in ("#+", "#-"):
                kept.append(Form(tuple(self._present(datum.items)), datum.line))
            elif len(datum.items) == 3:
                features = elements(self.variables["*features*"])
                names = {feature.name for feature in features if isinstance(feature, Symbol)}
                if holds(datum.items[1], names) == (datum.head == "#+"):
                    kept += self._present(datum.items[2:])
                else:
                    self.switched_off.append((Place(self._paths[-1], datum.line), datum))
        return kept

    def _body(self, data: Sequence[Datum]) -> Value:
        value = NIL
        for datum in data:
            value = self._value(datum)
        return value

    def _value(self, datum: Datum) -> Value:
        self._steps += 1
        if self._steps > _MOST_STEPS:
            raise _TooLongError
        if isinstance(datum, str):
            return datum
        if isinstance(datum, Form):
            return self._form(datum) if datum.items else NIL
        # With no database to hand, the branch that reads the lexicon's files is the one to take.
        if datum.name in ("nil", "*lexdb-params*", "*psql-lexicon-parameters*"):
            return NIL
        # Keywords stand for themselves; variables that the LKB sets wear asterisks.
        return self.variables.get(datum.name, UNKNOWN if "*" in datum.name else datum)

    def _form(self, form: Form) -> Value:
        match form.head, form.items[1:]:
            case "quote", [datum]:
                return quoted(datum)
            case head, _ if head in _DEFINITIONS:
                return UNKNOWN
            case head, data if head in _ASSIGNMENTS:
                self._assign(data if head.startswith("set") else data[:2])
                return UNKNOWN
            case (("push" | "pushnew"), [item, Symbol(name=name), *_]):
                values = [self._value(item), self.variables.get(name, NIL)]
                self.variables[name] = apply("cons", values, self._place(form))
                return UNKNOWN
            case "if", [test, then, *otherwise]:
                return self._choose([(test, [then]), (TRUE, otherwise)])
            case "when", [test, *body]:
                return self._choose([(test, body)])
            case "unless", [test, *body]:
                return self._choose([(Form((Symbol("not"), test), form.line), body)])
            case "cond", clauses:
                lists = [c.items for c in clauses if isinstance(c, Form) and c.items]
                return self._choose([(items[0], items[1:]) for items in lists])
            case (("progn" | "time" | "ignore-errors"), body):
                return self._body(body)
            case "handler-case", [protected, *_]:
                return self._value(protected)
            case (("let" | "let*"), [Form(items=bindings), *body]):
                for binding in bindings:
                    self._assign(binding.items[:2] if isinstance(binding, Form) else ())
                return self._body(body)
            case "dolist", [Form(items=[Symbol(name=name), source, *_]), *body]:
                return self._repeat(name, source, body)
            case "loop", [Symbol(name="for"), Symbol(name=name), Symbol(name="in"), source, *body]:
                return self._repeat(name, source, body)
            case (
                ("mapcar" | "mapc"),
                [Form(items=[Symbol("lambda"), Form(items=[Symbol(name)]), *body]), source],
            ):
                return self._repeat(name, source, body)
        return self._call(form)

    def _call(self, form: Form) -> Value:
        arguments = [self._value(datum) for datum in form.items[1 if form.head else 0 :]]
        self._loads += self._on_call(form.head, arguments, self._place(form))
        self._steps += sum(len(elements(value)) for value in arguments) // 8
        return apply(form.head, arguments, self._place(form))

    def _place(self, form: Form) -> Place:
        return Place(self._paths[-1], form.line)

    def _assign(self, pairs: Sequence[Datum]) -> None:
        for target, datum in zip(pairs[::2], pairs[1::2], strict=False):
            value = self._value(datum)
            if isinstance(target, Symbol):
                self.variables[target.name] = value

    def _choose(self, branches: Sequence[tuple[Datum, Sequence[Datum]]]) -> Value:
        """The first branch whose test holds; of those in doubt, the first that loads a file."""
        for test, body in branches:
            truth = self._value(test)
            if truth == NIL:
                continue
            loads = self._loads
            value = self._body(body)
            if truth is not UNKNOWN or self._loads > loads or value not in (NIL, UNKNOWN):
                return value
        return NIL

    def _repeat(self, name: str, source: Datum, body: Sequence[Datum]) -> Value:
        results: list[Value] = []
        for item in elements(self._value(source)):
            self.variables[name] = item
            results.append(self._body([TRUE, *body]))
        return apply("list", results, Place(self._paths[-1]))
