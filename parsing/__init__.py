"""Running a grammar: the unification kernel, tokens, morphology, the chart and MRS.

Start at `parser.py`. A sentence goes through `tokens`, `lexical`, `chart`, `forest`, `ranking` and
`semantics`, in that order. They work on a `grammar.CompiledGrammar`, which is made from
`sources.GrammarSources` and unifies with `kernel`. `morphology` also serves word lookup.
"""
