"""One pool of parsers for all the processes that serve a data folder.

The first that needs it keeps it, and takes the others' jobs over a socket in that folder. When it
ends, the next takes its place. Where there can be no such socket, each has a pool of its own.
"""

import socket
import threading
import time
from contextlib import suppress
from multiprocessing import AuthenticationError
from multiprocessing.connection import Client, Connection, Listener
from typing import Any

from django.conf import settings
from django.utils import translation
from django.utils.crypto import salted_hmac
from django.utils.translation import gettext as _
from filelock import FileLock

from lextypedb import __version__
from lextypedb.reference.parse.service.errors import BusyError
from lextypedb.reference.parse.service.pool import Patience, Pool
from lextypedb.reference.parse.service.worker import Call
from lextypedb.runtime.server_processes import running_folder

_BROKEN = OSError, EOFError, AuthenticationError


class SharedPool:
    def __init__(self, own: Pool) -> None:
        self._own = own
        self._is_keeper = not hasattr(socket, "AF_UNIX")
        self._key = salted_hmac(__name__, "", settings.SECRET_KEY, algorithm="sha256").digest()

    def run(self, call: Call, patience: Patience) -> Any:
        """As `Pool.run`."""
        for _attempt in range(2):
            keeper = None if self._is_keeper else self._reach_keeper()
            if keeper is None:
                return self._own.run(call, patience)
            try:
                with keeper:
                    keeper.send((call, patience))
                    is_result, value = keeper.recv()
            except _BROKEN:
                continue  # A job changes nothing, so the next keeper can run it again.
            if is_result:
                return value
            raise value
        raise BusyError(_("The parser is starting or busy. Try again shortly."))

    def _reach_keeper(self) -> Connection | None:
        """None if there was no keeper, and this process is now the one."""
        with suppress(*_BROKEN):
            path = running_folder() / f"parser-{__version__}"
            with FileLock(f"{path}.lock"):
                if self._is_keeper:
                    return None
                with suppress(FileNotFoundError, ConnectionRefusedError):
                    return Client(str(path), "AF_UNIX", self._key)
                path.unlink(missing_ok=True)
                listener = Listener(str(path), "AF_UNIX", backlog=32, authkey=self._key)
                threading.Thread(target=self._listen, args=[listener], daemon=True).start()
                self._is_keeper = True
        return None

    def _listen(self, listener: Listener) -> None:
        while True:
            try:
                threading.Thread(target=self._answer, args=[listener.accept()], daemon=True).start()
            except _BROKEN:
                time.sleep(0.1)  # Out of file handles, it would fail again at once.

    def _answer(self, caller: Connection) -> None:
        with caller, suppress(*_BROKEN):
            call, patience = caller.recv()
            try:
                with translation.override(call.language):
                    outcome = True, self._own.run(call, patience)
            except Exception as error:
                outcome = False, error
            caller.send(outcome)
