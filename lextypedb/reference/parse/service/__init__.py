"""Running a job on a snapshot's parser.

A job is a function at the top of a module, `job(parser: SnapshotParser, *arguments)`. It may run in
another process, so its arguments and its result must pickle: give back plain dataclasses. It may
read the database, and `gettext` has the caller's language. Pages call `run_job`; commands call
`run_batch`.
"""

from lextypedb.reference.parse.service.batch import run_batch
from lextypedb.reference.parse.service.errors import BusyError, LoadingError, StoppedError
from lextypedb.reference.parse.service.jobs import SITE_LIMITS, prepare_parser, run_job
from lextypedb.reference.parse.service.snapshot_parser import SnapshotParser, TrialEntry

__all__ = [
    "SITE_LIMITS",
    "BusyError",
    "LoadingError",
    "SnapshotParser",
    "StoppedError",
    "TrialEntry",
    "prepare_parser",
    "run_batch",
    "run_job",
]
