"""A small grammar with valence, labels and semantics, and a few trees, to be described."""

from collections import Counter

from lexicon.entries import read_entries
from lextypes.descriptions.categories import Categories
from lextypes.descriptions.describer import Describer, Rule
from lextypes.descriptions.geometry import Geometry
from lextypes.discovery import find_grammar
from lextypes.loading import load_grammar
from lextypes.structures.summary import summarise_types
from lextypes.structures.system import TypeSystem
from treebank.items import ItemRecord, Result
from treebank.writer import write_profile

TYPES = """\
string := *top*. list := *top*. null := list. cons := list & [ FIRST *top*, REST list ].
diff-list := *top* & [ LIST list, LAST list ].
bool := *top*. + := bool. - := bool.
case := *top*. nom := case. acc := case. tense := *top*. past := tense. now := tense.
index := *top* & [ TENSE tense ].
relation := *top* & [ PRED string, LBL *top*, ARG0 index, ARG1 *top*, ARG2 *top* ].
hook := *top* & [ INDEX index, LTOP *top*, XARG *top* ].
mrs := *top* & [ HOOK hook, RELS diff-list ].
head := *top* & [ MOD list, KEY string ].
h1 := head & [ CASE case ]. h2 := head. h3 := head. h4 := head.
valence := *top* & [ SUBJ list, SPR list, COMPS list ].
cat := *top* & [ HEAD head, VAL valence, POSTHD bool ].
local := *top* & [ CAT cat, CONT mrs, ARG-S list ].
any-synsem := *top*. placeholder := any-synsem.
synsem := any-synsem & [ LOCAL local, OPT bool ].
sign := *top* & [ STEM list, SYNSEM synsem, ARGS list ].
label := sign & [ LABEL-NAME string ].
phrase := sign & [ HEAD-DTR sign & [ SYNSEM.LOCAL.CAT.HEAD #h ], SYNSEM.LOCAL.CAT.HEAD #h ].
np := synsem & [ LOCAL.CAT [ HEAD h1, VAL [ SUBJ < >, COMPS < > ] ] ].
vp := synsem & [ LOCAL.CAT [ HEAD h2, VAL [ SUBJ < synsem >, COMPS < > ] ] ].
pp := synsem & [ LOCAL.CAT [ HEAD h3, VAL.COMPS < > ] ].
word := sign & [ SYNSEM.LOCAL [ CAT.VAL [ SPR < placeholder >, COMPS #c ], ARG-S #c ] ].
relational := word & [ SYNSEM.LOCAL.CONT [ HOOK.INDEX #i, RELS <! relation & [ ARG0 #i ] !> ] ].
t-noun := relational & [ SYNSEM np & [ LOCAL.CAT.HEAD.MOD < > ] ].
verbal := relational &
  [ SYNSEM.LOCAL.CAT [ HEAD h2 & [ MOD < > ], VAL.SUBJ < np & [ LOCAL.CAT.HEAD.CASE nom ] > ] ].
agentive := verbal & [ SYNSEM.LOCAL [ CAT.VAL.SUBJ.FIRST.LOCAL.CONT.HOOK.INDEX #s,
                                      CONT.RELS.LIST.FIRST.ARG1 #s ] ].
t-eat := agentive &
  [ SYNSEM.LOCAL [ CAT.VAL.COMPS < np & [ LOCAL [ CAT.HEAD.CASE acc, CONT.HOOK.INDEX #o ] ] >,
                   CONT.RELS.LIST.FIRST.ARG2 #o ] ].
t-ate := t-eat & [ SYNSEM.LOCAL.CONT.HOOK.INDEX.TENSE past ].
t-eats := t-eat & [ SYNSEM.LOCAL.CONT.HOOK.INDEX.TENSE now ].
t-give := agentive \"\"\"Hands something over.\"\"\" &
  [ SYNSEM.LOCAL.CAT.VAL.COMPS < np & [ OPT - ], pp & [ LOCAL.CAT.HEAD.KEY "_to_p_rel" ] > ].
sharing := verbal &
  [ SYNSEM.LOCAL.CAT.VAL [ SUBJ.FIRST.LOCAL.CONT.HOOK.INDEX #s,
                           COMPS < vp & [ OPT -, LOCAL.CONT.HOOK.XARG #s ] > ] ].
t-seem := sharing.
t-try := sharing & agentive.
adposition := word & [ SYNSEM.LOCAL.CAT [ HEAD h3, VAL [ SUBJ < >, COMPS < np & [ OPT - ] > ] ] ].
t-marker := adposition & [ SYNSEM.LOCAL [ CAT.HEAD.MOD < >, CONT.RELS <! !> ] ].
t-place := adposition & relational & [ SYNSEM.LOCAL.CAT [ HEAD.MOD < vp >, POSTHD + ] ].
t-odd := word & [ SYNSEM.LOCAL.CAT.HEAD h4 ].
t-broken := t-noun & t-eat.
"""
LEXICON = """\
dogs := t-noun & [ STEM < "dogs" > ]. eat := t-eat & [ STEM < "eat" > ].
ate := t-ate & [ STEM < "put" > ]. eats := t-eats & [ STEM < "put" > ].
give := t-give & [ STEM < "give" > ]. seem := t-seem & [ STEM < "seem" > ].
try := t-try & [ STEM < "try" > ]. odd := t-odd & [ STEM < "odd" > ].
to1 := t-marker & [ STEM < "to" > ]. to2 := t-place & [ STEM < "to" > ].
broken := t-broken & [ STEM < "broken" > ]. lost := t-lost & [ STEM < "lost" > ].
"""
RULES = """\
head-comp := phrase &
  [ SYNSEM.LOCAL.CAT.VAL [ SUBJ #s, COMPS #r ], ARGS < #h, [ SYNSEM #c ] >,
    HEAD-DTR #h & [ SYNSEM.LOCAL.CAT.VAL [ SUBJ #s, COMPS < #c . #r > ] ] ].
no-comp := phrase &
  [ SYNSEM.LOCAL.CAT.VAL [ SUBJ #s, COMPS #r ], ARGS < #h >,
    HEAD-DTR #h & [ SYNSEM.LOCAL.CAT.VAL [ SUBJ #s, COMPS < [ OPT + ] . #r > ] ] ].
subj-head := phrase &
  [ SYNSEM.LOCAL.CAT.VAL [ SUBJ < >, COMPS < > ], ARGS < [ SYNSEM #s ], #h >,
    HEAD-DTR #h & [ SYNSEM.LOCAL.CAT.VAL [ SUBJ < #s >, COMPS < > ] ] ].
head-adj := phrase & [ HEAD-DTR #h & [ SYNSEM #m ],
                       ARGS < #h, [ SYNSEM.LOCAL.CAT [ HEAD.MOD < #m >, POSTHD + ] ] > ].
adj-head := phrase & [ HEAD-DTR #h & [ SYNSEM #m ],
                       ARGS < [ SYNSEM.LOCAL.CAT [ HEAD.MOD < #m >, POSTHD - ] ], #h > ].
"""
LABELS = """\
l1 := label & [ SYNSEM.LOCAL.CAT.HEAD h1, LABEL-NAME "NP" ].
l2 := label & [ SYNSEM.LOCAL.CAT [ HEAD h2, VAL.COMPS cons ], LABEL-NAME "V" ].
l3 := label & [ SYNSEM.LOCAL.CAT [ HEAD h2, VAL [ SUBJ cons, COMPS < > ] ], LABEL-NAME "VP" ].
l4 := label & [ SYNSEM.LOCAL.CAT [ HEAD h2, VAL [ SUBJ < >, COMPS < > ] ], LABEL-NAME "S" ].
l5 := label & [ SYNSEM.LOCAL.CAT [ HEAD h3, VAL.COMPS cons ], LABEL-NAME "P" ].
l6 := label & [ SYNSEM.LOCAL.CAT [ HEAD h3, VAL.COMPS < > ], LABEL-NAME "PP" ].
"""
_TOP = """\
:begin :type. :include "types". :end :type.
:begin :instance :status lex-entry. :include "lexicon". :end :instance.
:begin :instance :status rule. :include "rules". :end :instance.
"""
_CONFIG = """\
grammar-top := "../top.tdl".
orth-path := STEM.
deleted-daughters := ARGS HEAD-DTR.
parse-node-labels := "../labels.tdl".
"""
_SUBJECT, _VERB = '(2 dogs 0 0 1 ("dogs"))', '(4 eat 0 1 2 ("eat"))'
_TREES = {
    "dogs eat": f"(1 subj-head 0 0 2 {_SUBJECT} (3 no-comp 0 1 2 {_VERB}))",
    "dogs eat dogs": (
        f'(1 subj-head 0 0 3 {_SUBJECT} (3 head-comp 0 1 3 {_VERB} (5 dogs 0 2 3 ("dogs"))))'
    ),
}


def describer_in(folder):
    """A describer that needs no snapshot, and the names of the grammar's lexical types."""
    grammar = load_grammar(find_grammar(folder))
    names = sorted({name for entry in read_entries(grammar) for name in entry.supertypes})
    summaries = summarise_types(grammar, names)
    heads = Counter(summary.head for summary in summaries.types.values())
    rules = {
        name: Rule(rule, rule.status == "lex-rule", summaries.rules[name].head)
        for name, rule in grammar.rules().items()
        if name in summaries.rules
    }
    geometry = Geometry(TypeSystem(grammar.types, grammar.settings))
    return Describer(Categories(geometry, grammar.labels.values(), heads), rules), names


def write_described(folder):
    """Of its eight trees, six give `eat` an object."""
    files = {"top": _TOP, "ace/config": _CONFIG, "types": TYPES, "lexicon": LEXICON}
    for name, text in {**files, "rules": RULES, "labels": LABELS}.items():
        (folder / name).parent.mkdir(parents=True, exist_ok=True)
        (folder / f"{name}.tdl").write_text(text)
    items = [
        ItemRecord(number, text, readings=1, results=(Result(0, _TREES[text]),))
        for number, text in enumerate(["dogs eat dogs"] * 6 + ["dogs eat"] * 2, 1)
    ]
    write_profile(folder / "tsdb/gold/main", items)
    return folder
