"""Logging in, and looking after accounts, API tokens and who may see a grammar."""
