"""Reading profiles in worker processes, and storing each as it is ready."""

from collections.abc import Iterator, Sequence
from concurrent.futures import FIRST_COMPLETED, Future, wait
from contextlib import ExitStack

from lextypedb.runtime.workers import core_count, worker_pool
from treebank.packing import pack_profile
from treebank.readers.find import FoundProfile
from treebank.rows import PackedProfile
from treebank.store import missing_profiles, store_profile

_MOST_READERS = 4
# Profiles that are read wait in memory to be stored. This bounds them, by their size on disk.
_BYTES_AHEAD = 16_000_000


class ProfileQueue(ExitStack):
    """Starts at once on the profiles that the database lacks."""

    def __init__(self, found: Sequence[FoundProfile], fork: bool) -> None:
        super().__init__()
        self._waiting = missing_profiles(found)
        self._total = len(self._waiting)
        self._sizes: dict[Future[PackedProfile], int] = {}
        readers = min(core_count(), _MOST_READERS, self._total) if fork else 0
        self._pool = self.enter_context(worker_pool(readers))
        self._start_more()

    def __len__(self) -> int:
        return self._total

    def store(self) -> Iterator[int]:
        """Stores each profile as it is ready, and yields how many have been."""
        for stored in range(1, self._total + 1):
            ready = wait(self._sizes, return_when=FIRST_COMPLETED).done.pop()
            del self._sizes[ready]
            self._start_more()
            store_profile(ready.result())
            yield stored
        self._pool.shutdown(wait=False)

    def _start_more(self) -> None:
        while self._waiting and (len(self._sizes) < 2 or sum(self._sizes.values()) < _BYTES_AHEAD):
            profile = self._waiting.pop(0)
            self._sizes[self._pool.submit(pack_profile, profile)] = profile.size
