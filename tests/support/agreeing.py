"""A grammar in which verbs agree with their subjects, and jobs for its parser."""

import os
import time

TYPES = """\
number := *top*.
singular := number.
plural := number.
agreeing := head & [ NUMBER number ].
nominal := agreeing.
verbal := agreeing.
clause := head.
noun-lex := word & [ SYNSEM.LOCAL.CAT.HEAD nominal ].
plural-noun-lex := noun-lex &
  [ SYNSEM.LOCAL.CAT.HEAD.NUMBER plural ].
verb-lex := word & [ SYNSEM.LOCAL.CAT.HEAD verbal ].
singular-verb-lex := verb-lex &
  [ SYNSEM.LOCAL.CAT.HEAD.NUMBER singular ].
phrase := sign.
"""
LEXICON = """\
dogs := plural-noun-lex & [ STEM < "dogs" > ].
fish_n := noun-lex & [ STEM < "fish" > ].
fish_pl := plural-noun-lex & [ STEM < "fish" > ].
bark := verb-lex & [ STEM < "bark" > ].
barks := singular-verb-lex & [ STEM < "barks" > ].
"""
RULES = """\
subject := phrase &
  [ SYNSEM.LOCAL.CAT.HEAD clause,
    ARGS < [ SYNSEM.LOCAL.CAT.HEAD nominal & [ NUMBER #number ] ],
           [ SYNSEM.LOCAL.CAT.HEAD verbal & [ NUMBER #number ] ] > ].
compound := phrase &
  [ SYNSEM.LOCAL.CAT.HEAD #head,
    ARGS < [ SYNSEM.LOCAL.CAT.HEAD nominal ], [ SYNSEM.LOCAL.CAT.HEAD #head & nominal ] > ].
"""
FILES = {
    "ace/config.tdl": 'grammar-top := "../all.tdl".\north-path := STEM.\n'
    "parsing-roots := root.\ndeleted-daughters := ARGS.\n",
    "all.tdl": ':include "top".\n:begin :instance.\n:include "roots".\n:end :instance.\n',
    "roots.tdl": "root := phrase &\n  [ SYNSEM.LOCAL.CAT.HEAD clause ].\n",
}


def agreeing(write, types="", lexicon="", rules=""):
    """`write` is the fixture `toy` or `write_grammar`."""
    return write(TYPES + types, LEXICON + lexicon, RULES + rules, files=FILES)


def status(parser, text):
    return parser.parse(text).status


def process(parser):
    return os.getpid()


def end_keeper_once(parser, keeper, signal):
    """As when a server's worker is replaced while its parser works for another."""
    if os.getppid() == keeper:
        os.kill(keeper, signal)
        time.sleep(60)
    return os.getpid()


def sleep(parser, seconds):
    time.sleep(seconds)


def hoard(parser):
    kept = b"x" * (300 << 20)
    time.sleep(60)
    return len(kept)
