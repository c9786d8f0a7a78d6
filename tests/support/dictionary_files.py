"""Small dictionaries in the formats that are not plain text."""

import io
import struct

import openpyxl


def compiled(rows):
    """A MeCab `sys.dic` with these feature strings."""
    features = b"".join(row + b"\0" for row in rows)
    sizes = 8, 16 * len(rows), len(features)
    header = struct.pack("<10I32s", 0, 102, 0, len(rows), 1, 1, *sizes, 0, b"utf8")
    return header + bytes(sizes[0] + sizes[1]) + features


def workbook(**sheets):
    book, out = openpyxl.Workbook(), io.BytesIO()
    for name, rows in sheets.items():
        sheet = book.create_sheet(name)
        for row in rows:
            sheet.append(row)
    book.save(out)
    return out.getvalue()


def two_wordnets():
    return (
        '<LexicalResource><Lexicon id="sv-1" label="Svenska" language="sv" license="MIT">'
        '<LexicalEntry><Lemma writtenForm="hus" partOfSpeech="n"/></LexicalEntry>'
        '<Synset id="s"><Definition>a house</Definition></Synset></Lexicon>'
        '<Lexicon id="fi-1" label="Suomi" language="fi" license="CC0"><LexicalEntry>'
        '<Lemma writtenForm="talo" partOfSpeech="n"/><Sense synset="s"/></LexicalEntry>'
        "</Lexicon></LexicalResource>"
    )
