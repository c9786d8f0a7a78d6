"""Pictures, and the few SVG elements that they are made of."""

import re
from dataclasses import dataclass
from functools import lru_cache
from html import escape
from itertools import starmap
from typing import Protocol

from lextypes.text_width import text_width
from treebank.highlights import Span

FONT_SIZE = 12
WORD_SIZE = 14
SMALL_SIZE = 10
MARGIN = 12
_SIZES = {"word": WORD_SIZE, "role": SMALL_SIZE}

# XML has no way to write these, not even as references.
_NOT_XML = re.compile("[\x00-\x08\x0b\x0c\x0e-\x1f\ud800-\udfff\ufffe\uffff]")
# A page styles its pictures from a style sheet, in light and dark. A file must bring its own.
_FILE_STYLE = (
    'text{font-family:Menlo,"DejaVu Sans Mono",Consolas,monospace;fill:#1c2230}'
    "a text{fill:#24508f}.type,.role,.note{fill:#586172}.top{font-weight:bold}"
    "path{fill:none;stroke:#858d9a}.arrow{fill:#858d9a}.equal{stroke-dasharray:4 3}"
    ".head{stroke-width:2.5}"
    "rect{fill:none}.box{stroke:#858d9a}.backdrop{fill:#fff}.fold{display:none}"
)


class Links(Protocol):
    def __call__(self, kind: str, name: str, /) -> str:
        """The address of a `type`, `rule`, `entry`, `word` and so on; "" if it has no page."""


@dataclass(frozen=True, slots=True)
class Label:
    """One line of text. Its `kind` is its CSS class, and decides its size."""

    text: str
    kind: str
    link: str = ""
    language: str = ""

    @property
    def size(self) -> int:
        return _SIZES.get(self.kind, FONT_SIZE)

    @property
    def width(self) -> float:
        return text_width(self.text, self.size)

    def at(self, x: float, baseline: float, centred: bool = False) -> str:
        place = f' x="{_number(x)}" y="{_number(baseline)}" font-size="{self.size}"'
        anchor = ' text-anchor="middle"' if centred else ""
        kind, language = _attribute("class", self.kind), _attribute("lang", self.language)
        text = f"<text{kind}{place}{anchor}{language}>{characters(self.text)}</text>"
        return f'<a href="{characters(self.link)}">{text}</a>' if self.link else text


@dataclass(frozen=True, slots=True)
class Picture:
    width: float
    height: float
    body: str

    def inline(self, title: str) -> str:
        """For an HTML page. Its role is not `img`, which would hide the links in it."""
        return element(
            "svg", {"class": "drawing", "role": "group", **self._frame(title)}, self.body
        )

    def document(self, title: str) -> str:
        """For a file of its own."""
        backdrop = element("rect", {"class": "backdrop", "width": "100%", "height": "100%"})
        body = f"{tooltip(title)}<style>{_FILE_STYLE}</style>{backdrop}{self.body}"
        svg = element("svg", {"xmlns": "http://www.w3.org/2000/svg", **self._frame(title)}, body)
        return f'<?xml version="1.0" encoding="UTF-8"?>\n{svg}\n'

    def _frame(self, title: str) -> dict[str, object]:
        width, height = round(self.width), round(self.height)
        box = f"0 0 {width} {height}"
        return {"width": width, "height": height, "viewBox": box, "aria-label": title}


# A picture has thousands of attributes, and most have one of a few values.
@lru_cache(maxsize=4096)
def characters(text: str) -> str:
    return escape(_NOT_XML.sub("\ufffd", text))


def element(name: str, attributes: dict[str, object], content: str = "") -> str:
    """Attributes whose value is "" are left out. `content` is markup."""
    written = "".join(starmap(_attribute, attributes.items()))
    return f"<{name}{written}>{content}</{name}>"


@lru_cache(maxsize=4096, typed=True)
def _attribute(key: str, value: object) -> str:
    if value == "":
        return ""
    return f' {key}="{characters(value) if isinstance(value, str) else _number(value)}"'


def tooltip(text: str) -> str:
    return f"<title>{characters(text)}</title>" if text else ""


def path(*steps: str | float, kind: str = "") -> str:
    outline = " ".join(step if isinstance(step, str) else _number(step) for step in steps)
    return element("path", {"class": kind, "d": outline})


def rectangle(x: float, y: float, width: float, height: float, kind: str = "") -> str:
    size = {"width": width, "height": height}
    return element("rect", {"class": kind, "x": x, "y": y, **size, "rx": 4})


def group(content: str, span: Span | None, kind: str = "node", variable: str = "") -> str:
    """A part of a picture that stands for a stretch of the sentence."""
    stretch = f"{span.start} {span.end}" if span else ""
    return element("g", {"class": kind, "data-span": stretch, "data-variable": variable}, content)


def shortened(text: str, length: int) -> str:
    """The text, with its middle left out if it is longer than `length`."""
    half = (length - 1) // 2
    return text if len(text) <= length else f"{text[:half]}…{text[-half:]}"


@lru_cache(maxsize=4096, typed=True)
def _number(value: object) -> str:
    return f"{value:.1f}".removesuffix(".0") if isinstance(value, float) else str(value)
