"""Typed feature structures: the type hierarchy, unification, and what is read off the results."""
