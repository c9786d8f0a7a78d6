"""Rebuilding gold derivations by unification, with the rules and entries of today."""
