"""Where things are: the data folder, and the files that ship with the package."""

import os
import secrets
from datetime import UTC, datetime
from functools import cache
from pathlib import Path

from lextypes.errors import LextypedbError

DATABASE_FILE = "lextypedb.sqlite3"

_PACKAGE = Path(__file__).resolve().parents[1]


def home_path() -> Path:
    """Where the data folder is, or would be."""
    if named := os.environ.get("LEXTYPEDB_HOME"):
        return Path(named).expanduser().absolute()
    from platformdirs import user_data_path

    return user_data_path("lextypedb", appauthor=False)


def data_home() -> Path:
    """The data folder, which is made if it is not there."""
    home = home_path()
    try:
        home.mkdir(parents=True, exist_ok=True)
    except OSError as error:
        raise LextypedbError(
            f"The data folder {home} cannot be made: {error.strerror}. "
            "Set LEXTYPEDB_HOME to a folder that you can write to."
        ) from error
    return home


def shipped(folder: str) -> Path:
    """`templates`, `fixtures` or `docs`: inside the package in a wheel, beside it in a checkout."""
    inside = _PACKAGE / folder
    return inside if inside.is_dir() else _PACKAGE.parent / folder


def stamped_name(stem: str, suffix: str) -> str:
    """The name of a safety copy, which replaces no earlier one."""
    return f"{stem}-{datetime.now(UTC):%Y%m%d-%H%M%S-%f}{suffix}"


@cache
def stored_secret(home: Path) -> str:
    """The key that signs sessions, generated on first use."""
    path = home / "secret.key"
    try:
        if not path.exists():
            _generate_secret(path)
        return path.read_text().strip()
    except OSError as error:
        raise LextypedbError(
            f"{path} cannot be used: {error.strerror}. "
            "Set LEXTYPEDB_HOME to a folder that you can write to."
        ) from error


def _generate_secret(path: Path) -> None:
    from filelock import FileLock

    path.parent.mkdir(parents=True, exist_ok=True)
    with FileLock(path.with_suffix(".lock")):
        if not path.exists():
            draft = path.with_suffix(".new")
            draft.touch(mode=0o600)
            draft.write_text(secrets.token_urlsafe(50))
            draft.replace(path)
