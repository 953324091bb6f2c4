package io.deltajdbc.it.datajdbc;

import java.time.Instant;
import java.time.LocalDate;
import org.jooq.TableField;
import org.jooq.UniqueKey;
import org.jooq.impl.DSL;
import org.jooq.impl.Internal;
import org.jooq.impl.SQLDataType;
import org.jooq.impl.TableImpl;
import org.jooq.impl.UpdatableRecordImpl;

/** A table and its record, as jOOQ's generator writes them. */
public final class Item extends TableImpl<Item.Row> {
    static final Item ITEM = new Item();

    private static final long serialVersionUID = 1;

    final TableField<Row, Long> id = createField(DSL.name("id"), SQLDataType.BIGINT.identity(true));
    final TableField<Row, String> name = createField(DSL.name("name"), SQLDataType.VARCHAR(30));
    final TableField<Row, Integer> stock = createField(DSL.name("stock"), SQLDataType.INTEGER);
    final TableField<Row, LocalDate> due = createField(DSL.name("due"), SQLDataType.LOCALDATE);
    final TableField<Row, Instant> seen = createField(DSL.name("seen"), SQLDataType.INSTANT);

    public static final class Row extends UpdatableRecordImpl<Row> {
        private static final long serialVersionUID = 1;

        public Row() {
            super(ITEM);
        }
    }

    private Item() {
        super(DSL.name("item"));
    }

    @Override
    public Class<Row> getRecordType() {
        return Row.class;
    }

    @Override
    public UniqueKey<Row> getPrimaryKey() {
        return Internal.createUniqueKey(this, id);
    }
}
