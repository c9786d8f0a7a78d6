"""What every object of the API reads from: one snapshot in one home."""

from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from typing import TYPE_CHECKING

from lextypedb.library.home import Home
from lextypes.errors import NotFoundError

if TYPE_CHECKING:
    from lextypedb.runtime.scope import Scope


@dataclass(frozen=True)
class Source:
    home: Home
    scope: "Scope"

    @property
    def token(self) -> str:
        """Equal for the same snapshot, however often it was opened."""
        return self.scope.snapshot.token

    @contextmanager
    def reading(self) -> Iterator["Scope"]:
        """Raises NotFoundError if the snapshot is gone, where queries would just find nothing."""
        with self.home.active():
            snapshot = self.scope.snapshot
            if not snapshot.still_exists():
                raise NotFoundError(f"{snapshot} has been pruned. Open {self.scope.name} again.")
            yield self.scope
