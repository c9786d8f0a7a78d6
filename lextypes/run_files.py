"""Adding to a loaded grammar what only running it needs: its other files and its letter sets."""

import re
from collections.abc import Iterable
from dataclasses import replace

from lextypes.problems import Problem
from lextypes.source import LoadedGrammar, SourceText
from lextypes.tdl.files import GrammarFiles, UnreadableFileError
from lextypes.tdl.spans import tdl_spans

_MENTION = re.compile(r"%\s*\(\s*(?i:letter-set|wild-card)")
_LETTER_SET = re.compile(r"%\s*\(\s*[\w-]+\s*\(\s*([!?]\S)\s(.*)\)\s*\)", re.S)


def with_run_files(grammar: LoadedGrammar, encoding: str | None) -> LoadedGrammar:
    """The grammar with its REPP modules, irregular forms, VPM and tagger model among its files.

    A fault in one of those is only a note, since nothing of the grammar's definitions is lost.
    """
    problems: list[Problem] = []
    folder, running = grammar.layout.folder, grammar.settings.running
    files = GrammarFiles(folder, encoding, problems)
    texts = {file.path: file for file in grammar.files}
    for name in running.files:
        try:
            texts.setdefault(name, replace(files.read(folder / name), path=name))
        except UnreadableFileError as error:
            action = "Words are analysed and sentences parsed without it."
            problems.append(Problem(error.code, name, 0, f"{name} {error}", action))
    running = replace(running, letter_sets=tuple(_letter_sets(grammar.files).items()))
    return replace(
        grammar,
        settings=replace(grammar.settings, running=running),
        files=tuple(texts.values()),
        problems=(*grammar.problems, *(replace(each, severity="note") for each in problems)),
    )


def _letter_sets(files: Iterable[SourceText]) -> dict[str, str]:
    """The letters of each `!c` and `?c`. Of two definitions, the later counts."""
    found = {}
    for file in files:
        if not _MENTION.search(file.text):
            continue
        # The text is cut into spans, since a letter set may stand in a comment.
        for span in tdl_spans(file.text):
            if span.kind == "affix" and (written := _LETTER_SET.fullmatch(span.text)):
                found[written[1]] = re.sub(r"\\(.)", r"\1", written[2].strip(" \t"))
    return found
