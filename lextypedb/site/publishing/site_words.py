"""The data of a static copy's word lookup. It is a script, since `file:` pages cannot fetch."""

import json
from collections import Counter, defaultdict

from lexicon.models import Entry
from lextypedb.reference.browse.conventional_names import names_in_order
from lextypedb.reference.browse.usage import sentences_of
from lextypedb.reference.descriptions.queries import summary_of
from lextypedb.runtime.scope import Scope
from lextypedb.site.publishing.site_plan import file_stem
from lextypes.models import Definition, Kind
from lextypes.paging import Window
from lextypes.summaries import opening_sentence
from treebank.gml import without_gml
from treebank.queries.usage import forms_of
from wiki.discussion import discussions_of


def words_script(scope: Scope) -> str:
    """Defines `LEXICON`: `pages` as [name, file, about, example], and `words` that point there."""
    named = list(
        Definition.objects.filter(snapshot=scope.snapshot, kind__in=(Kind.TYPE, Kind.RULE))
    )
    lexical = [each for each in named if each.is_lexical]
    discussions = discussions_of(scope, lexical)

    def about(row: Definition) -> list[object]:
        if not row.is_lexical:
            return [row.summary, []]
        discussion = discussions[row.name]
        names = [name for _language, name in names_in_order(discussion.names)[:1]]
        summary = opening_sentence(discussion.definition) or summary_of(scope.snapshot, row.name)
        best = sentences_of(scope, row, Window(1)).items
        example = [
            [without_gml(part.text, part.marked), part.marked]
            for each in best
            for part in each.segments
        ]
        return [
            " · ".join(filter(None, [*names, summary])),
            example,
        ]

    pages = [[row.name, f"{row.kind}s/{file_stem(row.name)}.html", *about(row)] for row in named]
    numbers = {row.name: number for number, row in enumerate(named) if row.is_lexical}
    words = {
        word: [[numbers[name], tokens, lemma] for (name, lemma), tokens in uses.items()]
        for word, uses in _uses(scope).items()
    }
    data = json.dumps({"pages": pages, "words": words}, ensure_ascii=False, separators=(",", ":"))
    # Parsed as JSON, a word such as __proto__ is a key like any other.
    return f"const LEXICON = JSON.parse({json.dumps(data, ensure_ascii=False)});\n"


def _uses(scope: Scope) -> dict[str, Counter[tuple[str, str]]]:
    """For each spelling and form, its tokens by type and by the word that it is a form of."""
    rows = Entry.objects.within(scope.snapshot).exclude(type="")
    entries = list(rows.values_list("name", "type", "word", "tokens"))
    forms = forms_of(scope.snapshot, [name for name, _type, _word, tokens in entries if tokens])
    uses: defaultdict[str, Counter[tuple[str, str]]] = defaultdict(Counter)
    for name, lexical_type, word, tokens in entries:
        uses[word][lexical_type, ""] += tokens
        for use in forms.get(name, ()):
            if use.form.lower() != word.lower():
                uses[use.form][lexical_type, word] += use.tokens
    uses.pop("", None)
    return uses
