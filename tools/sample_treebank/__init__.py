"""Makes the sample grammar's profiles by parsing the sentences in `sentences/`."""
