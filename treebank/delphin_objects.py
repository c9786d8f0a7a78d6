"""A result's derivation and MRS as PyDelphin's own objects. PyDelphin is slow to import."""

from delphin import derivation
from delphin.exceptions import PyDelphinException
from delphin.mrs import MRS

from treebank.drawing.semantics import read_mrs
from treebank.items import Result
from treebank.readers.derivation import DerivationError
from treebank.readers.lisp import plain_lisp


def derivation_of(result: Result) -> derivation.Derivation:
    """Raises DerivationError if PyDelphin cannot read it."""
    try:
        return derivation.from_string(plain_lisp(result.derivation).strip())
    # Text that ends early trips its own code.
    except (PyDelphinException, LookupError, ValueError, RecursionError) as error:
        raise DerivationError(f"PyDelphin cannot read the derivation: {error}") from None


def mrs_of(result: Result) -> MRS | None:
    """None if the profile stores none. Raises SemanticsError if PyDelphin cannot read it."""
    return read_mrs(result.mrs) if result.mrs.strip() else None
