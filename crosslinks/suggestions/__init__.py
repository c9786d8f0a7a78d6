"""Lexical types for a word that the grammar lacks."""
