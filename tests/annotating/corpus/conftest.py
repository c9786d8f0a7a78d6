import pytest

from lextypedb.annotating.corpus.index import SEMANTICS
from lextypedb.annotating.corpus.searching import find
from lextypes.paging import EVERYTHING
from tests.support.grammars import import_folder
from tests.support.profiles import add_profiles, item

TYPES = """
nominal := word.
noun-lex := nominal.
name-lex := nominal.
verb-lex := word.
verb*-lex := word.
p-lex := word.
"""
LEXICON = """
dog_n := noun-lex & [ STEM < "dog" > ].
cat_n := noun-lex & [ STEM < "cat" > ].
kim := name-lex & [ STEM < "Kim" > ].
chase_v := verb-lex & [ STEM < "chase" > ].
be_v := verb*-lex & [ STEM < "be" > ].
by_p := p-lex & [ STEM < "by" > ].
in_front := p-lex & [ STEM < "in", "front", "of" > ].
"""
RULES = "subj := sign.\ncomp := sign.\nbare := sign.\n"


def mrs(*predications, hcons=""):
    listed = " ".join(f"[ {each} ]" for each in predications)
    return f"[ LTOP: h0 RELS: < {listed} > HCONS: < {hcons} > ]"


ACTIVE = item(
    1,
    "(subj (bare dog_n:dogs) (comp chase_v:chase (bare cat_n:cats)))",
    "Dogs chase cats.",
    mrs(
        "udef_q<0:4> LBL: h1 ARG0: x1 [ x NUM: pl ] RSTR: h9",
        "_dog_n_1<0:4> LBL: h2 ARG0: x1",
        '"_chase_v_1_rel"<5:10> LBL: h3 ARG0: e2 ARG1: x1 ARG2: x3',
        "_cat_n_1<11:15> LBL: h4 ARG0: x3",
        hcons="h9 qeq h2",
    ),
)
PASSIVE = item(
    2,
    "(subj (bare cat_n:cats) (comp be_v:are (mod chase_v:chased (comp by_p:by kim:Kim))))",
    mrs=mrs(
        "_cat_n_1<0:1> LBL: h4 ARG0: x1",
        "_chase_v_1<2:3> LBL: h3 ARG0: e2 ARG1: x3 ARG2: x1",
        'named<4:5> LBL: h5 CARG: "Kim" ARG0: x3',
    ),
)
REVERSED = item(
    1,
    "(subj (bare cat_n:cats) (comp chase_v:chase (bare dog_n:dogs)))",
    mrs=mrs(
        "_cat_n_1 LBL: h4 ARG0: x1",
        "_chase_v_1 LBL: h3 ARG0: e2 ARG1: x1 ARG2: x3",
        "_dog_n_1 LBL: h2 ARG0: x3",
    ),
)
OTHERS = [
    item(2, "(comp in_front:in+front+of (bare (list gone:=1 comma:, dog_n:dogs)))", mrs="broken"),
    item(3, "(subj (comp inu:犬 ga:が) (infl hoe:吠え ta:た))", "犬が吠えた。"),
]


@pytest.fixture
def chases(db, write_grammar):
    folder = write_grammar(TYPES, LEXICON, RULES)
    return import_folder(add_profiles(folder, a=[ACTIVE, PASSIVE], b=[REVERSED, *OTHERS]), "toy")


@pytest.fixture
def indexed(chases):
    SEMANTICS.ensure(chases.snapshot)
    return chases


@pytest.fixture
def keywords(chases):
    """The matched words of a query, as the sentences have them."""

    def search(query, **options):
        return [line.keyword for line in find(chases.snapshot, query, **options).lines(EVERYTHING)]

    return search
