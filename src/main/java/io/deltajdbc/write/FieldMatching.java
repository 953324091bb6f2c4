package io.deltajdbc.write;

/** How the fields of a struct value find those of the column that it is stored in. */
public enum FieldMatching {
    POSITION,
    NAME,
    /** By name, with NULL for a field that the value lacks, as under schema evolution. */
    NAME_OR_NULL
}
