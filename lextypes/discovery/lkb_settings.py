"""The LKB's parameters, which `globals.lsp` and `mrsglobals.lsp` set, under ACE's keys."""

from collections.abc import Iterator, Mapping

from lextypes.discovery.lisp import Symbol
from lextypes.discovery.lisp_values import NIL, UNKNOWN, Value, elements
from lextypes.discovery.run_config import Config

_KEYS = {
    "*orth-path*": "orth-path",
    "*list-type*": "list-type",
    "*non-empty-list-type*": "cons-type",
    "*empty-list-type*": "null-type",
    "*diff-list-type*": "diff-list-type",
    "*deleted-daughter-features*": "deleted-daughters",
    "*start-symbol*": "parsing-roots",
    "*toptype*": "top-type",
    "*label-path*": "label-path",
    "*token-type*": "token-type",
    "*token-form-path*": "token-form-path",
    "*token-id-path*": "token-id-path",
    "*token-from-path*": "token-from-path",
    "*token-to-path*": "token-to-path",
    "*token-postags-path*": "token-postags-path",
    "*token-posprobs-path*": "token-posprobs-path",
    "*lexicon-tokens-path*": "lexicon-tokens-path",
    "*lexicon-last-token-path*": "lexicon-last-token-path",
    "*chart-mapping-input-path*": "lattice-mapping-input-path",
    "*chart-mapping-output-path*": "lattice-mapping-output-path",
    "*chart-mapping-context-path*": "lattice-mapping-context-path",
    "*chart-mapping-position-path*": "lattice-mapping-position-path",
    "*lex-rule-suffix*": "irregular-form-rule-suffix",
    "*maximal-lex-rule-applications*": "ortho-max-rules",
    "*spanning-only-rules*": "spanning-only-rules",
    "*packing-restrictor*": "parsing-packing-restrictor",
    "*initial-semantics-path*": "semantics-path",
    "*psoa-liszt-path*": "mrs-rels-list",
    "*psoa-rh-cons-path*": "mrs-hcons-list",
    "*psoa-icons-path*": "mrs-icons-list",
    "*icons-p*": "enable-icons",
    "*ignored-sem-features*": "mrs-deleted-roles",
}


def as_config(variables: Mapping[str, Value]) -> Config:
    config = {key: words(variables.get(name, NIL)) for name, key in _KEYS.items()}
    # Unless it is told otherwise, the LKB takes a regular form beside an irregular one.
    only = variables.get("*irregular-forms-only-p*", NIL) not in (NIL, UNKNOWN)
    config["irregular-forms-only"] = ["yes" if only else "no"]
    config["chart-dependencies"] = [
        " ".join(words(path)) for path in elements(variables.get("*chart-dependencies*", NIL))
    ]
    return config


def words(value: Value) -> list[str]:
    """The symbols and strings in a value. `(vsym "HOOK")` is how MRS settings write a symbol."""
    return [word for word in _atoms(value) if word != "vsym"]


def _atoms(value: Value) -> Iterator[str]:
    if isinstance(value, tuple):
        for item in value:
            yield from _atoms(item)
    elif isinstance(value, Symbol | str):
        yield value if isinstance(value, str) else value.name
