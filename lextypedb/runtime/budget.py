"""How a server's processes divide `LEXTYPEDB_MEMORY`.

Parsers and background jobs, its *helpers*, take what they need. The processes that draw pages have
the rest for their caches. A job that nobody waits for runs only while that leaves the pages enough.
"""

import psutil
from django.conf import settings

from lextypedb.runtime.memory import own_megabytes
from lextypedb.runtime.server_processes import enrolled
from lextypedb.runtime.workers import core_count

# Each is a share of the whole.
FULL = 0.9
"""The rest is for requests under way, and for the process that manages the others."""
PARSERS_AT_REST, PARSERS_AT_WORK = 0.45, 0.65
_PAGES = 0.47
"""They keep this however many jobs run: with less, they would load the same again and again."""
_FOR_EACH_JOB = 1_000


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
    return f"--jobs={max(1, min(core_count(), settings.MEMORY_MEGABYTES // _FOR_EACH_JOB))}"


def spare_megabytes() -> float:
    """What more the helpers could take without slowing the pages. It may be less than 0."""
    most: int = settings.MEMORY_MEGABYTES
    pages = sum(map(own_megabytes, page_processes()))
    return FULL * most - _helpers() - min(pages, _PAGES * most)


def page_processes() -> set[psutil.Process]:
    return {psutil.Process(), *enrolled("pages")}


def _helpers() -> float:
    return sum(map(own_megabytes, enrolled("helper")))
