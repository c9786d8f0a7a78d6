"""The pages that show what was imported: grammars, types, rules, entries, words and problems."""
