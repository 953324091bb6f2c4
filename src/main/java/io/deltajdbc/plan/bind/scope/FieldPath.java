package io.deltajdbc.plan.bind.scope;

import io.deltajdbc.plan.Column;
import java.util.List;

/** A column, and the positions of the struct fields that lead from it to a nested one. */
public record FieldPath(Column column, List<Integer> fields) {}
