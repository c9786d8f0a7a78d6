import re
from html import unescape

from tests.support.grammars import LEXICON, TYPES, import_folder
from tests.support.profiles import add_profiles

NAMED = re.compile(r'href="(/toy/(?:structure/)?(?:types|rules|entries|instances)/[^"#?]*)')


def test_no_page_links_to_a_name_that_nothing_defines(db, write_grammar, client):
    folder = write_grammar(
        TYPES + "odd-lex := lost-parent & word & [ SYNSEM.LOCAL.CAT.HEAD lost-value ].\n",
        LEXICON + 'eel := fish-lex & [ STEM < "eel" > ].\nodd := odd-lex & [ STEM < "odd" > ].\n',
        "np := lost-phrase & [ ARGS < word > ].\n",
    )
    import_folder(add_profiles(folder, p=["(lost-rule (np eel:eel) lost_n:x odd:odd)"]), "toy")
    pages = ["/toy/types", "/toy/rules", "/toy/problems", "/toy/sentences/p/1", "/toy/replay"]
    for page in pages:
        answer = client.get(page)
        assert answer.status_code == 200, page
        pages += {unescape(link) for link in NAMED.findall(answer.text)}.difference(pages)
    assert {"/toy/types/fish-lex", "/toy/structure/types/odd-lex"} <= set(pages)
