"""A grammar's METADATA file, which is a shell script, TOML, or something between the two."""

import re
import tomllib
from collections.abc import Iterator
from dataclasses import dataclass, replace

from lextypes.discovery.files import ConfigFiles, Place
from lextypes.discovery.languages import language_tag
from lextypes.layout import GrammarSettings, Metadata
from lextypes.possessive import compile_pattern

_KEY = r"[ \t]*(?:export[ \t]+)?([A-Za-z_][\w.-]*)[ \t]*=[ \t]*"
_ASSIGNMENT = re.compile(_KEY)
_NO_VALUE = re.compile(r"\s*(#.*|;.*|\[[\w. -]+\]\s*)?")
_END = r"[ \t;]*(?:#.*)?$"
# A value may run over several lines, but one that is left open must not swallow the next key.
_MORE = r"\n(?![ \t]*(?:export[ \t]+)?[A-Za-z_][\w.-]*[ \t]*=)"
_QUOTED = r""""(?:[^"\\\n]|\\.)*+"|'[^'\n]*+'"""
_STRING = compile_pattern(
    rf"""(\"\"\"(?:.|{_MORE})*?\"\"\"|'''(?:.|{_MORE})*?'''"""
    rf"""|"(?:[^"\\\n]|\\.|\\?{_MORE})*+"|'(?:[^'\n]|{_MORE})*+'){_END}""",
    re.M,
)
_LIST = compile_pattern(rf"[\[(]((?:{_QUOTED}|#.*|[^\])\n]|{_MORE})*+)[\])]{_END}", re.M)
_ITEM = compile_pattern(rf"#.*|({_QUOTED}|[^\s,]+)")


@dataclass(frozen=True, slots=True)
class _Field:
    key: str
    value: str | tuple[str, ...]
    line: int

    @property
    def text(self) -> str:
        return self.value if isinstance(self.value, str) else "; ".join(self.value)


def read_metadata(files: ConfigFiles) -> Metadata:
    """What METADATA says, if there is one. Of a repeated key, the last value counts."""
    fields = {field.key: field for field in _fields(files) if field.text}
    texts = {key: field.text for key, field in fields.items()}
    website = texts.get("WEBSITE", "")
    website = f"https://{website}" if website.startswith("www.") else website
    examples = fields["EXAMPLES"].value if "EXAMPLES" in fields else ()
    return Metadata(
        name=texts.get("SHORT_GRAMMAR_NAME", ""),
        title=texts.get("GRAMMAR_NAME", ""),
        language=_language(fields.get("ISO_CODE"), files),
        website=website if re.fullmatch(r"(?i)https?://\S+", website) else "",
        # The grammar catalogue was a wiki, where `[URL text]` made a link.
        licence=re.sub(r"^\[+https?://[^\s|]+[\s|]([^\]]+)\]+$", r"\1", texts.get("LICENSE", "")),
        examples=(examples,) if isinstance(examples, str) else examples,
        tsdb_roots=_names(fields.get("TSDB_ROOTS")) or Metadata().tsdb_roots,
        profiles=_names(fields.get("PROFILES")),
        fields=texts,
    )


def with_metadata_paths(settings: GrammarSettings, metadata: Metadata) -> GrammarSettings:
    """The settings with the feature paths that METADATA sets in place of their own."""

    def path(key: str, otherwise: tuple[str, ...]) -> tuple[str, ...]:
        return tuple(re.findall(r"[^\s.,;]+", metadata.fields.get(key, "").upper())) or otherwise

    return replace(
        settings,
        orth_path=path("ORTH_PATH", settings.orth_path),
        head_path=path("HEAD_PATH", settings.head_path),
        valency_path=path("VALENCY_PATH", settings.valency_path),
        content_path=path("CONTENT_PATH", settings.content_path),
    )


def _fields(files: ConfigFiles) -> Iterator[_Field]:
    path = files.find(files.folder / "METADATA")
    if path is None:
        return
    text = files.read(path)
    position, line = 0, 1
    while position < len(text):
        start = position
        place = Place(path, line)
        if key := _ASSIGNMENT.match(text, position):
            value, position = _value(text, key.end(), files, place)
            yield _Field(key[1].upper(), value, line)
        else:
            position = _line_end(text, position)
            if not _NO_VALUE.fullmatch(text, start, position):
                message = 'This line is not of the form KEY="value".'
                files.report("metadata", place, message, "It was left out.")
        position += 1
        line += text.count("\n", start, position)


def _line_end(text: str, position: int) -> int:
    end = text.find("\n", position)
    return len(text) if end < 0 else end


def _value(
    text: str, start: int, files: ConfigFiles, place: Place
) -> tuple[str | tuple[str, ...], int]:
    """The value that starts here, and the end of its last line."""
    if match := _STRING.match(text, start):
        return _unquoted(match[1]), match.end()
    if (match := _LIST.match(text, start)) and not match[1].startswith("http"):
        items = (_unquoted(item) for item in _ITEM.findall(match[1]))
        return tuple(filter(None, items)), match.end()
    end = _line_end(text, start)
    rest = text[start:end].strip()
    if not rest.startswith(('"', "'", "“")):
        return re.split(r"(?:^|\s)#", rest, maxsplit=1)[0].strip(), end
    if len(rest) == 1 or not rest.endswith(('"', "'", "”")):
        action = "The rest of the line was taken as the value."
        files.report("metadata", place, "The quotation marks do not pair up.", action)
        return rest.strip("\"'“").strip(), end
    return rest[1:-1].strip(), end


def _unquoted(written: str) -> str:
    if not written.startswith(('"', "'")):
        return written
    try:
        value = str(tomllib.loads(f"value = {written}")["value"])
    except tomllib.TOMLDecodeError:
        value = ""
    # A backslash in a Windows path is no escape, whatever TOML makes of `\t` or `\b`.
    if not value or re.search(r"[\x00-\x09\x0b-\x1f]", value):
        value = written.strip(written[0]).replace('\\"', '"').replace("\\\n", "")
    return value.strip()


def _names(field: _Field | None) -> tuple[str, ...]:
    if field is None:
        return ()
    names = re.split(r"[;,\n]", field.value) if isinstance(field.value, str) else field.value
    return tuple(name.strip().replace("\\", "/") for name in names if name.strip())


def _language(field: _Field | None, files: ConfigFiles) -> str:
    if field is None:
        return _language_of_choices(files)
    tag = language_tag(re.split(r"[\s,;]", field.text)[0])
    if not tag:
        place = Place(files.folder / "METADATA", field.line)
        message = f"ISO_CODE is {field.text!r}, not an ISO 639 code such as jpn."
        files.report("metadata", place, message, "The language was left unknown.")
    return tag


def _language_of_choices(files: ConfigFiles) -> str:
    """The Grammar Matrix leaves METADATA blank, but keeps its questionnaire beside it."""
    aside = ConfigFiles(files.folder, files.encoding)
    path = aside.find(files.folder / "choices")
    code = re.search(r"^[ \t]*iso-code=(\S+)", aside.read(path), re.M) if path else None
    return language_tag(code[1]) if code else ""
