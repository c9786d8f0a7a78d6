-- The file that `lextypedb export --format sqlite` writes. Columns are only ever added.
PRAGMA user_version = 1;

CREATE TABLE grammar (         -- one row
    name TEXT NOT NULL,
    title TEXT NOT NULL,
    version TEXT NOT NULL,
    language TEXT NOT NULL,    -- a BCP 47 tag, or empty
    licence TEXT NOT NULL,
    git_commit TEXT NOT NULL,
    snapshot INTEGER NOT NULL,
    imported TEXT NOT NULL     -- ISO 8601
);

CREATE TABLE types (
    name TEXT PRIMARY KEY,
    is_lexical INTEGER NOT NULL,
    entries INTEGER NOT NULL,  -- this and the next five are those of lexical types
    tokens INTEGER NOT NULL,
    sentences INTEGER NOT NULL,
    head TEXT NOT NULL,
    valency TEXT NOT NULL,
    content TEXT NOT NULL,
    file TEXT NOT NULL,
    line INTEGER NOT NULL,
    tdl TEXT NOT NULL          -- as written, with its addenda
);

CREATE TABLE rules (
    name TEXT PRIMARY KEY,
    status TEXT NOT NULL,      -- rule or lex-rule
    arity INTEGER,
    head_daughter INTEGER,     -- from 1; 0 for none
    tokens INTEGER NOT NULL,   -- nodes in gold trees
    sentences INTEGER NOT NULL,
    file TEXT NOT NULL,
    line INTEGER NOT NULL,
    tdl TEXT NOT NULL
);

CREATE TABLE entries (
    name TEXT PRIMARY KEY,
    type TEXT REFERENCES types, -- the first; `supertypes` has all
    word TEXT NOT NULL,
    predicate TEXT NOT NULL,
    generic INTEGER NOT NULL,
    tokens INTEGER NOT NULL,
    sentences INTEGER NOT NULL,
    file TEXT NOT NULL,
    line INTEGER NOT NULL,
    tdl TEXT NOT NULL
);

CREATE TABLE supertypes (
    kind TEXT NOT NULL,        -- type, rule or entry
    name TEXT NOT NULL,
    supertype TEXT NOT NULL REFERENCES types
);

CREATE TABLE discussions (     -- the docstring, with the wiki's text where it has any
    kind TEXT NOT NULL,
    name TEXT NOT NULL,
    names TEXT NOT NULL,       -- JSON: {language: conventional name}
    definition TEXT NOT NULL,  -- Markdown
    criteria TEXT NOT NULL,    -- Markdown
    revision INTEGER NOT NULL  -- 0 if the wiki has not changed it
);

CREATE TABLE descriptions (    -- of lexical types and rules; derived, and written by nobody
    kind TEXT NOT NULL,
    name TEXT NOT NULL,
    frame TEXT NOT NULL,       -- the one line that stands above the description
    description TEXT NOT NULL
);

CREATE TABLE examples (
    kind TEXT NOT NULL,
    name TEXT NOT NULL,
    judgement TEXT NOT NULL,   -- good, bad or marginal
    text TEXT NOT NULL,
    gloss TEXT NOT NULL,
    translation TEXT NOT NULL
);

CREATE TABLE todos (
    kind TEXT NOT NULL,
    name TEXT NOT NULL,
    text TEXT NOT NULL,
    open INTEGER NOT NULL
);

CREATE TABLE sentences (       -- items with a tree
    id INTEGER PRIMARY KEY,
    profile TEXT NOT NULL,
    item INTEGER NOT NULL,     -- i-id
    text TEXT NOT NULL,
    translation TEXT NOT NULL,
    derivation TEXT NOT NULL,
    mrs TEXT NOT NULL,
    wf INTEGER NOT NULL,       -- i-wf: 1 grammatical, 0 ungrammatical, 2 to be ignored
    status TEXT NOT NULL       -- gold, or unverified for a parser's first result
);

CREATE TABLE tokens (
    sentence INTEGER NOT NULL REFERENCES sentences,
    position INTEGER NOT NULL, -- from 0
    form TEXT NOT NULL,
    entry TEXT NOT NULL REFERENCES entries,
    type TEXT REFERENCES types, -- NULL if the lexicon lacks the entry
    parent TEXT NOT NULL,      -- the rule above it
    first_character INTEGER NOT NULL, -- from 0
    end_character INTEGER NOT NULL,
    PRIMARY KEY (sentence, position)
);

CREATE TABLE links (           -- lexical types and the parts of speech of other dictionaries
    type TEXT NOT NULL REFERENCES types,
    dictionary TEXT NOT NULL REFERENCES dictionaries,
    pos TEXT NOT NULL,
    dice REAL NOT NULL,
    shared INTEGER NOT NULL,
    proposed INTEGER NOT NULL,
    status TEXT NOT NULL,      -- confirmed or rejected by an editor; else proposed or candidate
    sureness TEXT NOT NULL     -- confirmed, strong or weak
);

CREATE TABLE dictionaries (
    name TEXT PRIMARY KEY,
    title TEXT NOT NULL,
    licence TEXT NOT NULL,
    credit TEXT NOT NULL
);

CREATE INDEX entries_word ON entries (word);
CREATE INDEX entries_type ON entries (type);
CREATE INDEX supertypes_name ON supertypes (name);
CREATE INDEX tokens_entry ON tokens (entry);
CREATE INDEX tokens_type ON tokens (type);
