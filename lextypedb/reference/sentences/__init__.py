"""The page of one treebank item, with its trees and semantics."""
