"""The wiki's text and pending entries as a patch to the grammar's files."""
