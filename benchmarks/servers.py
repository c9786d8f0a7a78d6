"""The two ways to run the site, as processes that a benchmark can watch."""

import re
import shlex
import subprocess
import sys
import time
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from dataclasses import dataclass
from http.client import HTTPConnection
from pathlib import Path
from urllib.parse import quote

import psutil

from tests.support.homes import Home, answers, free_port, wait_for

SERVERS = ("serve", "gunicorn")
"""`lextypedb serve`, and the command of `deploy/lextypedb.service`."""


@dataclass(frozen=True)
class Answer:
    status: int
    text: str
    """Empty unless it is HTML or JSON."""
    is_pending: bool
    """The site asks to be tried again."""


@dataclass(frozen=True)
class Server:
    address: str
    process: psutil.Process
    starting_seconds: float

    def get(self, path: str) -> Answer:
        connection = HTTPConnection(self.address, timeout=300)
        try:
            connection.request("GET", quote(path, safe="/?=&%+@"))
            response = connection.getresponse()
            body, kind = response.read(), response.getheader("Content-Type", "")
        finally:
            connection.close()
        text = body.decode() if kind.startswith(("text/html", "application/json")) else ""
        return Answer(response.status, text, bool(response.getheader("Retry-After")))

    def megabytes(self) -> list[float]:
        """The proportional set size of each of its processes, so shared pages count once."""
        sizes = []
        for each in (self.process, *self.process.children(recursive=True)):
            with suppress(psutil.Error):
                sizes.append(each.memory_full_info().pss / 1e6)
        return sizes


@contextmanager
def running(home: Home, kind: str) -> Iterator[Server]:
    port = free_port()
    address, start = f"127.0.0.1:{port}", time.perf_counter()
    checkout = Path(home.env["PYTHONPATH"])
    serve = home.command("serve", "--port", port)
    command = serve if kind == "serve" else _unit_command(checkout, address)
    process = psutil.Popen(command, env=home.env, cwd=checkout, stdout=subprocess.DEVNULL)
    try:
        wait_for(lambda: answers(f"http://{address}/healthz"), kind)
        yield Server(address, process, time.perf_counter() - start)
    finally:
        process.terminate()
        process.wait()


def _unit_command(checkout: Path, address: str) -> list[str]:
    unit = (checkout / "deploy/lextypedb.service").read_text().replace("127.0.0.1:8000", address)
    arguments = shlex.split(re.findall(r"ExecStart=\S+(.*)", unit)[0])
    return [sys.executable, "-m", "gunicorn", *arguments, "--log-level", "warning"]
