"""Lexical entries: spellings, homonyms and LexDB."""
