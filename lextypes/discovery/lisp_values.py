"""The few Lisp functions that scripts build file names and conditions with."""

from dataclasses import dataclass
from enum import Enum
from pathlib import Path

from lextypes.discovery.files import Place, below
from lextypes.discovery.lisp import Datum, Form, Symbol
from lextypes.file_names import locate

_LONGEST = 4096


class Unknown(Enum):
    """The value of whatever only a running LKB could work out."""

    VALUE = "unknown"


@dataclass(frozen=True, slots=True)
class Pathname:
    path: Path
    place: Place
    """Where the script names it."""


Value = Symbol | str | Pathname | Unknown | tuple["Value", ...]
NIL: Value = ()
TRUE = Symbol("t")
UNKNOWN = Unknown.VALUE


def quoted(datum: Datum) -> Value:
    if isinstance(datum, Form):
        return tuple(map(quoted, datum.items))
    return NIL if datum == Symbol("nil") else datum


def elements(value: Value) -> tuple[Value, ...]:
    """The members of a list, or else the value alone: the LKB takes one file or several."""
    return value if isinstance(value, tuple) else (value,)


def apply(function: str, arguments: list[Value], place: Place) -> Value:
    """What a call at this place would give, if it is one of the few that are understood."""
    here = place.path.parent
    match function, arguments:
        case "this-directory", []:
            return Pathname(here, place)
        case "parent-directory", []:
            return Pathname(here.parent, place)
        case (("this-directory" | "parent-directory"), [str(name)]):
            folder = here if function == "this-directory" else here.parent
            return Pathname(below(folder, name.lstrip("/")), place)
        case ("lkb-pathname", [Pathname(path=folder), str(name)]) | (
            "merge-pathnames",
            [str(name), Pathname(path=folder)],
        ):
            path = below(folder, name.lstrip("/"))
            return Pathname(path, place) if len(str(path)) < _LONGEST else UNKNOWN
        case "lkb-pathname", [str(directory), str(name)]:
            return Pathname(below(below(here, directory), name), place)
        case "concatenate", [_, *parts] if all(isinstance(part, str) for part in parts):
            return "".join(map(str, parts))[:_LONGEST]
        case "vsym", [str(name)]:
            return Symbol(name.lower())
        case "probe-file", [Pathname(path=path) as name]:
            return name if locate(path) else NIL
        case (("not" | "null"), [value]) if value is not UNKNOWN:
            return TRUE if value == NIL else NIL
        case "and", _ if NIL in arguments:
            return NIL
        case "and", [*_, last] if UNKNOWN not in arguments:
            return last
        case "or", _:
            return next((value for value in arguments if value != NIL), NIL)
        case (("member" | "find"), [Symbol() as item, tuple(items)]):
            return TRUE if item in items else NIL
        case "remove", [Symbol() as item, tuple(items)]:
            return tuple(other for other in items if other != item)
        case (("list" | "append" | "cons" | "adjoin"), _):
            # Lists are kept flat and short, so that no script can make one grow without end.
            return tuple(item for value in arguments for item in elements(value))[:_LONGEST]
    return UNKNOWN
