"""A small grammar, its treebank and a dictionary, with a mark wherever their formats allow one."""

import csv

from lextypes.tdl.syntax import quote, quote_docstring
from tests.support.grammars import BASE, TOP
from tests.support.inputs import write
from tests.whole_site.marks import mark, marked_name
from treebank.items import Decision, ItemRecord, Result
from treebank.writer import write_profile

TYPE, ENTRY, RULE, ROOT = map(marked_name, ("type", "entry", "rule", "root"))
FEATURE, HEAD = marked_name("feature").upper(), marked_name("head")
WORD, POS = mark("word"), mark("pos")
PROFILE = mark("profile").replace("/", "")
FILE = mark("file").translate(dict.fromkeys(map(ord, '/\\"')))
PREDICATE = "=mark_predicate\\mark{%<x-mark>_n_rel"

DOCSTRING = f"""\
<name lang='en'>{mark("docstring_name")}
{mark("docstring")} See [[verb-lex]], [[no-such-type]] and [@key].
<ex> {mark("docstring_example")}
<nex> dog bark

### ToDo
- {mark("docstring_todo")}"""
TYPES = f"""\
; {mark("tdl_comment")}
bool := *top*. + := bool. - := bool.
{HEAD} := noun.
sign :+ [ PHRASAL bool, {FEATURE} bool ].
noun-lex := word & {quote_docstring(DOCSTRING)} [ SYNSEM.LOCAL.CAT.HEAD noun, PHRASAL - ].
verb-lex := word & [ SYNSEM.LOCAL.CAT.HEAD verb, PHRASAL - ].
{TYPE} := noun-lex & {quote_docstring(DOCSTRING)} [ SYNSEM.LOCAL.CAT.HEAD {HEAD}, {FEATURE} + ].
twin-lex := word & [ SYNSEM.LOCAL.CAT.HEAD verb, PHRASAL - ].
phrase := sign & [ PHRASAL + ].
label := sign & [ LABEL-NAME string ].
broken := {mark("broken_tdl").replace('"', "")}.
"""
RULES = f"""\
{RULE} := phrase & {quote_docstring(mark("rule_docstring"))}
  [ SYNSEM #s, ARGS < word & [ SYNSEM #s & [ LOCAL.CAT.HEAD noun ] ] > ].
clause := phrase & [ SYNSEM #s, ARGS < phrase, [ SYNSEM #s ] > ].
"""
LABELS = f"""\
s := label & [ SYNSEM.LOCAL.CAT.HEAD verb, LABEL-NAME "S" ].
np := label & [ SYNSEM.LOCAL.CAT.HEAD noun, LABEL-NAME {quote(mark("label"))} ].
"""
CONFIG = """\
grammar-top := "../top.tdl".
version := "../Version.lsp".
orth-path := STEM.
lex-pred-path := SYNSEM LOCAL CONT PRED.
deleted-daughters := ARGS.
parse-node-labels := "../labels.tdl".
parsing-roots := root.
"""
ENTRIES = {
    "dog_n": ("noun-lex", "dog"),
    "bark_n": ("noun-lex", "bark"),
    "odd_n": ("noun-lex", WORD),
    "bark_v": ("verb-lex", "bark"),
    "bark_v2": ("verb-lex", "bark"),
    "howl_v": ("twin-lex", "howl"),
    ENTRY: (TYPE, WORD),
}


def write_marked_grammar(folder, edition):
    """The second edition changes a type, renames one, retypes an entry and gains a sentence."""
    entries, types = dict(ENTRIES), TYPES
    if edition == 1:
        entries["howl_v"] = ("verb-lex", "howl")
        types = TYPES.replace(f", {FEATURE} +", "") + f"{marked_name('orphan')} := noun-lex.\n"
    else:
        types += "renamed-lex := noun-lex.\n"
    lexicon = "".join(
        f"{name} := {type} & [ STEM < {quote(word)} >, SYNSEM.LOCAL.CONT.PRED "
        f"{quote(PREDICATE if word == WORD else f'_{word}_{name[-1]}_rel')} ].\n"
        for name, (type, word) in entries.items()
    )
    fields = ("GRAMMAR_NAME", "LANGUAGE_NAME", "LICENSE", "EXAMPLES", "CREATED_BY")
    metadata = {key: mark(key.lower()) for key in fields}
    metadata |= {"WEBSITE": "javascript:mark", "ISO_CODE": "eng"}
    texts = {
        "METADATA": "".join(f"{key}={quote(value)}\n" for key, value in metadata.items()),
        "Version.lsp": f"(defparameter *grammar-version* {quote(mark('version') + str(edition))})",
        "ace/config.tdl": CONFIG,
        "top.tdl": f"{TOP}:begin :instance.\n:include {quote(FILE)}.\n:end :instance.\n",
        "base.tdl": BASE,
        "types.tdl": types,
        "lexicon.tdl": lexicon,
        "rules.tdl": RULES,
        "labels.tdl": LABELS,
        f"{FILE}.tdl": f"root := phrase.\n{ROOT} := phrase.\n",
    }
    write(folder, {name: text.encode() for name, text in texts.items()})
    main = [_item(1, ENTRY, WORD), _item(2, "dog_n", "dog"), _item(3, marked_name("lost"), "cat")]
    main += [_item(4, "bark_v", "bark"), ItemRecord(5, mark("unparsed"), wf=0, readings=0)]
    if edition == 2:
        main.append(_item(6, "odd_n", WORD))
    write_profile(folder / "tsdb/gold/main", main)
    write_profile(folder / "tsdb/gold" / PROFILE, [_item(1, "odd_n", WORD), main[1]])
    return folder


def _item(number, entry, form):
    subject = f"(2 {RULE} 0 0 1 (3 {entry} 0 0 1 ({quote(form)})))"
    derivation = f'({ROOT} (1 clause 0 0 2 {subject} (4 bark_v 0 1 2 ("bark"))))'
    mrs = (
        f"[ TOP: h0 INDEX: e1 RELS: < [ {quote(PREDICATE)}<0:{len(form)}> LBL: h2 ARG0: x3 "
        f"CARG: {quote(mark('carg'))} ] [ _bark_v_rel<{len(form) + 1}:{len(form) + 5}> LBL: h4 "
        "ARG0: e1 ARG1: x3 ] > HCONS: < h0 qeq h4 > ]"
    )
    tree = f'("S" ({quote(mark("stored_label"))} ({quote(form)})) ("V" ("bark")))'
    return ItemRecord(
        number,
        f"{form} bark {mark('sentence')}",
        translation=mark("translation"),
        comment=mark("item_comment"),
        readings=2,
        annotator=mark("annotator"),
        date="1-1-2020",
        results=(Result(0, derivation, tree if number == 2 else "", mrs),),
        decisions=(
            Decision(1, 2, TYPE, mark("decision"), 0, 1),
            Decision(2, 2, "noun-lex", form, 0, 1),
        ),
    )


def write_marked_dictionary(path):
    rows = [
        ("word", "pos", "reading", "gloss"),
        (WORD, POS, mark("reading"), mark("gloss")),
        (mark("headword"), POS, "", ""),
        *((word, "noun", "", "") for word in ("dog", "bark", "cat", WORD)),
        *((word, "verb", "", "") for word in ("bark", "howl", "growl")),
    ]
    with path.open("w", encoding="utf-8", newline="") as file:
        csv.writer(file).writerows(rows)
    return path
