databaseChangeLog:
  - changeSet:
      id: customers
      author: shop
      changes:
        - createTable:
            tableName: Customers
            remarks: Who's buying
            columns:
              - column: {name: id, type: bigint, autoIncrement: true, constraints: {primaryKey: true, nullable: false}}
              - column: {name: name, type: varchar(50), remarks: As on the card, constraints: {nullable: false}}
              - column: {name: email, type: varchar(200), constraints: {unique: true, uniqueConstraintName: uq_email}}
              - column: {name: vip, type: boolean, defaultValueBoolean: false}
              - column: {name: born, type: date}
              - column: {name: credit, type: "decimal(10,2)", defaultValueNumeric: 0}
              - column: {name: note, type: clob}
              - column: {name: token, type: uuid}
              - column: {name: photo, type: blob}
  - changeSet:
      id: orders
      author: shop
      changes:
        - createTable:
            tableName: orders
            columns:
              - column: {name: id, type: int, constraints: {primaryKey: true, primaryKeyName: pk_orders}}
              - column: {name: customer_id, type: bigint, constraints: {nullable: false}}
              - column: {name: quantity, type: int}
              - column: {name: placed, type: timestamp, defaultValueComputed: CURRENT_TIMESTAMP}
              - column: {name: due, type: datetime}
              - column: {name: obsolete, type: char(2)}
        - addForeignKeyConstraint:
            {constraintName: fk_orders_customer, baseTableName: orders, baseColumnNames: customer_id,
             referencedTableName: customers, referencedColumnNames: id, onDelete: CASCADE}
        - createIndex: {indexName: ix_orders_due, tableName: orders, columns: [column: {name: due}]}
  - changeSet:
      id: rows
      author: shop
      changes:
        - loadData: {tableName: customers, file: customers.csv, relativeToChangelogFile: true}
        - loadUpdateData: {tableName: customers, primaryKey: id, file: corrections.csv, relativeToChangelogFile: true}
        - insert:
            tableName: customers
            columns:
              - column: {name: id, valueNumeric: 1}
              - column: {name: name, value: 'O''Neil \n ${env:HOME}'}
              - column: {name: note, value: 'C:\temp\'}
              - column: {name: born, valueDate: "2001-12-31"}
              - column: {name: token, value: 123e4567-e89b-12d3-a456-426614174000}
        - insert:
            tableName: orders
            columns:
              - column: {name: id, valueNumeric: 1}
              - column: {name: customer_id, valueNumeric: 10}
              - column: {name: quantity, valueNumeric: 3}
              - column: {name: placed, valueDate: "2025-01-02T03:04:05"}
              - column: {name: due, valueDate: "2025-02-03T04:05:06"}
        - update: {tableName: customers, columns: [column: {name: credit, valueNumeric: 99.99}], where: id = 12}
  - changeSet: {id: tag, author: shop, changes: [tagDatabase: {tag: first}]}
  - changeSet:
      id: reshape
      author: shop
      preConditions: [tableExists: {tableName: ORDERS}, columnExists: {tableName: customers, columnName: NAME},
                      indexExists: {indexName: ix_orders_due, tableName: orders}, primaryKeyExists: {tableName: orders},
                      foreignKeyConstraintExists: {foreignKeyName: fk_orders_customer, foreignKeyTableName: orders},
                      uniqueConstraintExists: {tableName: customers, constraintName: uq_email},
                      not: [tableExists: {tableName: absent}], rowCount: {tableName: orders, expectedRows: 1}]
      changes:
        - addColumn:
            tableName: orders
            columns:
              - column: {name: state, type: varchar(10), defaultValue: open, constraints: {nullable: false}}
              - column: {name: code, type: varchar(10), value: A1}
        - renameColumn: {tableName: customers, oldColumnName: name, newColumnName: full_name}
        - addNotNullConstraint: {tableName: orders, columnName: quantity, columnDataType: int, defaultNullValue: 1}
        - addDefaultValue: {tableName: orders, columnName: quantity, defaultValueNumeric: 1}
        - addUniqueConstraint: {tableName: orders, columnNames: "customer_id, code", constraintName: uq_code}
        - createView: {viewName: vips, selectQuery: "SELECT id, full_name FROM customers WHERE vip"}
  - changeSet:
      id: tags
      author: shop
      changes:
        - createTable:
            tableName: labels
            columns: [column: {name: order, type: int, constraints: {nullable: false}}, column: {name: label, type: text}]
        - addPrimaryKey: {tableName: labels, columnNames: order}
        - renameTable: {oldTableName: labels, newTableName: tags}
  - changeSet:
      id: widen
      author: shop
      changes:
        - modifyDataType: {tableName: orders, columnName: quantity, newDataType: bigint}
        - dropColumn: {tableName: orders, columnName: obsolete}
        - dropIndex: {tableName: orders, indexName: ix_orders_due}
        - sql: "UPDATE orders SET quantity = 5000000000; DELETE FROM customers WHERE id = 12"
      rollback:
        - sql: "UPDATE orders SET quantity = 3"
        - modifyDataType: {tableName: orders, columnName: quantity, newDataType: int}
        - addColumn: {tableName: orders, columns: [column: {name: obsolete, type: char(2)}]}
        - createIndex: {indexName: ix_orders_due, tableName: orders, columns: [column: {name: due}]}
        - sql: "INSERT INTO customers (id, full_name, email, credit) VALUES (12, 'Ed', 'ed@example.com', 99.99)"
