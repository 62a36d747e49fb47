-- Rows are appended, and seq is never used twice, so "not yet counted" is a range of seq.
CREATE TABLE taggings (
    seq     INTEGER PRIMARY KEY,
    id      BLOB NOT NULL UNIQUE,
    source  TEXT NOT NULL,
    user    TEXT NOT NULL,
    item    TEXT NOT NULL,
    tag     TEXT NOT NULL,
    at      INTEGER NOT NULL,
    keyword INTEGER NOT NULL,
    lang    TEXT NOT NULL,
    -- 0 until the background pass enters the row in the two indexes below, with many others at
    -- once. That halves the pages that a caller's write must put on disk.
    filed   INTEGER NOT NULL DEFAULT 1
) STRICT;

-- These lead with the segment, 262,144 rows in order of arrival. A write then touches only the
-- newest segment's pages, and costs the same however large the table has grown.
CREATE INDEX taggings_by_tag ON taggings (seq >> 18, tag, id) WHERE filed;
CREATE INDEX taggings_by_user ON taggings (seq >> 18, user) WHERE filed AND user <> '';

CREATE TABLE items (
    key      BLOB PRIMARY KEY,
    id       TEXT NOT NULL,
    version  INTEGER NOT NULL DEFAULT 0,
    deleted  INTEGER NOT NULL DEFAULT 0,
    private  INTEGER NOT NULL DEFAULT 0,
    modified INTEGER NOT NULL,
    -- The row of descriptions, kept apart so that tagging an item rewrites a few bytes.
    description INTEGER
) STRICT, WITHOUT ROWID;

CREATE TABLE descriptions (
    id       INTEGER PRIMARY KEY,
    metadata BLOB
) STRICT;

-- A row's rowid is the first 63 bits of its item's key, so matches come in key order.
CREATE VIRTUAL TABLE item_terms USING fts5 (
    terms, content = '', contentless_delete = 1, detail = none, tokenize = 'ascii'
);

CREATE TABLE tallies (
    id    BLOB NOT NULL UNIQUE,
    batch INTEGER NOT NULL,
    body  BLOB NOT NULL
) STRICT;
CREATE INDEX tallies_by_batch ON tallies (batch);

CREATE TABLE stale (
    tag   TEXT PRIMARY KEY,
    token INTEGER NOT NULL
) STRICT, WITHOUT ROWID;

-- The open batch, if opened > closed, is the taggings with counted < seq <= claimed.
CREATE TABLE progress (
    last_seq INTEGER NOT NULL,
    -- Every tagging up to this seq is filed, and none after it.
    filed    INTEGER NOT NULL,
    counted  INTEGER NOT NULL,
    claimed  INTEGER NOT NULL,
    opened   INTEGER NOT NULL,
    closed   INTEGER NOT NULL,
    probe    BLOB
) STRICT;
INSERT INTO progress VALUES (0, 0, 0, 0, 0, 0, NULL);

CREATE TABLE documents (
    kind    TEXT NOT NULL,
    id      TEXT NOT NULL,
    version INTEGER NOT NULL,
    keys    TEXT NOT NULL,
    body    BLOB NOT NULL,
    UNIQUE (kind, id)
) STRICT;

CREATE TABLE document_keys (
    key  TEXT NOT NULL,
    kind TEXT NOT NULL,
    id   TEXT NOT NULL,
    PRIMARY KEY (key, kind, id)
) STRICT, WITHOUT ROWID;
