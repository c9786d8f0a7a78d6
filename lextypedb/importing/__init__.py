"""From the files of a grammar and its treebank to a published snapshot.

Start at `import_grammar` in `pipeline.py`.
"""
