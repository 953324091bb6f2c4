UPDATE customers SET note = 'none' WHERE note IS NULL;
ALTER TABLE customers RENAME COLUMN name TO full_name;
ALTER TABLE customers ALTER COLUMN note SET NOT NULL;
ALTER TABLE orders ADD COLUMN state VARCHAR(10) DEFAULT 'open' NOT NULL;
INSERT INTO orders (id, email, total, state) VALUES (2, 'ann@${domain}', 7.25, 'paid');
