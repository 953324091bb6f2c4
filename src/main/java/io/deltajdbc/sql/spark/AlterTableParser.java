package io.deltajdbc.sql.spark;

import io.deltajdbc.sql.token.Token;
import io.deltajdbc.sql.token.Tokens;
import io.deltajdbc.sql.tree.Alteration;
import io.deltajdbc.sql.tree.Alteration.ColumnChange;
import io.deltajdbc.sql.tree.ColumnDefinition;
import io.deltajdbc.sql.tree.Definition;
import io.deltajdbc.sql.tree.ObjectName;
import io.deltajdbc.types.Names;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** ALTER TABLE, from the table's name on. */
final class AlterTableParser {
    private static final Set<String> ACTIONS = Set.of("TYPE", "COMMENT", "FIRST", "AFTER", "SYNC", "SET", "DROP");
    private static final String CHANGES =
            "TYPE, COMMENT, FIRST, AFTER, SYNC IDENTITY, or SET or DROP with NOT NULL or DEFAULT";
    private final Tokens tokens;
    private final TermParser terms;
    private final ColumnParser declarations;

    AlterTableParser(Tokens tokens, TermParser terms) {
        this.tokens = tokens;
        this.terms = terms;
        this.declarations = new ColumnParser(tokens, terms);
    }

    Definition alter() {
        ObjectName table = tokens.objectName();
        return tokens.accept("RENAME", "TO")
                ? new Definition.Rename(table, tokens.objectName())
                : new Definition.AlterTable(table, alteration());
    }

    private Alteration alteration() {
        OptionsParser options = new OptionsParser(tokens);
        if (tokens.at("DROP", "FEATURE")
                || tokens.at("SET", "LOCATION")
                || tokens.at("REPLACE", "COLUMNS")
                || tokens.peek(1).is("PARTITION")) {
            throw tokens.unsupported("ALTER TABLE ... " + tokens.peek().keyword() + " "
                    + tokens.peek(1).keyword());
        }
        if (tokens.accept("ADD", "CONSTRAINT")) {
            return new Alteration.AddConstraint(declarations.check());
        }
        if (tokens.accept("ADD")) {
            declarations.refuseKeys();
            tokens.acceptAny("COLUMN", "COLUMNS");
            return new Alteration.AddColumns(tokens.looseList(this::newColumn));
        }
        if (tokens.accept("DROP", "CONSTRAINT")) {
            boolean ifExists = tokens.accept("IF", "EXISTS");
            return new Alteration.DropConstraint(tokens.name(), ifExists);
        }
        if (tokens.accept("DROP")) {
            tokens.acceptAny("COLUMN", "COLUMNS");
            boolean ifExists = tokens.accept("IF", "EXISTS");
            return new Alteration.DropColumns(tokens.looseList(tokens::dottedName), ifExists);
        }
        if (tokens.accept("RENAME", "COLUMN")) {
            List<String> path = tokens.dottedName();
            tokens.expect("TO");
            return new Alteration.RenameColumn(path, tokens.name());
        }
        if (tokens.acceptAny("ALTER", "CHANGE")) {
            tokens.accept("COLUMN");
            return new Alteration.AlterColumns(tokens.list(this::columnChanges).stream()
                    .flatMap(List::stream)
                    .toList());
        }
        if (tokens.accept("SET", "TBLPROPERTIES")) {
            return new Alteration.SetProperties(options.options());
        }
        if (tokens.accept("UNSET", "TBLPROPERTIES")) {
            boolean ifExists = tokens.accept("IF", "EXISTS");
            return new Alteration.UnsetProperties(tokens.parenthesizedList(options::key), ifExists);
        }
        if (tokens.accept("CLUSTER", "BY")) {
            return new Alteration.ClusterBy(declarations.clustering());
        }
        throw tokens.expected("ADD, DROP, RENAME, ALTER COLUMN, SET TBLPROPERTIES, UNSET TBLPROPERTIES or CLUSTER BY");
    }

    private Alteration.NewColumn newColumn() {
        List<String> path = tokens.dottedName();
        ColumnDefinition column = declarations.column(path.get(path.size() - 1));
        return new Alteration.NewColumn(path.subList(0, path.size() - 1), column, placement());
    }

    private List<ColumnChange> columnChanges() {
        List<String> path = tokens.dottedName();
        Token next = tokens.peek();
        boolean restated = next.isName() && !ACTIONS.contains(next.keyword());
        return restated ? restatement(path) : List.of(columnChange(path));
    }

    /** Hive's form, which repeats the name and the type before what changes. */
    private List<ColumnChange> restatement(List<String> path) {
        Token name = tokens.peek();
        if (!Names.fold(tokens.name()).equals(Names.fold(path.get(path.size() - 1)))) {
            throw tokens.error(name, "expected " + CHANGES + "; for a new name, use RENAME COLUMN");
        }
        List<ColumnChange> changes =
                new ArrayList<>(List.of(new Alteration.SetType(path, new TypeParser(tokens).type())));
        if (tokens.accept("COMMENT")) {
            changes.add(new Alteration.SetColumnComment(path, tokens.string()));
        }
        Alteration.Placement placement = placement();
        if (placement != null) {
            changes.add(new Alteration.Move(path, placement));
        }
        return changes;
    }

    private ColumnChange columnChange(List<String> path) {
        if (tokens.accept("TYPE") || tokens.accept("SET", "DATA", "TYPE")) {
            return new Alteration.SetType(path, new TypeParser(tokens).type());
        }
        if (tokens.accept("COMMENT")) {
            return new Alteration.SetColumnComment(path, tokens.string());
        }
        if (tokens.accept("SET", "NOT", "NULL")) {
            return new Alteration.SetNullable(path, false);
        }
        if (tokens.accept("DROP", "NOT", "NULL")) {
            return new Alteration.SetNullable(path, true);
        }
        if (tokens.accept("SET", "DEFAULT")) {
            return new Alteration.SetDefault(path, tokens.stored(terms::term));
        }
        if (tokens.accept("DROP", "DEFAULT")) {
            return new Alteration.SetDefault(path, null);
        }
        if (tokens.accept("SYNC", "IDENTITY")) {
            return new Alteration.SyncIdentity(path);
        }
        Alteration.Placement placement = placement();
        if (placement == null) {
            throw tokens.expected(CHANGES);
        }
        return new Alteration.Move(path, placement);
    }

    private Alteration.@Nullable Placement placement() {
        if (tokens.accept("FIRST")) {
            return new Alteration.Placement(null);
        }
        return tokens.accept("AFTER") ? new Alteration.Placement(tokens.name()) : null;
    }
}
