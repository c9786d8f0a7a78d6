"""The built-in web server."""

import errno
import ipaddress
import socket
from typing import Any

from django.conf import settings
from django.db import connection
from waitress import create_server

from lextypedb.runtime.terminal import say
from lextypedb.site.accounts.login_links import local_login_link
from lextypedb.site.serving.index_building import build_missing_in_background
from lextypes.errors import LextypedbError

DEFAULT_PORT = 8000
_THREADS = 6


def listen(host: str, port: int | None) -> socket.socket:
    """A bound socket. With no port asked for, the first free one from the default."""
    ports = range(DEFAULT_PORT, DEFAULT_PORT + 20) if port is None else [port]
    family = socket.AF_INET6 if ":" in host else socket.AF_INET
    for each in ports:
        try:
            return socket.create_server((host, each), family=family, backlog=1024)
        except OSError as error:
            if error.errno != errno.EADDRINUSE:
                raise LextypedbError(
                    f"Cannot listen on {host} port {each}: {error.strerror}. "
                    "Check --host and --port."
                ) from error
    raise LextypedbError(f"Port {ports[0]} is in use. Give another with --port.")


def serve(listener: socket.socket, host: str, grammar: str | None) -> None:
    """Answer requests until interrupted. The address that is printed leads to `grammar`."""
    from lextypedb.wsgi import application

    address, port = listener.getsockname()[:2]
    bound = ipaddress.ip_address(address)
    names = _own_names() if bound.is_unspecified else [f"[{host}]" if ":" in host else host]
    settings.ALLOWED_HOSTS += names
    site = settings.PUBLIC_URL or f"http://{names[0]}:{port}"
    options: dict[str, Any] = {"threads": _THREADS, "connection_limit": 1000, "ident": None}
    # By default, anybody could have a gigabyte spooled to the disk with each request.
    options["max_request_body_size"] = settings.DATA_UPLOAD_MAX_MEMORY_SIZE
    if settings.PUBLIC_URL:
        options["clear_untrusted_proxy_headers"] = False
    server = create_server(application, sockets=[listener], asyncore_use_poll=True, **options)

    say(f"Serving {site}/{grammar or ''}", bold=True)
    is_local = bound.is_loopback and not settings.PUBLIC_URL
    if is_local and (link := local_login_link(site)):
        say(f"To edit, log in with this link, which works once:\n  {link}")
    say("Press Ctrl-C to stop.")
    build_missing_in_background()
    connection.close()
    server.run()


def _own_names() -> list[str]:
    name = socket.gethostname()
    try:
        return [name, f"{name}.local", *socket.gethostbyname_ex(name)[2]]
    except OSError:
        return [name]
