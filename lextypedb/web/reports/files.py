"""What the readers say of the files that lead to the TDL, and of a LexDB."""

from django.utils.translation import gettext_noop

WORDINGS = (
    # Encodings, scripts and settings
    gettext_noop("This is a binary file, not text."),
    gettext_noop("The coding line says %(declared)s, but the file looks like %(name)s."),
    gettext_noop("The file is not UTF-8 and declares no encoding; %(name)s is a guess."),
    gettext_noop("Some bytes are not valid %(name)s."),
    gettext_noop("There are NUL bytes."),
    gettext_noop("The script loads %(files)s only under the feature %(name)s."),
    gettext_noop("The script loads %(files)s only under a feature that is off."),
    gettext_noop("The script takes its lexicon from a LexDB."),
    gettext_noop("Only a running LKB can work out which file this names."),
    gettext_noop("Nesting is past the limit of %(most)s."),
    gettext_noop("This string or comment is never closed."),
    gettext_noop("This parenthesis closes nothing."),
    gettext_noop("This parenthesis is never closed."),
    gettext_noop("This Lisp loops or nests too much to be followed."),
    gettext_noop("The grammar has other ACE configs: %(files)s."),
    gettext_noop("The file of %(name)s, %(file)s, is not there."),
    gettext_noop("%(file)s is not there."),
    gettext_noop("%(file)s is included again, or too deeply."),
    gettext_noop("This file is named by METADATA's %(name)s but not there."),
    gettext_noop('This line is not of the form KEY="value".'),
    gettext_noop("The quotation marks do not pair up."),
    gettext_noop("ISO_CODE is %(text)s, not an ISO 639 code such as jpn."),
    gettext_noop("%(file)s leads outside the grammar's folder."),
    gettext_noop("The file named %(file)s here is spelled %(other)s on disk."),
    gettext_noop("The file is past the limit of %(most)s MB for its kind."),
    gettext_noop("The file cannot be read: %(error)s."),
    gettext_noop("It was left out."),
    gettext_noop("They were left out."),
    gettext_noop("It was left out here."),
    gettext_noop("The rest was left out."),
    gettext_noop("It was left out. Check that it is the right file, and not compressed."),
    gettext_noop(
        "It was read as %(name)s. If that is wrong, name the right one with --encoding, or save "
        "the file as UTF-8."
    ),
    gettext_noop("They were replaced with �. Retype them, or name the encoding with --encoding."),
    gettext_noop("Words are analysed and sentences parsed without it."),
    gettext_noop("That was read, as the grammar has nothing else of its kind."),
    gettext_noop("Its entries are read only if --lexdb names a .rev dump or the database."),
    gettext_noop("That was left out. A line `(pushnew :NAME *features*)` turns a feature on."),
    gettext_noop("It was left out. Write it as %(text)s."),
    gettext_noop(
        "%(file)s was used. For another, import that file, or name it as ACE_CONFIG_FILE in "
        "METADATA."
    ),
    gettext_noop("%(file)s was used instead."),
    gettext_noop("The rest of the line was taken as the value."),
    gettext_noop("The language was left unknown."),
    gettext_noop("It was left out: only .tdl and .lsp files are read there."),
    gettext_noop("It was read all the same."),
    gettext_noop("The file was read as far as it made sense."),
    # The preprocessor and the variable property mapping
    gettext_noop("The REPP is faulty: %(cause)s"),
    gettext_noop("The VPM is faulty: %(cause)s"),
    gettext_noop("the module calls itself."),
    gettext_noop("the module passes the limit of %(most)s lines."),
    gettext_noop("includes nest more than %(most)s deep, or form a circle."),
    gettext_noop("something invisible stands before the <."),
    gettext_noop("the preprocessor cannot be read: %(error)s."),
    gettext_noop("the pattern %(pattern)s is faulty: %(cause)s."),
    gettext_noop("its counts multiply to more than the limit of %(most)s"),
    gettext_noop("%(text)s names a group that %(pattern)s lacks."),
    gettext_noop(
        "expected %(left)s and %(right)s values on the two sides of an operator such as <>."
    ),
    gettext_noop("No sentence can be parsed until it is mended."),
    # LexDB
    gettext_noop("entries of the LexDB that the TDL also defines: %(count)s"),
    gettext_noop("The row has %(count)s fields, and the others %(width)s."),
    gettext_noop("No .fld file names the dump's columns."),
    gettext_noop("The rows have %(count)s fields, but %(file)s makes %(width)s."),
    gettext_noop("This is not a mapping such as %(text)s."),
    gettext_noop("The LexDB has no field mappings (.dfn)."),
    gettext_noop("The LexDB maps orthography to %(path)s, but the grammar has it at %(other)s."),
    gettext_noop("%(text)s cannot be the name of an entry."),
    gettext_noop("The %(field)s of %(name)s, %(text)s, is no type name."),
    gettext_noop("The LexDB's definitions replace the others."),
    gettext_noop("Only names, types and orthography were read. List every column in a .fld file."),
    gettext_noop("Only type, orthography, keyrel and keytag were read, to their usual paths."),
    gettext_noop("It was put at %(path)s."),
    gettext_noop("The entry was read without it."),
)
