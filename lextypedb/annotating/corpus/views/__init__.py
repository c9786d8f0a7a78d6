"""The pages about the treebank as a whole."""
