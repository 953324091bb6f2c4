-- The tables of Spring Batch's job repository. Running this again changes nothing.

CREATE TABLE IF NOT EXISTS batch_job_instance (
  job_instance_id BIGINT PRIMARY KEY, version BIGINT, job_name STRING NOT NULL, job_key STRING NOT NULL,
  UNIQUE (job_name, job_key));

CREATE TABLE IF NOT EXISTS batch_job_execution (
  job_execution_id BIGINT PRIMARY KEY, version BIGINT, job_instance_id BIGINT NOT NULL,
  create_time TIMESTAMP NOT NULL, start_time TIMESTAMP, end_time TIMESTAMP,
  status STRING, exit_code STRING, exit_message STRING, last_updated TIMESTAMP);

CREATE TABLE IF NOT EXISTS batch_job_execution_params (
  job_execution_id BIGINT NOT NULL, parameter_name STRING NOT NULL, parameter_type STRING NOT NULL,
  parameter_value STRING, identifying STRING NOT NULL);

CREATE TABLE IF NOT EXISTS batch_job_execution_context (
  job_execution_id BIGINT PRIMARY KEY, short_context STRING NOT NULL, serialized_context STRING);

CREATE TABLE IF NOT EXISTS batch_step_execution (
  step_execution_id BIGINT PRIMARY KEY, version BIGINT NOT NULL, step_name STRING NOT NULL,
  job_execution_id BIGINT NOT NULL, create_time TIMESTAMP NOT NULL, start_time TIMESTAMP, end_time TIMESTAMP,
  status STRING, commit_count BIGINT, read_count BIGINT, filter_count BIGINT, write_count BIGINT,
  read_skip_count BIGINT, write_skip_count BIGINT, process_skip_count BIGINT, rollback_count BIGINT,
  exit_code STRING, exit_message STRING, last_updated TIMESTAMP);

CREATE TABLE IF NOT EXISTS batch_step_execution_context (
  step_execution_id BIGINT PRIMARY KEY, short_context STRING NOT NULL, serialized_context STRING);

-- Each of these holds the last id that was given out.
CREATE TABLE IF NOT EXISTS batch_job_instance_seq AS SELECT 0L AS id;
CREATE TABLE IF NOT EXISTS batch_job_execution_seq AS SELECT 0L AS id;
CREATE TABLE IF NOT EXISTS batch_step_execution_seq AS SELECT 0L AS id;
