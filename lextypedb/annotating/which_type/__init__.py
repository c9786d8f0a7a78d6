"""Which type is this? The candidate lexical types of each word of a pasted sentence.

Start at `analyse` in `analysis.py`. The text is cut (`cutting.py`), and each word gets its types
(`vocabulary.py`). They are ranked by the neighbours (`by_words.py`), and then by the parse
(`readings.py`, `by_parse.py`).
"""
