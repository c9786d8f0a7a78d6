"""A unified diff of bytes, made from known changes so that a long file costs no search."""

import io
import os
import re
from bisect import bisect_right
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from difflib import SequenceMatcher
from itertools import accumulate

_CONTEXT = 3


@dataclass(frozen=True, slots=True)
class Splice:
    start: int
    end: int
    data: bytes


@dataclass(frozen=True, slots=True)
class _Block:
    """The lines that take the place of the old ones from `first` up to `last`."""

    first: int
    last: int
    lines: list[bytes]


def spliced(
    data: bytes, splices: Sequence[Splice], start: int = 0, end: int | None = None
) -> bytes:
    """The bytes from `start` to `end` after the splices, which are in order."""
    parts = []
    for splice in splices:
        parts += [data[start : splice.start], splice.data]
        start = splice.end
    return b"".join([*parts, data[start:end]])


def unified_diff(path: str, data: bytes, splices: Sequence[Splice]) -> bytes:
    """The diff of one file.

    It has no `diff --git` line: with one, git takes paths from the top of the repository, and
    passes over them in silence when the grammar is in a folder below that.
    """
    old = _lines(data)
    hunks: list[list[_Block]] = []
    for block in _blocks(data, old, splices):
        if hunks and block.first - hunks[-1][-1].last <= 2 * _CONTEXT:
            hunks[-1].append(block)
        else:
            hunks.append([block])
    if not hunks:
        return b""
    out = [b"--- %s\n+++ %s\n" % (_header_name(f"a/{path}"), _header_name(f"b/{path}"))]
    shift = 0
    for blocks in hunks:
        first, last = max(blocks[0].first - _CONTEXT, 0), min(blocks[-1].last + _CONTEXT, len(old))
        growth = sum(len(block.lines) - (block.last - block.first) for block in blocks)
        ranges = _range(first, last - first), _range(first + shift, last - first + growth)
        out.append(b"@@ -%s +%s @@\n" % ranges)
        shift += growth
        for block in blocks:
            out += _marked(b" ", old[first : block.first])
            out += _marked(b"-", old[block.first : block.last]) + _marked(b"+", block.lines)
            first = block.last
        out += _marked(b" ", old[first:last])
    return b"".join(out)


def _blocks(data: bytes, old: list[bytes], splices: Sequence[Splice]) -> Iterator[_Block]:
    starts = [0, *accumulate(map(len, old))]

    def line_of(position: int) -> int:
        return min(bisect_right(starts, position), len(old)) - 1

    groups: list[list[Splice]] = []
    for splice in splices:
        if groups and line_of(splice.start) <= line_of(groups[-1][-1].end):
            groups[-1].append(splice)
        else:
            groups.append([splice])
    for group in groups:
        first, last = line_of(group[0].start), line_of(group[-1].end) + 1
        new = _lines(spliced(data, group, starts[first], starts[last]))
        for change, a, b, c, d in SequenceMatcher(None, old[first:last], new).get_opcodes():
            if change != "equal":
                yield _Block(first + a, first + b, new[c:d])


def _lines(data: bytes) -> list[bytes]:
    """Splits into lines as git does: only a line feed ends one."""
    return io.BytesIO(data).readlines()


def _marked(mark: bytes, lines: list[bytes]) -> list[bytes]:
    unfinished = b"\n\\ No newline at end of file\n"
    return [mark + line + (b"" if line.endswith(b"\n") else unfinished) for line in lines]


def _range(first: int, length: int) -> bytes:
    return b"%d,%d" % (first + 1 if length else first, length)


def _header_name(path: str) -> bytes:
    name = os.fsencode(path)
    escaped = re.sub(rb'[\x00-\x1f"\\]', lambda found: b"\\%03o" % found[0][0], name)
    if escaped != name:
        return b'"%s"' % escaped
    return name + b"\t" if b" " in name else name
