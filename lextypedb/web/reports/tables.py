"""What the readers say of profiles and dictionaries."""

from django.utils.translation import gettext_noop

WORDINGS = (
    # Profiles
    gettext_noop("The table %(name)s is not described with a column %(column)s."),
    gettext_noop("The table is past the limit of %(most)s."),
    gettext_noop("The row has %(count)s fields, but %(name)s has %(width)s columns."),
    gettext_noop("The file is a link out of the profile, to a file of another name."),
    gettext_noop("The row is longer than the limit of %(most)s MB."),
    gettext_noop("The compressed file is cut short."),
    gettext_noop("The compressed file is damaged (%(error)s)."),
    gettext_noop("%(name)s is %(text)s, which is not a whole number of 64 bits."),
    gettext_noop("The profile has no %(name)s file."),
    gettext_noop("The folder cannot be read: %(error)s."),
    gettext_noop("There is no profile in this folder."),
    gettext_noop("There is no such folder."),
    gettext_noop("The virtual profile names profiles that are not there: %(names)s."),
    gettext_noop("%(file)s names profiles that are not there: %(names)s."),
    gettext_noop("The derivation of item %(item)s cannot be read: %(cause)s."),
    gettext_noop("it has no nodes"),
    gettext_noop("the word %(text)s has no entry above it"),
    gettext_noop("no node or word can be read at %(text)s"),
    gettext_noop("%(name)s has both a word and a node below it"),
    gettext_noop("it has more than one top node"),
    gettext_noop("its parentheses do not balance"),
    gettext_noop("it is nested past the limit of %(most)s levels"),
    gettext_noop("Parse %(parse)s has a chosen tree but no item."),
    gettext_noop("Result %(result)s of item %(item)s was chosen, but `result` lacks it."),
    gettext_noop("There is an item %(item)s already."),
    gettext_noop("Parse %(parse)s is of item %(item)s, which `item` lacks."),
    gettext_noop("Parse %(parse)s is that of another item already."),
    gettext_noop("The profile is parsed, but nobody has chosen trees in it."),
    gettext_noop("Parses without readings are annotated, and none has more than one reading."),
    gettext_noop("The row was left out."),
    gettext_noop("This row was left out."),
    gettext_noop("The table was left out."),
    gettext_noop("It was taken as %(text)s."),
    gettext_noop("The row was left out. In a field, write @ as %(text)s."),
    gettext_noop("It was left out. Put a copy in its place."),
    gettext_noop("The rows from this one on were left out."),
    gettext_noop(
        "No trees were read from it. A profile is a folder with `relations` and `item` files."
    ),
    gettext_noop("The others were read."),
    gettext_noop("The item was kept without a tree."),
    gettext_noop(
        "No tree was counted for it. Where trees were chosen in a forest (`edge`), export the "
        "profile with its results."
    ),
    gettext_noop(
        "Its items are listed without trees. Import with --unverified to take the first results."
    ),
    gettext_noop("Its items are listed without trees. Choose some in its forests with FFTB."),
    gettext_noop(
        "It was read as a full-forest profile without its `edge` table, whose coverage is unknown."
    ),
    # Dictionaries
    gettext_noop("The row is past the limit of %(most)s MB."),
    gettext_noop("The row is past the limit of %(most)s cells."),
    gettext_noop("The row is past the limit of %(most)s characters."),
    gettext_noop("A quote may open a cell here, but rows follow."),
    gettext_noop("A quoted cell runs to line %(line)s, over what may be other rows."),
    gettext_noop("Entry %(entry)s has no word or no part of speech."),
    gettext_noop("Entry %(entry)s has no part of speech."),
    gettext_noop("Entry %(entry)s has no lemma with a form and a part of speech."),
    gettext_noop("The row has several tags, and no expression that says what it is made of."),
    gettext_noop("The row has no word or no part of speech."),
    gettext_noop("The row has %(count)s feature fields, and needs %(width)s."),
    gettext_noop("The row has no part of speech."),
    gettext_noop("The row has no base form."),
    gettext_noop("The row has no category."),
    gettext_noop("The row has no word."),
    gettext_noop("The row does not start with a word, two context ids and a cost."),
    gettext_noop("The entry has no part of speech, or no 見出し語."),
    gettext_noop("The entry is past the limit of %(most)s characters."),
    gettext_noop(
        "The entry is past the limit of %(most)s combinations of spelling, reading, sense and "
        "class."
    ),
    gettext_noop("A bracket of this entry is never closed."),
    gettext_noop("Brackets nest past the limit of %(most)s."),
    gettext_noop("%(text)s stands outside any entry."),
    gettext_noop("The row has bytes that are not valid in the file's encoding."),
    gettext_noop("A word, reading or category is past the limit of %(most)s characters."),
    gettext_noop("A word, reading or category holds a line break or a NUL."),
    gettext_noop(
        "No header was recognised, so %(word)s is taken for a word and %(category)s for its "
        "category."
    ),
    gettext_noop("Only the sheet %(sheet)s was read, and not: %(names)s."),
    gettext_noop("The row stands above the header, which is in line %(line)s."),
    gettext_noop("The category %(category)s is nearly the same as %(other)s."),
    gettext_noop("The word or its category runs over several lines; a quote may be missing."),
    gettext_noop("The row has more cells than the header; a separator in a cell may need quotes."),
    gettext_noop("The line is not of the form WORD [READING] /GLOSS/."),
    gettext_noop("The entry has no tag for a part of speech."),
    gettext_noop("The line is not a synset: offset, file, type, count, then the words."),
    gettext_noop("The lexicon %(lexicon)s was not read."),
    gettext_noop("It is text."),
    gettext_noop("It is one cell. If not, give --plain-quotes."),
    gettext_noop("If they are headings, give them as --word-column and --category-column."),
    gettext_noop("Choose another with --sheet."),
    gettext_noop("It was taken for a title."),
    gettext_noop("They were kept apart. If they are one, spell them alike."),
    gettext_noop("To add it too, give another NAME and --lexicon %(text)s."),
    # What a dictionary's reader guessed
    gettext_noop("Cells were split at tabs. --separator names another."),
    gettext_noop("Cells were split at spaces. --separator names another."),
    gettext_noop("Cells were split at %(text)s. --separator names another."),
    gettext_noop(
        "Quotes around a cell, as in line %(line)s, were taken off. --plain-quotes keeps them."
    ),
    gettext_noop("A quote that encloses no cell, as in line %(line)s, was read as text."),
    gettext_noop(
        "A quoted cell may span lines, as from line %(line)s to %(last)s. --plain-quotes reads "
        "each as a row."
    ),
    gettext_noop("Its script suggests the language %(name)s. --language names another."),
    gettext_noop("The fields were taken to be in the order of %(name)s. --layout names another."),
    gettext_noop(
        "The words are under %(word)s and their categories under %(category)s. --word-column and "
        "--category-column name others."
    ),
    gettext_noop("Hidden sheets were not read: %(names)s."),
    gettext_noop("What stands above line %(line)s was taken for a title."),
    gettext_noop("A frequency such as %(text)s was read as %(number)s."),
    gettext_noop("Frequencies that are no numbers, such as %(text)s, were left out."),
    gettext_noop("Some cells are dates, which the spreadsheet may have made of words like 1-2."),
    gettext_noop("The lexicon %(lexicon)s was read."),
)
