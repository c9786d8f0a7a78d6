"""How a server's processes divide `LEXTYPEDB_MEMORY`.

Parsers and background jobs, its *helpers*, take what they need. The processes that draw pages have
the rest for their caches. A job that nobody waits for runs only while that leaves the pages enough.
"""

import psutil
from django.conf import settings

from lextypedb.runtime.memory import own_megabytes
from lextypedb.runtime.server_processes import enrolled, tasks_of
from lextypedb.runtime.workers import core_count

# Each is a share of the whole.
FULL = 0.9
"""The rest is for requests under way, and for the process that manages the others."""
PARSERS_AT_REST, PARSERS_AT_WORK = 0.45, 0.65
_PAGES = 0.47
"""They keep this however many jobs run: with less, they would load the same again and again."""

USUAL_JOB_MEGABYTES = 250
_MEGABYTES_FOR_EACH_PROCESS = 1_000


def megabytes_of_parser(share: float) -> int:
    """What each parser gets, if all together have this share."""
    return int(share * settings.MEMORY_MEGABYTES / settings.PARSERS)


def megabytes_of_pages() -> float:
    """What this process may take, if it draws pages: an even share, or what the others leave."""
    most: int = settings.MEMORY_MEGABYTES
    of_all = max(FULL * most - _helpers(), _PAGES * most)
    others = page_processes() - {psutil.Process()}
    return max(of_all / (len(others) + 1), of_all - sum(map(own_megabytes, others)))


def jobs_option() -> str:
    """For a command that a page starts, which would otherwise have a process on every core."""
    allowed = settings.MEMORY_MEGABYTES // _MEGABYTES_FOR_EACH_PROCESS
    return f"--jobs={max(1, min(core_count(), allowed))}"


def spare_megabytes() -> float:
    """What more the helpers could take without slowing the pages. It may be less than 0."""
    most: int = settings.MEMORY_MEGABYTES
    pages = sum(map(own_megabytes, page_processes()))
    return FULL * most - _helpers() - min(pages, _PAGES * most)


def page_processes() -> set[psutil.Process]:
    return {psutil.Process(), *enrolled("pages")}


def _helpers() -> float:
    """A job that has only just started is counted at the size that it will soon have."""
    return sum(
        max(own_megabytes(process), USUAL_JOB_MEGABYTES if task else 0)
        for process, task in tasks_of("helper").items()
    )
