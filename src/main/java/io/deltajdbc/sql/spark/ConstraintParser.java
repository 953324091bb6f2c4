package io.deltajdbc.sql.spark;

import io.deltajdbc.sql.token.Token;
import io.deltajdbc.sql.token.Tokens;
import io.deltajdbc.sql.tree.Alteration;
import io.deltajdbc.sql.tree.Definition;
import io.deltajdbc.sql.tree.ObjectName;
import io.deltajdbc.sql.tree.SqlText;
import io.deltajdbc.sql.tree.TableConstraint;
import io.deltajdbc.sql.tree.TableConstraint.Action;
import io.deltajdbc.sql.tree.TableConstraint.Deferral;
import io.deltajdbc.sql.tree.TableConstraint.Kind;
import io.deltajdbc.sql.tree.TableConstraint.References;
import io.deltajdbc.sql.tree.TableConstraint.Traits;
import io.deltajdbc.sql.tree.Term;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Keys, CHECK constraints and indexes. */
final class ConstraintParser {
    private final Tokens tokens;
    private final TermParser terms;

    ConstraintParser(Tokens tokens, TermParser terms) {
        this.tokens = tokens;
        this.terms = terms;
    }

    /** Whether a constraint comes next, rather than a column that has a keyword for its name. */
    boolean atTableConstraint() {
        return tokens.at("CONSTRAINT")
                || tokens.at("PRIMARY", "KEY")
                || tokens.at("FOREIGN", "KEY")
                || tokens.at("UNIQUE", "(")
                || tokens.at("UNIQUE", "NULLS")
                || tokens.at("UNIQUE", "KEY")
                || tokens.at("UNIQUE", "INDEX")
                || tokens.at("CHECK", "(")
                || atIndex();
    }

    /** A constraint among a table's columns. */
    TableConstraint tableConstraint() {
        return tableConstraint(tokens.after("CONSTRAINT", tokens::name));
    }

    /** The constraint that comes next in a column's declaration, if one does. */
    Optional<TableConstraint> columnConstraint(String column) {
        String name = tokens.after("CONSTRAINT", tokens::name);
        List<String> columns = List.of(column);
        if (tokens.accept("CHECK")) {
            return Optional.of(check(name, true));
        }
        if (tokens.accept("PRIMARY", "KEY")) {
            return Optional.of(key(name, Kind.PRIMARY_KEY, columns));
        }
        if (tokens.accept("UNIQUE")) {
            nullsDistinct();
            return Optional.of(key(name, Kind.UNIQUE, columns));
        }
        if (tokens.accept("FOREIGN", "KEY") || tokens.at("REFERENCES")) {
            return Optional.of(foreignKey(name, columns));
        }
        if (name != null && !tokens.at("NOT", "NULL")) {
            throw tokens.expected("PRIMARY KEY, UNIQUE, REFERENCES, CHECK or NOT NULL");
        }
        return Optional.empty();
    }

    /** The forms of ALTER TABLE that add or drop a constraint, if one comes next. */
    Optional<Alteration> alteration() {
        if (tokens.accept("ADD", "CONSTRAINT", "IF", "NOT", "EXISTS")) {
            return Optional.of(new Alteration.AddConstraint(tableConstraint(tokens.name()), true));
        }
        if (tokens.accept("DROP", "PRIMARY", "KEY")) {
            return Optional.of(dropped(new Alteration.DropKey(Kind.PRIMARY_KEY, List.of(), ifExists())));
        }
        if (tokens.accept("DROP", "FOREIGN", "KEY")) {
            boolean ifExists = ifExists();
            return Optional.of(dropped(
                    tokens.at("(")
                            ? new Alteration.DropKey(Kind.FOREIGN_KEY, columns(), ifExists)
                            : new Alteration.DropConstraint(tokens.name(), ifExists)));
        }
        if (tokens.accept("DROP", "CONSTRAINT") || acceptDropIndex()) {
            boolean ifExists = ifExists();
            return Optional.of(dropped(new Alteration.DropConstraint(tokens.name(), ifExists)));
        }
        return Optional.empty();
    }

    /** From the word after CREATE on. */
    Definition createIndex() {
        Kind kind = tokens.accept("UNIQUE") ? Kind.UNIQUE : Kind.INDEX;
        tokens.expect("INDEX");
        tokens.accept("CONCURRENTLY");
        boolean ifNotExists = tokens.accept("IF", "NOT", "EXISTS");
        String name = tokens.at("ON") ? null : tokens.objectName().last();
        tokens.expect("ON");
        tokens.accept("TABLE");
        ObjectName table = tokens.objectName();
        tokens.after("USING", tokens::name);
        List<String> columns = columns();
        tokens.after("INCLUDE", this::columns);
        nullsDistinct();
        if (kind == Kind.UNIQUE && tokens.at("WHERE")) {
            throw tokens.unsupported("A unique index over some of a table's rows");
        }
        tokens.after("WHERE", terms::term);
        TableConstraint index = new TableConstraint.Key(name, kind, columns, Traits.DEFAULT, null);
        return new Definition.AlterTable(table, false, List.of(new Alteration.AddConstraint(index, ifNotExists)));
    }

    /** What follows DROP INDEX. */
    Definition dropIndex() {
        tokens.accept("CONCURRENTLY");
        boolean ifExists = ifExists();
        ObjectName index = tokens.objectName();
        return dropped(
                tokens.accept("ON")
                        ? new Definition.AlterTable(
                                tokens.objectName(),
                                ifExists,
                                List.of(new Alteration.DropConstraint(index.last(), ifExists)))
                        : new Definition.DropIndex(index, ifExists));
    }

    private TableConstraint tableConstraint(@Nullable String name) {
        if (tokens.accept("CHECK")) {
            // The named form is Spark's, and keeps its meaning.
            return check(name, name == null);
        }
        if (tokens.accept("PRIMARY", "KEY")) {
            return key(name, Kind.PRIMARY_KEY, columns());
        }
        if (tokens.accept("UNIQUE")) {
            String index = tokens.acceptAny("KEY", "INDEX") && !tokens.at("(") ? tokens.name() : null;
            nullsDistinct();
            return key(name == null ? index : name, Kind.UNIQUE, columns());
        }
        if (atIndex()) {
            tokens.take();
            return key(tokens.name(), Kind.INDEX, columns());
        }
        if (tokens.accept("FOREIGN", "KEY")) {
            return foreignKey(name, columns());
        }
        throw tokens.expected("PRIMARY KEY, UNIQUE, FOREIGN KEY or CHECK");
    }

    /** MySQL's {@code KEY name (a)}, unlike the column {@code key CHAR(2)}. */
    private boolean atIndex() {
        return (tokens.at("INDEX") || tokens.at("KEY"))
                && tokens.peek(2).is("(")
                && tokens.peek(3).isName()
                && !tokens.peek(1).keyword().endsWith("VARCHAR")
                && !tokens.peek(1).is("VARBINARY");
    }

    private TableConstraint check(@Nullable String name, boolean acceptsNull) {
        SqlText<Term> condition = tokens.parenthesized(() -> tokens.stored(terms::term));
        if (!traits().enforced()) {
            throw tokens.unsupported("A CHECK constraint that is NOT ENFORCED");
        }
        return new TableConstraint.Check(name, condition, acceptsNull);
    }

    private TableConstraint key(@Nullable String name, Kind kind, List<String> columns) {
        return new TableConstraint.Key(name, kind, columns, traits(), null);
    }

    private TableConstraint foreignKey(@Nullable String name, List<String> columns) {
        tokens.expect("REFERENCES");
        ObjectName table = tokens.objectName();
        List<String> referenced = tokens.optionalNames();
        if (tokens.accept("MATCH") && !tokens.acceptAny("SIMPLE", "FULL", "PARTIAL")) {
            throw tokens.expected("SIMPLE, FULL or PARTIAL");
        }
        Action onUpdate = Action.NO_ACTION;
        Action onDelete = Action.NO_ACTION;
        while (tokens.accept("ON")) {
            if (tokens.accept("UPDATE")) {
                onUpdate = action();
            } else {
                tokens.expect("DELETE");
                onDelete = action();
            }
        }
        return new TableConstraint.Key(
                name, Kind.FOREIGN_KEY, columns, traits(), new References(table, referenced, onUpdate, onDelete));
    }

    private Action action() {
        for (Action action : Action.values()) {
            if (tokens.accept(action.toString().split(" "))) {
                return action;
            }
        }
        throw tokens.expected("NO ACTION, RESTRICT, CASCADE, SET NULL or SET DEFAULT");
    }

    private Traits traits() {
        boolean enforced = true;
        boolean rely = false;
        Deferral deferral = Deferral.NOT_DEFERRABLE;
        while (true) {
            if (tokens.accept("NOT", "ENFORCED")) {
                enforced = false;
            } else if (tokens.accept("RELY")) {
                rely = true;
            } else if (tokens.accept("INITIALLY", "DEFERRED")) {
                deferral = Deferral.INITIALLY_DEFERRED;
            } else if (tokens.accept("DEFERRABLE")) {
                deferral = deferral == Deferral.NOT_DEFERRABLE ? Deferral.INITIALLY_IMMEDIATE : deferral;
            } else if (!tokens.acceptAny("ENFORCED", "NORELY")
                    && !tokens.accept("NOT", "DEFERRABLE")
                    && !tokens.accept("INITIALLY", "IMMEDIATE")) {
                return new Traits(enforced, rely, deferral);
            }
        }
    }

    /** An order means nothing where no index is built. */
    private List<String> columns() {
        return tokens.parenthesizedList(() -> {
            if (tokens.at("(") || tokens.peek(1).is("(") || tokens.peek(1).is(".")) {
                throw tokens.unsupported("A key or an index on an expression (rather than on a generated column)");
            }
            String name = tokens.name();
            tokens.acceptAny("ASC", "DESC");
            if (tokens.accept("NULLS") && !tokens.acceptAny("FIRST", "LAST")) {
                throw tokens.expected("FIRST or LAST");
            }
            return name;
        });
    }

    private void nullsDistinct() {
        if (tokens.at("NULLS", "NOT")) {
            throw tokens.unsupported("NULLS NOT DISTINCT");
        }
        tokens.accept("NULLS", "DISTINCT");
    }

    /** MySQL's form, unlike the dropping of a column that is named {@code index}. */
    private boolean acceptDropIndex() {
        Token name = tokens.peek(2);
        return name.isName()
                && !name.is("CASCADE")
                && !name.is("RESTRICT")
                && (tokens.accept("DROP", "INDEX") || tokens.accept("DROP", "KEY"));
    }

    private boolean ifExists() {
        return tokens.accept("IF", "EXISTS");
    }

    /** No foreign key is enforced, so none depends on what is dropped. */
    private <T> T dropped(T statement) {
        tokens.acceptAny("CASCADE", "RESTRICT");
        return statement;
    }
}
