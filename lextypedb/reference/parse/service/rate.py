"""A rate that many callers share."""

import threading
import time
from collections import deque


class Rate:
    def __init__(self, most: int, seconds: float) -> None:
        self._seconds = seconds
        self._times: deque[float] = deque(maxlen=most)
        self._lock = threading.Lock()

    def admits(self) -> bool:
        """Counts one more, unless there have been `most` in the last `seconds`."""
        with self._lock:
            now, times = time.monotonic(), self._times
            if len(times) == times.maxlen and now - times[0] < self._seconds:
                return False
            times.append(now)
            return True
