"""From the files of a grammar and its treebank to a published snapshot."""
