"""Sentences, trees, frames and corpus queries within prose.

`contents.py` finds what an embed stands for. `drawing.py` writes that as HTML, and `plain_text.py`
as text.
"""
