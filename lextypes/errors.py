"""The one family of exceptions whose messages are written for users."""

from collections.abc import Sequence


class LextypedbError(Exception):
    """A failure that the user can mend. The message names the cause and what to do next."""


class NoGrammarError(LextypedbError):
    """There is no grammar to read. The message says what was looked for."""


class LimitError(LextypedbError):
    """Input is past one of `lextypes.limits`. The message names the limit."""


class QueryError(LextypedbError):
    """A query cannot be understood; `position` counts characters up to the fault."""

    def __init__(self, message: str, position: int | None = None) -> None:
        super().__init__(message)
        self.position = position


class NotFoundError(LextypedbError):
    """Nothing has the name that was asked for; `near` has the kind and name of likely others."""

    def __init__(self, message: str, near: Sequence[tuple[str, str]] = ()) -> None:
        super().__init__(message)
        self.near = near


class NotReadyError(LextypedbError):
    """A secondary index is still being built; `progress` runs from 0 to 1."""

    def __init__(self, message: str, progress: float = 0.0, failed: bool = False) -> None:
        super().__init__(message)
        self.progress = progress
        self.failed = failed
        """Whether the last try to build it ended in an error."""
