"""The dictionary formats: which one a path holds, and reading it."""

import re
from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace
from pathlib import Path

from crosslinks.readers import (
    edict,
    jamdict,
    jmdict,
    mecab_binary,
    mecab_csv,
    sexp,
    table,
    wn_lmf,
    wordnet,
)
from crosslinks.readers.collector import Collector
from crosslinks.readers.files import plain_name, read_sample, read_start
from crosslinks.readers.records import DictionaryContent, DictionaryError, ReadOptions
from crosslinks.readers.spreadsheet import is_workbook
from lextypes.errors import LimitError
from lextypes.spelling import language_of_script


@dataclass(frozen=True, slots=True)
class Format:
    name: str
    read: Callable[[Path, ReadOptions, Collector], None]
    file_names: str
    """A pattern for the names of its files in a folder."""
    fits_text: Callable[[str], bool] = lambda text: False
    fits_bytes: Callable[[bytes], bool] = lambda start: False


# In the order in which they are tried. A table takes whatever is left.
FORMATS = (
    Format("mecab-csv", mecab_csv.read, r".*\.csv", mecab_csv.recognises),
    Format("mecab-dic", mecab_binary.read, r"sys\.dic", fits_bytes=mecab_binary.recognises),
    Format("jamdict", jamdict.read, r"jamdict\.db", fits_bytes=jamdict.recognises),
    Format("jmdict", jmdict.read, r"jmdict(_e)?(\.xml)?", jmdict.recognises),
    Format("wn-lmf", wn_lmf.read, r".*\.xml", wn_lmf.recognises),
    Format("wordnet", wordnet.read, r"data\.(noun|verb|adj|adv)", wordnet.recognises),
    Format("edict", edict.read, r"edict2?u?", edict.recognises),
    Format("sexp", sexp.read, r".*\.dic", sexp.recognises),
    Format("table", table.read, r".*\.(csv|tsv|tab|xlsx)", lambda text: True, is_workbook),
)


def read_dictionary(path: Path, options: ReadOptions | None = None) -> DictionaryContent:
    """The dictionary in a file or a folder, with the problems met on the way."""
    options = options or ReadOptions()
    chosen, files = _detect(path, options)
    collector = Collector()
    if len(files) > 1 and not options.encoding:
        options = _with_shared_encoding(files, options, collector)
    try:
        for file in files:
            chosen.read(file, options, collector)
        content = collector.finish(chosen.name, path.name)
    except MemoryError:
        # The limits are set for 2 GB, which a small machine may not have.
        raise LimitError(f"{path.name} needs more memory than this machine gives.") from None
    if not content.lexemes:
        errors = [str(fault) for fault in content.problems if fault.severity == "error"]
        lexicons = content.notes[:20] if content.passed_over else ()
        cause = "".join(f" {each}" for each in errors[:1] or lexicons)
        raise DictionaryError(f"{path} has no words when read as {chosen.name}.{cause}")
    return content if content.provenance.language else _with_language(content, options)


def _with_language(content: DictionaryContent, options: ReadOptions) -> DictionaryContent:
    some = content.lexemes[:: len(content.lexemes) // 1000 + 1]
    language = language_of_script([each.word + each.reading for each in some])
    notes = content.notes
    if language and not options.language:
        notes += (f"Its script suggests the language {language}. --language names another.",)
    return replace(content, provenance=replace(content.provenance, language=language), notes=notes)


def _detect(path: Path, options: ReadOptions) -> tuple[Format, Sequence[Path]]:
    formats = [known for known in FORMATS if options.format in ("", known.name)]
    if not formats:
        names = ", ".join(known.name for known in FORMATS)
        raise DictionaryError(f"There is no format {options.format!r}. Choose one of {names}.")
    if path.is_file():
        return _format_of(path, formats, options), [path]
    if not path.is_dir():
        raise DictionaryError(f"There is no file or folder {path}.")
    # Packages keep their files at the top, or one folder down (`dicdir`, `dict`).
    for pattern in ("*", "*/*"):
        found = sorted(file for file in path.glob(pattern) if _is_candidate(file))
        for known in formats:
            files = [file for file in found if re.fullmatch(known.file_names, plain_name(file))]
            if any(_format_of(file, formats, options) is known for file in files):
                return known, files
    raise DictionaryError(
        f"{path} holds no dictionary. Looked for MeCab's *.csv or sys.dic, *.dic, edict, JMdict, "
        "jamdict.db, data.noun, WN-LMF *.xml, and *.csv, *.tsv or *.xlsx tables."
    )


def _with_shared_encoding(
    files: Sequence[Path], options: ReadOptions, collector: Collector
) -> ReadOptions:
    """A file of a few rows is too short to guess from, so the largest speaks for a folder."""
    sample = read_sample(max(files, key=lambda file: file.stat().st_size), options)
    guesses = [problem for problem in sample.problems if problem.code == "encoding-guessed"]
    collector.problems += guesses
    return replace(options, encoding=sample.encoding) if guesses else options


def _is_candidate(file: Path) -> bool:
    """Editors and archivers leave files such as `~$words.xlsx` and `._words.csv` behind."""
    return file.is_file() and not file.name.startswith((".", "~$"))


def _format_of(file: Path, formats: Sequence[Format], options: ReadOptions) -> Format:
    if len(formats) == 1:
        return formats[0]
    start = read_start(file)
    if binary := next((known for known in formats if known.fits_bytes(start)), None):
        return binary
    text = read_sample(file, options).text
    return next(known for known in formats if known.fits_text(text))
