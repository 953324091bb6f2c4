package io.deltajdbc.command;

import io.deltajdbc.catalog.Table;
import io.deltajdbc.plan.Relation;
import io.deltajdbc.plan.bind.context.NamedRelation;

/** Gives the rows that {@code STREAM(table)} stands for in one run of a stream. */
@FunctionalInterface
public interface StreamInput {
    /** With fresh columns at each call, as a {@link NamedRelation} needs them. */
    Relation rowsOf(Table source);
}
