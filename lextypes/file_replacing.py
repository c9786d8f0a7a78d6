"""Writing a file so that an older one at its path stays until the new one is whole."""

import os
import shutil
import tempfile
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path


@contextmanager
def replacing(path: Path, mode: int | None = None) -> Iterator[Path]:
    """Gives a path to write to, whose file takes the place of `path` if the block succeeds.

    A link is followed, and the file keeps its permissions unless `mode` is given. A device or a
    pipe, such as /dev/stdout, is not replaced: the finished file is copied into it.
    """
    is_stream = path.exists() and not path.is_file()
    target = path if is_stream else Path(os.path.realpath(path))
    beside = None if is_stream else target.parent
    with tempfile.TemporaryDirectory(dir=beside, prefix=".lextypedb-") as folder:
        yield (draft := Path(folder, "draft"))
        with draft.open("rb+") as written:
            if is_stream:
                with target.open("wb") as stream:
                    shutil.copyfileobj(written, stream)
                return
            os.fsync(written.fileno())
        if mode is not None:
            draft.chmod(mode)
        elif target.exists():
            shutil.copymode(target, draft)
        draft.replace(target)
