"""A grammar in which `bark` is a noun and a verb, and trees for it."""

TYPES = """
nominal := word & [ SYNSEM.LOCAL.CAT.HEAD noun ].
noun-lex := nominal \"""Names a thing.\""".
name-lex := nominal.
verb-lex := word & [ SYNSEM.LOCAL.CAT.HEAD verb ].
det-lex := word.
"""
LEXICON = """
the := det-lex & [ STEM < "the" > ].
dog_n := noun-lex & [ STEM < "dog" > ].
cat_n := noun-lex & [ STEM < "cat" > ].
owl_n := noun-lex & [ STEM < "owl" > ].
hot_dog := noun-lex & [ STEM < "hot", "dog" > ].
bark_n := noun-lex & [ STEM < "bark" > ].
bark_v := verb-lex & [ STEM < "bark" > ].
peel_v := verb-lex & [ STEM < "peel" > ].
"""
RULES = "subj := sign.\nspec := sign.\n"
BARKING = ["(subj dog_n:dogs bark_v:bark)", "(subj cat_n:cats bark_v:bark)"] * 12
PEELING = ["(subj (spec the:the bark_n:bark) peel_v:peels)"] * 12
SLIP = "(subj dog_n:dogs bark_n:bark)"
