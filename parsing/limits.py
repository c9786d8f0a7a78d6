"""What one sentence may cost."""

import time
from dataclasses import dataclass

from lextypes.errors import LimitError
from lextypes.wording import N_


@dataclass(frozen=True, slots=True)
class Limits:
    seconds: float = 20.0
    """For the parse, and again for each later question about its readings."""
    edges: int = 100_000
    """Passive edges, the packed ones too."""
    megabytes: int = 1_000
    """For the chart and all that is unpacked from it."""


class Budget:
    """What is left of the limits. Its methods raise `LimitError` once one is passed."""

    def __init__(self, limits: Limits) -> None:
        self.limits = limits
        self.edges = 0
        self.unifications = 0
        self.bytes = 0
        self.deadline = time.monotonic() + limits.seconds

    def restart_clock(self) -> None:
        self.deadline = time.monotonic() + self.limits.seconds

    def spend(self, size: int = 0) -> None:
        """Counts bytes of memory, and looks at the clock."""
        self.bytes += size
        if self.bytes > self.limits.megabytes << 20:
            most = f"{self.limits.megabytes:,}"
            raise LimitError(N_("Parsing stopped at the limit of %(most)s MB.", most=most))
        if time.monotonic() > self.deadline:
            most = f"{self.limits.seconds:g}"
            raise LimitError(N_("Parsing stopped at the limit of %(most)s seconds.", most=most))

    def add_edge(self, size: int) -> None:
        self.edges += 1
        if self.edges > self.limits.edges:
            most = f"{self.limits.edges:,}"
            raise LimitError(N_("Parsing stopped at the limit of %(most)s edges.", most=most))
        self.spend(size)
