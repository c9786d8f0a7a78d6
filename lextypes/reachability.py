"""All that some names lead to, as the types above or below one."""

from collections.abc import Callable, Iterable


def reachable(start: Iterable[str], step: Callable[[str], Iterable[str]]) -> set[str]:
    """The names, and those that any number of steps leads to from them. Cycles do no harm."""
    found = set(start)
    waiting = list(found)
    while waiting:
        for name in step(waiting.pop()):
            if name not in found:
                found.add(name)
                waiting.append(name)
    return found
