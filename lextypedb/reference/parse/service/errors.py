"""The ways in which a job gives no answer."""

from lextypes.errors import LimitError, NotReadyError


class BusyError(NotReadyError):
    """The job was not started, so this says nothing about its sentence. Ask again later."""


class LoadingError(BusyError):
    """The grammar was still being loaded when the caller stopped waiting."""


class StoppedError(LimitError):
    """The job's process was killed for its time or its memory. Report the status `limit`."""
