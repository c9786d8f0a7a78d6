"""How much of a dictionary is read. At these limits, adding one takes less than 2 GB of memory."""

FILE_BYTES = 1024 * 1024 * 1024
"""Of one file, after decompression."""
ROWS = 20_000_000
"""Lines, spreadsheet rows or XML elements, in all files, whether or not they hold a word."""
ROW_CHARACTERS = 1_000_000
"""Of one line, table row or entry."""
COLUMNS = 16_384
"""As many as Excel has."""
LEXEMES = 3_000_000
CHARACTERS = 100_000_000
"""Of all the distinct words, readings and glosses."""
PARTS_OF_SPEECH = 20_000
PROBLEMS_OF_A_KIND = 1_000
"""The rest are counted."""
