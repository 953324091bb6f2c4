package io.deltajdbc.plan.function;

/** The clauses of a call that only some functions accept. */
public enum CallClause {
    WITHIN_GROUP,
    IGNORE_NULLS
}
