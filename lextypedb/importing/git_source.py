"""Grammars that are kept in git: fetching one by its URL, and naming a folder's commit."""

import hashlib
import os
import re
import shutil
import subprocess
import sys
from pathlib import Path
from urllib.parse import unquote

from lextypes.errors import LextypedbError

_PROTOCOLS = ("https", "http", "ssh", "git", "file")
_URL = re.compile(r"(?:git\+)?([A-Za-z][\w+.-]*)://")
_SCP_LIKE = re.compile(r"[^/@:\s]+@[^/:\s]+:|[\w-]+(\.[\w-]+)+:[^\\]+\.git(#.*)?$")
_HELPER = re.compile(r"[\w+.-]+::")
# A host that begins with a dash would reach ssh as an option.
_OPTION_AS_HOST = re.compile(r"(?:[\w+.-]+://\[?-|(?:[\w+.-]+://)?[^/@]*@\[?-)")
_REF = re.compile(r"\w[\w./+-]*")
_CREDENTIALS = re.compile(r"(https?://)[^/\s]*@|(://[^/:@\s]*):[^/\s]*(?=@)|([?&])password=[^&]*&?")
_FETCH_SECONDS = 30 * 60
_ADVICE = "Give a folder, or a URL that begins with https://, ssh://, git:// or file://."
# Set when the import runs from a git hook, these would point git at that other repository.
_REPOSITORY_VARIABLES = re.compile(
    r"GIT_(DIR|WORK_TREE|INDEX_FILE|COMMON_DIR|PREFIX|NAMESPACE|QUARANTINE_PATH|.*OBJECT_DIRECTOR.*)"
)


def is_git_url(source: str) -> bool:
    """Whether SOURCE is to be fetched: a URL, `user@host:path`, or a bare repository."""
    if _URL.match(source):
        return True
    if not os.path.lexists(source):
        return bool(_SCP_LIKE.match(source))
    return all(os.path.lexists(Path(source, name)) for name in ("HEAD", "objects", "refs"))


def public_source(source: str) -> str:
    """The text without the passwords and tokens of its URLs, fit to be stored and shown."""
    return _CREDENTIALS.sub(lambda match: match[1] or match[2] or match[3], source)


def resolve_source(source: str, clones: Path) -> Path:
    """The folder or file that SOURCE means. A git URL is fetched below `clones` first.

    `URL#NAME` takes a branch, tag or commit. The clone is named like the repository.
    """
    if source.startswith("-") or _OPTION_AS_HOST.match(unquote(source)):
        raise LextypedbError(
            f"A SOURCE or host that begins with a dash is refused: {public_source(source)}. "
            "If it is a folder, put ./ before its name."
        )
    if _HELPER.match(source):
        raise LextypedbError(f"A git transport that runs a command is refused. {_ADVICE}")
    if not is_git_url(source):
        return Path(source).expanduser() if source.startswith("~/") else Path(source)
    if (scheme := _URL.match(source)) and scheme[1] not in _PROTOCOLS:
        raise LextypedbError(f"The transport {scheme[1]}:// is refused. {_ADVICE}")
    if os.path.lexists(source):
        url, ref = str(Path(source).resolve()), ""
    else:
        url, _, ref = source.removeprefix("git+").partition("#")
    if ref and not _REF.fullmatch(ref):
        raise LextypedbError(f"{ref!r} is not the name of a branch, tag or commit.")
    return _fetched(url, ref or "HEAD", clones)


def git_commit(folder: Path) -> str:
    """The commit that is checked out, if the folder is a part of it; otherwise nothing."""
    folder = folder.resolve()
    if not any(os.path.lexists(parent / ".git") for parent in (folder, *folder.parents)):
        return ""
    try:
        return _git(folder, "rev-parse", "HEAD", "HEAD:./").split()[0]
    except LextypedbError:
        return ""


def _fetched(url: str, ref: str, clones: Path) -> Path:
    from filelock import FileLock

    address = public_source(url).rstrip("/").removesuffix(".git").rstrip("/")
    name = re.sub(r"[^\w.-]", "-", unquote(re.split("[/:]", address)[-1])).strip(".")[:80]
    key = hashlib.sha256(os.fsencode(f"{address}#{ref}")).hexdigest()[:12]
    folder = clones / key / (name or "grammar")
    clones.mkdir(parents=True, exist_ok=True)
    with FileLock(clones / f"{key}.lock"):
        is_new = not folder.exists()
        folder.mkdir(parents=True, exist_ok=True)
        try:
            _check_out(url, ref, folder)
        except LextypedbError as error:
            if is_new:
                shutil.rmtree(folder.parent, ignore_errors=True)
            message = f"{url} cannot be fetched: {error} Check the URL and your access to it."
            raise LextypedbError(public_source(message)) from None
    return folder


def _check_out(url: str, ref: str, folder: Path) -> None:
    """A fetch serves for the first time and for updates alike, and leaves no password on disk."""
    _git(folder, "init", "--quiet", "--template=")
    fetch = ("fetch", "--quiet", "--no-tags", "--no-recurse-submodules")
    try:
        _git(folder, *fetch, "--depth=1", "--", url, ref)
    except LextypedbError as error:
        # A plain web server cannot serve a part of the history.
        if "shallow" not in str(error):
            raise
        _git(folder, *fetch, "--", url, ref)
    _git(folder, "checkout", "--quiet", "--force", "--detach", "FETCH_HEAD")
    _git(folder, "clean", "--quiet", "-ffdx")


def _git(folder: Path, *arguments: str) -> str:
    """Runs git and returns its output, or raises LextypedbError with its complaint."""
    environment = {k: v for k, v in os.environ.items() if not _REPOSITORY_VARIABLES.fullmatch(k)}
    environment |= {"GIT_ALLOW_PROTOCOL": ":".join(_PROTOCOLS), "LC_ALL": "C"}
    if not (sys.stdin and sys.stdin.isatty()):
        environment["GIT_TERMINAL_PROMPT"] = "0"
    try:
        done = subprocess.run(
            ["git", "-c", f"core.hooksPath={os.devnull}", "-c", "core.autocrlf=false", *arguments],
            cwd=folder,
            env=environment,
            stdin=subprocess.DEVNULL,
            capture_output=True,
            encoding="utf-8",
            errors="replace",
            timeout=_FETCH_SECONDS,
            check=False,
        )
    except subprocess.TimeoutExpired:
        raise LextypedbError(f"git took over {_FETCH_SECONDS // 60} minutes.") from None
    except (OSError, ValueError) as error:
        raise LextypedbError(f"git cannot be run ({error}); is it installed?") from None
    if done.returncode:
        complaint = re.findall(r"^(?:fatal|error|ssh): (.*?)\.?$", done.stderr, re.M)
        raise LextypedbError(f"{complaint[0] if complaint else done.stderr.strip()}.")
    return done.stdout
