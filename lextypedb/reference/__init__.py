"""For every reader: types, entries, rules, words, structures, sentences, parsing, and history."""
