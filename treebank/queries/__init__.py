"""The questions that pages and commands ask of a snapshot's treebank."""
