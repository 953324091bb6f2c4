CREATE TABLE orders (id INT PRIMARY KEY, total DECIMAL(10, 2) NOT NULL);

-- No key, so that a row written twice would show.
CREATE TABLE invoices (job VARCHAR(10), id INT, amount DECIMAL(10, 2));
