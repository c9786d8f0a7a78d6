"""For every reader: types, entries, rules, words, structures, sentences, and history."""
