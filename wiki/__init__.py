"""What people write: discussion, TODOs, literature, topics, verdicts and accounts.

Start at `store.py`: all but the accounts are versioned documents, which it saves and merges. Each
kind has a module, such as `discussion.py` or `todos.py`. `markup.py` renders their Markdown.
"""
