"""Dictionaries at and past the readers' limits, each added under a cap of 2 GB on memory."""

import gzip
import os
import subprocess
import zipfile
from collections.abc import Callable, Iterable
from pathlib import Path

from benchmarks.bench import Bench, report
from crosslinks.readers import limits
from tests.support.dictionary_files import workbook

_CAPPED = ["sh", "-c", 'ulimit -v 2000000 && exec "$@"', "sh"]


def _text(head: str, rows: Callable[[], Iterable[str]]) -> Callable[[Path], None]:
    def write(path: Path) -> None:
        with gzip.open(path, "wt", 1, "utf-8") as file:
            file.write(head)
            file.writelines(rows())

    return write


def _wide_workbook(path: Path) -> None:
    """Each row has an empty cell in the last column."""
    word = '<c t="inlineStr"><is><t>{}</t></is></c>'.format
    rows = (f'<row>{word(f"w{n}")}{word("n")}<c r="XFD1" s="0"/></row>' for n in range(100_000))
    path.write_bytes(workbook(A=[["word", "pos"]]))
    with zipfile.ZipFile(path) as source:
        parts = {name: source.read(name) for name in source.namelist()}
    with zipfile.ZipFile(path, "w", zipfile.ZIP_DEFLATED) as target:
        for name, data in parts.items():
            body = "".join(rows).encode() if b"<row" in data else b""
            target.writestr(name, data.replace(b"</sheetData>", body + b"</sheetData>"))


_MECAB = "語{0},1,1,1,動詞,自立,*,*,五段,基本形,語{0},ゴ{0},ゴ\n".format
_LMF = (
    '<LexicalEntry><Lemma writtenForm="w{0}" partOfSpeech="n"/><Sense synset="{0}"/></LexicalEntry>'
)
_PAST = range(limits.LEXEMES + 1)
FILES = {
    "a-million.csv.gz": _text(
        "word,pos\n", lambda: (f"word-number-{n},noun\n" for n in range(10**6))
    ),
    "at-the-limit.csv.gz": _text(
        "word,pos,reading,gloss,freq\n",
        lambda: (f"語{n},名詞,ご{n},その意味{n},{n + 1}\n" for n in range(limits.LEXEMES)),
    ),
    "too-many.csv.gz": _text("", lambda: map(_MECAB, _PAST)),
    "long-glosses.gz": _text(
        "", lambda: (f"語{n} [ご] /(n) {'𠮷' * 9_000}/\n" for n in _PAST[:12_000])
    ),
    "one-line.csv.gz": _text("word,pos\nelm,n\n", lambda: ["," * 2**20] * 1_100),
    "too-many.xml.gz": _text("<LexicalResource>", lambda: map(_LMF.format, _PAST[:900_000])),
    "unclosed.dic.gz": _text(
        "(名詞 ((見出し語 本)))\n(名詞\n", lambda: [" (a)" * 999 + "\n"] * 9_000
    ),
    "wide.xlsx": _wide_workbook,
}


def run(bench: Bench) -> None:
    for name, write in FILES.items():
        home, path = bench.empty_home(), bench.scratch / name
        write(path)
        command = [*_CAPPED, *home.command("dictionary", "add", "big", path)]
        with (bench.scratch / "said").open("w+") as said:
            process = subprocess.Popen(command, env=home.env, stdout=said, stderr=said)
            _, _, used = os.wait4(process.pid, 0)
            said.seek(0)
            outcome = [line for line in said if "Added" in line or "Error" in line]
        report(f"{name}: processor time", used.ru_utime + used.ru_stime, "s")
        report(f"{name}: peak resident memory", used.ru_maxrss / 1000, "MB")
        print("   ", *outcome, end="", flush=True)
