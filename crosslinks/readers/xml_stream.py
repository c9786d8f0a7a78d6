"""The elements of a large XML file, one at a time."""

from collections.abc import Container, Iterable, Iterator
from pathlib import Path
from typing import cast
from xml.etree.ElementTree import Element, ParseError, XMLPullParser

from crosslinks.readers import limits
from crosslinks.readers.files import read_blocks
from crosslinks.readers.records import DictionaryError
from lextypes.errors import LimitError
from lextypes.limits import DEFINITION_DEPTH

_FED_BYTES = 64 * 1024
_ELEMENT_BYTES = 4 * limits.ROW_CHARACTERS


def elements(path: Path, names: Container[str]) -> Iterator[Element]:
    """Each whole element with one of the names. It is dropped once the next is asked for."""
    return stream_elements(read_blocks(path), path.name, names)


def stream_elements(
    blocks: Iterable[bytes], file: str, names: Container[str], openings: Container[str] = ()
) -> Iterator[Element]:
    """As `elements`, without namespaces. Those named in `openings` come as soon as they start."""
    above: list[Element] = []
    inside = unfinished = count = 0
    for events in _events(blocks, file):
        unfinished += _FED_BYTES
        for event, element in events:
            if event == "start":
                element.tag = element.tag.rpartition("}")[2]
                above.append(element)
                inside += element.tag in names
                if len(above) > DEFINITION_DEPTH:
                    raise LimitError(f"{file}: elements nest past the limit of {DEFINITION_DEPTH}.")
                if element.tag in openings:
                    yield element
                continue
            above.pop()
            count += 1
            if element.tag in names:
                inside -= 1
                yield element
            if not inside:
                unfinished = 0
                if above:
                    del above[-1][:]
        if unfinished > _ELEMENT_BYTES:
            raise LimitError(f"{file}: an element is past the limit of 4 MB.")
        if count > limits.ROWS:
            raise LimitError(f"{file} is past the limit of {limits.ROWS:,} elements.")


def _events(blocks: Iterable[bytes], file: str) -> Iterator[list[tuple[str, Element]]]:
    parser: XMLPullParser[Element] = XMLPullParser(("start", "end"))
    try:
        for block in blocks:
            for start in range(0, len(block), _FED_BYTES):
                parser.feed(block[start : start + _FED_BYTES])
                yield cast("list[tuple[str, Element]]", list(parser.read_events()))
        parser.close()
        yield cast("list[tuple[str, Element]]", list(parser.read_events()))
    except ParseError as error:
        raise DictionaryError(
            f"{file}:{error.position[0]}: the XML is not well-formed ({error.msg})."
        ) from error
    except (LookupError, ValueError) as error:
        raise DictionaryError(f"{file}: {error}. Save the file as UTF-8.") from error


def texts(element: Element, name: str) -> list[str]:
    """The text of each child with that name, where it has any."""
    return [text for child in element.findall(name) if (text := (child.text or "").strip())]
