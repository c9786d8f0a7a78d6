"""A grammar of a few words that inflect, for tests of morphology."""

from parsing.sources import sources_from_folder
from tests.support.grammars import BASE, TOP
from tests.support.inputs import write

TYPES = """\
stage := *top*.
stem := stage.
ready := stage.
done := stage.
p_rel := string.
_on_p_rel := p_rel.
_in_p_rel := p_rel.
lex := word & [ STAGE stage, CLASS *top*, COMPKEY string ].
noun-lex := lex & [ STAGE stem, SYNSEM.LOCAL.CAT.HEAD noun ].
verb-lex := lex & [ STAGE stem, SYNSEM.LOCAL.CAT.HEAD verb ].
particle-lex := lex & [ STAGE done ].
noun-rule := lex & [ SYNSEM.LOCAL.CAT.HEAD noun, ARGS < noun-lex > ].
verb-rule := lex & [ STAGE done, ARGS < [ STAGE stem, SYNSEM.LOCAL.CAT.HEAD verb ] > ].
"""
RULES = r"""
%(letter-set (!c bcdfghklmnprstvz))
; %(letter-set (!c xyz))
%(letter-set (!v aeiou))
plural := %suffix (* s) (!cy !cies) noun-rule & [ STAGE done, ARGS < [ CLASS "count" ] > ].
past := %suffix (* ed) (e ed) ; doubling comes last
  (!v!c !v!c!ced) verb-rule.
participle := %suffix (* ing) (ie ying) verb-rule.
again := %prefix (* re) (* re-) lex &
  [ STAGE stem, SYNSEM #synsem, ARGS < verb-lex & [ SYNSEM #synsem ] > ].
definite := noun-rule & [ STAGE ready ].
genitive := %suffix (* 's) lex & [ STAGE done, ARGS < [ STAGE ready ] > ].
"""
LEXICON = """\
puppy_n := noun-lex & [ STEM < "puppy" >, CLASS "count" ].
honey_n := noun-lex & [ STEM < "honey" >, CLASS "mass" ].
tie_n := noun-lex & [ STEM < "tie" >, CLASS "count" ].
hot_dog_n := noun-lex & [ STEM < "hot", "dog" >, CLASS "count" ].
tie_v := verb-lex & [ STEM < "tie" > ].
stop_v := verb-lex & [ STEM < "stop" > ].
go_v := verb-lex & [ STEM < "go" > ].
go_on_v := verb-lex & [ STEM < "go" >, COMPKEY _on_p_rel ].
go_up_v := verb-lex & [ STEM < "go" >, SYNSEM.LOCAL.CONT.PRED "_go_v_up_rel" ].
on_p := particle-lex & [ STEM < "on" >, SYNSEM.LOCAL.CONT.PRED _on_p_rel ].
up_p := particle-lex & [ STEM < "up" > ].
will_v := particle-lex & [ STEM < "’ll" > ].
"""
FILES = {
    "ace/config.tdl": """\
        grammar-top := "../top.tdl".
        orth-path := STEM.
        lex-pred-path := SYNSEM LOCAL CONT PRED.
        deleted-daughters := ARGS.
        """,
    "top.tdl": TOP.replace(":status rule", ":status lex-rule"),
    "base.tdl": BASE,
    "types.tdl": TYPES,
    "lexicon.tdl": LEXICON,
    "rules.tdl": RULES,
    "irregs.tab": '"\n; a comment\nwent PAST go\n"\n',
}


def write_inflecting(folder, files=None):
    return write(folder, FILES | (files or {}))


def inflecting_sources(folder, files=None):
    return sources_from_folder(write_inflecting(folder, files))
