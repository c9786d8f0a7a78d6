"""The works that a grammar's pages cite."""
