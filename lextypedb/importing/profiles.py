"""Reading profiles in worker processes while the main one reads the grammar."""

from collections.abc import Iterator, Sequence
from concurrent.futures import FIRST_COMPLETED, Executor, Future, wait

from treebank.packing import PackedProfile, pack_profile
from treebank.readers.find import FoundProfile
from treebank.store import missing_profiles, store_profile

# Profiles that are read wait in memory to be stored. This bounds them, by their size on disk.
_BYTES_AHEAD = 16_000_000


class ProfileQueue:
    """Starts at once on the profiles that the database lacks."""

    def __init__(self, pool: Executor, found: Sequence[FoundProfile]) -> None:
        self._pool = pool
        self._waiting = missing_profiles(found)
        self._total = len(self._waiting)
        self._sizes: dict[Future[PackedProfile], int] = {}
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

    def _start_more(self) -> None:
        while self._waiting and (len(self._sizes) < 2 or sum(self._sizes.values()) < _BYTES_AHEAD):
            profile = self._waiting.pop(0)
            self._sizes[self._pool.submit(pack_profile, profile)] = profile.size
