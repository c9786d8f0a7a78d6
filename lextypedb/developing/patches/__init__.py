"""The wiki's text and pending entries as a patch to the grammar's files.

Start at `make_patch` in `patch.py`.
"""
