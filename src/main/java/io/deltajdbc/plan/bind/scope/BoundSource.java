package io.deltajdbc.plan.bind.scope;

import io.deltajdbc.plan.Relation;

/** What FROM reads: a plan, and the names of its columns. The plan may yield more columns than the scope shows. */
public record BoundSource(Relation relation, Scope scope) {}
