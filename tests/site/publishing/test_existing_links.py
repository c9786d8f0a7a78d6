from urllib.parse import unquote

import pytest

from lextypes.models import Grammar
from tests.support.grammars import TYPES


@pytest.fixture
def erg_twice(toy):
    def versioned(year):
        return {
            "Version.lsp": f'(defparameter *grammar-version* "ERG ({year})")',
            "ace/config.tdl": 'grammar-top := "../top.tdl".\nversion := "../Version.lsp".\n',
        }

    for year in (2020, 2025):
        toy(
            TYPES + "+nv := word.\na+b := word.\n",
            name="erg",
            rules="r := sign.",
            files=versioned(year),
        )


@pytest.mark.parametrize(
    ("old", "new"),
    [
        ("/erg/description.cgi?type=noun-lex", "/erg/types/noun-lex"),
        ("/erg/description.cgi?type=a+b", "/erg/types/a+b"),
        ("/erg/description.cgi?type=+nv", "/erg/types/+nv"),
        ("/erg/showtype.cgi?typ=a%2Bb", "/erg/types/a+b"),
        ("/erg/showtype.cgi?typ=R", "/erg/rules/r"),
        ("/erg/showtype.cgi?lexid=dog_n", "/erg/entries/dog_n"),
        ("/erg/search.cgi?typ=verb-lex", "/erg/types/verb-lex"),
        ("/erg/search.cgi?typ=%25-lex", "/erg/search?q=*-lex"),
        ("/erg/search.cgi?lemma=hot+dog", "/erg/lookup?word=hot+dog"),
        ("/erg/search.cgi?pred=_dog_n_1_rel", "/erg/search?q=_dog_n_1_rel&go=1"),
        ("/erg/more.cgi?typ=noun-lex&limit=100", "/erg/examples/types/noun-lex"),
        ("/erg/more.cgi?lexid=dog_n", "/erg/examples/entries/dog_n"),
        ("/erg/more.cgi?lextyp=noun-lex", "/erg/entries?type=noun-lex"),
        ("/erg/ltypes.cgi", "/erg/lexical-types"),
        ("/erg/rules.cgi", "/erg/rules"),
        ("/ERG_1214/description.cgi?type=noun-lex", "/erg/types/noun-lex"),
        ("/type/a+b?grm=ERG_2025", "/erg/types/a+b"),
        ("/type/dog_n?grm=ERG_2025.db", "/erg/entries/dog_n"),
        ("/type/noun-lex?grm=ERG_(2020).db", "/erg@1/types/noun-lex"),
        ("/type/noun-lex?grm=ERG_2018", "/erg/types/noun-lex"),
        ("/type/ga-wo-ni-p-lex", "/sample/types/ga-wo-ni-p-lex"),
        ("/ltypes.html?grm=ERG_2025", "/erg/lexical-types"),
        ("/rules.html?grm=ERG_2025.db", "/erg/rules"),
        ("/grammar.html?grm=ERG_2025", "/erg"),
        ("/sent/main/10?grm=sample_1.db", "/sample/sentences/main/10"),
    ],
)
def test_an_address_of_ltdb_leads_to_the_same_page_here(erg_twice, client, old, new):
    response = client.get(old)
    assert (response.status_code, unquote(response.url)) == (302, new)


def test_a_name_that_is_gone_gets_suggestions(erg_twice, client):
    response = client.get("/erg/description.cgi?type=nuon-lex")
    assert response.status_code == 404
    assert "/erg/types/noun-lex" in response.text


def test_an_old_address_tells_nothing_of_a_private_grammar(erg_twice, client):
    Grammar.objects.filter(name="erg").update(private=True)
    for old in ("/type/noun-lex", "/grammar.html?grm=ERG_2025", "/erg/rules.cgi"):
        assert client.get(old).status_code == 404
