"""How many lexical items one sentence may have, and how long they may take."""

import time

from lextypes.errors import LimitError
from lextypes.wording import N_

MOST_ITEMS = 20_000


class ItemBudget:
    def __init__(self, deadline: float) -> None:
        self.deadline = deadline
        self._items = 0

    def spend(self, items: int = 1) -> None:
        """Raises `LimitError` once there are too many, or time is up."""
        self._items += items
        if self._items > MOST_ITEMS:
            most = f"{MOST_ITEMS:,}"
            raise LimitError(N_("The words have more than %(most)s lexical items.", most=most))
        if time.monotonic() > self.deadline:
            raise LimitError(N_("Time ran out while the words were being looked up."))
