CREATE OR REPLACE VIEW watched_orders AS SELECT id, total FROM orders WHERE state = '${watched}';
