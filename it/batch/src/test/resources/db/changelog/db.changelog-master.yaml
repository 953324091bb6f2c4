databaseChangeLog:
  - changeSet: {id: billing, author: shop, changes: [sqlFile: {path: db/migration/V1__Billing.sql}]}
  - changeSet: {id: repository, author: shop, changes: [sqlFile: {path: io/deltajdbc/integration/batch/schema.sql}]}
