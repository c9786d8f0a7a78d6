"""The elements of a large XML file, one at a time."""

from collections.abc import Container, Iterator
from pathlib import Path
from xml.etree.ElementTree import Element, ParseError, iterparse

from crosslinks.readers.files import opened
from crosslinks.readers.records import DictionaryError


def elements(path: Path, names: Container[str]) -> Iterator[Element]:
    """Each whole element with one of the names. It is emptied once the next is asked for."""
    with opened(path) as stream:
        try:
            for _, element in iterparse(stream):
                if element.tag in names:
                    yield element
                    element.clear()
        except ParseError as error:
            raise DictionaryError(
                f"{path.name}:{error.position[0]}: the XML is not well-formed ({error.msg})."
            ) from error
        except (LookupError, ValueError) as error:
            raise DictionaryError(f"{path.name}: {error}. Save the file as UTF-8.") from error


def texts(element: Element, name: str) -> list[str]:
    """The text of each child with that name, where it has any."""
    return [text for child in element.findall(name) if (text := (child.text or "").strip())]
