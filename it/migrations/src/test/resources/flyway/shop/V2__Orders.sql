CREATE TABLE orders (
  id INT PRIMARY KEY,
  email VARCHAR(200) NOT NULL REFERENCES customers (email),
  total DECIMAL(10, 2) NOT NULL CHECK (total >= 0)
);
CREATE INDEX ix_orders_email ON orders (email);
INSERT INTO orders SELECT 1, email, 12.50 FROM customers WHERE name = 'Bo';
