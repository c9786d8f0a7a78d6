"""The limit on the work that one query may take."""

import time

from lextypes.errors import LimitError
from lextypes.limits import QUERY_SECONDS
from lextypes.wording import N_


class Deadline:
    """Counts this thread's processor time, so that a busy server refuses no ordinary query."""

    def __init__(self, seconds: float = QUERY_SECONDS) -> None:
        self._end = time.thread_time() + seconds

    def check(self) -> None:
        if time.thread_time() >= self._end:
            message = N_("The query was stopped at the limit of 5 seconds of work. Narrow it down.")
            raise LimitError(message)
