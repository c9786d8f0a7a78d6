"""A throwaway PostgreSQL server on loopback.

`python -m tests.support.postgres COMMAND...` runs a command with DATABASE_URL set to one.
"""

import os
import shutil
import subprocess
import sys
import tempfile
from contextlib import contextmanager
from pathlib import Path

from tests.support.homes import free_port


def server_programs():
    """The folder of `initdb`, which Debian keeps off the PATH; or None."""
    found = shutil.which("initdb") or max(
        Path("/usr/lib/postgresql").glob("*/bin/initdb"), default=None
    )
    return found and Path(found).parent


class Server:
    def __init__(self, folder):
        self.folder, self.port = folder, free_port()
        self.url = f"postgresql://postgres@127.0.0.1:{self.port}/postgres"
        # The server refuses to run as root.
        self.owner = "postgres" if os.geteuid() == 0 else None

    def call(self, program, *arguments, check=True):
        command = [server_programs() / program, "--pgdata", self.folder / "data", *arguments]
        subprocess.run(
            command, user=self.owner, cwd=self.folder, check=check, stdout=subprocess.DEVNULL
        )

    def start(self):
        options = f"-h 127.0.0.1 -p {self.port} -k {self.folder}"
        self.call("pg_ctl", "--wait", "--log", self.folder / "log", "--options", options, "start")

    def stop(self, check=True):
        self.call("pg_ctl", "--mode", "immediate", "stop", check=check)


@contextmanager
def throwaway_server():
    with tempfile.TemporaryDirectory(prefix="postgres-") as folder:
        server = Server(Path(folder))
        if server.owner:
            shutil.chown(folder, server.owner)
        server.call(
            "initdb",
            "--username=postgres",
            "--auth=trust",
            "--encoding=UTF8",
            "--locale=C.UTF-8",
            "--no-sync",
        )
        server.start()
        try:
            yield server
        finally:
            server.stop(check=False)


if __name__ == "__main__":
    with throwaway_server() as running:
        status = subprocess.call(sys.argv[1:], env={**os.environ, "DATABASE_URL": running.url})
    sys.exit(status)
