BEGIN TRANSACTION;
CREATE TABLE alembic_version (
	version_num VARCHAR(32) NOT NULL, 
	CONSTRAINT alembic_version_pkc PRIMARY KEY (version_num)
);
INSERT INTO "alembic_version" VALUES('f4a9b2c7d1e6');
CREATE TABLE "assessments" (
	assessment_id VARCHAR(50) NOT NULL, 
	trace_id VARCHAR(50) NOT NULL, 
	name VARCHAR(250) NOT NULL, 
	assessment_type VARCHAR(20) NOT NULL, 
	value TEXT NOT NULL, 
	error TEXT, 
	created_timestamp BIGINT NOT NULL, 
	last_updated_timestamp BIGINT NOT NULL, 
	source_type VARCHAR(50) NOT NULL, 
	source_id VARCHAR(250), 
	run_id VARCHAR(32), 
	span_id VARCHAR(50), 
	rationale TEXT, 
	overrides VARCHAR(50), 
	valid BOOLEAN NOT NULL, 
	assessment_metadata TEXT, 
	experiment_id INTEGER, 
	trace_timestamp_ms BIGINT, 
	aggregate_value FLOAT, 
	is_numeric_value BOOLEAN DEFAULT 0 NOT NULL, 
	CONSTRAINT assessments_pk PRIMARY KEY (assessment_id), 
	CONSTRAINT fk_assessments_trace_id FOREIGN KEY(trace_id) REFERENCES trace_info (request_id) ON DELETE CASCADE
);
CREATE TABLE budget_policies (
	budget_policy_id VARCHAR(36) NOT NULL, 
	budget_unit VARCHAR(32) NOT NULL, 
	budget_amount FLOAT NOT NULL, 
	duration_unit VARCHAR(32) NOT NULL, 
	duration_value INTEGER NOT NULL, 
	target_scope VARCHAR(32) NOT NULL, 
	budget_action VARCHAR(32) NOT NULL, 
	created_by VARCHAR(255), 
	created_at BIGINT NOT NULL, 
	last_updated_by VARCHAR(255), 
	last_updated_at BIGINT NOT NULL, 
	workspace VARCHAR(63) DEFAULT 'default' NOT NULL, target_value VARCHAR(255), 
	CONSTRAINT budget_policies_pk PRIMARY KEY (budget_policy_id)
);
CREATE TABLE "datasets" (
	dataset_uuid VARCHAR(36) NOT NULL, 
	experiment_id INTEGER NOT NULL, 
	name VARCHAR(500) NOT NULL, 
	digest VARCHAR(36) NOT NULL, 
	dataset_source_type VARCHAR(36) NOT NULL, 
	dataset_source TEXT NOT NULL, 
	dataset_schema TEXT, 
	dataset_profile TEXT, 
	CONSTRAINT dataset_pk PRIMARY KEY (experiment_id, name, digest), 
	CONSTRAINT fk_datasets_experiment_id_experiments FOREIGN KEY(experiment_id) REFERENCES experiments (experiment_id) ON DELETE CASCADE
);
CREATE TABLE endpoint_bindings (
	endpoint_id VARCHAR(36) NOT NULL, 
	resource_type VARCHAR(50) NOT NULL, 
	resource_id VARCHAR(255) NOT NULL, 
	created_at BIGINT NOT NULL, 
	created_by VARCHAR(255), 
	last_updated_at BIGINT NOT NULL, 
	last_updated_by VARCHAR(255), display_name VARCHAR(255), 
	CONSTRAINT endpoint_bindings_pk PRIMARY KEY (endpoint_id, resource_type, resource_id), 
	CONSTRAINT fk_endpoint_bindings_endpoint_id FOREIGN KEY(endpoint_id) REFERENCES endpoints (endpoint_id) ON DELETE CASCADE
);
CREATE TABLE endpoint_model_mappings (
	mapping_id VARCHAR(36) NOT NULL, 
	endpoint_id VARCHAR(36) NOT NULL, 
	model_definition_id VARCHAR(36) NOT NULL, 
	weight FLOAT NOT NULL, 
	created_by VARCHAR(255), 
	created_at BIGINT NOT NULL, linkage_type VARCHAR(64) DEFAULT 'PRIMARY' NOT NULL, fallback_order INTEGER, 
	CONSTRAINT endpoint_model_mappings_pk PRIMARY KEY (mapping_id), 
	CONSTRAINT fk_endpoint_model_mappings_endpoint_id FOREIGN KEY(endpoint_id) REFERENCES endpoints (endpoint_id) ON DELETE CASCADE, 
	CONSTRAINT fk_endpoint_model_mappings_model_definition_id FOREIGN KEY(model_definition_id) REFERENCES model_definitions (model_definition_id)
);
CREATE TABLE endpoint_tags (
	"key" VARCHAR(250) NOT NULL, 
	value VARCHAR(5000), 
	endpoint_id VARCHAR(36) NOT NULL, 
	CONSTRAINT endpoint_tag_pk PRIMARY KEY ("key", endpoint_id), 
	CONSTRAINT fk_endpoint_tags_endpoint_id FOREIGN KEY(endpoint_id) REFERENCES endpoints (endpoint_id) ON DELETE CASCADE
);
CREATE TABLE "endpoints" (
	endpoint_id VARCHAR(36) NOT NULL, 
	name VARCHAR(255), 
	created_by VARCHAR(255), 
	created_at BIGINT NOT NULL, 
	last_updated_by VARCHAR(255), 
	last_updated_at BIGINT NOT NULL, 
	routing_strategy VARCHAR(64), 
	fallback_config_json TEXT, 
	experiment_id INTEGER, 
	usage_tracking BOOLEAN DEFAULT '0' NOT NULL, 
	workspace VARCHAR(63) DEFAULT 'default' NOT NULL, 
	CONSTRAINT endpoints_pk PRIMARY KEY (endpoint_id), 
	CONSTRAINT fk_endpoints_experiment_id FOREIGN KEY(experiment_id) REFERENCES experiments (experiment_id) ON DELETE SET NULL, 
	CONSTRAINT uq_endpoints_workspace_name UNIQUE (workspace, name)
);
CREATE TABLE entity_associations (
	association_id VARCHAR(36) NOT NULL, 
	source_type VARCHAR(36) NOT NULL, 
	source_id VARCHAR(36) NOT NULL, 
	destination_type VARCHAR(36) NOT NULL, 
	destination_id VARCHAR(36) NOT NULL, 
	created_time BIGINT, 
	CONSTRAINT entity_associations_pk PRIMARY KEY (source_type, source_id, destination_type, destination_id)
);
CREATE TABLE "evaluation_dataset_records" (
	dataset_record_id VARCHAR(36) NOT NULL, 
	dataset_id VARCHAR(36) NOT NULL, 
	inputs JSON NOT NULL, 
	expectations JSON, 
	tags JSON, 
	source JSON, 
	source_id VARCHAR(36), 
	source_type VARCHAR(255), 
	created_time BIGINT, 
	last_update_time BIGINT, 
	created_by VARCHAR(255), 
	last_updated_by VARCHAR(255), 
	input_hash VARCHAR(64) NOT NULL, outputs JSON, 
	CONSTRAINT evaluation_dataset_records_pk PRIMARY KEY (dataset_record_id), 
	CONSTRAINT fk_evaluation_dataset_records_dataset_id FOREIGN KEY(dataset_id) REFERENCES evaluation_datasets (dataset_id) ON DELETE CASCADE, 
	CONSTRAINT unique_dataset_input UNIQUE (dataset_id, input_hash)
);
CREATE TABLE evaluation_dataset_tags (
	dataset_id VARCHAR(36) NOT NULL, 
	"key" VARCHAR(255) NOT NULL, 
	value VARCHAR(5000), 
	CONSTRAINT evaluation_dataset_tags_pk PRIMARY KEY (dataset_id, "key"), 
	CONSTRAINT fk_evaluation_dataset_tags_dataset_id FOREIGN KEY(dataset_id) REFERENCES evaluation_datasets (dataset_id) ON DELETE CASCADE
);
CREATE TABLE "evaluation_datasets" (
	dataset_id VARCHAR(36) NOT NULL, 
	name VARCHAR(255) NOT NULL, 
	schema TEXT, 
	profile TEXT, 
	digest VARCHAR(64), 
	created_time BIGINT, 
	last_update_time BIGINT, 
	created_by VARCHAR(255), 
	last_updated_by VARCHAR(255), 
	workspace VARCHAR(63) DEFAULT 'default' NOT NULL, 
	CONSTRAINT evaluation_datasets_pk PRIMARY KEY (dataset_id)
);
CREATE TABLE "experiment_tags" (
	"key" VARCHAR(250) NOT NULL, 
	value TEXT, 
	experiment_id INTEGER NOT NULL, 
	CONSTRAINT experiment_tag_pk PRIMARY KEY ("key", experiment_id), 
	FOREIGN KEY(experiment_id) REFERENCES experiments (experiment_id)
);
INSERT INTO "experiment_tags" VALUES('duoplan.format','1',1);
INSERT INTO "experiment_tags" VALUES('duoplan.format','1',2);
CREATE TABLE "experiments" (
	experiment_id INTEGER NOT NULL, 
	name VARCHAR(256) NOT NULL, 
	artifact_location VARCHAR(256), 
	lifecycle_stage VARCHAR(32), 
	creation_time BIGINT, 
	last_update_time BIGINT, 
	workspace VARCHAR(63) DEFAULT 'default' NOT NULL, 
	CONSTRAINT experiment_pk PRIMARY KEY (experiment_id), 
	CONSTRAINT experiments_lifecycle_stage CHECK (lifecycle_stage IN ('active', 'deleted')), 
	CONSTRAINT uq_experiments_workspace_name UNIQUE (workspace, name)
);
INSERT INTO "experiments" VALUES(0,'Default','/lab/mlruns/0','active',1797560682940,1797560682940,'default');
INSERT INTO "experiments" VALUES(1,'tuning','file:///lab/store/artifacts','active',1797560682991,1797560682991,'default');
INSERT INTO "experiments" VALUES(2,'default','file:///lab/store/artifacts','active',1797560691229,1797560691229,'default');
CREATE TABLE guardrail_configs (
	endpoint_id VARCHAR(36) NOT NULL, 
	guardrail_id VARCHAR(36) NOT NULL, 
	execution_order INTEGER, 
	created_by VARCHAR(255), 
	created_at BIGINT NOT NULL, 
	workspace VARCHAR(63) DEFAULT 'default' NOT NULL, 
	CONSTRAINT guardrail_configs_pk PRIMARY KEY (endpoint_id, guardrail_id), 
	CONSTRAINT fk_guardrail_configs_endpoint_id FOREIGN KEY(endpoint_id) REFERENCES endpoints (endpoint_id) ON DELETE CASCADE, 
	CONSTRAINT fk_guardrail_configs_guardrail_id FOREIGN KEY(guardrail_id) REFERENCES guardrails (guardrail_id) ON DELETE CASCADE
);
CREATE TABLE guardrails (
	guardrail_id VARCHAR(36) NOT NULL, 
	name VARCHAR(255) NOT NULL, 
	scorer_id VARCHAR(36) NOT NULL, 
	scorer_version INTEGER NOT NULL, 
	stage VARCHAR(32) NOT NULL, 
	action VARCHAR(32) NOT NULL, 
	action_endpoint_id VARCHAR(36), 
	created_by VARCHAR(255), 
	created_at BIGINT NOT NULL, 
	last_updated_by VARCHAR(255), 
	last_updated_at BIGINT NOT NULL, 
	workspace VARCHAR(63) DEFAULT 'default' NOT NULL, 
	CONSTRAINT guardrails_pk PRIMARY KEY (guardrail_id), 
	CONSTRAINT fk_guardrails_scorer_version FOREIGN KEY(scorer_id, scorer_version) REFERENCES scorer_versions (scorer_id, scorer_version), 
	CONSTRAINT fk_guardrails_action_endpoint_id FOREIGN KEY(action_endpoint_id) REFERENCES endpoints (endpoint_id) ON DELETE SET NULL
);
CREATE TABLE input_tags (
	input_uuid VARCHAR(36) NOT NULL, 
	name VARCHAR(255) NOT NULL, 
	value VARCHAR(500) NOT NULL, 
	CONSTRAINT input_tags_pk PRIMARY KEY (input_uuid, name)
);
CREATE TABLE inputs (
	input_uuid VARCHAR(36) NOT NULL, 
	source_type VARCHAR(36) NOT NULL, 
	source_id VARCHAR(36) NOT NULL, 
	destination_type VARCHAR(36) NOT NULL, 
	destination_id VARCHAR(36) NOT NULL, step BIGINT DEFAULT '0' NOT NULL, 
	CONSTRAINT inputs_pk PRIMARY KEY (source_type, source_id, destination_type, destination_id)
);
CREATE TABLE issue_categories (
	issue_id VARCHAR(36) NOT NULL, 
	category_hash VARCHAR(64) NOT NULL, 
	category TEXT NOT NULL, 
	CONSTRAINT issue_categories_pk PRIMARY KEY (issue_id, category_hash), 
	CONSTRAINT fk_issue_categories_issue_id FOREIGN KEY(issue_id) REFERENCES issues (issue_id) ON DELETE CASCADE
);
CREATE TABLE issues (
	issue_id VARCHAR(36) NOT NULL, 
	experiment_id INTEGER NOT NULL, 
	name VARCHAR(250) NOT NULL, 
	description TEXT NOT NULL, 
	status VARCHAR(50) NOT NULL, 
	severity VARCHAR(50), 
	root_causes TEXT, 
	source_run_id VARCHAR(32), 
	categories TEXT, 
	created_timestamp BIGINT NOT NULL, 
	last_updated_timestamp BIGINT NOT NULL, 
	created_by VARCHAR(255), last_seen_timestamp BIGINT, last_updated_by VARCHAR(255), metadata TEXT, 
	CONSTRAINT issues_pk PRIMARY KEY (issue_id), 
	CONSTRAINT fk_issues_experiment_id FOREIGN KEY(experiment_id) REFERENCES experiments (experiment_id) ON DELETE CASCADE, 
	CONSTRAINT fk_issues_source_run_id FOREIGN KEY(source_run_id) REFERENCES runs (run_uuid) ON DELETE SET NULL
);
CREATE TABLE job_locks (
	lock_key VARCHAR(255) NOT NULL, 
	job_id VARCHAR(36) NOT NULL, 
	acquired_at BIGINT NOT NULL, 
	CONSTRAINT job_locks_pk PRIMARY KEY (lock_key), 
	CONSTRAINT fk_job_locks_job_id FOREIGN KEY(job_id) REFERENCES jobs (id) ON DELETE CASCADE
);
CREATE TABLE "jobs" (
	id VARCHAR(36) NOT NULL, 
	creation_time BIGINT NOT NULL, 
	job_name VARCHAR(500) NOT NULL, 
	params TEXT NOT NULL, 
	timeout FLOAT, 
	status INTEGER NOT NULL, 
	result TEXT, 
	retry_count INTEGER NOT NULL, 
	last_update_time BIGINT NOT NULL, 
	workspace VARCHAR(63) DEFAULT 'default' NOT NULL, status_details JSON, creator VARCHAR(255), executor_backend VARCHAR(255), lease_expires_at BIGINT, status_message TEXT, progress JSON, progress_updated_at BIGINT, token_hash VARCHAR(64), scoped_permissions JSON, next_attempt_at BIGINT, 
	CONSTRAINT jobs_pk PRIMARY KEY (id)
);
CREATE TABLE label_schemas (
	schema_id VARCHAR(36) NOT NULL, 
	experiment_id INTEGER NOT NULL, 
	name VARCHAR(250) NOT NULL, 
	type VARCHAR(16) NOT NULL, 
	instruction TEXT, 
	enable_comment BOOLEAN DEFAULT '0' NOT NULL, 
	input_type VARCHAR(32) NOT NULL, 
	input_config TEXT NOT NULL, 
	created_by VARCHAR(255), 
	created_time BIGINT NOT NULL, 
	last_update_time BIGINT NOT NULL, 
	is_default BOOLEAN DEFAULT 0 NOT NULL, 
	CONSTRAINT label_schemas_pk PRIMARY KEY (schema_id), 
	CONSTRAINT fk_label_schemas_experiment_id FOREIGN KEY(experiment_id) REFERENCES experiments (experiment_id) ON DELETE CASCADE, 
	CONSTRAINT uq_label_schemas_exp_name UNIQUE (experiment_id, name)
);
CREATE TABLE "latest_metrics" (
	"key" VARCHAR(250) NOT NULL, 
	value FLOAT NOT NULL, 
	timestamp BIGINT, 
	step BIGINT NOT NULL, 
	is_nan BOOLEAN NOT NULL, 
	run_uuid VARCHAR(32) NOT NULL, 
	CONSTRAINT latest_metric_pk PRIMARY KEY ("key", run_uuid), 
	FOREIGN KEY(run_uuid) REFERENCES runs (run_uuid), 
	CHECK (is_nan IN (0, 1))
);
INSERT INTO "latest_metrics" VALUES('value',1.0,1797560683528,0,0,'87f66725b46c4c89a53f516483a1602a');
INSERT INTO "latest_metrics" VALUES('instances',2.0,1797560683528,0,0,'87f66725b46c4c89a53f516483a1602a');
INSERT INTO "latest_metrics" VALUES('value',9.9323073359797309223e-01,1797560683582,0,0,'088c5c8c968d4cd0893ec11d7908e047');
INSERT INTO "latest_metrics" VALUES('instances',2.0,1797560683582,0,0,'088c5c8c968d4cd0893ec11d7908e047');
INSERT INTO "latest_metrics" VALUES('value',9.9323073359797309223e-01,1797560683627,0,0,'0e0fd4e3a3c443eb95c4c56f3ecadaf0');
INSERT INTO "latest_metrics" VALUES('instances',2.0,1797560683627,0,0,'0e0fd4e3a3c443eb95c4c56f3ecadaf0');
INSERT INTO "latest_metrics" VALUES('trials',3.0,1797560683649,0,0,'88cebd05e6104b5ab180d9be683cca9a');
INSERT INTO "latest_metrics" VALUES('winner',0.0,1797560683649,0,0,'88cebd05e6104b5ab180d9be683cca9a');
INSERT INTO "latest_metrics" VALUES('test_change',0.0,1797560683649,0,0,'88cebd05e6104b5ab180d9be683cca9a');
INSERT INTO "latest_metrics" VALUES('makespan',1.68957569040966237849e+00,1797560707186,0,0,'0d354604b1e64fa1b0f991a0797debf3');
INSERT INTO "latest_metrics" VALUES('moves',12.0,1797560707186,0,0,'0d354604b1e64fa1b0f991a0797debf3');
INSERT INTO "latest_metrics" VALUES('search_seconds',6.08664799983671400696e-03,1797560707186,0,0,'0d354604b1e64fa1b0f991a0797debf3');
INSERT INTO "latest_metrics" VALUES('keeps_up',1.0,1797560707186,0,0,'0d354604b1e64fa1b0f991a0797debf3');
INSERT INTO "latest_metrics" VALUES('lower_bound',1.68338579015890954515e+00,1797560707186,0,0,'0d354604b1e64fa1b0f991a0797debf3');
INSERT INTO "latest_metrics" VALUES('gap_to_lower_bound',3.67705387971017927384e-03,1797560707186,0,0,'0d354604b1e64fa1b0f991a0797debf3');
INSERT INTO "latest_metrics" VALUES('two_element.tried',10.0,1797560707186,0,0,'0d354604b1e64fa1b0f991a0797debf3');
INSERT INTO "latest_metrics" VALUES('two_element.accepted',5.0,1797560707186,0,0,'0d354604b1e64fa1b0f991a0797debf3');
INSERT INTO "latest_metrics" VALUES('two_element.improving',4.0,1797560707186,0,0,'0d354604b1e64fa1b0f991a0797debf3');
INSERT INTO "latest_metrics" VALUES('four_element.tried',0.0,1797560707186,0,0,'0d354604b1e64fa1b0f991a0797debf3');
INSERT INTO "latest_metrics" VALUES('four_element.accepted',0.0,1797560707186,0,0,'0d354604b1e64fa1b0f991a0797debf3');
INSERT INTO "latest_metrics" VALUES('four_element.improving',0.0,1797560707186,0,0,'0d354604b1e64fa1b0f991a0797debf3');
INSERT INTO "latest_metrics" VALUES('block.tried',2.0,1797560707186,0,0,'0d354604b1e64fa1b0f991a0797debf3');
INSERT INTO "latest_metrics" VALUES('block.accepted',0.0,1797560707186,0,0,'0d354604b1e64fa1b0f991a0797debf3');
INSERT INTO "latest_metrics" VALUES('block.improving',0.0,1797560707186,0,0,'0d354604b1e64fa1b0f991a0797debf3');
INSERT INTO "latest_metrics" VALUES('elapsed_seconds',5.87658400036161765456e-03,1797560707186,12,0,'0d354604b1e64fa1b0f991a0797debf3');
INSERT INTO "latest_metrics" VALUES('best_makespan',1.68957569040966237849e+00,1797560707186,12,0,'0d354604b1e64fa1b0f991a0797debf3');
INSERT INTO "latest_metrics" VALUES('current_makespan',1.68957569040966237849e+00,1797560707186,12,0,'0d354604b1e64fa1b0f991a0797debf3');
INSERT INTO "latest_metrics" VALUES('temperature',3.59194004371089553508e-04,1797560707186,12,0,'0d354604b1e64fa1b0f991a0797debf3');
INSERT INTO "latest_metrics" VALUES('makespan',1.68957569040966237849e+00,1797560707354,0,0,'acd9b44d7e404348806d0b9e49b5e017');
INSERT INTO "latest_metrics" VALUES('moves',12.0,1797560707354,0,0,'acd9b44d7e404348806d0b9e49b5e017');
INSERT INTO "latest_metrics" VALUES('search_seconds',3.06909699975221883505e-03,1797560707354,0,0,'acd9b44d7e404348806d0b9e49b5e017');
INSERT INTO "latest_metrics" VALUES('keeps_up',1.0,1797560707354,0,0,'acd9b44d7e404348806d0b9e49b5e017');
INSERT INTO "latest_metrics" VALUES('lower_bound',1.68338579015890954515e+00,1797560707354,0,0,'acd9b44d7e404348806d0b9e49b5e017');
INSERT INTO "latest_metrics" VALUES('gap_to_lower_bound',3.67705387971017927384e-03,1797560707354,0,0,'acd9b44d7e404348806d0b9e49b5e017');
INSERT INTO "latest_metrics" VALUES('two_element.tried',10.0,1797560707354,0,0,'acd9b44d7e404348806d0b9e49b5e017');
INSERT INTO "latest_metrics" VALUES('two_element.accepted',5.0,1797560707354,0,0,'acd9b44d7e404348806d0b9e49b5e017');
INSERT INTO "latest_metrics" VALUES('two_element.improving',4.0,1797560707354,0,0,'acd9b44d7e404348806d0b9e49b5e017');
INSERT INTO "latest_metrics" VALUES('four_element.tried',0.0,1797560707354,0,0,'acd9b44d7e404348806d0b9e49b5e017');
INSERT INTO "latest_metrics" VALUES('four_element.accepted',0.0,1797560707354,0,0,'acd9b44d7e404348806d0b9e49b5e017');
INSERT INTO "latest_metrics" VALUES('four_element.improving',0.0,1797560707354,0,0,'acd9b44d7e404348806d0b9e49b5e017');
INSERT INTO "latest_metrics" VALUES('block.tried',2.0,1797560707354,0,0,'acd9b44d7e404348806d0b9e49b5e017');
INSERT INTO "latest_metrics" VALUES('block.accepted',0.0,1797560707354,0,0,'acd9b44d7e404348806d0b9e49b5e017');
INSERT INTO "latest_metrics" VALUES('block.improving',0.0,1797560707354,0,0,'acd9b44d7e404348806d0b9e49b5e017');
INSERT INTO "latest_metrics" VALUES('elapsed_seconds',2.74125199939589947462e-03,1797560707354,12,0,'acd9b44d7e404348806d0b9e49b5e017');
INSERT INTO "latest_metrics" VALUES('best_makespan',1.68957569040966237849e+00,1797560707354,12,0,'acd9b44d7e404348806d0b9e49b5e017');
INSERT INTO "latest_metrics" VALUES('current_makespan',1.68957569040966237849e+00,1797560707354,12,0,'acd9b44d7e404348806d0b9e49b5e017');
INSERT INTO "latest_metrics" VALUES('temperature',3.59194004371089553508e-04,1797560707354,12,0,'acd9b44d7e404348806d0b9e49b5e017');
INSERT INTO "latest_metrics" VALUES('makespan',1.68338589015890960354e+00,1797560707606,0,0,'324b08c9e6444cd0acc642b6ff88f6bd');
INSERT INTO "latest_metrics" VALUES('moves',37574.0,1797560707606,0,0,'324b08c9e6444cd0acc642b6ff88f6bd');
INSERT INTO "latest_metrics" VALUES('search_seconds',6.34603529997548321262e-02,1797560707606,0,0,'324b08c9e6444cd0acc642b6ff88f6bd');
INSERT INTO "latest_metrics" VALUES('keeps_up',1.0,1797560707606,0,0,'324b08c9e6444cd0acc642b6ff88f6bd');
INSERT INTO "latest_metrics" VALUES('lower_bound',1.68338579015890954515e+00,1797560707606,0,0,'324b08c9e6444cd0acc642b6ff88f6bd');
INSERT INTO "latest_metrics" VALUES('gap_to_lower_bound',5.94040894252856332968e-08,1797560707606,0,0,'324b08c9e6444cd0acc642b6ff88f6bd');
INSERT INTO "latest_metrics" VALUES('two_element.tried',31153.0,1797560707606,0,0,'324b08c9e6444cd0acc642b6ff88f6bd');
INSERT INTO "latest_metrics" VALUES('two_element.accepted',2313.0,1797560707606,0,0,'324b08c9e6444cd0acc642b6ff88f6bd');
INSERT INTO "latest_metrics" VALUES('two_element.improving',245.0,1797560707606,0,0,'324b08c9e6444cd0acc642b6ff88f6bd');
INSERT INTO "latest_metrics" VALUES('four_element.tried',4118.0,1797560707606,0,0,'324b08c9e6444cd0acc642b6ff88f6bd');
INSERT INTO "latest_metrics" VALUES('four_element.accepted',15.0,1797560707606,0,0,'324b08c9e6444cd0acc642b6ff88f6bd');
INSERT INTO "latest_metrics" VALUES('four_element.improving',5.0,1797560707606,0,0,'324b08c9e6444cd0acc642b6ff88f6bd');
INSERT INTO "latest_metrics" VALUES('block.tried',2229.0,1797560707606,0,0,'324b08c9e6444cd0acc642b6ff88f6bd');
INSERT INTO "latest_metrics" VALUES('block.accepted',34.0,1797560707606,0,0,'324b08c9e6444cd0acc642b6ff88f6bd');
INSERT INTO "latest_metrics" VALUES('block.improving',18.0,1797560707606,0,0,'324b08c9e6444cd0acc642b6ff88f6bd');
INSERT INTO "latest_metrics" VALUES('proof_step.tried',74.0,1797560707606,0,0,'324b08c9e6444cd0acc642b6ff88f6bd');
INSERT INTO "latest_metrics" VALUES('proof_step.accepted',0.0,1797560707606,0,0,'324b08c9e6444cd0acc642b6ff88f6bd');
INSERT INTO "latest_metrics" VALUES('proof_step.improving',0.0,1797560707606,0,0,'324b08c9e6444cd0acc642b6ff88f6bd');
INSERT INTO "latest_metrics" VALUES('elapsed_seconds',6.34603529997548321262e-02,1797560707606,37574,0,'324b08c9e6444cd0acc642b6ff88f6bd');
INSERT INTO "latest_metrics" VALUES('best_makespan',1.68338589015890960354e+00,1797560707606,37574,0,'324b08c9e6444cd0acc642b6ff88f6bd');
INSERT INTO "latest_metrics" VALUES('current_makespan',1.68957574217430828156e+00,1797560707606,37574,0,'324b08c9e6444cd0acc642b6ff88f6bd');
INSERT INTO "latest_metrics" VALUES('temperature',2.39462669580726387075e-04,1797560707606,37574,0,'324b08c9e6444cd0acc642b6ff88f6bd');
CREATE TABLE logged_model_metrics (
	model_id VARCHAR(36) NOT NULL, 
	metric_name VARCHAR(500) NOT NULL, 
	metric_timestamp_ms BIGINT NOT NULL, 
	metric_step BIGINT NOT NULL, 
	metric_value FLOAT, 
	experiment_id INTEGER NOT NULL, 
	run_id VARCHAR(32) NOT NULL, 
	dataset_uuid VARCHAR(36), 
	dataset_name VARCHAR(500), 
	dataset_digest VARCHAR(36), 
	CONSTRAINT logged_model_metrics_pk PRIMARY KEY (model_id, metric_name, metric_timestamp_ms, metric_step, run_id), 
	CONSTRAINT fk_logged_model_metrics_experiment_id FOREIGN KEY(experiment_id) REFERENCES experiments (experiment_id), 
	CONSTRAINT fk_logged_model_metrics_model_id FOREIGN KEY(model_id) REFERENCES logged_models (model_id) ON DELETE CASCADE, 
	CONSTRAINT fk_logged_model_metrics_run_id FOREIGN KEY(run_id) REFERENCES runs (run_uuid) ON DELETE CASCADE
);
CREATE TABLE logged_model_params (
	model_id VARCHAR(36) NOT NULL, 
	experiment_id INTEGER NOT NULL, 
	param_key VARCHAR(255) NOT NULL, 
	param_value TEXT NOT NULL, 
	CONSTRAINT logged_model_params_pk PRIMARY KEY (model_id, param_key), 
	CONSTRAINT fk_logged_model_params_experiment_id FOREIGN KEY(experiment_id) REFERENCES experiments (experiment_id), 
	CONSTRAINT fk_logged_model_params_model_id FOREIGN KEY(model_id) REFERENCES logged_models (model_id) ON DELETE CASCADE
);
CREATE TABLE logged_model_tags (
	model_id VARCHAR(36) NOT NULL, 
	experiment_id INTEGER NOT NULL, 
	tag_key VARCHAR(255) NOT NULL, 
	tag_value TEXT NOT NULL, 
	CONSTRAINT logged_model_tags_pk PRIMARY KEY (model_id, tag_key), 
	CONSTRAINT fk_logged_model_tags_experiment_id FOREIGN KEY(experiment_id) REFERENCES experiments (experiment_id), 
	CONSTRAINT fk_logged_model_tags_model_id FOREIGN KEY(model_id) REFERENCES logged_models (model_id) ON DELETE CASCADE
);
CREATE TABLE logged_models (
	model_id VARCHAR(36) NOT NULL, 
	experiment_id INTEGER NOT NULL, 
	name VARCHAR(500) NOT NULL, 
	artifact_location VARCHAR(1000) NOT NULL, 
	creation_timestamp_ms BIGINT NOT NULL, 
	last_updated_timestamp_ms BIGINT NOT NULL, 
	status INTEGER NOT NULL, 
	lifecycle_stage VARCHAR(32), 
	model_type VARCHAR(500), 
	source_run_id VARCHAR(32), 
	status_message VARCHAR(1000), 
	CONSTRAINT logged_models_pk PRIMARY KEY (model_id), 
	CONSTRAINT logged_models_lifecycle_stage_check CHECK (lifecycle_stage IN ('active', 'deleted')), 
	CONSTRAINT fk_logged_models_experiment_id FOREIGN KEY(experiment_id) REFERENCES experiments (experiment_id) ON DELETE CASCADE
);
CREATE TABLE mcp_access_endpoints (
	id VARCHAR(36) NOT NULL, 
	workspace VARCHAR(63) DEFAULT 'default' NOT NULL, 
	server_name VARCHAR(256) NOT NULL, 
	server_version VARCHAR(128), 
	server_alias VARCHAR(256), 
	url VARCHAR(2048) NOT NULL, 
	transport_type VARCHAR(32) DEFAULT 'streamable-http' NOT NULL, 
	created_by VARCHAR(256), 
	last_updated_by VARCHAR(256), 
	created_at BIGINT NOT NULL, 
	last_updated_at BIGINT NOT NULL, 
	CONSTRAINT mcp_access_endpoints_pk PRIMARY KEY (id), 
	CONSTRAINT mcp_access_endpoints_server_fkey FOREIGN KEY(workspace, server_name) REFERENCES mcp_servers (workspace, name) ON DELETE CASCADE ON UPDATE CASCADE
);
CREATE TABLE mcp_server_aliases (
	workspace VARCHAR(63) DEFAULT 'default' NOT NULL, 
	name VARCHAR(256) NOT NULL, 
	alias VARCHAR(256) NOT NULL, 
	version VARCHAR(128) NOT NULL, 
	CONSTRAINT mcp_server_aliases_pk PRIMARY KEY (workspace, name, alias), 
	CONSTRAINT mcp_server_aliases_server_fkey FOREIGN KEY(workspace, name) REFERENCES mcp_servers (workspace, name) ON DELETE CASCADE ON UPDATE CASCADE
);
CREATE TABLE mcp_server_tags (
	workspace VARCHAR(63) DEFAULT 'default' NOT NULL, 
	name VARCHAR(256) NOT NULL, 
	"key" VARCHAR(250) NOT NULL, 
	value VARCHAR(5000), 
	CONSTRAINT mcp_server_tags_pk PRIMARY KEY (workspace, name, "key"), 
	CONSTRAINT mcp_server_tags_server_fkey FOREIGN KEY(workspace, name) REFERENCES mcp_servers (workspace, name) ON DELETE CASCADE ON UPDATE CASCADE
);
CREATE TABLE mcp_server_version_tags (
	workspace VARCHAR(63) DEFAULT 'default' NOT NULL, 
	name VARCHAR(256) NOT NULL, 
	version VARCHAR(128) NOT NULL, 
	"key" VARCHAR(250) NOT NULL, 
	value VARCHAR(5000), 
	CONSTRAINT mcp_server_version_tags_pk PRIMARY KEY (workspace, name, version, "key"), 
	CONSTRAINT mcp_server_version_tags_version_fkey FOREIGN KEY(workspace, name, version) REFERENCES mcp_server_versions (workspace, name, version) ON DELETE CASCADE ON UPDATE CASCADE
);
CREATE TABLE mcp_server_versions (
	workspace VARCHAR(63) DEFAULT 'default' NOT NULL, 
	name VARCHAR(256) NOT NULL, 
	version VARCHAR(128) NOT NULL, 
	version_major INTEGER NOT NULL, 
	version_minor INTEGER NOT NULL, 
	version_patch INTEGER NOT NULL, 
	version_prerelease_sort_key VARCHAR(512) NOT NULL, 
	server_json JSON NOT NULL, 
	status VARCHAR(20) DEFAULT 'draft' NOT NULL, 
	tools JSON, 
	source VARCHAR(512), 
	connect_options JSON, 
	created_by VARCHAR(256), 
	last_updated_by VARCHAR(256), 
	created_at BIGINT NOT NULL, 
	last_updated_at BIGINT NOT NULL, 
	CONSTRAINT mcp_server_versions_pk PRIMARY KEY (workspace, name, version), 
	CONSTRAINT mcp_server_versions_server_fkey FOREIGN KEY(workspace, name) REFERENCES mcp_servers (workspace, name) ON DELETE CASCADE ON UPDATE CASCADE
);
CREATE TABLE mcp_servers (
	workspace VARCHAR(63) DEFAULT 'default' NOT NULL, 
	name VARCHAR(256) NOT NULL, 
	display_name VARCHAR(256), 
	description TEXT, 
	icons JSON, 
	created_by VARCHAR(256), 
	last_updated_by VARCHAR(256), 
	created_at BIGINT NOT NULL, 
	last_updated_at BIGINT NOT NULL, 
	CONSTRAINT mcp_servers_pk PRIMARY KEY (workspace, name)
);
CREATE TABLE "metrics" (
	"key" VARCHAR(250) NOT NULL, 
	value FLOAT NOT NULL, 
	timestamp BIGINT NOT NULL, 
	run_uuid VARCHAR(32) NOT NULL, 
	step BIGINT DEFAULT '0' NOT NULL, 
	is_nan BOOLEAN DEFAULT '0' NOT NULL, 
	CONSTRAINT metric_pk PRIMARY KEY ("key", timestamp, step, run_uuid, value, is_nan), 
	FOREIGN KEY(run_uuid) REFERENCES runs (run_uuid), 
	CHECK (is_nan IN (0, 1))
);
INSERT INTO "metrics" VALUES('value',1.0,1797560683528,'87f66725b46c4c89a53f516483a1602a',0,0);
INSERT INTO "metrics" VALUES('instances',2.0,1797560683528,'87f66725b46c4c89a53f516483a1602a',0,0);
INSERT INTO "metrics" VALUES('value',9.9323073359797309223e-01,1797560683582,'088c5c8c968d4cd0893ec11d7908e047',0,0);
INSERT INTO "metrics" VALUES('instances',2.0,1797560683582,'088c5c8c968d4cd0893ec11d7908e047',0,0);
INSERT INTO "metrics" VALUES('value',9.9323073359797309223e-01,1797560683627,'0e0fd4e3a3c443eb95c4c56f3ecadaf0',0,0);
INSERT INTO "metrics" VALUES('instances',2.0,1797560683627,'0e0fd4e3a3c443eb95c4c56f3ecadaf0',0,0);
INSERT INTO "metrics" VALUES('trials',3.0,1797560683649,'88cebd05e6104b5ab180d9be683cca9a',0,0);
INSERT INTO "metrics" VALUES('winner',0.0,1797560683649,'88cebd05e6104b5ab180d9be683cca9a',0,0);
INSERT INTO "metrics" VALUES('test_change',0.0,1797560683649,'88cebd05e6104b5ab180d9be683cca9a',0,0);
INSERT INTO "metrics" VALUES('makespan',1.68957569040966237849e+00,1797560707186,'0d354604b1e64fa1b0f991a0797debf3',0,0);
INSERT INTO "metrics" VALUES('moves',12.0,1797560707186,'0d354604b1e64fa1b0f991a0797debf3',0,0);
INSERT INTO "metrics" VALUES('search_seconds',6.08664799983671400696e-03,1797560707186,'0d354604b1e64fa1b0f991a0797debf3',0,0);
INSERT INTO "metrics" VALUES('keeps_up',1.0,1797560707186,'0d354604b1e64fa1b0f991a0797debf3',0,0);
INSERT INTO "metrics" VALUES('lower_bound',1.68338579015890954515e+00,1797560707186,'0d354604b1e64fa1b0f991a0797debf3',0,0);
INSERT INTO "metrics" VALUES('gap_to_lower_bound',3.67705387971017927384e-03,1797560707186,'0d354604b1e64fa1b0f991a0797debf3',0,0);
INSERT INTO "metrics" VALUES('two_element.tried',10.0,1797560707186,'0d354604b1e64fa1b0f991a0797debf3',0,0);
INSERT INTO "metrics" VALUES('two_element.accepted',5.0,1797560707186,'0d354604b1e64fa1b0f991a0797debf3',0,0);
INSERT INTO "metrics" VALUES('two_element.improving',4.0,1797560707186,'0d354604b1e64fa1b0f991a0797debf3',0,0);
INSERT INTO "metrics" VALUES('four_element.tried',0.0,1797560707186,'0d354604b1e64fa1b0f991a0797debf3',0,0);
INSERT INTO "metrics" VALUES('four_element.accepted',0.0,1797560707186,'0d354604b1e64fa1b0f991a0797debf3',0,0);
INSERT INTO "metrics" VALUES('four_element.improving',0.0,1797560707186,'0d354604b1e64fa1b0f991a0797debf3',0,0);
INSERT INTO "metrics" VALUES('block.tried',2.0,1797560707186,'0d354604b1e64fa1b0f991a0797debf3',0,0);
INSERT INTO "metrics" VALUES('block.accepted',0.0,1797560707186,'0d354604b1e64fa1b0f991a0797debf3',0,0);
INSERT INTO "metrics" VALUES('block.improving',0.0,1797560707186,'0d354604b1e64fa1b0f991a0797debf3',0,0);
INSERT INTO "metrics" VALUES('elapsed_seconds',5.52702799905091524124e-03,1797560707186,'0d354604b1e64fa1b0f991a0797debf3',0,0);
INSERT INTO "metrics" VALUES('best_makespan',1.77502652570365015982e+00,1797560707186,'0d354604b1e64fa1b0f991a0797debf3',0,0);
INSERT INTO "metrics" VALUES('current_makespan',1.77502652570365015982e+00,1797560707186,'0d354604b1e64fa1b0f991a0797debf3',0,0);
INSERT INTO "metrics" VALUES('temperature',3.11301470454944315124e-02,1797560707186,'0d354604b1e64fa1b0f991a0797debf3',0,0);
INSERT INTO "metrics" VALUES('elapsed_seconds',5.57483800002955831587e-03,1797560707186,'0d354604b1e64fa1b0f991a0797debf3',1,0);
INSERT INTO "metrics" VALUES('best_makespan',1.77502652570365015982e+00,1797560707186,'0d354604b1e64fa1b0f991a0797debf3',1,0);
INSERT INTO "metrics" VALUES('current_makespan',1.79839655291234179479e+00,1797560707186,'0d354604b1e64fa1b0f991a0797debf3',1,0);
INSERT INTO "metrics" VALUES('temperature',2.14631518249692211652e-02,1797560707186,'0d354604b1e64fa1b0f991a0797debf3',1,0);
INSERT INTO "metrics" VALUES('elapsed_seconds',5.60291100009635556489e-03,1797560707186,'0d354604b1e64fa1b0f991a0797debf3',2,0);
INSERT INTO "metrics" VALUES('best_makespan',1.77502652570365015982e+00,1797560707186,'0d354604b1e64fa1b0f991a0797debf3',2,0);
INSERT INTO "metrics" VALUES('current_makespan',1.77502652570365015982e+00,1797560707186,'0d354604b1e64fa1b0f991a0797debf3',2,0);
INSERT INTO "metrics" VALUES('temperature',1.47980954149830624955e-02,1797560707186,'0d354604b1e64fa1b0f991a0797debf3',2,0);
INSERT INTO "metrics" VALUES('elapsed_seconds',0.00562755700048001,1797560707186,'0d354604b1e64fa1b0f991a0797debf3',3,0);
INSERT INTO "metrics" VALUES('best_makespan',1.77502652570365015982e+00,1797560707186,'0d354604b1e64fa1b0f991a0797debf3',3,0);
INSERT INTO "metrics" VALUES('current_makespan',1.77502652570365015982e+00,1797560707186,'0d354604b1e64fa1b0f991a0797debf3',3,0);
INSERT INTO "metrics" VALUES('temperature',1.02027712284170433282e-02,1797560707186,'0d354604b1e64fa1b0f991a0797debf3',3,0);
INSERT INTO "metrics" VALUES('elapsed_seconds',5.65403700056776870042e-03,1797560707186,'0d354604b1e64fa1b0f991a0797debf3',4,0);
INSERT INTO "metrics" VALUES('best_makespan',1.73074017397433599363e+00,1797560707186,'0d354604b1e64fa1b0f991a0797debf3',4,0);
INSERT INTO "metrics" VALUES('current_makespan',1.73074017397433599363e+00,1797560707186,'0d354604b1e64fa1b0f991a0797debf3',4,0);
INSERT INTO "metrics" VALUES('temperature',0.00703445530118808,1797560707186,'0d354604b1e64fa1b0f991a0797debf3',4,0);
INSERT INTO "metrics" VALUES('elapsed_seconds',0.00567584700002044,1797560707186,'0d354604b1e64fa1b0f991a0797debf3',5,0);
INSERT INTO "metrics" VALUES('best_makespan',1.73074017397433599363e+00,1797560707186,'0d354604b1e64fa1b0f991a0797debf3',5,0);
INSERT INTO "metrics" VALUES('current_makespan',1.73074017397433599363e+00,1797560707186,'0d354604b1e64fa1b0f991a0797debf3',5,0);
INSERT INTO "metrics" VALUES('temperature',4.85001185232793088214e-03,1797560707186,'0d354604b1e64fa1b0f991a0797debf3',5,0);
INSERT INTO "metrics" VALUES('elapsed_seconds',0.00569691700002295,1797560707186,'0d354604b1e64fa1b0f991a0797debf3',6,0);
INSERT INTO "metrics" VALUES('best_makespan',1.73074017397433599363e+00,1797560707186,'0d354604b1e64fa1b0f991a0797debf3',6,0);
INSERT INTO "metrics" VALUES('current_makespan',1.73074017397433599363e+00,1797560707186,'0d354604b1e64fa1b0f991a0797debf3',6,0);
INSERT INTO "metrics" VALUES('temperature',3.34391419954699039077e-03,1797560707186,'0d354604b1e64fa1b0f991a0797debf3',6,0);
INSERT INTO "metrics" VALUES('elapsed_seconds',0.00572993899913854,1797560707186,'0d354604b1e64fa1b0f991a0797debf3',7,0);
INSERT INTO "metrics" VALUES('best_makespan',1.71193939166188835443e+00,1797560707186,'0d354604b1e64fa1b0f991a0797debf3',7,0);
INSERT INTO "metrics" VALUES('current_makespan',1.71193939166188835443e+00,1797560707186,'0d354604b1e64fa1b0f991a0797debf3',7,0);
INSERT INTO "metrics" VALUES('temperature',2.30551233984405828936e-03,1797560707186,'0d354604b1e64fa1b0f991a0797debf3',7,0);
INSERT INTO "metrics" VALUES('elapsed_seconds',5.77114599946071393787e-03,1797560707186,'0d354604b1e64fa1b0f991a0797debf3',8,0);
INSERT INTO "metrics" VALUES('best_makespan',1.71193939166188835443e+00,1797560707186,'0d354604b1e64fa1b0f991a0797debf3',8,0);
INSERT INTO "metrics" VALUES('current_makespan',1.71193939166188835443e+00,1797560707186,'0d354604b1e64fa1b0f991a0797debf3',8,0);
INSERT INTO "metrics" VALUES('temperature',1.58957043511861605307e-03,1797560707186,'0d354604b1e64fa1b0f991a0797debf3',8,0);
INSERT INTO "metrics" VALUES('elapsed_seconds',5.81513900033314712345e-03,1797560707186,'0d354604b1e64fa1b0f991a0797debf3',9,0);
INSERT INTO "metrics" VALUES('best_makespan',1.68957569040966237849e+00,1797560707186,'0d354604b1e64fa1b0f991a0797debf3',9,0);
INSERT INTO "metrics" VALUES('current_makespan',1.68957569040966237849e+00,1797560707186,'0d354604b1e64fa1b0f991a0797debf3',9,0);
INSERT INTO "metrics" VALUES('temperature',1.09595343496365297403e-03,1797560707186,'0d354604b1e64fa1b0f991a0797debf3',9,0);
INSERT INTO "metrics" VALUES('elapsed_seconds',5.83659900075872428715e-03,1797560707186,'0d354604b1e64fa1b0f991a0797debf3',10,0);
INSERT INTO "metrics" VALUES('best_makespan',1.68957569040966237849e+00,1797560707186,'0d354604b1e64fa1b0f991a0797debf3',10,0);
INSERT INTO "metrics" VALUES('current_makespan',1.68957569040966237849e+00,1797560707186,'0d354604b1e64fa1b0f991a0797debf3',10,0);
INSERT INTO "metrics" VALUES('temperature',7.55621710791948243343e-04,1797560707186,'0d354604b1e64fa1b0f991a0797debf3',10,0);
INSERT INTO "metrics" VALUES('elapsed_seconds',5.85720799972477834671e-03,1797560707186,'0d354604b1e64fa1b0f991a0797debf3',11,0);
INSERT INTO "metrics" VALUES('best_makespan',1.68957569040966237849e+00,1797560707186,'0d354604b1e64fa1b0f991a0797debf3',11,0);
INSERT INTO "metrics" VALUES('current_makespan',1.68957569040966237849e+00,1797560707186,'0d354604b1e64fa1b0f991a0797debf3',11,0);
INSERT INTO "metrics" VALUES('temperature',5.20974844007936134689e-04,1797560707186,'0d354604b1e64fa1b0f991a0797debf3',11,0);
INSERT INTO "metrics" VALUES('elapsed_seconds',5.87658400036161765456e-03,1797560707186,'0d354604b1e64fa1b0f991a0797debf3',12,0);
INSERT INTO "metrics" VALUES('best_makespan',1.68957569040966237849e+00,1797560707186,'0d354604b1e64fa1b0f991a0797debf3',12,0);
INSERT INTO "metrics" VALUES('current_makespan',1.68957569040966237849e+00,1797560707186,'0d354604b1e64fa1b0f991a0797debf3',12,0);
INSERT INTO "metrics" VALUES('temperature',3.59194004371089553508e-04,1797560707186,'0d354604b1e64fa1b0f991a0797debf3',12,0);
INSERT INTO "metrics" VALUES('makespan',1.68957569040966237849e+00,1797560707354,'acd9b44d7e404348806d0b9e49b5e017',0,0);
INSERT INTO "metrics" VALUES('moves',12.0,1797560707354,'acd9b44d7e404348806d0b9e49b5e017',0,0);
INSERT INTO "metrics" VALUES('search_seconds',3.06909699975221883505e-03,1797560707354,'acd9b44d7e404348806d0b9e49b5e017',0,0);
INSERT INTO "metrics" VALUES('keeps_up',1.0,1797560707354,'acd9b44d7e404348806d0b9e49b5e017',0,0);
INSERT INTO "metrics" VALUES('lower_bound',1.68338579015890954515e+00,1797560707354,'acd9b44d7e404348806d0b9e49b5e017',0,0);
INSERT INTO "metrics" VALUES('gap_to_lower_bound',3.67705387971017927384e-03,1797560707354,'acd9b44d7e404348806d0b9e49b5e017',0,0);
INSERT INTO "metrics" VALUES('two_element.tried',10.0,1797560707354,'acd9b44d7e404348806d0b9e49b5e017',0,0);
INSERT INTO "metrics" VALUES('two_element.accepted',5.0,1797560707354,'acd9b44d7e404348806d0b9e49b5e017',0,0);
INSERT INTO "metrics" VALUES('two_element.improving',4.0,1797560707354,'acd9b44d7e404348806d0b9e49b5e017',0,0);
INSERT INTO "metrics" VALUES('four_element.tried',0.0,1797560707354,'acd9b44d7e404348806d0b9e49b5e017',0,0);
INSERT INTO "metrics" VALUES('four_element.accepted',0.0,1797560707354,'acd9b44d7e404348806d0b9e49b5e017',0,0);
INSERT INTO "metrics" VALUES('four_element.improving',0.0,1797560707354,'acd9b44d7e404348806d0b9e49b5e017',0,0);
INSERT INTO "metrics" VALUES('block.tried',2.0,1797560707354,'acd9b44d7e404348806d0b9e49b5e017',0,0);
INSERT INTO "metrics" VALUES('block.accepted',0.0,1797560707354,'acd9b44d7e404348806d0b9e49b5e017',0,0);
INSERT INTO "metrics" VALUES('block.improving',0.0,1797560707354,'acd9b44d7e404348806d0b9e49b5e017',0,0);
INSERT INTO "metrics" VALUES('elapsed_seconds',2.32131399934587534517e-03,1797560707354,'acd9b44d7e404348806d0b9e49b5e017',0,0);
INSERT INTO "metrics" VALUES('best_makespan',1.77502652570365015982e+00,1797560707354,'acd9b44d7e404348806d0b9e49b5e017',0,0);
INSERT INTO "metrics" VALUES('current_makespan',1.77502652570365015982e+00,1797560707354,'acd9b44d7e404348806d0b9e49b5e017',0,0);
INSERT INTO "metrics" VALUES('temperature',3.11301470454944315124e-02,1797560707354,'acd9b44d7e404348806d0b9e49b5e017',0,0);
INSERT INTO "metrics" VALUES('elapsed_seconds',2.41157399977964814752e-03,1797560707354,'acd9b44d7e404348806d0b9e49b5e017',1,0);
INSERT INTO "metrics" VALUES('best_makespan',1.77502652570365015982e+00,1797560707354,'acd9b44d7e404348806d0b9e49b5e017',1,0);
INSERT INTO "metrics" VALUES('current_makespan',1.79839655291234179479e+00,1797560707354,'acd9b44d7e404348806d0b9e49b5e017',1,0);
INSERT INTO "metrics" VALUES('temperature',2.14631518249692211652e-02,1797560707354,'acd9b44d7e404348806d0b9e49b5e017',1,0);
INSERT INTO "metrics" VALUES('elapsed_seconds',2.44954499976302031427e-03,1797560707354,'acd9b44d7e404348806d0b9e49b5e017',2,0);
INSERT INTO "metrics" VALUES('best_makespan',1.77502652570365015982e+00,1797560707354,'acd9b44d7e404348806d0b9e49b5e017',2,0);
INSERT INTO "metrics" VALUES('current_makespan',1.77502652570365015982e+00,1797560707354,'acd9b44d7e404348806d0b9e49b5e017',2,0);
INSERT INTO "metrics" VALUES('temperature',1.47980954149830624955e-02,1797560707354,'acd9b44d7e404348806d0b9e49b5e017',2,0);
INSERT INTO "metrics" VALUES('elapsed_seconds',2.48658400050771888345e-03,1797560707354,'acd9b44d7e404348806d0b9e49b5e017',3,0);
INSERT INTO "metrics" VALUES('best_makespan',1.77502652570365015982e+00,1797560707354,'acd9b44d7e404348806d0b9e49b5e017',3,0);
INSERT INTO "metrics" VALUES('current_makespan',1.77502652570365015982e+00,1797560707354,'acd9b44d7e404348806d0b9e49b5e017',3,0);
INSERT INTO "metrics" VALUES('temperature',1.02027712284170433282e-02,1797560707354,'acd9b44d7e404348806d0b9e49b5e017',3,0);
INSERT INTO "metrics" VALUES('elapsed_seconds',2.51741200008837040513e-03,1797560707354,'acd9b44d7e404348806d0b9e49b5e017',4,0);
INSERT INTO "metrics" VALUES('best_makespan',1.73074017397433599363e+00,1797560707354,'acd9b44d7e404348806d0b9e49b5e017',4,0);
INSERT INTO "metrics" VALUES('current_makespan',1.73074017397433599363e+00,1797560707354,'acd9b44d7e404348806d0b9e49b5e017',4,0);
INSERT INTO "metrics" VALUES('temperature',0.00703445530118808,1797560707354,'acd9b44d7e404348806d0b9e49b5e017',4,0);
INSERT INTO "metrics" VALUES('elapsed_seconds',2.54312099968956317752e-03,1797560707354,'acd9b44d7e404348806d0b9e49b5e017',5,0);
INSERT INTO "metrics" VALUES('best_makespan',1.73074017397433599363e+00,1797560707354,'acd9b44d7e404348806d0b9e49b5e017',5,0);
INSERT INTO "metrics" VALUES('current_makespan',1.73074017397433599363e+00,1797560707354,'acd9b44d7e404348806d0b9e49b5e017',5,0);
INSERT INTO "metrics" VALUES('temperature',4.85001185232793088214e-03,1797560707354,'acd9b44d7e404348806d0b9e49b5e017',5,0);
INSERT INTO "metrics" VALUES('elapsed_seconds',2.57276599950273521244e-03,1797560707354,'acd9b44d7e404348806d0b9e49b5e017',6,0);
INSERT INTO "metrics" VALUES('best_makespan',1.73074017397433599363e+00,1797560707354,'acd9b44d7e404348806d0b9e49b5e017',6,0);
INSERT INTO "metrics" VALUES('current_makespan',1.73074017397433599363e+00,1797560707354,'acd9b44d7e404348806d0b9e49b5e017',6,0);
INSERT INTO "metrics" VALUES('temperature',3.34391419954699039077e-03,1797560707354,'acd9b44d7e404348806d0b9e49b5e017',6,0);
INSERT INTO "metrics" VALUES('elapsed_seconds',2.60336300016206223517e-03,1797560707354,'acd9b44d7e404348806d0b9e49b5e017',7,0);
INSERT INTO "metrics" VALUES('best_makespan',1.71193939166188835443e+00,1797560707354,'acd9b44d7e404348806d0b9e49b5e017',7,0);
INSERT INTO "metrics" VALUES('current_makespan',1.71193939166188835443e+00,1797560707354,'acd9b44d7e404348806d0b9e49b5e017',7,0);
INSERT INTO "metrics" VALUES('temperature',2.30551233984405828936e-03,1797560707354,'acd9b44d7e404348806d0b9e49b5e017',7,0);
INSERT INTO "metrics" VALUES('elapsed_seconds',2.63355999959458131343e-03,1797560707354,'acd9b44d7e404348806d0b9e49b5e017',8,0);
INSERT INTO "metrics" VALUES('best_makespan',1.71193939166188835443e+00,1797560707354,'acd9b44d7e404348806d0b9e49b5e017',8,0);
INSERT INTO "metrics" VALUES('current_makespan',1.71193939166188835443e+00,1797560707354,'acd9b44d7e404348806d0b9e49b5e017',8,0);
INSERT INTO "metrics" VALUES('temperature',1.58957043511861605307e-03,1797560707354,'acd9b44d7e404348806d0b9e49b5e017',8,0);
INSERT INTO "metrics" VALUES('elapsed_seconds',2.66203299906919710338e-03,1797560707354,'acd9b44d7e404348806d0b9e49b5e017',9,0);
INSERT INTO "metrics" VALUES('best_makespan',1.68957569040966237849e+00,1797560707354,'acd9b44d7e404348806d0b9e49b5e017',9,0);
INSERT INTO "metrics" VALUES('current_makespan',1.68957569040966237849e+00,1797560707354,'acd9b44d7e404348806d0b9e49b5e017',9,0);
INSERT INTO "metrics" VALUES('temperature',1.09595343496365297403e-03,1797560707354,'acd9b44d7e404348806d0b9e49b5e017',9,0);
INSERT INTO "metrics" VALUES('elapsed_seconds',2.68924500051070936024e-03,1797560707354,'acd9b44d7e404348806d0b9e49b5e017',10,0);
INSERT INTO "metrics" VALUES('best_makespan',1.68957569040966237849e+00,1797560707354,'acd9b44d7e404348806d0b9e49b5e017',10,0);
INSERT INTO "metrics" VALUES('current_makespan',1.68957569040966237849e+00,1797560707354,'acd9b44d7e404348806d0b9e49b5e017',10,0);
INSERT INTO "metrics" VALUES('temperature',7.55621710791948243343e-04,1797560707354,'acd9b44d7e404348806d0b9e49b5e017',10,0);
INSERT INTO "metrics" VALUES('elapsed_seconds',2.71641600011207628995e-03,1797560707354,'acd9b44d7e404348806d0b9e49b5e017',11,0);
INSERT INTO "metrics" VALUES('best_makespan',1.68957569040966237849e+00,1797560707354,'acd9b44d7e404348806d0b9e49b5e017',11,0);
INSERT INTO "metrics" VALUES('current_makespan',1.68957569040966237849e+00,1797560707354,'acd9b44d7e404348806d0b9e49b5e017',11,0);
INSERT INTO "metrics" VALUES('temperature',5.20974844007936134689e-04,1797560707354,'acd9b44d7e404348806d0b9e49b5e017',11,0);
INSERT INTO "metrics" VALUES('elapsed_seconds',2.74125199939589947462e-03,1797560707354,'acd9b44d7e404348806d0b9e49b5e017',12,0);
INSERT INTO "metrics" VALUES('best_makespan',1.68957569040966237849e+00,1797560707354,'acd9b44d7e404348806d0b9e49b5e017',12,0);
INSERT INTO "metrics" VALUES('current_makespan',1.68957569040966237849e+00,1797560707354,'acd9b44d7e404348806d0b9e49b5e017',12,0);
INSERT INTO "metrics" VALUES('temperature',3.59194004371089553508e-04,1797560707354,'acd9b44d7e404348806d0b9e49b5e017',12,0);
INSERT INTO "metrics" VALUES('makespan',1.68338589015890960354e+00,1797560707606,'324b08c9e6444cd0acc642b6ff88f6bd',0,0);
INSERT INTO "metrics" VALUES('moves',37574.0,1797560707606,'324b08c9e6444cd0acc642b6ff88f6bd',0,0);
INSERT INTO "metrics" VALUES('search_seconds',6.34603529997548321262e-02,1797560707606,'324b08c9e6444cd0acc642b6ff88f6bd',0,0);
INSERT INTO "metrics" VALUES('keeps_up',1.0,1797560707606,'324b08c9e6444cd0acc642b6ff88f6bd',0,0);
INSERT INTO "metrics" VALUES('lower_bound',1.68338579015890954515e+00,1797560707606,'324b08c9e6444cd0acc642b6ff88f6bd',0,0);
INSERT INTO "metrics" VALUES('gap_to_lower_bound',5.94040894252856332968e-08,1797560707606,'324b08c9e6444cd0acc642b6ff88f6bd',0,0);
INSERT INTO "metrics" VALUES('two_element.tried',31153.0,1797560707606,'324b08c9e6444cd0acc642b6ff88f6bd',0,0);
INSERT INTO "metrics" VALUES('two_element.accepted',2313.0,1797560707606,'324b08c9e6444cd0acc642b6ff88f6bd',0,0);
INSERT INTO "metrics" VALUES('two_element.improving',245.0,1797560707606,'324b08c9e6444cd0acc642b6ff88f6bd',0,0);
INSERT INTO "metrics" VALUES('four_element.tried',4118.0,1797560707606,'324b08c9e6444cd0acc642b6ff88f6bd',0,0);
INSERT INTO "metrics" VALUES('four_element.accepted',15.0,1797560707606,'324b08c9e6444cd0acc642b6ff88f6bd',0,0);
INSERT INTO "metrics" VALUES('four_element.improving',5.0,1797560707606,'324b08c9e6444cd0acc642b6ff88f6bd',0,0);
INSERT INTO "metrics" VALUES('block.tried',2229.0,1797560707606,'324b08c9e6444cd0acc642b6ff88f6bd',0,0);
INSERT INTO "metrics" VALUES('block.accepted',34.0,1797560707606,'324b08c9e6444cd0acc642b6ff88f6bd',0,0);
INSERT INTO "metrics" VALUES('block.improving',18.0,1797560707606,'324b08c9e6444cd0acc642b6ff88f6bd',0,0);
INSERT INTO "metrics" VALUES('proof_step.tried',74.0,1797560707606,'324b08c9e6444cd0acc642b6ff88f6bd',0,0);
INSERT INTO "metrics" VALUES('proof_step.accepted',0.0,1797560707606,'324b08c9e6444cd0acc642b6ff88f6bd',0,0);
INSERT INTO "metrics" VALUES('proof_step.improving',0.0,1797560707606,'324b08c9e6444cd0acc642b6ff88f6bd',0,0);
INSERT INTO "metrics" VALUES('elapsed_seconds',6.64617700022063218057e-03,1797560707606,'324b08c9e6444cd0acc642b6ff88f6bd',0,0);
INSERT INTO "metrics" VALUES('best_makespan',1.77502652570365015982e+00,1797560707606,'324b08c9e6444cd0acc642b6ff88f6bd',0,0);
INSERT INTO "metrics" VALUES('current_makespan',1.77502652570365015982e+00,1797560707606,'324b08c9e6444cd0acc642b6ff88f6bd',0,0);
INSERT INTO "metrics" VALUES('temperature',1.1973133479036319679e-02,1797560707606,'324b08c9e6444cd0acc642b6ff88f6bd',0,0);
INSERT INTO "metrics" VALUES('elapsed_seconds',6.7339420002099359408e-03,1797560707606,'324b08c9e6444cd0acc642b6ff88f6bd',1,0);
INSERT INTO "metrics" VALUES('best_makespan',1.76146147398633945435e+00,1797560707606,'324b08c9e6444cd0acc642b6ff88f6bd',1,0);
INSERT INTO "metrics" VALUES('current_makespan',1.76146147398633945435e+00,1797560707606,'324b08c9e6444cd0acc642b6ff88f6bd',1,0);
INSERT INTO "metrics" VALUES('temperature',1.1971884499554817996e-02,1797560707606,'324b08c9e6444cd0acc642b6ff88f6bd',1,0);
INSERT INTO "metrics" VALUES('elapsed_seconds',6.77649199860752560198e-03,1797560707606,'324b08c9e6444cd0acc642b6ff88f6bd',2,0);
INSERT INTO "metrics" VALUES('best_makespan',1.7301774741547653047e+00,1797560707606,'324b08c9e6444cd0acc642b6ff88f6bd',2,0);
INSERT INTO "metrics" VALUES('current_makespan',1.7301774741547653047e+00,1797560707606,'324b08c9e6444cd0acc642b6ff88f6bd',2,0);
INSERT INTO "metrics" VALUES('temperature',1.19706356503608245256e-02,1797560707606,'324b08c9e6444cd0acc642b6ff88f6bd',2,0);
INSERT INTO "metrics" VALUES('elapsed_seconds',0.00682361999861314,1797560707606,'324b08c9e6444cd0acc642b6ff88f6bd',3,0);
INSERT INTO "metrics" VALUES('best_makespan',1.7301774741547653047e+00,1797560707606,'324b08c9e6444cd0acc642b6ff88f6bd',3,0);
INSERT INTO "metrics" VALUES('current_makespan',1.7301774741547653047e+00,1797560707606,'324b08c9e6444cd0acc642b6ff88f6bd',3,0);
INSERT INTO "metrics" VALUES('temperature',1.19693869314407494441e-02,1797560707606,'324b08c9e6444cd0acc642b6ff88f6bd',3,0);
INSERT INTO "metrics" VALUES('elapsed_seconds',6.85129199882794637233e-03,1797560707606,'324b08c9e6444cd0acc642b6ff88f6bd',4,0);
INSERT INTO "metrics" VALUES('best_makespan',1.7301774741547653047e+00,1797560707606,'324b08c9e6444cd0acc642b6ff88f6bd',4,0);
INSERT INTO "metrics" VALUES('current_makespan',1.7301774741547653047e+00,1797560707606,'324b08c9e6444cd0acc642b6ff88f6bd',4,0);
INSERT INTO "metrics" VALUES('temperature',1.19681383427810063974e-02,1797560707606,'324b08c9e6444cd0acc642b6ff88f6bd',4,0);
INSERT INTO "metrics" VALUES('elapsed_seconds',6.8796549985563615337e-03,1797560707606,'324b08c9e6444cd0acc642b6ff88f6bd',5,0);
INSERT INTO "metrics" VALUES('best_makespan',1.7301774741547653047e+00,1797560707606,'324b08c9e6444cd0acc642b6ff88f6bd',5,0);
INSERT INTO "metrics" VALUES('current_makespan',1.7301774741547653047e+00,1797560707606,'324b08c9e6444cd0acc642b6ff88f6bd',5,0);
INSERT INTO "metrics" VALUES('temperature',1.19668898843680020921e-02,1797560707606,'324b08c9e6444cd0acc642b6ff88f6bd',5,0);
INSERT INTO "metrics" VALUES('elapsed_seconds',6.90517299881321378052e-03,1797560707606,'324b08c9e6444cd0acc642b6ff88f6bd',6,0);
INSERT INTO "metrics" VALUES('best_makespan',1.7301774741547653047e+00,1797560707606,'324b08c9e6444cd0acc642b6ff88f6bd',6,0);
INSERT INTO "metrics" VALUES('current_makespan',1.7301774741547653047e+00,1797560707606,'324b08c9e6444cd0acc642b6ff88f6bd',6,0);
INSERT INTO "metrics" VALUES('temperature',1.19656415561881536435e-02,1797560707606,'324b08c9e6444cd0acc642b6ff88f6bd',6,0);
INSERT INTO "metrics" VALUES('elapsed_seconds',6.93149299877404700964e-03,1797560707606,'324b08c9e6444cd0acc642b6ff88f6bd',7,0);
INSERT INTO "metrics" VALUES('best_makespan',1.72240983027995753218e+00,1797560707606,'324b08c9e6444cd0acc642b6ff88f6bd',7,0);
INSERT INTO "metrics" VALUES('current_makespan',1.72240983027995753218e+00,1797560707606,'324b08c9e6444cd0acc642b6ff88f6bd',7,0);
INSERT INTO "metrics" VALUES('temperature',1.19643933582278729627e-02,1797560707606,'324b08c9e6444cd0acc642b6ff88f6bd',7,0);
INSERT INTO "metrics" VALUES('elapsed_seconds',6.95878399892535526305e-03,1797560707606,'324b08c9e6444cd0acc642b6ff88f6bd',8,0);
INSERT INTO "metrics" VALUES('best_makespan',1.72240983027995753218e+00,1797560707606,'324b08c9e6444cd0acc642b6ff88f6bd',8,0);
INSERT INTO "metrics" VALUES('current_makespan',1.72240983027995753218e+00,1797560707606,'324b08c9e6444cd0acc642b6ff88f6bd',8,0);
INSERT INTO "metrics" VALUES('temperature',1.19631452904735788994e-02,1797560707606,'324b08c9e6444cd0acc642b6ff88f6bd',8,0);
INSERT INTO "metrics" VALUES('elapsed_seconds',0.00698905999888666,1797560707606,'324b08c9e6444cd0acc642b6ff88f6bd',9,0);
INSERT INTO "metrics" VALUES('best_makespan',1.72240983027995753218e+00,1797560707606,'324b08c9e6444cd0acc642b6ff88f6bd',9,0);
INSERT INTO "metrics" VALUES('current_makespan',1.73450127271611176382e+00,1797560707606,'324b08c9e6444cd0acc642b6ff88f6bd',9,0);
INSERT INTO "metrics" VALUES('temperature',1.19618973529116868342e-02,1797560707606,'324b08c9e6444cd0acc642b6ff88f6bd',9,0);
INSERT INTO "metrics" VALUES('elapsed_seconds',7.02368499878502916544e-03,1797560707606,'324b08c9e6444cd0acc642b6ff88f6bd',10,0);
INSERT INTO "metrics" VALUES('best_makespan',1.72240983027995753218e+00,1797560707606,'324b08c9e6444cd0acc642b6ff88f6bd',10,0);
INSERT INTO "metrics" VALUES('current_makespan',1.72240983027995753218e+00,1797560707606,'324b08c9e6444cd0acc642b6ff88f6bd',10,0);
INSERT INTO "metrics" VALUES('temperature',1.1960649545528615617e-02,1797560707606,'324b08c9e6444cd0acc642b6ff88f6bd',10,0);
INSERT INTO "metrics" VALUES('elapsed_seconds',7.04931399923225399106e-03,1797560707606,'324b08c9e6444cd0acc642b6ff88f6bd',11,0);
INSERT INTO "metrics" VALUES('best_makespan',1.72240983027995753218e+00,1797560707606,'324b08c9e6444cd0acc642b6ff88f6bd',11,0);
INSERT INTO "metrics" VALUES('current_makespan',1.72240983027995753218e+00,1797560707606,'324b08c9e6444cd0acc642b6ff88f6bd',11,0);
INSERT INTO "metrics" VALUES('temperature',1.19594018683107893019e-02,1797560707606,'324b08c9e6444cd0acc642b6ff88f6bd',11,0);
INSERT INTO "metrics" VALUES('elapsed_seconds',7.07524199970066547393e-03,1797560707606,'324b08c9e6444cd0acc642b6ff88f6bd',12,0);
INSERT INTO "metrics" VALUES('best_makespan',1.72240983027995753218e+00,1797560707606,'324b08c9e6444cd0acc642b6ff88f6bd',12,0);
INSERT INTO "metrics" VALUES('current_makespan',1.72240983027995753218e+00,1797560707606,'324b08c9e6444cd0acc642b6ff88f6bd',12,0);
INSERT INTO "metrics" VALUES('temperature',1.1958154321244625004e-02,1797560707606,'324b08c9e6444cd0acc642b6ff88f6bd',12,0);
INSERT INTO "metrics" VALUES('elapsed_seconds',7.10338499993667937815e-03,1797560707606,'324b08c9e6444cd0acc642b6ff88f6bd',13,0);
INSERT INTO "metrics" VALUES('best_makespan',1.72240983027995753218e+00,1797560707606,'324b08c9e6444cd0acc642b6ff88f6bd',13,0);
INSERT INTO "metrics" VALUES('current_makespan',1.72240983027995753218e+00,1797560707606,'324b08c9e6444cd0acc642b6ff88f6bd',13,0);
INSERT INTO "metrics" VALUES('temperature',1.19569069043165467775e-02,1797560707606,'324b08c9e6444cd0acc642b6ff88f6bd',13,0);
INSERT INTO "metrics" VALUES('elapsed_seconds',0.00712959399970714,1797560707606,'324b08c9e6444cd0acc642b6ff88f6bd',14,0);
INSERT INTO "metrics" VALUES('best_makespan',1.69606122846077722599e+00,1797560707606,'324b08c9e6444cd0acc642b6ff88f6bd',14,0);
INSERT INTO "metrics" VALUES('current_makespan',1.69606122846077722599e+00,1797560707606,'324b08c9e6444cd0acc642b6ff88f6bd',14,0);
INSERT INTO "metrics" VALUES('temperature',1.19556596175129821457e-02,1797560707606,'324b08c9e6444cd0acc642b6ff88f6bd',14,0);
INSERT INTO "metrics" VALUES('elapsed_seconds',7.15495199983706697821e-03,1797560707606,'324b08c9e6444cd0acc642b6ff88f6bd',15,0);
INSERT INTO "metrics" VALUES('best_makespan',1.69606122846077722599e+00,1797560707606,'324b08c9e6444cd0acc642b6ff88f6bd',15,0);
INSERT INTO "metrics" VALUES('current_makespan',1.69606122846077722599e+00,1797560707606,'324b08c9e6444cd0acc642b6ff88f6bd',15,0);
INSERT INTO "metrics" VALUES('temperature',1.19544124608203551629e-02,1797560707606,'324b08c9e6444cd0acc642b6ff88f6bd',15,0);
INSERT INTO "metrics" VALUES('elapsed_seconds',7.24009099940303713083e-03,1797560707606,'324b08c9e6444cd0acc642b6ff88f6bd',18,0);
INSERT INTO "metrics" VALUES('best_makespan',1.69606122846077722599e+00,1797560707606,'324b08c9e6444cd0acc642b6ff88f6bd',18,0);
INSERT INTO "metrics" VALUES('current_makespan',1.69606122846077722599e+00,1797560707606,'324b08c9e6444cd0acc642b6ff88f6bd',18,0);
INSERT INTO "metrics" VALUES('temperature',1.19506717712723805474e-02,1797560707606,'324b08c9e6444cd0acc642b6ff88f6bd',18,0);
INSERT INTO "metrics" VALUES('elapsed_seconds',0.00726571899940609,1797560707606,'324b08c9e6444cd0acc642b6ff88f6bd',20,0);
INSERT INTO "metrics" VALUES('best_makespan',1.69606122846077722599e+00,1797560707606,'324b08c9e6444cd0acc642b6ff88f6bd',20,0);
INSERT INTO "metrics" VALUES('current_makespan',1.69606122846077722599e+00,1797560707606,'324b08c9e6444cd0acc642b6ff88f6bd',20,0);
INSERT INTO "metrics" VALUES('temperature',1.19481786285462951435e-02,1797560707606,'324b08c9e6444cd0acc642b6ff88f6bd',20,0);
INSERT INTO "metrics" VALUES('elapsed_seconds',7.30316999943170230835e-03,1797560707606,'324b08c9e6444cd0acc642b6ff88f6bd',22,0);
INSERT INTO "metrics" VALUES('best_makespan',1.69606122846077722599e+00,1797560707606,'324b08c9e6444cd0acc642b6ff88f6bd',22,0);
INSERT INTO "metrics" VALUES('current_makespan',1.69606122846077722599e+00,1797560707606,'324b08c9e6444cd0acc642b6ff88f6bd',22,0);
INSERT INTO "metrics" VALUES('temperature',1.19456860059383059013e-02,1797560707606,'324b08c9e6444cd0acc642b6ff88f6bd',22,0);
INSERT INTO "metrics" VALUES('elapsed_seconds',7.3293189998366869986e-03,1797560707606,'324b08c9e6444cd0acc642b6ff88f6bd',24,0);
INSERT INTO "metrics" VALUES('best_makespan',1.69606122846077722599e+00,1797560707606,'324b08c9e6444cd0acc642b6ff88f6bd',24,0);
INSERT INTO "metrics" VALUES('current_makespan',1.69606122846077722599e+00,1797560707606,'324b08c9e6444cd0acc642b6ff88f6bd',24,0);
INSERT INTO "metrics" VALUES('temperature',1.19431939033399058675e-02,1797560707606,'324b08c9e6444cd0acc642b6ff88f6bd',24,0);
INSERT INTO "metrics" VALUES('elapsed_seconds',7.3591349992057075724e-03,1797560707606,'324b08c9e6444cd0acc642b6ff88f6bd',27,0);
INSERT INTO "metrics" VALUES('best_makespan',1.69606122846077722599e+00,1797560707606,'324b08c9e6444cd0acc642b6ff88f6bd',27,0);
INSERT INTO "metrics" VALUES('current_makespan',1.69606122846077722599e+00,1797560707606,'324b08c9e6444cd0acc642b6ff88f6bd',27,0);
INSERT INTO "metrics" VALUES('temperature',1.1939456724222983e-02,1797560707606,'324b08c9e6444cd0acc642b6ff88f6bd',27,0);
INSERT INTO "metrics" VALUES('elapsed_seconds',7.38902099874394480139e-03,1797560707606,'324b08c9e6444cd0acc642b6ff88f6bd',30,0);
INSERT INTO "metrics" VALUES('best_makespan',1.69606122846077722599e+00,1797560707606,'324b08c9e6444cd0acc642b6ff88f6bd',30,0);
INSERT INTO "metrics" VALUES('current_makespan',1.69606122846077722599e+00,1797560707606,'324b08c9e6444cd0acc642b6ff88f6bd',30,0);
INSERT INTO "metrics" VALUES('temperature',1.19357207145175166912e-02,1797560707606,'324b08c9e6444cd0acc642b6ff88f6bd',30,0);
INSERT INTO "metrics" VALUES('elapsed_seconds',7.41590100005851127207e-03,1797560707606,'324b08c9e6444cd0acc642b6ff88f6bd',33,0);
INSERT INTO "metrics" VALUES('best_makespan',1.69606122846077722599e+00,1797560707606,'324b08c9e6444cd0acc642b6ff88f6bd',33,0);
INSERT INTO "metrics" VALUES('current_makespan',1.69606122846077722599e+00,1797560707606,'324b08c9e6444cd0acc642b6ff88f6bd',33,0);
INSERT INTO "metrics" VALUES('temperature',1.19319858738575791667e-02,1797560707606,'324b08c9e6444cd0acc642b6ff88f6bd',33,0);
INSERT INTO "metrics" VALUES('elapsed_seconds',7.43950499963830225169e-03,1797560707606,'324b08c9e6444cd0acc642b6ff88f6bd',37,0);
INSERT INTO "metrics" VALUES('best_makespan',1.69606122846077722599e+00,1797560707606,'324b08c9e6444cd0acc642b6ff88f6bd',37,0);
INSERT INTO "metrics" VALUES('current_makespan',1.69606122846077722599e+00,1797560707606,'324b08c9e6444cd0acc642b6ff88f6bd',37,0);
INSERT INTO "metrics" VALUES('temperature',1.1927007904194019891e-02,1797560707606,'324b08c9e6444cd0acc642b6ff88f6bd',37,0);
INSERT INTO "metrics" VALUES('elapsed_seconds',7.46560399966256227344e-03,1797560707606,'324b08c9e6444cd0acc642b6ff88f6bd',41,0);
INSERT INTO "metrics" VALUES('best_makespan',1.69606122846077722599e+00,1797560707606,'324b08c9e6444cd0acc642b6ff88f6bd',41,0);
INSERT INTO "metrics" VALUES('current_makespan',1.7301774741547653047e+00,1797560707606,'324b08c9e6444cd0acc642b6ff88f6bd',41,0);
INSERT INTO "metrics" VALUES('temperature',1.19220320113165214465e-02,1797560707606,'324b08c9e6444cd0acc642b6ff88f6bd',41,0);
INSERT INTO "metrics" VALUES('elapsed_seconds',7.49033099964435677975e-03,1797560707606,'324b08c9e6444cd0acc642b6ff88f6bd',46,0);
INSERT INTO "metrics" VALUES('best_makespan',1.69303365097107794134e+00,1797560707606,'324b08c9e6444cd0acc642b6ff88f6bd',46,0);
INSERT INTO "metrics" VALUES('current_makespan',1.69303365097107794134e+00,1797560707606,'324b08c9e6444cd0acc642b6ff88f6bd',46,0);
INSERT INTO "metrics" VALUES('temperature',1.19158150643801433177e-02,1797560707606,'324b08c9e6444cd0acc642b6ff88f6bd',46,0);
INSERT INTO "metrics" VALUES('elapsed_seconds',7.51687099909759126603e-03,1797560707606,'324b08c9e6444cd0acc642b6ff88f6bd',51,0);
INSERT INTO "metrics" VALUES('best_makespan',1.69303365097107794134e+00,1797560707606,'324b08c9e6444cd0acc642b6ff88f6bd',51,0);
INSERT INTO "metrics" VALUES('current_makespan',1.69303365097107794134e+00,1797560707606,'324b08c9e6444cd0acc642b6ff88f6bd',51,0);
INSERT INTO "metrics" VALUES('temperature',1.19096013593767806326e-02,1797560707606,'324b08c9e6444cd0acc642b6ff88f6bd',51,0);
INSERT INTO "metrics" VALUES('elapsed_seconds',7.539483000073232688e-03,1797560707606,'324b08c9e6444cd0acc642b6ff88f6bd',57,0);
INSERT INTO "metrics" VALUES('best_makespan',1.69303365097107794134e+00,1797560707606,'324b08c9e6444cd0acc642b6ff88f6bd',57,0);
INSERT INTO "metrics" VALUES('current_makespan',1.69303365097107794134e+00,1797560707606,'324b08c9e6444cd0acc642b6ff88f6bd',57,0);
INSERT INTO "metrics" VALUES('temperature',1.19021491903440780613e-02,1797560707606,'324b08c9e6444cd0acc642b6ff88f6bd',57,0);
INSERT INTO "metrics" VALUES('elapsed_seconds',7.56341799933579750359e-03,1797560707606,'324b08c9e6444cd0acc642b6ff88f6bd',64,0);
INSERT INTO "metrics" VALUES('best_makespan',1.69303365097107794134e+00,1797560707606,'324b08c9e6444cd0acc642b6ff88f6bd',64,0);
INSERT INTO "metrics" VALUES('current_makespan',1.69303365097107794134e+00,1797560707606,'324b08c9e6444cd0acc642b6ff88f6bd',64,0);
INSERT INTO "metrics" VALUES('temperature',1.18934608864856190824e-02,1797560707606,'324b08c9e6444cd0acc642b6ff88f6bd',64,0);
INSERT INTO "metrics" VALUES('elapsed_seconds',7.58689199938089586794e-03,1797560707606,'324b08c9e6444cd0acc642b6ff88f6bd',72,0);
INSERT INTO "metrics" VALUES('best_makespan',1.69303365097107794134e+00,1797560707606,'324b08c9e6444cd0acc642b6ff88f6bd',72,0);
INSERT INTO "metrics" VALUES('current_makespan',1.69303365097107794134e+00,1797560707606,'324b08c9e6444cd0acc642b6ff88f6bd',72,0);
INSERT INTO "metrics" VALUES('temperature',1.1883539162134530015e-02,1797560707606,'324b08c9e6444cd0acc642b6ff88f6bd',72,0);
INSERT INTO "metrics" VALUES('elapsed_seconds',7.61175799925695173442e-03,1797560707606,'324b08c9e6444cd0acc642b6ff88f6bd',81,0);
INSERT INTO "metrics" VALUES('best_makespan',1.69303365097107794134e+00,1797560707606,'324b08c9e6444cd0acc642b6ff88f6bd',81,0);
INSERT INTO "metrics" VALUES('current_makespan',1.76146147398633945435e+00,1797560707606,'324b08c9e6444cd0acc642b6ff88f6bd',81,0);
INSERT INTO "metrics" VALUES('temperature',1.18723871153402181499e-02,1797560707606,'324b08c9e6444cd0acc642b6ff88f6bd',81,0);
INSERT INTO "metrics" VALUES('elapsed_seconds',7.64065299881622195243e-03,1797560707606,'324b08c9e6444cd0acc642b6ff88f6bd',91,0);
INSERT INTO "metrics" VALUES('best_makespan',1.69303365097107794134e+00,1797560707606,'324b08c9e6444cd0acc642b6ff88f6bd',91,0);
INSERT INTO "metrics" VALUES('current_makespan',1.69303365097107794134e+00,1797560707606,'324b08c9e6444cd0acc642b6ff88f6bd',91,0);
INSERT INTO "metrics" VALUES('temperature',1.18600082262561596496e-02,1797560707606,'324b08c9e6444cd0acc642b6ff88f6bd',91,0);
INSERT INTO "metrics" VALUES('elapsed_seconds',7.66285399913613218814e-03,1797560707606,'324b08c9e6444cd0acc642b6ff88f6bd',102,0);
INSERT INTO "metrics" VALUES('best_makespan',1.69303365097107794134e+00,1797560707606,'324b08c9e6444cd0acc642b6ff88f6bd',102,0);
INSERT INTO "metrics" VALUES('current_makespan',1.69303365097107794134e+00,1797560707606,'324b08c9e6444cd0acc642b6ff88f6bd',102,0);
INSERT INTO "metrics" VALUES('temperature',1.18464063553299150943e-02,1797560707606,'324b08c9e6444cd0acc642b6ff88f6bd',102,0);
INSERT INTO "metrics" VALUES('elapsed_seconds',7.68808199973136652261e-03,1797560707606,'324b08c9e6444cd0acc642b6ff88f6bd',114,0);
INSERT INTO "metrics" VALUES('best_makespan',1.69303365097107794134e+00,1797560707606,'324b08c9e6444cd0acc642b6ff88f6bd',114,0);
INSERT INTO "metrics" VALUES('current_makespan',1.69606122846077722599e+00,1797560707606,'324b08c9e6444cd0acc642b6ff88f6bd',114,0);
INSERT INTO "metrics" VALUES('temperature',1.1831585741296696268e-02,1797560707606,'324b08c9e6444cd0acc642b6ff88f6bd',114,0);
INSERT INTO "metrics" VALUES('elapsed_seconds',7.71800799884658772498e-03,1797560707606,'324b08c9e6444cd0acc642b6ff88f6bd',128,0);
INSERT INTO "metrics" VALUES('best_makespan',1.69303365097107794134e+00,1797560707606,'324b08c9e6444cd0acc642b6ff88f6bd',128,0);
INSERT INTO "metrics" VALUES('current_makespan',1.69606122846077722599e+00,1797560707606,'324b08c9e6444cd0acc642b6ff88f6bd',128,0);
INSERT INTO "metrics" VALUES('temperature',1.18143184577399803364e-02,1797560707606,'324b08c9e6444cd0acc642b6ff88f6bd',128,0);
INSERT INTO "metrics" VALUES('elapsed_seconds',7.74761299908277578651e-03,1797560707606,'324b08c9e6444cd0acc642b6ff88f6bd',144,0);
INSERT INTO "metrics" VALUES('best_makespan',1.69303365097107794134e+00,1797560707606,'324b08c9e6444cd0acc642b6ff88f6bd',144,0);
INSERT INTO "metrics" VALUES('current_makespan',1.72240983027995753218e+00,1797560707606,'324b08c9e6444cd0acc642b6ff88f6bd',144,0);
INSERT INTO "metrics" VALUES('temperature',1.17946152747101327268e-02,1797560707606,'324b08c9e6444cd0acc642b6ff88f6bd',144,0);
INSERT INTO "metrics" VALUES('elapsed_seconds',7.77769999876909423619e-03,1797560707606,'324b08c9e6444cd0acc642b6ff88f6bd',162,0);
INSERT INTO "metrics" VALUES('best_makespan',1.68957574217430828156e+00,1797560707606,'324b08c9e6444cd0acc642b6ff88f6bd',162,0);
INSERT INTO "metrics" VALUES('current_makespan',1.68957574217430828156e+00,1797560707606,'324b08c9e6444cd0acc642b6ff88f6bd',162,0);
INSERT INTO "metrics" VALUES('temperature',1.17724884687280158257e-02,1797560707606,'324b08c9e6444cd0acc642b6ff88f6bd',162,0);
INSERT INTO "metrics" VALUES('elapsed_seconds',7.80810699870926328003e-03,1797560707606,'324b08c9e6444cd0acc642b6ff88f6bd',182,0);
INSERT INTO "metrics" VALUES('best_makespan',1.68957574217430828156e+00,1797560707606,'324b08c9e6444cd0acc642b6ff88f6bd',182,0);
INSERT INTO "metrics" VALUES('current_makespan',1.68957574217430828156e+00,1797560707606,'324b08c9e6444cd0acc642b6ff88f6bd',182,0);
INSERT INTO "metrics" VALUES('temperature',1.17479518100373717809e-02,1797560707606,'324b08c9e6444cd0acc642b6ff88f6bd',182,0);
INSERT INTO "metrics" VALUES('elapsed_seconds',7.83740199949534144252e-03,1797560707606,'324b08c9e6444cd0acc642b6ff88f6bd',204,0);
INSERT INTO "metrics" VALUES('best_makespan',1.68957574217430828156e+00,1797560707606,'324b08c9e6444cd0acc642b6ff88f6bd',204,0);
INSERT INTO "metrics" VALUES('current_makespan',1.69303365097107794134e+00,1797560707606,'324b08c9e6444cd0acc642b6ff88f6bd',204,0);
INSERT INTO "metrics" VALUES('temperature',1.17210205483231893336e-02,1797560707606,'324b08c9e6444cd0acc642b6ff88f6bd',204,0);
INSERT INTO "metrics" VALUES('elapsed_seconds',7.8674279993720119819e-03,1797560707606,'324b08c9e6444cd0acc642b6ff88f6bd',229,0);
INSERT INTO "metrics" VALUES('best_makespan',1.68957574217430828156e+00,1797560707606,'324b08c9e6444cd0acc642b6ff88f6bd',229,0);
INSERT INTO "metrics" VALUES('current_makespan',1.69303365097107794134e+00,1797560707606,'324b08c9e6444cd0acc642b6ff88f6bd',229,0);
INSERT INTO "metrics" VALUES('temperature',1.16904917740282953547e-02,1797560707606,'324b08c9e6444cd0acc642b6ff88f6bd',229,0);
INSERT INTO "metrics" VALUES('elapsed_seconds',7.89469899973482824862e-03,1797560707606,'324b08c9e6444cd0acc642b6ff88f6bd',257,0);
INSERT INTO "metrics" VALUES('best_makespan',1.68957574217430828156e+00,1797560707606,'324b08c9e6444cd0acc642b6ff88f6bd',257,0);
INSERT INTO "metrics" VALUES('current_makespan',1.69303365097107794134e+00,1797560707606,'324b08c9e6444cd0acc642b6ff88f6bd',257,0);
INSERT INTO "metrics" VALUES('temperature',1.16563939381080592522e-02,1797560707606,'324b08c9e6444cd0acc642b6ff88f6bd',257,0);
INSERT INTO "metrics" VALUES('elapsed_seconds',0.00792713000009826,1797560707606,'324b08c9e6444cd0acc642b6ff88f6bd',289,0);
INSERT INTO "metrics" VALUES('best_makespan',1.68957574217430828156e+00,1797560707606,'324b08c9e6444cd0acc642b6ff88f6bd',289,0);
INSERT INTO "metrics" VALUES('current_makespan',1.69303365097107794134e+00,1797560707606,'324b08c9e6444cd0acc642b6ff88f6bd',289,0);
INSERT INTO "metrics" VALUES('temperature',1.16175467458608048382e-02,1797560707606,'324b08c9e6444cd0acc642b6ff88f6bd',289,0);
INSERT INTO "metrics" VALUES('elapsed_seconds',0.0079597610001656,1797560707606,'324b08c9e6444cd0acc642b6ff88f6bd',325,0);
INSERT INTO "metrics" VALUES('best_makespan',1.68957574217430828156e+00,1797560707606,'324b08c9e6444cd0acc642b6ff88f6bd',325,0);
INSERT INTO "metrics" VALUES('current_makespan',1.69303365097107794134e+00,1797560707606,'324b08c9e6444cd0acc642b6ff88f6bd',325,0);
INSERT INTO "metrics" VALUES('temperature',1.15739983851646660584e-02,1797560707606,'324b08c9e6444cd0acc642b6ff88f6bd',325,0);
INSERT INTO "metrics" VALUES('elapsed_seconds',8.00933400023495778441e-03,1797560707606,'324b08c9e6444cd0acc642b6ff88f6bd',365,0);
INSERT INTO "metrics" VALUES('best_makespan',1.68957574217430828156e+00,1797560707606,'324b08c9e6444cd0acc642b6ff88f6bd',365,0);
INSERT INTO "metrics" VALUES('current_makespan',1.69606122846077722599e+00,1797560707606,'324b08c9e6444cd0acc642b6ff88f6bd',365,0);
INSERT INTO "metrics" VALUES('temperature',1.15258027465926504717e-02,1797560707606,'324b08c9e6444cd0acc642b6ff88f6bd',365,0);
INSERT INTO "metrics" VALUES('elapsed_seconds',8.05037099962646607309e-03,1797560707606,'324b08c9e6444cd0acc642b6ff88f6bd',410,0);
INSERT INTO "metrics" VALUES('best_makespan',1.68957574217430828156e+00,1797560707606,'324b08c9e6444cd0acc642b6ff88f6bd',410,0);
INSERT INTO "metrics" VALUES('current_makespan',1.69303365097107794134e+00,1797560707606,'324b08c9e6444cd0acc642b6ff88f6bd',410,0);
INSERT INTO "metrics" VALUES('temperature',1.14718225022994307904e-02,1797560707606,'324b08c9e6444cd0acc642b6ff88f6bd',410,0);
INSERT INTO "metrics" VALUES('elapsed_seconds',8.08277199939766433089e-03,1797560707606,'324b08c9e6444cd0acc642b6ff88f6bd',461,0);
INSERT INTO "metrics" VALUES('best_makespan',1.68957574217430828156e+00,1797560707606,'324b08c9e6444cd0acc642b6ff88f6bd',461,0);
INSERT INTO "metrics" VALUES('current_makespan',1.69606122846077722599e+00,1797560707606,'324b08c9e6444cd0acc642b6ff88f6bd',461,0);
INSERT INTO "metrics" VALUES('temperature',1.14109504506176226423e-02,1797560707606,'324b08c9e6444cd0acc642b6ff88f6bd',461,0);
INSERT INTO "metrics" VALUES('elapsed_seconds',0.00812920899988967,1797560707606,'324b08c9e6444cd0acc642b6ff88f6bd',518,0);
INSERT INTO "metrics" VALUES('best_makespan',1.68957574217430828156e+00,1797560707606,'324b08c9e6444cd0acc642b6ff88f6bd',518,0);
INSERT INTO "metrics" VALUES('current_makespan',1.69606122846077722599e+00,1797560707606,'324b08c9e6444cd0acc642b6ff88f6bd',518,0);
INSERT INTO "metrics" VALUES('temperature',1.13432991375793344734e-02,1797560707606,'324b08c9e6444cd0acc642b6ff88f6bd',518,0);
INSERT INTO "metrics" VALUES('elapsed_seconds',8.19024399970658123493e-03,1797560707606,'324b08c9e6444cd0acc642b6ff88f6bd',582,0);
INSERT INTO "metrics" VALUES('best_makespan',1.68957574217430828156e+00,1797560707606,'324b08c9e6444cd0acc642b6ff88f6bd',582,0);
INSERT INTO "metrics" VALUES('current_makespan',1.72240983027995753218e+00,1797560707606,'324b08c9e6444cd0acc642b6ff88f6bd',582,0);
INSERT INTO "metrics" VALUES('temperature',1.12678176396112852269e-02,1797560707606,'324b08c9e6444cd0acc642b6ff88f6bd',582,0);
INSERT INTO "metrics" VALUES('elapsed_seconds',8.25846199950319714844e-03,1797560707606,'324b08c9e6444cd0acc642b6ff88f6bd',654,0);
INSERT INTO "metrics" VALUES('best_makespan',1.68957574217430828156e+00,1797560707606,'324b08c9e6444cd0acc642b6ff88f6bd',654,0);
INSERT INTO "metrics" VALUES('current_makespan',1.72240983027995753218e+00,1797560707606,'324b08c9e6444cd0acc642b6ff88f6bd',654,0);
INSERT INTO "metrics" VALUES('temperature',1.11835011633803563246e-02,1797560707606,'324b08c9e6444cd0acc642b6ff88f6bd',654,0);
INSERT INTO "metrics" VALUES('elapsed_seconds',8.31091999862110242247e-03,1797560707606,'324b08c9e6444cd0acc642b6ff88f6bd',735,0);
INSERT INTO "metrics" VALUES('best_makespan',1.68957574217430828156e+00,1797560707606,'324b08c9e6444cd0acc642b6ff88f6bd',735,0);
INSERT INTO "metrics" VALUES('current_makespan',1.68957574217430828156e+00,1797560707606,'324b08c9e6444cd0acc642b6ff88f6bd',735,0);
INSERT INTO "metrics" VALUES('temperature',1.10893990573966202267e-02,1797560707606,'324b08c9e6444cd0acc642b6ff88f6bd',735,0);
INSERT INTO "metrics" VALUES('elapsed_seconds',0.00834812999892165,1797560707606,'324b08c9e6444cd0acc642b6ff88f6bd',826,0);
INSERT INTO "metrics" VALUES('best_makespan',1.68957574217430828156e+00,1797560707606,'324b08c9e6444cd0acc642b6ff88f6bd',826,0);
INSERT INTO "metrics" VALUES('current_makespan',1.68957574217430828156e+00,1797560707606,'324b08c9e6444cd0acc642b6ff88f6bd',826,0);
INSERT INTO "metrics" VALUES('temperature',1.09846235553323918338e-02,1797560707606,'324b08c9e6444cd0acc642b6ff88f6bd',826,0);
INSERT INTO "metrics" VALUES('elapsed_seconds',8.37819133040699180747e-03,1797560707606,'324b08c9e6444cd0acc642b6ff88f6bd',883,0);
INSERT INTO "metrics" VALUES('best_makespan',1.68338589015890960354e+00,1797560707606,'324b08c9e6444cd0acc642b6ff88f6bd',883,0);
INSERT INTO "metrics" VALUES('current_makespan',1.68338589015890960354e+00,1797560707606,'324b08c9e6444cd0acc642b6ff88f6bd',883,0);
INSERT INTO "metrics" VALUES('temperature',1.08672253731314383956e-02,1797560707606,'324b08c9e6444cd0acc642b6ff88f6bd',883,0);
INSERT INTO "metrics" VALUES('elapsed_seconds',8.39767300021776463836e-03,1797560707606,'324b08c9e6444cd0acc642b6ff88f6bd',929,0);
INSERT INTO "metrics" VALUES('best_makespan',1.68338589015890960354e+00,1797560707606,'324b08c9e6444cd0acc642b6ff88f6bd',929,0);
INSERT INTO "metrics" VALUES('current_makespan',1.68338589015890960354e+00,1797560707606,'324b08c9e6444cd0acc642b6ff88f6bd',929,0);
INSERT INTO "metrics" VALUES('temperature',1.08672253731314383956e-02,1797560707606,'324b08c9e6444cd0acc642b6ff88f6bd',929,0);
INSERT INTO "metrics" VALUES('elapsed_seconds',8.44445999973686411976e-03,1797560707606,'324b08c9e6444cd0acc642b6ff88f6bd',1045,0);
INSERT INTO "metrics" VALUES('best_makespan',1.68338589015890960354e+00,1797560707606,'324b08c9e6444cd0acc642b6ff88f6bd',1045,0);
INSERT INTO "metrics" VALUES('current_makespan',1.68338589015890960354e+00,1797560707606,'324b08c9e6444cd0acc642b6ff88f6bd',1045,0);
INSERT INTO "metrics" VALUES('temperature',1.07365114934261929313e-02,1797560707606,'324b08c9e6444cd0acc642b6ff88f6bd',1045,0);
INSERT INTO "metrics" VALUES('elapsed_seconds',8.49610799923539161682e-03,1797560707606,'324b08c9e6444cd0acc642b6ff88f6bd',1175,0);
INSERT INTO "metrics" VALUES('best_makespan',1.68338589015890960354e+00,1797560707606,'324b08c9e6444cd0acc642b6ff88f6bd',1175,0);
INSERT INTO "metrics" VALUES('current_makespan',1.69303365097107794134e+00,1797560707606,'324b08c9e6444cd0acc642b6ff88f6bd',1175,0);
INSERT INTO "metrics" VALUES('temperature',1.05918892398015346972e-02,1797560707606,'324b08c9e6444cd0acc642b6ff88f6bd',1175,0);
INSERT INTO "metrics" VALUES('elapsed_seconds',8.57344199903309345245e-03,1797560707606,'324b08c9e6444cd0acc642b6ff88f6bd',1321,0);
INSERT INTO "metrics" VALUES('best_makespan',1.68338589015890960354e+00,1797560707606,'324b08c9e6444cd0acc642b6ff88f6bd',1321,0);
INSERT INTO "metrics" VALUES('current_makespan',1.69303365097107794134e+00,1797560707606,'324b08c9e6444cd0acc642b6ff88f6bd',1321,0);
INSERT INTO "metrics" VALUES('temperature',1.0431788518594328069e-02,1797560707606,'324b08c9e6444cd0acc642b6ff88f6bd',1321,0);
INSERT INTO "metrics" VALUES('elapsed_seconds',0.00866295000014361,1797560707606,'324b08c9e6444cd0acc642b6ff88f6bd',1486,0);
INSERT INTO "metrics" VALUES('best_makespan',1.68338589015890960354e+00,1797560707606,'324b08c9e6444cd0acc642b6ff88f6bd',1486,0);
INSERT INTO "metrics" VALUES('current_makespan',1.69303365097107794134e+00,1797560707606,'324b08c9e6444cd0acc642b6ff88f6bd',1486,0);
INSERT INTO "metrics" VALUES('temperature',1.02537637302530723615e-02,1797560707606,'324b08c9e6444cd0acc642b6ff88f6bd',1486,0);
INSERT INTO "metrics" VALUES('elapsed_seconds',8.71544899928267113864e-03,1797560707606,'324b08c9e6444cd0acc642b6ff88f6bd',1671,0);
INSERT INTO "metrics" VALUES('best_makespan',1.68338589015890960354e+00,1797560707606,'324b08c9e6444cd0acc642b6ff88f6bd',1671,0);
INSERT INTO "metrics" VALUES('current_makespan',1.68338589015890960354e+00,1797560707606,'324b08c9e6444cd0acc642b6ff88f6bd',1671,0);
INSERT INTO "metrics" VALUES('temperature',1.00577704804437739055e-02,1797560707606,'324b08c9e6444cd0acc642b6ff88f6bd',1671,0);
INSERT INTO "metrics" VALUES('elapsed_seconds',0.00877998999931151,1797560707606,'324b08c9e6444cd0acc642b6ff88f6bd',1858,0);
INSERT INTO "metrics" VALUES('best_makespan',1.68338589015890960354e+00,1797560707606,'324b08c9e6444cd0acc642b6ff88f6bd',1858,0);
INSERT INTO "metrics" VALUES('current_makespan',1.68957574217430828156e+00,1797560707606,'324b08c9e6444cd0acc642b6ff88f6bd',1858,0);
INSERT INTO "metrics" VALUES('temperature',9.86346535910639227173e-03,1797560707606,'324b08c9e6444cd0acc642b6ff88f6bd',1858,0);
INSERT INTO "metrics" VALUES('elapsed_seconds',8.85198499963735230267e-03,1797560707606,'324b08c9e6444cd0acc642b6ff88f6bd',2045,0);
INSERT INTO "metrics" VALUES('best_makespan',1.68338589015890960354e+00,1797560707606,'324b08c9e6444cd0acc642b6ff88f6bd',2045,0);
INSERT INTO "metrics" VALUES('current_makespan',1.68957574217430828156e+00,1797560707606,'324b08c9e6444cd0acc642b6ff88f6bd',2045,0);
INSERT INTO "metrics" VALUES('temperature',9.67291400012134858221e-03,1797560707606,'324b08c9e6444cd0acc642b6ff88f6bd',2045,0);
INSERT INTO "metrics" VALUES('elapsed_seconds',0.0089225269985036,1797560707606,'324b08c9e6444cd0acc642b6ff88f6bd',2232,0);
INSERT INTO "metrics" VALUES('best_makespan',1.68338589015890960354e+00,1797560707606,'324b08c9e6444cd0acc642b6ff88f6bd',2232,0);
INSERT INTO "metrics" VALUES('current_makespan',1.69303365097107794134e+00,1797560707606,'324b08c9e6444cd0acc642b6ff88f6bd',2232,0);
INSERT INTO "metrics" VALUES('temperature',9.48604388490703609448e-03,1797560707606,'324b08c9e6444cd0acc642b6ff88f6bd',2232,0);
INSERT INTO "metrics" VALUES('elapsed_seconds',9.02023100024962332099e-03,1797560707606,'324b08c9e6444cd0acc642b6ff88f6bd',2419,0);
INSERT INTO "metrics" VALUES('best_makespan',1.68338589015890960354e+00,1797560707606,'324b08c9e6444cd0acc642b6ff88f6bd',2419,0);
INSERT INTO "metrics" VALUES('current_makespan',1.69606122846077722599e+00,1797560707606,'324b08c9e6444cd0acc642b6ff88f6bd',2419,0);
INSERT INTO "metrics" VALUES('temperature',9.30278389586150673828e-03,1797560707606,'324b08c9e6444cd0acc642b6ff88f6bd',2419,0);
INSERT INTO "metrics" VALUES('elapsed_seconds',9.08954099941183812916e-03,1797560707606,'324b08c9e6444cd0acc642b6ff88f6bd',2606,0);
INSERT INTO "metrics" VALUES('best_makespan',1.68338589015890960354e+00,1797560707606,'324b08c9e6444cd0acc642b6ff88f6bd',2606,0);
INSERT INTO "metrics" VALUES('current_makespan',1.71193939166188835443e+00,1797560707606,'324b08c9e6444cd0acc642b6ff88f6bd',2606,0);
INSERT INTO "metrics" VALUES('temperature',9.12306428929706390851e-03,1797560707606,'324b08c9e6444cd0acc642b6ff88f6bd',2606,0);
INSERT INTO "metrics" VALUES('elapsed_seconds',9.16322899865917861461e-03,1797560707606,'324b08c9e6444cd0acc642b6ff88f6bd',2793,0);
INSERT INTO "metrics" VALUES('best_makespan',1.68338589015890960354e+00,1797560707606,'324b08c9e6444cd0acc642b6ff88f6bd',2793,0);
INSERT INTO "metrics" VALUES('current_makespan',1.68957574217430828156e+00,1797560707606,'324b08c9e6444cd0acc642b6ff88f6bd',2793,0);
INSERT INTO "metrics" VALUES('temperature',0.00894681666889776,1797560707606,'324b08c9e6444cd0acc642b6ff88f6bd',2793,0);
INSERT INTO "metrics" VALUES('elapsed_seconds',9.25546199869131669402e-03,1797560707606,'324b08c9e6444cd0acc642b6ff88f6bd',2980,0);
INSERT INTO "metrics" VALUES('best_makespan',1.68338589015890960354e+00,1797560707606,'324b08c9e6444cd0acc642b6ff88f6bd',2980,0);
INSERT INTO "metrics" VALUES('current_makespan',1.69303365097107794134e+00,1797560707606,'324b08c9e6444cd0acc642b6ff88f6bd',2980,0);
INSERT INTO "metrics" VALUES('temperature',8.77397395968962726109e-03,1797560707606,'324b08c9e6444cd0acc642b6ff88f6bd',2980,0);
INSERT INTO "metrics" VALUES('elapsed_seconds',9.34390799920947756618e-03,1797560707606,'324b08c9e6444cd0acc642b6ff88f6bd',3167,0);
INSERT INTO "metrics" VALUES('best_makespan',1.68338589015890960354e+00,1797560707606,'324b08c9e6444cd0acc642b6ff88f6bd',3167,0);
INSERT INTO "metrics" VALUES('current_makespan',1.69303365097107794134e+00,1797560707606,'324b08c9e6444cd0acc642b6ff88f6bd',3167,0);
INSERT INTO "metrics" VALUES('temperature',8.60447038251381350615e-03,1797560707606,'324b08c9e6444cd0acc642b6ff88f6bd',3167,0);
INSERT INTO "metrics" VALUES('elapsed_seconds',9.41594299911230336874e-03,1797560707606,'324b08c9e6444cd0acc642b6ff88f6bd',3354,0);
INSERT INTO "metrics" VALUES('best_makespan',1.68338589015890960354e+00,1797560707606,'324b08c9e6444cd0acc642b6ff88f6bd',3354,0);
INSERT INTO "metrics" VALUES('current_makespan',1.69303365097107794134e+00,1797560707606,'324b08c9e6444cd0acc642b6ff88f6bd',3354,0);
INSERT INTO "metrics" VALUES('temperature',8.43824142899284555807e-03,1797560707606,'324b08c9e6444cd0acc642b6ff88f6bd',3354,0);
INSERT INTO "metrics" VALUES('elapsed_seconds',1.35789119995024520903e-02,1797560707606,'324b08c9e6444cd0acc642b6ff88f6bd',3541,0);
INSERT INTO "metrics" VALUES('best_makespan',1.68338589015890960354e+00,1797560707606,'324b08c9e6444cd0acc642b6ff88f6bd',3541,0);
INSERT INTO "metrics" VALUES('current_makespan',1.69303365097107794134e+00,1797560707606,'324b08c9e6444cd0acc642b6ff88f6bd',3541,0);
INSERT INTO "metrics" VALUES('temperature',8.27522383698052303724e-03,1797560707606,'324b08c9e6444cd0acc642b6ff88f6bd',3541,0);
INSERT INTO "metrics" VALUES('elapsed_seconds',1.36623079997661989182e-02,1797560707606,'324b08c9e6444cd0acc642b6ff88f6bd',3728,0);
INSERT INTO "metrics" VALUES('best_makespan',1.68338589015890960354e+00,1797560707606,'324b08c9e6444cd0acc642b6ff88f6bd',3728,0);
INSERT INTO "metrics" VALUES('current_makespan',1.68957574217430828156e+00,1797560707606,'324b08c9e6444cd0acc642b6ff88f6bd',3728,0);
INSERT INTO "metrics" VALUES('temperature',8.11535556648609185392e-03,1797560707606,'324b08c9e6444cd0acc642b6ff88f6bd',3728,0);
INSERT INTO "metrics" VALUES('elapsed_seconds',1.37353359987173462286e-02,1797560707606,'324b08c9e6444cd0acc642b6ff88f6bd',3915,0);
INSERT INTO "metrics" VALUES('best_makespan',1.68338589015890960354e+00,1797560707606,'324b08c9e6444cd0acc642b6ff88f6bd',3915,0);
INSERT INTO "metrics" VALUES('current_makespan',1.69303365097107794134e+00,1797560707606,'324b08c9e6444cd0acc642b6ff88f6bd',3915,0);
INSERT INTO "metrics" VALUES('temperature',7.95857577606354227306e-03,1797560707606,'324b08c9e6444cd0acc642b6ff88f6bd',3915,0);
INSERT INTO "metrics" VALUES('elapsed_seconds',1.38262359996588202193e-02,1797560707606,'324b08c9e6444cd0acc642b6ff88f6bd',4102,0);
INSERT INTO "metrics" VALUES('best_makespan',1.68338589015890960354e+00,1797560707606,'324b08c9e6444cd0acc642b6ff88f6bd',4102,0);
INSERT INTO "metrics" VALUES('current_makespan',1.69606122846077722599e+00,1797560707606,'324b08c9e6444cd0acc642b6ff88f6bd',4102,0);
INSERT INTO "metrics" VALUES('temperature',7.80482479965703690449e-03,1797560707606,'324b08c9e6444cd0acc642b6ff88f6bd',4102,0);
INSERT INTO "metrics" VALUES('elapsed_seconds',1.39204729985067388042e-02,1797560707606,'324b08c9e6444cd0acc642b6ff88f6bd',4289,0);
INSERT INTO "metrics" VALUES('best_makespan',1.68338589015890960354e+00,1797560707606,'324b08c9e6444cd0acc642b6ff88f6bd',4289,0);
INSERT INTO "metrics" VALUES('current_makespan',1.71655082017567561791e+00,1797560707606,'324b08c9e6444cd0acc642b6ff88f6bd',4289,0);
INSERT INTO "metrics" VALUES('temperature',7.65404412389364928459e-03,1797560707606,'324b08c9e6444cd0acc642b6ff88f6bd',4289,0);
INSERT INTO "metrics" VALUES('elapsed_seconds',1.40091590001247823238e-02,1797560707606,'324b08c9e6444cd0acc642b6ff88f6bd',4476,0);
INSERT INTO "metrics" VALUES('best_makespan',1.68338589015890960354e+00,1797560707606,'324b08c9e6444cd0acc642b6ff88f6bd',4476,0);
INSERT INTO "metrics" VALUES('current_makespan',1.69303365097107794134e+00,1797560707606,'324b08c9e6444cd0acc642b6ff88f6bd',4476,0);
INSERT INTO "metrics" VALUES('temperature',7.50617636581480188184e-03,1797560707606,'324b08c9e6444cd0acc642b6ff88f6bd',4476,0);
INSERT INTO "metrics" VALUES('elapsed_seconds',1.41000999992684228345e-02,1797560707606,'324b08c9e6444cd0acc642b6ff88f6bd',4663,0);
INSERT INTO "metrics" VALUES('best_makespan',1.68338589015890960354e+00,1797560707606,'324b08c9e6444cd0acc642b6ff88f6bd',4663,0);
INSERT INTO "metrics" VALUES('current_makespan',1.69303365097107794134e+00,1797560707606,'324b08c9e6444cd0acc642b6ff88f6bd',4663,0);
INSERT INTO "metrics" VALUES('temperature',7.36116525103789470785e-03,1797560707606,'324b08c9e6444cd0acc642b6ff88f6bd',4663,0);
INSERT INTO "metrics" VALUES('elapsed_seconds',1.41810919994895812124e-02,1797560707606,'324b08c9e6444cd0acc642b6ff88f6bd',4850,0);
INSERT INTO "metrics" VALUES('best_makespan',1.68338589015890960354e+00,1797560707606,'324b08c9e6444cd0acc642b6ff88f6bd',4850,0);
INSERT INTO "metrics" VALUES('current_makespan',1.69303365097107794134e+00,1797560707606,'324b08c9e6444cd0acc642b6ff88f6bd',4850,0);
INSERT INTO "metrics" VALUES('temperature',7.21895559233982561653e-03,1797560707606,'324b08c9e6444cd0acc642b6ff88f6bd',4850,0);
INSERT INTO "metrics" VALUES('elapsed_seconds',1.42656399984844028949e-02,1797560707606,'324b08c9e6444cd0acc642b6ff88f6bd',5037,0);
INSERT INTO "metrics" VALUES('best_makespan',1.68338589015890960354e+00,1797560707606,'324b08c9e6444cd0acc642b6ff88f6bd',5037,0);
INSERT INTO "metrics" VALUES('current_makespan',1.68957574217430828156e+00,1797560707606,'324b08c9e6444cd0acc642b6ff88f6bd',5037,0);
INSERT INTO "metrics" VALUES('temperature',7.07949326865426123434e-03,1797560707606,'324b08c9e6444cd0acc642b6ff88f6bd',5037,0);
INSERT INTO "metrics" VALUES('elapsed_seconds',1.43322749991057207807e-02,1797560707606,'324b08c9e6444cd0acc642b6ff88f6bd',5224,0);
INSERT INTO "metrics" VALUES('best_makespan',1.68338589015890960354e+00,1797560707606,'324b08c9e6444cd0acc642b6ff88f6bd',5224,0);
INSERT INTO "metrics" VALUES('current_makespan',1.68957574217430828156e+00,1797560707606,'324b08c9e6444cd0acc642b6ff88f6bd',5224,0);
INSERT INTO "metrics" VALUES('temperature',6.94272520447465884413e-03,1797560707606,'324b08c9e6444cd0acc642b6ff88f6bd',5224,0);
INSERT INTO "metrics" VALUES('elapsed_seconds',1.44033990000025369226e-02,1797560707606,'324b08c9e6444cd0acc642b6ff88f6bd',5411,0);
INSERT INTO "metrics" VALUES('best_makespan',1.68338589015890960354e+00,1797560707606,'324b08c9e6444cd0acc642b6ff88f6bd',5411,0);
INSERT INTO "metrics" VALUES('current_makespan',1.68957574217430828156e+00,1797560707606,'324b08c9e6444cd0acc642b6ff88f6bd',5411,0);
INSERT INTO "metrics" VALUES('temperature',6.80859934965519046634e-03,1797560707606,'324b08c9e6444cd0acc642b6ff88f6bd',5411,0);
INSERT INTO "metrics" VALUES('elapsed_seconds',1.44693219990585930645e-02,1797560707606,'324b08c9e6444cd0acc642b6ff88f6bd',5598,0);
INSERT INTO "metrics" VALUES('best_makespan',1.68338589015890960354e+00,1797560707606,'324b08c9e6444cd0acc642b6ff88f6bd',5598,0);
INSERT INTO "metrics" VALUES('current_makespan',1.69303365097107794134e+00,1797560707606,'324b08c9e6444cd0acc642b6ff88f6bd',5598,0);
INSERT INTO "metrics" VALUES('temperature',6.67706465960189298608e-03,1797560707606,'324b08c9e6444cd0acc642b6ff88f6bd',5598,0);
INSERT INTO "metrics" VALUES('elapsed_seconds',1.45343639997008722275e-02,1797560707606,'324b08c9e6444cd0acc642b6ff88f6bd',5785,0);
INSERT INTO "metrics" VALUES('best_makespan',1.68338589015890960354e+00,1797560707606,'324b08c9e6444cd0acc642b6ff88f6bd',5785,0);
INSERT INTO "metrics" VALUES('current_makespan',1.69303365097107794134e+00,1797560707606,'324b08c9e6444cd0acc642b6ff88f6bd',5785,0);
INSERT INTO "metrics" VALUES('temperature',6.54807107584651736098e-03,1797560707606,'324b08c9e6444cd0acc642b6ff88f6bd',5785,0);
INSERT INTO "metrics" VALUES('elapsed_seconds',1.45926240002154372632e-02,1797560707606,'324b08c9e6444cd0acc642b6ff88f6bd',5972,0);
INSERT INTO "metrics" VALUES('best_makespan',1.68338589015890960354e+00,1797560707606,'324b08c9e6444cd0acc642b6ff88f6bd',5972,0);
INSERT INTO "metrics" VALUES('current_makespan',1.69303365097107794134e+00,1797560707606,'324b08c9e6444cd0acc642b6ff88f6bd',5972,0);
INSERT INTO "metrics" VALUES('temperature',6.421569506995641885e-03,1797560707606,'324b08c9e6444cd0acc642b6ff88f6bd',5972,0);
INSERT INTO "metrics" VALUES('elapsed_seconds',1.4663025998743250966e-02,1797560707606,'324b08c9e6444cd0acc642b6ff88f6bd',6159,0);
INSERT INTO "metrics" VALUES('best_makespan',1.68338589015890960354e+00,1797560707606,'324b08c9e6444cd0acc642b6ff88f6bd',6159,0);
INSERT INTO "metrics" VALUES('current_makespan',1.69303365097107794134e+00,1797560707606,'324b08c9e6444cd0acc642b6ff88f6bd',6159,0);
INSERT INTO "metrics" VALUES('temperature',6.2975118100478625488e-03,1797560707606,'324b08c9e6444cd0acc642b6ff88f6bd',6159,0);
INSERT INTO "metrics" VALUES('elapsed_seconds',1.47384969986887881532e-02,1797560707606,'324b08c9e6444cd0acc642b6ff88f6bd',6346,0);
INSERT INTO "metrics" VALUES('best_makespan',1.68338589015890960354e+00,1797560707606,'324b08c9e6444cd0acc642b6ff88f6bd',6346,0);
INSERT INTO "metrics" VALUES('current_makespan',1.69303365097107794134e+00,1797560707606,'324b08c9e6444cd0acc642b6ff88f6bd',6346,0);
INSERT INTO "metrics" VALUES('temperature',6.17585077207188394565e-03,1797560707606,'324b08c9e6444cd0acc642b6ff88f6bd',6346,0);
INSERT INTO "metrics" VALUES('elapsed_seconds',1.48719979988527484238e-02,1797560707606,'324b08c9e6444cd0acc642b6ff88f6bd',6720,0);
INSERT INTO "metrics" VALUES('best_makespan',1.68338589015890960354e+00,1797560707606,'324b08c9e6444cd0acc642b6ff88f6bd',6720,0);
INSERT INTO "metrics" VALUES('current_makespan',1.68957574217430828156e+00,1797560707606,'324b08c9e6444cd0acc642b6ff88f6bd',6720,0);
INSERT INTO "metrics" VALUES('temperature',5.93953436420022184982e-03,1797560707606,'324b08c9e6444cd0acc642b6ff88f6bd',6720,0);
INSERT INTO "metrics" VALUES('elapsed_seconds',1.49323309997271280735e-02,1797560707606,'324b08c9e6444cd0acc642b6ff88f6bd',6907,0);
INSERT INTO "metrics" VALUES('best_makespan',1.68338589015890960354e+00,1797560707606,'324b08c9e6444cd0acc642b6ff88f6bd',6907,0);
INSERT INTO "metrics" VALUES('current_makespan',1.69303365097107794134e+00,1797560707606,'324b08c9e6444cd0acc642b6ff88f6bd',6907,0);
INSERT INTO "metrics" VALUES('temperature',5.82478905880998067828e-03,1797560707606,'324b08c9e6444cd0acc642b6ff88f6bd',6907,0);
INSERT INTO "metrics" VALUES('elapsed_seconds',1.50071709995245328173e-02,1797560707606,'324b08c9e6444cd0acc642b6ff88f6bd',7094,0);
INSERT INTO "metrics" VALUES('best_makespan',1.68338589015890960354e+00,1797560707606,'324b08c9e6444cd0acc642b6ff88f6bd',7094,0);
INSERT INTO "metrics" VALUES('current_makespan',1.69303365097107794134e+00,1797560707606,'324b08c9e6444cd0acc642b6ff88f6bd',7094,0);
INSERT INTO "metrics" VALUES('temperature',5.71226050717546507407e-03,1797560707606,'324b08c9e6444cd0acc642b6ff88f6bd',7094,0);
INSERT INTO "metrics" VALUES('elapsed_seconds',1.50766819988348288461e-02,1797560707606,'324b08c9e6444cd0acc642b6ff88f6bd',7281,0);
INSERT INTO "metrics" VALUES('best_makespan',1.68338589015890960354e+00,1797560707606,'324b08c9e6444cd0acc642b6ff88f6bd',7281,0);
INSERT INTO "metrics" VALUES('current_makespan',1.68957574217430828156e+00,1797560707606,'324b08c9e6444cd0acc642b6ff88f6bd',7281,0);
INSERT INTO "metrics" VALUES('temperature',5.60190588403949429191e-03,1797560707606,'324b08c9e6444cd0acc642b6ff88f6bd',7281,0);
INSERT INTO "metrics" VALUES('elapsed_seconds',1.51457109986949944868e-02,1797560707606,'324b08c9e6444cd0acc642b6ff88f6bd',7468,0);
INSERT INTO "metrics" VALUES('best_makespan',1.68338589015890960354e+00,1797560707606,'324b08c9e6444cd0acc642b6ff88f6bd',7468,0);
INSERT INTO "metrics" VALUES('current_makespan',1.69303365097107794134e+00,1797560707606,'324b08c9e6444cd0acc642b6ff88f6bd',7468,0);
INSERT INTO "metrics" VALUES('temperature',5.49368319148200306978e-03,1797560707606,'324b08c9e6444cd0acc642b6ff88f6bd',7468,0);
INSERT INTO "metrics" VALUES('elapsed_seconds',1.52200499996979488059e-02,1797560707606,'324b08c9e6444cd0acc642b6ff88f6bd',7655,0);
INSERT INTO "metrics" VALUES('best_makespan',1.68338589015890960354e+00,1797560707606,'324b08c9e6444cd0acc642b6ff88f6bd',7655,0);
INSERT INTO "metrics" VALUES('current_makespan',1.69303365097107794134e+00,1797560707606,'324b08c9e6444cd0acc642b6ff88f6bd',7655,0);
INSERT INTO "metrics" VALUES('temperature',5.38755124293678784586e-03,1797560707606,'324b08c9e6444cd0acc642b6ff88f6bd',7655,0);
INSERT INTO "metrics" VALUES('elapsed_seconds',1.52874069990502903237e-02,1797560707606,'324b08c9e6444cd0acc642b6ff88f6bd',7842,0);
INSERT INTO "metrics" VALUES('best_makespan',1.68338589015890960354e+00,1797560707606,'324b08c9e6444cd0acc642b6ff88f6bd',7842,0);
INSERT INTO "metrics" VALUES('current_makespan',1.69303365097107794134e+00,1797560707606,'324b08c9e6444cd0acc642b6ff88f6bd',7842,0);
INSERT INTO "metrics" VALUES('temperature',5.28346964751704416263e-03,1797560707606,'324b08c9e6444cd0acc642b6ff88f6bd',7842,0);
INSERT INTO "metrics" VALUES('elapsed_seconds',1.54299949990672757849e-02,1797560707606,'324b08c9e6444cd0acc642b6ff88f6bd',8216,0);
INSERT INTO "metrics" VALUES('best_makespan',1.68338589015890960354e+00,1797560707606,'324b08c9e6444cd0acc642b6ff88f6bd',8216,0);
INSERT INTO "metrics" VALUES('current_makespan',1.69303365097107794134e+00,1797560707606,'324b08c9e6444cd0acc642b6ff88f6bd',8216,0);
INSERT INTO "metrics" VALUES('temperature',5.08129983897076097781e-03,1797560707606,'324b08c9e6444cd0acc642b6ff88f6bd',8216,0);
INSERT INTO "metrics" VALUES('elapsed_seconds',1.54891249985666945576e-02,1797560707606,'324b08c9e6444cd0acc642b6ff88f6bd',8403,0);
INSERT INTO "metrics" VALUES('best_makespan',1.68338589015890960354e+00,1797560707606,'324b08c9e6444cd0acc642b6ff88f6bd',8403,0);
INSERT INTO "metrics" VALUES('current_makespan',1.69303365097107794134e+00,1797560707606,'324b08c9e6444cd0acc642b6ff88f6bd',8403,0);
INSERT INTO "metrics" VALUES('temperature',4.98313468560177431215e-03,1797560707606,'324b08c9e6444cd0acc642b6ff88f6bd',8403,0);
INSERT INTO "metrics" VALUES('elapsed_seconds',1.55669209998450241982e-02,1797560707606,'324b08c9e6444cd0acc642b6ff88f6bd',8590,0);
INSERT INTO "metrics" VALUES('best_makespan',1.68338589015890960354e+00,1797560707606,'324b08c9e6444cd0acc642b6ff88f6bd',8590,0);
INSERT INTO "metrics" VALUES('current_makespan',1.69303365097107794134e+00,1797560707606,'324b08c9e6444cd0acc642b6ff88f6bd',8590,0);
INSERT INTO "metrics" VALUES('temperature',4.88686597559203402679e-03,1797560707606,'324b08c9e6444cd0acc642b6ff88f6bd',8590,0);
INSERT INTO "metrics" VALUES('elapsed_seconds',1.56319329998950706794e-02,1797560707606,'324b08c9e6444cd0acc642b6ff88f6bd',8777,0);
INSERT INTO "metrics" VALUES('best_makespan',1.68338589015890960354e+00,1797560707606,'324b08c9e6444cd0acc642b6ff88f6bd',8777,0);
INSERT INTO "metrics" VALUES('current_makespan',1.68957574217430828156e+00,1797560707606,'324b08c9e6444cd0acc642b6ff88f6bd',8777,0);
INSERT INTO "metrics" VALUES('temperature',4.79245707173076452428e-03,1797560707606,'324b08c9e6444cd0acc642b6ff88f6bd',8777,0);
INSERT INTO "metrics" VALUES('elapsed_seconds',1.56989989991416223347e-02,1797560707606,'324b08c9e6444cd0acc642b6ff88f6bd',8964,0);
INSERT INTO "metrics" VALUES('best_makespan',1.68338589015890960354e+00,1797560707606,'324b08c9e6444cd0acc642b6ff88f6bd',8964,0);
INSERT INTO "metrics" VALUES('current_makespan',1.69303365097107794134e+00,1797560707606,'324b08c9e6444cd0acc642b6ff88f6bd',8964,0);
INSERT INTO "metrics" VALUES('temperature',4.69987204459801702349e-03,1797560707606,'324b08c9e6444cd0acc642b6ff88f6bd',8964,0);
INSERT INTO "metrics" VALUES('elapsed_seconds',1.58441509993281215429e-02,1797560707606,'324b08c9e6444cd0acc642b6ff88f6bd',9338,0);
INSERT INTO "metrics" VALUES('best_makespan',1.68338589015890960354e+00,1797560707606,'324b08c9e6444cd0acc642b6ff88f6bd',9338,0);
INSERT INTO "metrics" VALUES('current_makespan',1.68957574217430828156e+00,1797560707606,'324b08c9e6444cd0acc642b6ff88f6bd',9338,0);
INSERT INTO "metrics" VALUES('temperature',4.52003336001412063527e-03,1797560707606,'324b08c9e6444cd0acc642b6ff88f6bd',9338,0);
INSERT INTO "metrics" VALUES('elapsed_seconds',1.59160559996962547302e-02,1797560707606,'324b08c9e6444cd0acc642b6ff88f6bd',9525,0);
INSERT INTO "metrics" VALUES('best_makespan',1.68338589015890960354e+00,1797560707606,'324b08c9e6444cd0acc642b6ff88f6bd',9525,0);
INSERT INTO "metrics" VALUES('current_makespan',1.69303365097107794134e+00,1797560707606,'324b08c9e6444cd0acc642b6ff88f6bd',9525,0);
INSERT INTO "metrics" VALUES('temperature',4.43271126092921463612e-03,1797560707606,'324b08c9e6444cd0acc642b6ff88f6bd',9525,0);
INSERT INTO "metrics" VALUES('elapsed_seconds',1.59988619998330250382e-02,1797560707606,'324b08c9e6444cd0acc642b6ff88f6bd',9712,0);
INSERT INTO "metrics" VALUES('best_makespan',1.68338589015890960354e+00,1797560707606,'324b08c9e6444cd0acc642b6ff88f6bd',9712,0);
INSERT INTO "metrics" VALUES('current_makespan',1.69303365097107794134e+00,1797560707606,'324b08c9e6444cd0acc642b6ff88f6bd',9712,0);
INSERT INTO "metrics" VALUES('temperature',4.34707612925832199285e-03,1797560707606,'324b08c9e6444cd0acc642b6ff88f6bd',9712,0);
INSERT INTO "metrics" VALUES('elapsed_seconds',1.6065706999143003486e-02,1797560707606,'324b08c9e6444cd0acc642b6ff88f6bd',9899,0);
INSERT INTO "metrics" VALUES('best_makespan',1.68338589015890960354e+00,1797560707606,'324b08c9e6444cd0acc642b6ff88f6bd',9899,0);
INSERT INTO "metrics" VALUES('current_makespan',1.68957574217430828156e+00,1797560707606,'324b08c9e6444cd0acc642b6ff88f6bd',9899,0);
INSERT INTO "metrics" VALUES('temperature',4.26309537463673629553e-03,1797560707606,'324b08c9e6444cd0acc642b6ff88f6bd',9899,0);
INSERT INTO "metrics" VALUES('elapsed_seconds',1.61428719984542112797e-02,1797560707606,'324b08c9e6444cd0acc642b6ff88f6bd',10086,0);
INSERT INTO "metrics" VALUES('best_makespan',1.68338589015890960354e+00,1797560707606,'324b08c9e6444cd0acc642b6ff88f6bd',10086,0);
INSERT INTO "metrics" VALUES('current_makespan',1.69303365097107794134e+00,1797560707606,'324b08c9e6444cd0acc642b6ff88f6bd',10086,0);
INSERT INTO "metrics" VALUES('temperature',4.18073703630994324142e-03,1797560707606,'324b08c9e6444cd0acc642b6ff88f6bd',10086,0);
INSERT INTO "metrics" VALUES('elapsed_seconds',1.63014589998056180775e-02,1797560707606,'324b08c9e6444cd0acc642b6ff88f6bd',10460,0);
INSERT INTO "metrics" VALUES('best_makespan',1.68338589015890960354e+00,1797560707606,'324b08c9e6444cd0acc642b6ff88f6bd',10460,0);
INSERT INTO "metrics" VALUES('current_makespan',1.69303365097107794134e+00,1797560707606,'324b08c9e6444cd0acc642b6ff88f6bd',10460,0);
INSERT INTO "metrics" VALUES('temperature',4.02076284082831646865e-03,1797560707606,'324b08c9e6444cd0acc642b6ff88f6bd',10460,0);
INSERT INTO "metrics" VALUES('elapsed_seconds',1.63720419986930210143e-02,1797560707606,'324b08c9e6444cd0acc642b6ff88f6bd',10647,0);
INSERT INTO "metrics" VALUES('best_makespan',1.68338589015890960354e+00,1797560707606,'324b08c9e6444cd0acc642b6ff88f6bd',10647,0);
INSERT INTO "metrics" VALUES('current_makespan',1.68957574217430828156e+00,1797560707606,'324b08c9e6444cd0acc642b6ff88f6bd',10647,0);
INSERT INTO "metrics" VALUES('temperature',3.94308610191534784916e-03,1797560707606,'324b08c9e6444cd0acc642b6ff88f6bd',10647,0);
INSERT INTO "metrics" VALUES('elapsed_seconds',1.64328049995674518868e-02,1797560707606,'324b08c9e6444cd0acc642b6ff88f6bd',10834,0);
INSERT INTO "metrics" VALUES('best_makespan',1.68338589015890960354e+00,1797560707606,'324b08c9e6444cd0acc642b6ff88f6bd',10834,0);
INSERT INTO "metrics" VALUES('current_makespan',1.68957574217430828156e+00,1797560707606,'324b08c9e6444cd0acc642b6ff88f6bd',10834,0);
INSERT INTO "metrics" VALUES('temperature',3.86690999261099337125e-03,1797560707606,'324b08c9e6444cd0acc642b6ff88f6bd',10834,0);
INSERT INTO "metrics" VALUES('elapsed_seconds',1.65714359991397941485e-02,1797560707606,'324b08c9e6444cd0acc642b6ff88f6bd',11208,0);
INSERT INTO "metrics" VALUES('best_makespan',1.68338589015890960354e+00,1797560707606,'324b08c9e6444cd0acc642b6ff88f6bd',11208,0);
INSERT INTO "metrics" VALUES('current_makespan',1.69303365097107794134e+00,1797560707606,'324b08c9e6444cd0acc642b6ff88f6bd',11208,0);
INSERT INTO "metrics" VALUES('temperature',3.71894426080457245198e-03,1797560707606,'324b08c9e6444cd0acc642b6ff88f6bd',11208,0);
INSERT INTO "metrics" VALUES('elapsed_seconds',1.66359369995916495099e-02,1797560707606,'324b08c9e6444cd0acc642b6ff88f6bd',11395,0);
INSERT INTO "metrics" VALUES('best_makespan',1.68338589015890960354e+00,1797560707606,'324b08c9e6444cd0acc642b6ff88f6bd',11395,0);
INSERT INTO "metrics" VALUES('current_makespan',1.68957574217430828156e+00,1797560707606,'324b08c9e6444cd0acc642b6ff88f6bd',11395,0);
INSERT INTO "metrics" VALUES('temperature',3.64709832663381080392e-03,1797560707606,'324b08c9e6444cd0acc642b6ff88f6bd',11395,0);
INSERT INTO "metrics" VALUES('elapsed_seconds',1.67034030000650091096e-02,1797560707606,'324b08c9e6444cd0acc642b6ff88f6bd',11582,0);
INSERT INTO "metrics" VALUES('best_makespan',1.68338589015890960354e+00,1797560707606,'324b08c9e6444cd0acc642b6ff88f6bd',11582,0);
INSERT INTO "metrics" VALUES('current_makespan',1.69303365097107794134e+00,1797560707606,'324b08c9e6444cd0acc642b6ff88f6bd',11582,0);
INSERT INTO "metrics" VALUES('temperature',3.57664037730360574729e-03,1797560707606,'324b08c9e6444cd0acc642b6ff88f6bd',11582,0);
INSERT INTO "metrics" VALUES('elapsed_seconds',1.6788061999250203371e-02,1797560707606,'324b08c9e6444cd0acc642b6ff88f6bd',11769,0);
INSERT INTO "metrics" VALUES('best_makespan',1.68338589015890960354e+00,1797560707606,'324b08c9e6444cd0acc642b6ff88f6bd',11769,0);
INSERT INTO "metrics" VALUES('current_makespan',1.69303365097107794134e+00,1797560707606,'324b08c9e6444cd0acc642b6ff88f6bd',11769,0);
INSERT INTO "metrics" VALUES('temperature',0.00350754359846545,1797560707606,'324b08c9e6444cd0acc642b6ff88f6bd',11769,0);
INSERT INTO "metrics" VALUES('elapsed_seconds',1.69080670002585975453e-02,1797560707606,'324b08c9e6444cd0acc642b6ff88f6bd',12143,0);
INSERT INTO "metrics" VALUES('best_makespan',1.68338589015890960354e+00,1797560707606,'324b08c9e6444cd0acc642b6ff88f6bd',12143,0);
INSERT INTO "metrics" VALUES('current_makespan',1.68957574217430828156e+00,1797560707606,'324b08c9e6444cd0acc642b6ff88f6bd',12143,0);
INSERT INTO "metrics" VALUES('temperature',3.37332887498298372719e-03,1797560707606,'324b08c9e6444cd0acc642b6ff88f6bd',12143,0);
INSERT INTO "metrics" VALUES('elapsed_seconds',1.69619779990171082317e-02,1797560707606,'324b08c9e6444cd0acc642b6ff88f6bd',12330,0);
INSERT INTO "metrics" VALUES('best_makespan',1.68338589015890960354e+00,1797560707606,'324b08c9e6444cd0acc642b6ff88f6bd',12330,0);
INSERT INTO "metrics" VALUES('current_makespan',1.68957574217430828156e+00,1797560707606,'324b08c9e6444cd0acc642b6ff88f6bd',12330,0);
INSERT INTO "metrics" VALUES('temperature',3.30815985192375655241e-03,1797560707606,'324b08c9e6444cd0acc642b6ff88f6bd',12330,0);
INSERT INTO "metrics" VALUES('elapsed_seconds',1.7014846998790744692e-02,1797560707606,'324b08c9e6444cd0acc642b6ff88f6bd',12517,0);
INSERT INTO "metrics" VALUES('best_makespan',1.68338589015890960354e+00,1797560707606,'324b08c9e6444cd0acc642b6ff88f6bd',12517,0);
INSERT INTO "metrics" VALUES('current_makespan',1.68957574217430828156e+00,1797560707606,'324b08c9e6444cd0acc642b6ff88f6bd',12517,0);
INSERT INTO "metrics" VALUES('temperature',3.24424982308770936539e-03,1797560707606,'324b08c9e6444cd0acc642b6ff88f6bd',12517,0);
INSERT INTO "metrics" VALUES('elapsed_seconds',1.71362649998627603054e-02,1797560707606,'324b08c9e6444cd0acc642b6ff88f6bd',12891,0);
INSERT INTO "metrics" VALUES('best_makespan',1.68338589015890960354e+00,1797560707606,'324b08c9e6444cd0acc642b6ff88f6bd',12891,0);
INSERT INTO "metrics" VALUES('current_makespan',1.69303365097107794134e+00,1797560707606,'324b08c9e6444cd0acc642b6ff88f6bd',12891,0);
INSERT INTO "metrics" VALUES('temperature',3.12010992840350579943e-03,1797560707606,'324b08c9e6444cd0acc642b6ff88f6bd',12891,0);
INSERT INTO "metrics" VALUES('elapsed_seconds',1.72645459988416405394e-02,1797560707606,'324b08c9e6444cd0acc642b6ff88f6bd',13078,0);
INSERT INTO "metrics" VALUES('best_makespan',1.68338589015890960354e+00,1797560707606,'324b08c9e6444cd0acc642b6ff88f6bd',13078,0);
INSERT INTO "metrics" VALUES('current_makespan',1.69303365097107794134e+00,1797560707606,'324b08c9e6444cd0acc642b6ff88f6bd',13078,0);
INSERT INTO "metrics" VALUES('temperature',3.05983281834186710348e-03,1797560707606,'324b08c9e6444cd0acc642b6ff88f6bd',13078,0);
INSERT INTO "metrics" VALUES('elapsed_seconds',1.73907019998296163976e-02,1797560707606,'324b08c9e6444cd0acc642b6ff88f6bd',13265,0);
INSERT INTO "metrics" VALUES('best_makespan',1.68338589015890960354e+00,1797560707606,'324b08c9e6444cd0acc642b6ff88f6bd',13265,0);
INSERT INTO "metrics" VALUES('current_makespan',1.68957574217430828156e+00,1797560707606,'324b08c9e6444cd0acc642b6ff88f6bd',13265,0);
INSERT INTO "metrics" VALUES('temperature',3.00072019609660522315e-03,1797560707606,'324b08c9e6444cd0acc642b6ff88f6bd',13265,0);
INSERT INTO "metrics" VALUES('elapsed_seconds',2.15958310000132769346e-02,1797560707606,'324b08c9e6444cd0acc642b6ff88f6bd',13639,0);
INSERT INTO "metrics" VALUES('best_makespan',1.68338589015890960354e+00,1797560707606,'324b08c9e6444cd0acc642b6ff88f6bd',13639,0);
INSERT INTO "metrics" VALUES('current_makespan',1.68957574217430828156e+00,1797560707606,'324b08c9e6444cd0acc642b6ff88f6bd',13639,0);
INSERT INTO "metrics" VALUES('temperature',2.88589886314337927541e-03,1797560707606,'324b08c9e6444cd0acc642b6ff88f6bd',13639,0);
INSERT INTO "metrics" VALUES('elapsed_seconds',2.1650091999617870897e-02,1797560707606,'324b08c9e6444cd0acc642b6ff88f6bd',13826,0);
INSERT INTO "metrics" VALUES('best_makespan',1.68338589015890960354e+00,1797560707606,'324b08c9e6444cd0acc642b6ff88f6bd',13826,0);
INSERT INTO "metrics" VALUES('current_makespan',1.68957574217430828156e+00,1797560707606,'324b08c9e6444cd0acc642b6ff88f6bd',13826,0);
INSERT INTO "metrics" VALUES('temperature',2.83014645460902400028e-03,1797560707606,'324b08c9e6444cd0acc642b6ff88f6bd',13826,0);
INSERT INTO "metrics" VALUES('elapsed_seconds',2.17187210000702179968e-02,1797560707606,'324b08c9e6444cd0acc642b6ff88f6bd',14013,0);
INSERT INTO "metrics" VALUES('best_makespan',1.68338589015890960354e+00,1797560707606,'324b08c9e6444cd0acc642b6ff88f6bd',14013,0);
INSERT INTO "metrics" VALUES('current_makespan',1.68957574217430828156e+00,1797560707606,'324b08c9e6444cd0acc642b6ff88f6bd',14013,0);
INSERT INTO "metrics" VALUES('temperature',2.77547112160807588066e-03,1797560707606,'324b08c9e6444cd0acc642b6ff88f6bd',14013,0);
INSERT INTO "metrics" VALUES('elapsed_seconds',2.18538049994094762951e-02,1797560707606,'324b08c9e6444cd0acc642b6ff88f6bd',14387,0);
INSERT INTO "metrics" VALUES('best_makespan',1.68338589015890960354e+00,1797560707606,'324b08c9e6444cd0acc642b6ff88f6bd',14387,0);
INSERT INTO "metrics" VALUES('current_makespan',1.68957574217430828156e+00,1797560707606,'324b08c9e6444cd0acc642b6ff88f6bd',14387,0);
INSERT INTO "metrics" VALUES('temperature',0.00266926885250922,1797560707606,'324b08c9e6444cd0acc642b6ff88f6bd',14387,0);
INSERT INTO "metrics" VALUES('elapsed_seconds',2.19257089993334375321e-02,1797560707606,'324b08c9e6444cd0acc642b6ff88f6bd',14574,0);
INSERT INTO "metrics" VALUES('best_makespan',1.68338589015890960354e+00,1797560707606,'324b08c9e6444cd0acc642b6ff88f6bd',14574,0);
INSERT INTO "metrics" VALUES('current_makespan',1.69303365097107794134e+00,1797560707606,'324b08c9e6444cd0acc642b6ff88f6bd',14574,0);
INSERT INTO "metrics" VALUES('temperature',2.61770149876244719727e-03,1797560707606,'324b08c9e6444cd0acc642b6ff88f6bd',14574,0);
INSERT INTO "metrics" VALUES('elapsed_seconds',2.19978149998496519401e-02,1797560707606,'324b08c9e6444cd0acc642b6ff88f6bd',14761,0);
INSERT INTO "metrics" VALUES('best_makespan',1.68338589015890960354e+00,1797560707606,'324b08c9e6444cd0acc642b6ff88f6bd',14761,0);
INSERT INTO "metrics" VALUES('current_makespan',1.68957574217430828156e+00,1797560707606,'324b08c9e6444cd0acc642b6ff88f6bd',14761,0);
INSERT INTO "metrics" VALUES('temperature',2.5671303698695116871e-03,1797560707606,'324b08c9e6444cd0acc642b6ff88f6bd',14761,0);
INSERT INTO "metrics" VALUES('elapsed_seconds',2.21244219992513535544e-02,1797560707606,'324b08c9e6444cd0acc642b6ff88f6bd',15135,0);
INSERT INTO "metrics" VALUES('best_makespan',1.68338589015890960354e+00,1797560707606,'324b08c9e6444cd0acc642b6ff88f6bd',15135,0);
INSERT INTO "metrics" VALUES('current_makespan',1.68957574217430828156e+00,1797560707606,'324b08c9e6444cd0acc642b6ff88f6bd',15135,0);
INSERT INTO "metrics" VALUES('temperature',2.46890017455954737315e-03,1797560707606,'324b08c9e6444cd0acc642b6ff88f6bd',15135,0);
INSERT INTO "metrics" VALUES('elapsed_seconds',2.2186098000020137988e-02,1797560707606,'324b08c9e6444cd0acc642b6ff88f6bd',15322,0);
INSERT INTO "metrics" VALUES('best_makespan',1.68338589015890960354e+00,1797560707606,'324b08c9e6444cd0acc642b6ff88f6bd',15322,0);
INSERT INTO "metrics" VALUES('current_makespan',1.68957574217430828156e+00,1797560707606,'324b08c9e6444cd0acc642b6ff88f6bd',15322,0);
INSERT INTO "metrics" VALUES('temperature',2.42120372444464037123e-03,1797560707606,'324b08c9e6444cd0acc642b6ff88f6bd',15322,0);
INSERT INTO "metrics" VALUES('elapsed_seconds',2.23349269999744137749e-02,1797560707606,'324b08c9e6444cd0acc642b6ff88f6bd',15696,0);
INSERT INTO "metrics" VALUES('best_makespan',1.68338589015890960354e+00,1797560707606,'324b08c9e6444cd0acc642b6ff88f6bd',15696,0);
INSERT INTO "metrics" VALUES('current_makespan',1.69303365097107794134e+00,1797560707606,'324b08c9e6444cd0acc642b6ff88f6bd',15696,0);
INSERT INTO "metrics" VALUES('temperature',2.32855735263240567686e-03,1797560707606,'324b08c9e6444cd0acc642b6ff88f6bd',15696,0);
INSERT INTO "metrics" VALUES('elapsed_seconds',2.24393129992677131667e-02,1797560707606,'324b08c9e6444cd0acc642b6ff88f6bd',15883,0);
INSERT INTO "metrics" VALUES('best_makespan',1.68338589015890960354e+00,1797560707606,'324b08c9e6444cd0acc642b6ff88f6bd',15883,0);
INSERT INTO "metrics" VALUES('current_makespan',1.68957574217430828156e+00,1797560707606,'324b08c9e6444cd0acc642b6ff88f6bd',15883,0);
INSERT INTO "metrics" VALUES('temperature',2.28357217228612177292e-03,1797560707606,'324b08c9e6444cd0acc642b6ff88f6bd',15883,0);
INSERT INTO "metrics" VALUES('elapsed_seconds',2.25546989986469270661e-02,1797560707606,'324b08c9e6444cd0acc642b6ff88f6bd',16070,0);
INSERT INTO "metrics" VALUES('best_makespan',1.68338589015890960354e+00,1797560707606,'324b08c9e6444cd0acc642b6ff88f6bd',16070,0);
INSERT INTO "metrics" VALUES('current_makespan',1.68957574217430828156e+00,1797560707606,'324b08c9e6444cd0acc642b6ff88f6bd',16070,0);
INSERT INTO "metrics" VALUES('temperature',2.23945605640522502066e-03,1797560707606,'324b08c9e6444cd0acc642b6ff88f6bd',16070,0);
INSERT INTO "metrics" VALUES('elapsed_seconds',2.27379230000224197283e-02,1797560707606,'324b08c9e6444cd0acc642b6ff88f6bd',16444,0);
INSERT INTO "metrics" VALUES('best_makespan',1.68338589015890960354e+00,1797560707606,'324b08c9e6444cd0acc642b6ff88f6bd',16444,0);
INSERT INTO "metrics" VALUES('current_makespan',1.68957574217430828156e+00,1797560707606,'324b08c9e6444cd0acc642b6ff88f6bd',16444,0);
INSERT INTO "metrics" VALUES('temperature',2.15376418489347581583e-03,1797560707606,'324b08c9e6444cd0acc642b6ff88f6bd',16444,0);
INSERT INTO "metrics" VALUES('elapsed_seconds',2.28040769998187897726e-02,1797560707606,'324b08c9e6444cd0acc642b6ff88f6bd',16631,0);
INSERT INTO "metrics" VALUES('best_makespan',1.68338589015890960354e+00,1797560707606,'324b08c9e6444cd0acc642b6ff88f6bd',16631,0);
INSERT INTO "metrics" VALUES('current_makespan',1.69303365097107794134e+00,1797560707606,'324b08c9e6444cd0acc642b6ff88f6bd',16631,0);
INSERT INTO "metrics" VALUES('temperature',2.11215581730430290371e-03,1797560707606,'324b08c9e6444cd0acc642b6ff88f6bd',16631,0);
INSERT INTO "metrics" VALUES('elapsed_seconds',2.29371469995385268703e-02,1797560707606,'324b08c9e6444cd0acc642b6ff88f6bd',17005,0);
INSERT INTO "metrics" VALUES('best_makespan',1.68338589015890960354e+00,1797560707606,'324b08c9e6444cd0acc642b6ff88f6bd',17005,0);
INSERT INTO "metrics" VALUES('current_makespan',1.69303365097107794134e+00,1797560707606,'324b08c9e6444cd0acc642b6ff88f6bd',17005,0);
INSERT INTO "metrics" VALUES('temperature',2.03133503745842958557e-03,1797560707606,'324b08c9e6444cd0acc642b6ff88f6bd',17005,0);
INSERT INTO "metrics" VALUES('elapsed_seconds',2.29915489999257260933e-02,1797560707606,'324b08c9e6444cd0acc642b6ff88f6bd',17192,0);
INSERT INTO "metrics" VALUES('best_makespan',1.68338589015890960354e+00,1797560707606,'324b08c9e6444cd0acc642b6ff88f6bd',17192,0);
INSERT INTO "metrics" VALUES('current_makespan',1.68957574217430828156e+00,1797560707606,'324b08c9e6444cd0acc642b6ff88f6bd',17192,0);
INSERT INTO "metrics" VALUES('temperature',1.99209186704629118841e-03,1797560707606,'324b08c9e6444cd0acc642b6ff88f6bd',17192,0);
INSERT INTO "metrics" VALUES('elapsed_seconds',2.30398589992546476423e-02,1797560707606,'324b08c9e6444cd0acc642b6ff88f6bd',17379,0);
INSERT INTO "metrics" VALUES('best_makespan',1.68338589015890960354e+00,1797560707606,'324b08c9e6444cd0acc642b6ff88f6bd',17379,0);
INSERT INTO "metrics" VALUES('current_makespan',1.68957574217430828156e+00,1797560707606,'324b08c9e6444cd0acc642b6ff88f6bd',17379,0);
INSERT INTO "metrics" VALUES('temperature',1.95360683175002268138e-03,1797560707606,'324b08c9e6444cd0acc642b6ff88f6bd',17379,0);
INSERT INTO "metrics" VALUES('elapsed_seconds',2.31489239995426032692e-02,1797560707606,'324b08c9e6444cd0acc642b6ff88f6bd',17753,0);
INSERT INTO "metrics" VALUES('best_makespan',1.68338589015890960354e+00,1797560707606,'324b08c9e6444cd0acc642b6ff88f6bd',17753,0);
INSERT INTO "metrics" VALUES('current_makespan',1.69303365097107794134e+00,1797560707606,'324b08c9e6444cd0acc642b6ff88f6bd',17753,0);
INSERT INTO "metrics" VALUES('temperature',1.87885286409257188343e-03,1797560707606,'324b08c9e6444cd0acc642b6ff88f6bd',17753,0);
INSERT INTO "metrics" VALUES('elapsed_seconds',0.0232263090001652,1797560707606,'324b08c9e6444cd0acc642b6ff88f6bd',17940,0);
INSERT INTO "metrics" VALUES('best_makespan',1.68338589015890960354e+00,1797560707606,'324b08c9e6444cd0acc642b6ff88f6bd',17940,0);
INSERT INTO "metrics" VALUES('current_makespan',1.69303365097107794134e+00,1797560707606,'324b08c9e6444cd0acc642b6ff88f6bd',17940,0);
INSERT INTO "metrics" VALUES('temperature',1.84255548243702181598e-03,1797560707606,'324b08c9e6444cd0acc642b6ff88f6bd',17940,0);
INSERT INTO "metrics" VALUES('elapsed_seconds',2.33491999988473253324e-02,1797560707606,'324b08c9e6444cd0acc642b6ff88f6bd',18314,0);
INSERT INTO "metrics" VALUES('best_makespan',1.68338589015890960354e+00,1797560707606,'324b08c9e6444cd0acc642b6ff88f6bd',18314,0);
INSERT INTO "metrics" VALUES('current_makespan',1.68957574217430828156e+00,1797560707606,'324b08c9e6444cd0acc642b6ff88f6bd',18314,0);
INSERT INTO "metrics" VALUES('temperature',1.77205084931298046183e-03,1797560707606,'324b08c9e6444cd0acc642b6ff88f6bd',18314,0);
INSERT INTO "metrics" VALUES('elapsed_seconds',2.34214149986655684188e-02,1797560707606,'324b08c9e6444cd0acc642b6ff88f6bd',18501,0);
INSERT INTO "metrics" VALUES('best_makespan',1.68338589015890960354e+00,1797560707606,'324b08c9e6444cd0acc642b6ff88f6bd',18501,0);
INSERT INTO "metrics" VALUES('current_makespan',1.69303365097107794134e+00,1797560707606,'324b08c9e6444cd0acc642b6ff88f6bd',18501,0);
INSERT INTO "metrics" VALUES('temperature',1.73781676572942116003e-03,1797560707606,'324b08c9e6444cd0acc642b6ff88f6bd',18501,0);
INSERT INTO "metrics" VALUES('elapsed_seconds',2.34810069996456149965e-02,1797560707606,'324b08c9e6444cd0acc642b6ff88f6bd',18688,0);
INSERT INTO "metrics" VALUES('best_makespan',1.68338589015890960354e+00,1797560707606,'324b08c9e6444cd0acc642b6ff88f6bd',18688,0);
INSERT INTO "metrics" VALUES('current_makespan',1.69303365097107794134e+00,1797560707606,'324b08c9e6444cd0acc642b6ff88f6bd',18688,0);
INSERT INTO "metrics" VALUES('temperature',1.70424404718471527754e-03,1797560707606,'324b08c9e6444cd0acc642b6ff88f6bd',18688,0);
INSERT INTO "metrics" VALUES('elapsed_seconds',2.35796819997631246224e-02,1797560707606,'324b08c9e6444cd0acc642b6ff88f6bd',19062,0);
INSERT INTO "metrics" VALUES('best_makespan',1.68338589015890960354e+00,1797560707606,'324b08c9e6444cd0acc642b6ff88f6bd',19062,0);
INSERT INTO "metrics" VALUES('current_makespan',1.68957574217430828156e+00,1797560707606,'324b08c9e6444cd0acc642b6ff88f6bd',19062,0);
INSERT INTO "metrics" VALUES('temperature',1.63903184465083776553e-03,1797560707606,'324b08c9e6444cd0acc642b6ff88f6bd',19062,0);
INSERT INTO "metrics" VALUES('elapsed_seconds',2.36368789992411620914e-02,1797560707606,'324b08c9e6444cd0acc642b6ff88f6bd',19249,0);
INSERT INTO "metrics" VALUES('best_makespan',1.68338589015890960354e+00,1797560707606,'324b08c9e6444cd0acc642b6ff88f6bd',19249,0);
INSERT INTO "metrics" VALUES('current_makespan',1.68957574217430828156e+00,1797560707606,'324b08c9e6444cd0acc642b6ff88f6bd',19249,0);
INSERT INTO "metrics" VALUES('temperature',1.60736754269943135468e-03,1797560707606,'324b08c9e6444cd0acc642b6ff88f6bd',19249,0);
INSERT INTO "metrics" VALUES('elapsed_seconds',2.37660419988969806581e-02,1797560707606,'324b08c9e6444cd0acc642b6ff88f6bd',19623,0);
INSERT INTO "metrics" VALUES('best_makespan',1.68338589015890960354e+00,1797560707606,'324b08c9e6444cd0acc642b6ff88f6bd',19623,0);
INSERT INTO "metrics" VALUES('current_makespan',1.69303365097107794134e+00,1797560707606,'324b08c9e6444cd0acc642b6ff88f6bd',19623,0);
INSERT INTO "metrics" VALUES('temperature',1.54586228004995876114e-03,1797560707606,'324b08c9e6444cd0acc642b6ff88f6bd',19623,0);
INSERT INTO "metrics" VALUES('elapsed_seconds',2.38314540001738350838e-02,1797560707606,'324b08c9e6444cd0acc642b6ff88f6bd',19810,0);
INSERT INTO "metrics" VALUES('best_makespan',1.68338589015890960354e+00,1797560707606,'324b08c9e6444cd0acc642b6ff88f6bd',19810,0);
INSERT INTO "metrics" VALUES('current_makespan',1.69303365097107794134e+00,1797560707606,'324b08c9e6444cd0acc642b6ff88f6bd',19810,0);
INSERT INTO "metrics" VALUES('temperature',1.51599791214854099155e-03,1797560707606,'324b08c9e6444cd0acc642b6ff88f6bd',19810,0);
INSERT INTO "metrics" VALUES('elapsed_seconds',2.39383249991078628227e-02,1797560707606,'324b08c9e6444cd0acc642b6ff88f6bd',20184,0);
INSERT INTO "metrics" VALUES('best_makespan',1.68338589015890960354e+00,1797560707606,'324b08c9e6444cd0acc642b6ff88f6bd',20184,0);
INSERT INTO "metrics" VALUES('current_makespan',1.68957574217430828156e+00,1797560707606,'324b08c9e6444cd0acc642b6ff88f6bd',20184,0);
INSERT INTO "metrics" VALUES('temperature',1.45798887110111692611e-03,1797560707606,'324b08c9e6444cd0acc642b6ff88f6bd',20184,0);
INSERT INTO "metrics" VALUES('elapsed_seconds',2.3988027998711913824e-02,1797560707606,'324b08c9e6444cd0acc642b6ff88f6bd',20371,0);
INSERT INTO "metrics" VALUES('best_makespan',1.68338589015890960354e+00,1797560707606,'324b08c9e6444cd0acc642b6ff88f6bd',20371,0);
INSERT INTO "metrics" VALUES('current_makespan',1.68957574217430828156e+00,1797560707606,'324b08c9e6444cd0acc642b6ff88f6bd',20371,0);
INSERT INTO "metrics" VALUES('temperature',1.42982212131708818353e-03,1797560707606,'324b08c9e6444cd0acc642b6ff88f6bd',20371,0);
INSERT INTO "metrics" VALUES('elapsed_seconds',2.41086639998684404417e-02,1797560707606,'324b08c9e6444cd0acc642b6ff88f6bd',20745,0);
INSERT INTO "metrics" VALUES('best_makespan',1.68338589015890960354e+00,1797560707606,'324b08c9e6444cd0acc642b6ff88f6bd',20745,0);
INSERT INTO "metrics" VALUES('current_makespan',1.68957574217430828156e+00,1797560707606,'324b08c9e6444cd0acc642b6ff88f6bd',20745,0);
INSERT INTO "metrics" VALUES('temperature',1.37511056171576366395e-03,1797560707606,'324b08c9e6444cd0acc642b6ff88f6bd',20745,0);
INSERT INTO "metrics" VALUES('elapsed_seconds',2.41590890000225044786e-02,1797560707606,'324b08c9e6444cd0acc642b6ff88f6bd',20932,0);
INSERT INTO "metrics" VALUES('best_makespan',1.68338589015890960354e+00,1797560707606,'324b08c9e6444cd0acc642b6ff88f6bd',20932,0);
INSERT INTO "metrics" VALUES('current_makespan',1.68957574217430828156e+00,1797560707606,'324b08c9e6444cd0acc642b6ff88f6bd',20932,0);
INSERT INTO "metrics" VALUES('temperature',1.34854493019076308868e-03,1797560707606,'324b08c9e6444cd0acc642b6ff88f6bd',20932,0);
INSERT INTO "metrics" VALUES('elapsed_seconds',2.4224320999564952217e-02,1797560707606,'324b08c9e6444cd0acc642b6ff88f6bd',21119,0);
INSERT INTO "metrics" VALUES('best_makespan',1.68338589015890960354e+00,1797560707606,'324b08c9e6444cd0acc642b6ff88f6bd',21119,0);
INSERT INTO "metrics" VALUES('current_makespan',1.68957574217430828156e+00,1797560707606,'324b08c9e6444cd0acc642b6ff88f6bd',21119,0);
INSERT INTO "metrics" VALUES('temperature',1.32249251760100392308e-03,1797560707606,'324b08c9e6444cd0acc642b6ff88f6bd',21119,0);
INSERT INTO "metrics" VALUES('elapsed_seconds',2.43267639998521190136e-02,1797560707606,'324b08c9e6444cd0acc642b6ff88f6bd',21493,0);
INSERT INTO "metrics" VALUES('best_makespan',1.68338589015890960354e+00,1797560707606,'324b08c9e6444cd0acc642b6ff88f6bd',21493,0);
INSERT INTO "metrics" VALUES('current_makespan',1.68957574217430828156e+00,1797560707606,'324b08c9e6444cd0acc642b6ff88f6bd',21493,0);
INSERT INTO "metrics" VALUES('temperature',1.27188788145760566482e-03,1797560707606,'324b08c9e6444cd0acc642b6ff88f6bd',21493,0);
INSERT INTO "metrics" VALUES('elapsed_seconds',2.43753239992656745016e-02,1797560707606,'324b08c9e6444cd0acc642b6ff88f6bd',21680,0);
INSERT INTO "metrics" VALUES('best_makespan',1.68338589015890960354e+00,1797560707606,'324b08c9e6444cd0acc642b6ff88f6bd',21680,0);
INSERT INTO "metrics" VALUES('current_makespan',1.68957574217430828156e+00,1797560707606,'324b08c9e6444cd0acc642b6ff88f6bd',21680,0);
INSERT INTO "metrics" VALUES('temperature',1.24731639917784078823e-03,1797560707606,'324b08c9e6444cd0acc642b6ff88f6bd',21680,0);
INSERT INTO "metrics" VALUES('elapsed_seconds',2.44833069991727825254e-02,1797560707606,'324b08c9e6444cd0acc642b6ff88f6bd',22054,0);
INSERT INTO "metrics" VALUES('best_makespan',1.68338589015890960354e+00,1797560707606,'324b08c9e6444cd0acc642b6ff88f6bd',22054,0);
INSERT INTO "metrics" VALUES('current_makespan',1.69303365097107794134e+00,1797560707606,'324b08c9e6444cd0acc642b6ff88f6bd',22054,0);
INSERT INTO "metrics" VALUES('temperature',1.19958834650757927009e-03,1797560707606,'324b08c9e6444cd0acc642b6ff88f6bd',22054,0);
INSERT INTO "metrics" VALUES('elapsed_seconds',2.45382399989466648548e-02,1797560707606,'324b08c9e6444cd0acc642b6ff88f6bd',22241,0);
INSERT INTO "metrics" VALUES('best_makespan',1.68338589015890960354e+00,1797560707606,'324b08c9e6444cd0acc642b6ff88f6bd',22241,0);
INSERT INTO "metrics" VALUES('current_makespan',1.68957574217430828156e+00,1797560707606,'324b08c9e6444cd0acc642b6ff88f6bd',22241,0);
INSERT INTO "metrics" VALUES('temperature',1.1764136121391350221e-03,1797560707606,'324b08c9e6444cd0acc642b6ff88f6bd',22241,0);
INSERT INTO "metrics" VALUES('elapsed_seconds',2.46361239987891167402e-02,1797560707606,'324b08c9e6444cd0acc642b6ff88f6bd',22615,0);
INSERT INTO "metrics" VALUES('best_makespan',1.68338589015890960354e+00,1797560707606,'324b08c9e6444cd0acc642b6ff88f6bd',22615,0);
INSERT INTO "metrics" VALUES('current_makespan',1.68957574217430828156e+00,1797560707606,'324b08c9e6444cd0acc642b6ff88f6bd',22615,0);
INSERT INTO "metrics" VALUES('temperature',1.1313986256616069808e-03,1797560707606,'324b08c9e6444cd0acc642b6ff88f6bd',22615,0);
INSERT INTO "metrics" VALUES('elapsed_seconds',2.46866079996834741905e-02,1797560707606,'324b08c9e6444cd0acc642b6ff88f6bd',22802,0);
INSERT INTO "metrics" VALUES('best_makespan',1.68338589015890960354e+00,1797560707606,'324b08c9e6444cd0acc642b6ff88f6bd',22802,0);
INSERT INTO "metrics" VALUES('current_makespan',1.68957574217430828156e+00,1797560707606,'324b08c9e6444cd0acc642b6ff88f6bd',22802,0);
INSERT INTO "metrics" VALUES('temperature',1.10954124209259696702e-03,1797560707606,'324b08c9e6444cd0acc642b6ff88f6bd',22802,0);
INSERT INTO "metrics" VALUES('elapsed_seconds',2.48155699991912115365e-02,1797560707606,'324b08c9e6444cd0acc642b6ff88f6bd',23176,0);
INSERT INTO "metrics" VALUES('best_makespan',1.68338589015890960354e+00,1797560707606,'324b08c9e6444cd0acc642b6ff88f6bd',23176,0);
INSERT INTO "metrics" VALUES('current_makespan',1.69303365097107794134e+00,1797560707606,'324b08c9e6444cd0acc642b6ff88f6bd',23176,0);
INSERT INTO "metrics" VALUES('temperature',1.06708509954742667737e-03,1797560707606,'324b08c9e6444cd0acc642b6ff88f6bd',23176,0);
INSERT INTO "metrics" VALUES('elapsed_seconds',2.4869511998986126855e-02,1797560707606,'324b08c9e6444cd0acc642b6ff88f6bd',23363,0);
INSERT INTO "metrics" VALUES('best_makespan',1.68338589015890960354e+00,1797560707606,'324b08c9e6444cd0acc642b6ff88f6bd',23363,0);
INSERT INTO "metrics" VALUES('current_makespan',1.68957574217430828156e+00,1797560707606,'324b08c9e6444cd0acc642b6ff88f6bd',23363,0);
INSERT INTO "metrics" VALUES('temperature',1.04647018293663055313e-03,1797560707606,'324b08c9e6444cd0acc642b6ff88f6bd',23363,0);
INSERT INTO "metrics" VALUES('elapsed_seconds',2.49745789988082833588e-02,1797560707606,'324b08c9e6444cd0acc642b6ff88f6bd',23737,0);
INSERT INTO "metrics" VALUES('best_makespan',1.68338589015890960354e+00,1797560707606,'324b08c9e6444cd0acc642b6ff88f6bd',23737,0);
INSERT INTO "metrics" VALUES('current_makespan',1.68957574217430828156e+00,1797560707606,'324b08c9e6444cd0acc642b6ff88f6bd',23737,0);
INSERT INTO "metrics" VALUES('temperature',1.00642742871486314849e-03,1797560707606,'324b08c9e6444cd0acc642b6ff88f6bd',23737,0);
INSERT INTO "metrics" VALUES('elapsed_seconds',2.50231099998927675187e-02,1797560707606,'324b08c9e6444cd0acc642b6ff88f6bd',23924,0);
INSERT INTO "metrics" VALUES('best_makespan',1.68338589015890960354e+00,1797560707606,'324b08c9e6444cd0acc642b6ff88f6bd',23924,0);
INSERT INTO "metrics" VALUES('current_makespan',1.68957574217430828156e+00,1797560707606,'324b08c9e6444cd0acc642b6ff88f6bd',23924,0);
INSERT INTO "metrics" VALUES('temperature',9.86984351938161768094e-04,1797560707606,'324b08c9e6444cd0acc642b6ff88f6bd',23924,0);
INSERT INTO "metrics" VALUES('elapsed_seconds',2.51189789996715262532e-02,1797560707606,'324b08c9e6444cd0acc642b6ff88f6bd',24298,0);
INSERT INTO "metrics" VALUES('best_makespan',1.68338589015890960354e+00,1797560707606,'324b08c9e6444cd0acc642b6ff88f6bd',24298,0);
INSERT INTO "metrics" VALUES('current_makespan',1.68957574217430828156e+00,1797560707606,'324b08c9e6444cd0acc642b6ff88f6bd',24298,0);
INSERT INTO "metrics" VALUES('temperature',9.4921779874838636392e-04,1797560707606,'324b08c9e6444cd0acc642b6ff88f6bd',24298,0);
INSERT INTO "metrics" VALUES('elapsed_seconds',2.51855549995525507256e-02,1797560707606,'324b08c9e6444cd0acc642b6ff88f6bd',24485,0);
INSERT INTO "metrics" VALUES('best_makespan',1.68338589015890960354e+00,1797560707606,'324b08c9e6444cd0acc642b6ff88f6bd',24485,0);
INSERT INTO "metrics" VALUES('current_makespan',1.68957574217430828156e+00,1797560707606,'324b08c9e6444cd0acc642b6ff88f6bd',24485,0);
INSERT INTO "metrics" VALUES('temperature',9.30879949428795364606e-04,1797560707606,'324b08c9e6444cd0acc642b6ff88f6bd',24485,0);
INSERT INTO "metrics" VALUES('elapsed_seconds',2.53181230000336654484e-02,1797560707606,'324b08c9e6444cd0acc642b6ff88f6bd',24859,0);
INSERT INTO "metrics" VALUES('best_makespan',1.68338589015890960354e+00,1797560707606,'324b08c9e6444cd0acc642b6ff88f6bd',24859,0);
INSERT INTO "metrics" VALUES('current_makespan',1.68957574217430828156e+00,1797560707606,'324b08c9e6444cd0acc642b6ff88f6bd',24859,0);
INSERT INTO "metrics" VALUES('temperature',8.95260208290690404075e-04,1797560707606,'324b08c9e6444cd0acc642b6ff88f6bd',24859,0);
INSERT INTO "metrics" VALUES('elapsed_seconds',2.53668349996587494388e-02,1797560707606,'324b08c9e6444cd0acc642b6ff88f6bd',25046,0);
INSERT INTO "metrics" VALUES('best_makespan',1.68338589015890960354e+00,1797560707606,'324b08c9e6444cd0acc642b6ff88f6bd',25046,0);
INSERT INTO "metrics" VALUES('current_makespan',1.68957574217430828156e+00,1797560707606,'324b08c9e6444cd0acc642b6ff88f6bd',25046,0);
INSERT INTO "metrics" VALUES('temperature',8.77964760583001377521e-04,1797560707606,'324b08c9e6444cd0acc642b6ff88f6bd',25046,0);
INSERT INTO "metrics" VALUES('elapsed_seconds',2.97441759994399035349e-02,1797560707606,'324b08c9e6444cd0acc642b6ff88f6bd',25420,0);
INSERT INTO "metrics" VALUES('best_makespan',1.68338589015890960354e+00,1797560707606,'324b08c9e6444cd0acc642b6ff88f6bd',25420,0);
INSERT INTO "metrics" VALUES('current_makespan',1.68957574217430828156e+00,1797560707606,'324b08c9e6444cd0acc642b6ff88f6bd',25420,0);
INSERT INTO "metrics" VALUES('temperature',0.000844369797538052,1797560707606,'324b08c9e6444cd0acc642b6ff88f6bd',25420,0);
INSERT INTO "metrics" VALUES('elapsed_seconds',2.98069439995742868632e-02,1797560707606,'324b08c9e6444cd0acc642b6ff88f6bd',25607,0);
INSERT INTO "metrics" VALUES('best_makespan',1.68338589015890960354e+00,1797560707606,'324b08c9e6444cd0acc642b6ff88f6bd',25607,0);
INSERT INTO "metrics" VALUES('current_makespan',1.68957574217430828156e+00,1797560707606,'324b08c9e6444cd0acc642b6ff88f6bd',25607,0);
INSERT INTO "metrics" VALUES('temperature',8.28057496886206649382e-04,1797560707606,'324b08c9e6444cd0acc642b6ff88f6bd',25607,0);
INSERT INTO "metrics" VALUES('elapsed_seconds',2.99111989988887216895e-02,1797560707606,'324b08c9e6444cd0acc642b6ff88f6bd',25981,0);
INSERT INTO "metrics" VALUES('best_makespan',1.68338589015890960354e+00,1797560707606,'324b08c9e6444cd0acc642b6ff88f6bd',25981,0);
INSERT INTO "metrics" VALUES('current_makespan',1.68957574217430828156e+00,1797560707606,'324b08c9e6444cd0acc642b6ff88f6bd',25981,0);
INSERT INTO "metrics" VALUES('temperature',7.96372214906878369417e-04,1797560707606,'324b08c9e6444cd0acc642b6ff88f6bd',25981,0);
INSERT INTO "metrics" VALUES('elapsed_seconds',2.99777339987485902383e-02,1797560707606,'324b08c9e6444cd0acc642b6ff88f6bd',26168,0);
INSERT INTO "metrics" VALUES('best_makespan',1.68338589015890960354e+00,1797560707606,'324b08c9e6444cd0acc642b6ff88f6bd',26168,0);
INSERT INTO "metrics" VALUES('current_makespan',1.68957574217430828156e+00,1797560707606,'324b08c9e6444cd0acc642b6ff88f6bd',26168,0);
INSERT INTO "metrics" VALUES('temperature',7.80987175036653596439e-04,1797560707606,'324b08c9e6444cd0acc642b6ff88f6bd',26168,0);
INSERT INTO "metrics" VALUES('elapsed_seconds',3.00930499997775768861e-02,1797560707606,'324b08c9e6444cd0acc642b6ff88f6bd',26542,0);
INSERT INTO "metrics" VALUES('best_makespan',1.68338589015890960354e+00,1797560707606,'324b08c9e6444cd0acc642b6ff88f6bd',26542,0);
INSERT INTO "metrics" VALUES('current_makespan',1.68957574217430828156e+00,1797560707606,'324b08c9e6444cd0acc642b6ff88f6bd',26542,0);
INSERT INTO "metrics" VALUES('temperature',7.51103019701633480703e-04,1797560707606,'324b08c9e6444cd0acc642b6ff88f6bd',26542,0);
INSERT INTO "metrics" VALUES('elapsed_seconds',3.01408300001639872789e-02,1797560707606,'324b08c9e6444cd0acc642b6ff88f6bd',26729,0);
INSERT INTO "metrics" VALUES('best_makespan',1.68338589015890960354e+00,1797560707606,'324b08c9e6444cd0acc642b6ff88f6bd',26729,0);
INSERT INTO "metrics" VALUES('current_makespan',1.68957574217430828156e+00,1797560707606,'324b08c9e6444cd0acc642b6ff88f6bd',26729,0);
INSERT INTO "metrics" VALUES('temperature',7.36592531153125603358e-04,1797560707606,'324b08c9e6444cd0acc642b6ff88f6bd',26729,0);
INSERT INTO "metrics" VALUES('elapsed_seconds',3.02643619997979840263e-02,1797560707606,'324b08c9e6444cd0acc642b6ff88f6bd',27103,0);
INSERT INTO "metrics" VALUES('best_makespan',1.68338589015890960354e+00,1797560707606,'324b08c9e6444cd0acc642b6ff88f6bd',27103,0);
INSERT INTO "metrics" VALUES('current_makespan',1.68957574217430828156e+00,1797560707606,'324b08c9e6444cd0acc642b6ff88f6bd',27103,0);
INSERT INTO "metrics" VALUES('temperature',7.0840711873766258784e-04,1797560707606,'324b08c9e6444cd0acc642b6ff88f6bd',27103,0);
INSERT INTO "metrics" VALUES('elapsed_seconds',3.03139150000788504257e-02,1797560707606,'324b08c9e6444cd0acc642b6ff88f6bd',27290,0);
INSERT INTO "metrics" VALUES('best_makespan',1.68338589015890960354e+00,1797560707606,'324b08c9e6444cd0acc642b6ff88f6bd',27290,0);
INSERT INTO "metrics" VALUES('current_makespan',1.68957574217430828156e+00,1797560707606,'324b08c9e6444cd0acc642b6ff88f6bd',27290,0);
INSERT INTO "metrics" VALUES('temperature',6.94721468281607099602e-04,1797560707606,'324b08c9e6444cd0acc642b6ff88f6bd',27290,0);
INSERT INTO "metrics" VALUES('elapsed_seconds',3.04166669993719551712e-02,1797560707606,'324b08c9e6444cd0acc642b6ff88f6bd',27664,0);
INSERT INTO "metrics" VALUES('best_makespan',1.68338589015890960354e+00,1797560707606,'324b08c9e6444cd0acc642b6ff88f6bd',27664,0);
INSERT INTO "metrics" VALUES('current_makespan',1.68957574217430828156e+00,1797560707606,'324b08c9e6444cd0acc642b6ff88f6bd',27664,0);
INSERT INTO "metrics" VALUES('temperature',6.68138234988786112143e-04,1797560707606,'324b08c9e6444cd0acc642b6ff88f6bd',27664,0);
INSERT INTO "metrics" VALUES('elapsed_seconds',3.04635550000966759398e-02,1797560707606,'324b08c9e6444cd0acc642b6ff88f6bd',27851,0);
INSERT INTO "metrics" VALUES('best_makespan',1.68338589015890960354e+00,1797560707606,'324b08c9e6444cd0acc642b6ff88f6bd',27851,0);
INSERT INTO "metrics" VALUES('current_makespan',1.68957574217430828156e+00,1797560707606,'324b08c9e6444cd0acc642b6ff88f6bd',27851,0);
INSERT INTO "metrics" VALUES('temperature',6.55230535308020159944e-04,1797560707606,'324b08c9e6444cd0acc642b6ff88f6bd',27851,0);
INSERT INTO "metrics" VALUES('elapsed_seconds',3.0563031999918166548e-02,1797560707606,'324b08c9e6444cd0acc642b6ff88f6bd',28225,0);
INSERT INTO "metrics" VALUES('best_makespan',1.68338589015890960354e+00,1797560707606,'324b08c9e6444cd0acc642b6ff88f6bd',28225,0);
INSERT INTO "metrics" VALUES('current_makespan',1.68957574217430828156e+00,1797560707606,'324b08c9e6444cd0acc642b6ff88f6bd',28225,0);
INSERT INTO "metrics" VALUES('temperature',6.30158406439227563103e-04,1797560707606,'324b08c9e6444cd0acc642b6ff88f6bd',28225,0);
INSERT INTO "metrics" VALUES('elapsed_seconds',3.06104809988028137013e-02,1797560707606,'324b08c9e6444cd0acc642b6ff88f6bd',28412,0);
INSERT INTO "metrics" VALUES('best_makespan',1.68338589015890960354e+00,1797560707606,'324b08c9e6444cd0acc642b6ff88f6bd',28412,0);
INSERT INTO "metrics" VALUES('current_makespan',1.68957574217430828156e+00,1797560707606,'324b08c9e6444cd0acc642b6ff88f6bd',28412,0);
INSERT INTO "metrics" VALUES('temperature',6.17984435491787512974e-04,1797560707606,'324b08c9e6444cd0acc642b6ff88f6bd',28412,0);
INSERT INTO "metrics" VALUES('elapsed_seconds',3.07098169996606884524e-02,1797560707606,'324b08c9e6444cd0acc642b6ff88f6bd',28786,0);
INSERT INTO "metrics" VALUES('best_makespan',1.68338589015890960354e+00,1797560707606,'324b08c9e6444cd0acc642b6ff88f6bd',28786,0);
INSERT INTO "metrics" VALUES('current_makespan',1.68957574217430828156e+00,1797560707606,'324b08c9e6444cd0acc642b6ff88f6bd',28786,0);
INSERT INTO "metrics" VALUES('temperature',5.943375134229397002e-04,1797560707606,'324b08c9e6444cd0acc642b6ff88f6bd',28786,0);
INSERT INTO "metrics" VALUES('elapsed_seconds',3.07577269995817914605e-02,1797560707606,'324b08c9e6444cd0acc642b6ff88f6bd',28973,0);
INSERT INTO "metrics" VALUES('best_makespan',1.68338589015890960354e+00,1797560707606,'324b08c9e6444cd0acc642b6ff88f6bd',28973,0);
INSERT INTO "metrics" VALUES('current_makespan',1.68957574217430828156e+00,1797560707606,'324b08c9e6444cd0acc642b6ff88f6bd',28973,0);
INSERT INTO "metrics" VALUES('temperature',5.8285556293644319014e-04,1797560707606,'324b08c9e6444cd0acc642b6ff88f6bd',28973,0);
INSERT INTO "metrics" VALUES('elapsed_seconds',3.08562219997838838025e-02,1797560707606,'324b08c9e6444cd0acc642b6ff88f6bd',29347,0);
INSERT INTO "metrics" VALUES('best_makespan',1.68338589015890960354e+00,1797560707606,'324b08c9e6444cd0acc642b6ff88f6bd',29347,0);
INSERT INTO "metrics" VALUES('current_makespan',1.68957574217430828156e+00,1797560707606,'324b08c9e6444cd0acc642b6ff88f6bd',29347,0);
INSERT INTO "metrics" VALUES('temperature',5.60552832830976785656e-04,1797560707606,'324b08c9e6444cd0acc642b6ff88f6bd',29347,0);
INSERT INTO "metrics" VALUES('elapsed_seconds',3.09062059986899839714e-02,1797560707606,'324b08c9e6444cd0acc642b6ff88f6bd',29534,0);
INSERT INTO "metrics" VALUES('best_makespan',1.68338589015890960354e+00,1797560707606,'324b08c9e6444cd0acc642b6ff88f6bd',29534,0);
INSERT INTO "metrics" VALUES('current_makespan',1.68957574217430828156e+00,1797560707606,'324b08c9e6444cd0acc642b6ff88f6bd',29534,0);
INSERT INTO "metrics" VALUES('temperature',0.000549723565409234,1797560707606,'324b08c9e6444cd0acc642b6ff88f6bd',29534,0);
INSERT INTO "metrics" VALUES('elapsed_seconds',3.10040789991035126149e-02,1797560707606,'324b08c9e6444cd0acc642b6ff88f6bd',29908,0);
INSERT INTO "metrics" VALUES('best_makespan',1.68338589015890960354e+00,1797560707606,'324b08c9e6444cd0acc642b6ff88f6bd',29908,0);
INSERT INTO "metrics" VALUES('current_makespan',1.68957574217430828156e+00,1797560707606,'324b08c9e6444cd0acc642b6ff88f6bd',29908,0);
INSERT INTO "metrics" VALUES('temperature',5.28688617659625300151e-04,1797560707606,'324b08c9e6444cd0acc642b6ff88f6bd',29908,0);
INSERT INTO "metrics" VALUES('elapsed_seconds',3.10537320001458283513e-02,1797560707606,'324b08c9e6444cd0acc642b6ff88f6bd',30095,0);
INSERT INTO "metrics" VALUES('best_makespan',1.68338589015890960354e+00,1797560707606,'324b08c9e6444cd0acc642b6ff88f6bd',30095,0);
INSERT INTO "metrics" VALUES('current_makespan',1.68957574217430828156e+00,1797560707606,'324b08c9e6444cd0acc642b6ff88f6bd',30095,0);
INSERT INTO "metrics" VALUES('temperature',5.18474932011917617399e-04,1797560707606,'324b08c9e6444cd0acc642b6ff88f6bd',30095,0);
INSERT INTO "metrics" VALUES('elapsed_seconds',3.11507440001150825992e-02,1797560707606,'324b08c9e6444cd0acc642b6ff88f6bd',30469,0);
INSERT INTO "metrics" VALUES('best_makespan',1.68338589015890960354e+00,1797560707606,'324b08c9e6444cd0acc642b6ff88f6bd',30469,0);
INSERT INTO "metrics" VALUES('current_makespan',1.68957574217430828156e+00,1797560707606,'324b08c9e6444cd0acc642b6ff88f6bd',30469,0);
INSERT INTO "metrics" VALUES('temperature',4.98635700458811815215e-04,1797560707606,'324b08c9e6444cd0acc642b6ff88f6bd',30469,0);
INSERT INTO "metrics" VALUES('elapsed_seconds',3.12093039992760168388e-02,1797560707606,'324b08c9e6444cd0acc642b6ff88f6bd',30656,0);
INSERT INTO "metrics" VALUES('best_makespan',1.68338589015890960354e+00,1797560707606,'324b08c9e6444cd0acc642b6ff88f6bd',30656,0);
INSERT INTO "metrics" VALUES('current_makespan',1.68957574217430828156e+00,1797560707606,'324b08c9e6444cd0acc642b6ff88f6bd',30656,0);
INSERT INTO "metrics" VALUES('temperature',4.89002604290114683584e-04,1797560707606,'324b08c9e6444cd0acc642b6ff88f6bd',30656,0);
INSERT INTO "metrics" VALUES('elapsed_seconds',3.13091009993513580411e-02,1797560707606,'324b08c9e6444cd0acc642b6ff88f6bd',31030,0);
INSERT INTO "metrics" VALUES('best_makespan',1.68338589015890960354e+00,1797560707606,'324b08c9e6444cd0acc642b6ff88f6bd',31030,0);
INSERT INTO "metrics" VALUES('current_makespan',1.68957574217430828156e+00,1797560707606,'324b08c9e6444cd0acc642b6ff88f6bd',31030,0);
INSERT INTO "metrics" VALUES('temperature',4.70291119322196560312e-04,1797560707606,'324b08c9e6444cd0acc642b6ff88f6bd',31030,0);
INSERT INTO "metrics" VALUES('elapsed_seconds',3.1357222000224282965e-02,1797560707606,'324b08c9e6444cd0acc642b6ff88f6bd',31217,0);
INSERT INTO "metrics" VALUES('best_makespan',1.68338589015890960354e+00,1797560707606,'324b08c9e6444cd0acc642b6ff88f6bd',31217,0);
INSERT INTO "metrics" VALUES('current_makespan',1.68957574217430828156e+00,1797560707606,'324b08c9e6444cd0acc642b6ff88f6bd',31217,0);
INSERT INTO "metrics" VALUES('temperature',4.61205609448863188253e-04,1797560707606,'324b08c9e6444cd0acc642b6ff88f6bd',31217,0);
INSERT INTO "metrics" VALUES('elapsed_seconds',3.14592729992000386118e-02,1797560707606,'324b08c9e6444cd0acc642b6ff88f6bd',31591,0);
INSERT INTO "metrics" VALUES('best_makespan',1.68338589015890960354e+00,1797560707606,'324b08c9e6444cd0acc642b6ff88f6bd',31591,0);
INSERT INTO "metrics" VALUES('current_makespan',1.68957574217430828156e+00,1797560707606,'324b08c9e6444cd0acc642b6ff88f6bd',31591,0);
INSERT INTO "metrics" VALUES('temperature',4.43557765137584335529e-04,1797560707606,'324b08c9e6444cd0acc642b6ff88f6bd',31591,0);
INSERT INTO "metrics" VALUES('elapsed_seconds',3.15088759998616296797e-02,1797560707606,'324b08c9e6444cd0acc642b6ff88f6bd',31778,0);
INSERT INTO "metrics" VALUES('best_makespan',1.68338589015890960354e+00,1797560707606,'324b08c9e6444cd0acc642b6ff88f6bd',31778,0);
INSERT INTO "metrics" VALUES('current_makespan',1.68957574217430828156e+00,1797560707606,'324b08c9e6444cd0acc642b6ff88f6bd',31778,0);
INSERT INTO "metrics" VALUES('temperature',4.34988714417767759028e-04,1797560707606,'324b08c9e6444cd0acc642b6ff88f6bd',31778,0);
INSERT INTO "metrics" VALUES('elapsed_seconds',3.16065799997886642813e-02,1797560707606,'324b08c9e6444cd0acc642b6ff88f6bd',32152,0);
INSERT INTO "metrics" VALUES('best_makespan',1.68338589015890960354e+00,1797560707606,'324b08c9e6444cd0acc642b6ff88f6bd',32152,0);
INSERT INTO "metrics" VALUES('current_makespan',1.68957574217430828156e+00,1797560707606,'324b08c9e6444cd0acc642b6ff88f6bd',32152,0);
INSERT INTO "metrics" VALUES('temperature',4.18344048889129525251e-04,1797560707606,'324b08c9e6444cd0acc642b6ff88f6bd',32152,0);
INSERT INTO "metrics" VALUES('elapsed_seconds',3.16556210000271676108e-02,1797560707606,'324b08c9e6444cd0acc642b6ff88f6bd',32339,0);
INSERT INTO "metrics" VALUES('best_makespan',1.68338589015890960354e+00,1797560707606,'324b08c9e6444cd0acc642b6ff88f6bd',32339,0);
INSERT INTO "metrics" VALUES('current_makespan',1.68957574217430828156e+00,1797560707606,'324b08c9e6444cd0acc642b6ff88f6bd',32339,0);
INSERT INTO "metrics" VALUES('temperature',4.10262099580559940273e-04,1797560707606,'324b08c9e6444cd0acc642b6ff88f6bd',32339,0);
INSERT INTO "metrics" VALUES('elapsed_seconds',3.17544069985160604119e-02,1797560707606,'324b08c9e6444cd0acc642b6ff88f6bd',32713,0);
INSERT INTO "metrics" VALUES('best_makespan',1.68338589015890960354e+00,1797560707606,'324b08c9e6444cd0acc642b6ff88f6bd',32713,0);
INSERT INTO "metrics" VALUES('current_makespan',1.68957574217430828156e+00,1797560707606,'324b08c9e6444cd0acc642b6ff88f6bd',32713,0);
INSERT INTO "metrics" VALUES('temperature',3.94563587871502084811e-04,1797560707606,'324b08c9e6444cd0acc642b6ff88f6bd',32713,0);
INSERT INTO "metrics" VALUES('elapsed_seconds',0.0318037289998756,1797560707606,'324b08c9e6444cd0acc642b6ff88f6bd',32900,0);
INSERT INTO "metrics" VALUES('best_makespan',1.68338589015890960354e+00,1797560707606,'324b08c9e6444cd0acc642b6ff88f6bd',32900,0);
INSERT INTO "metrics" VALUES('current_makespan',1.68957574217430828156e+00,1797560707606,'324b08c9e6444cd0acc642b6ff88f6bd',32900,0);
INSERT INTO "metrics" VALUES('temperature',3.86941051051264256997e-04,1797560707606,'324b08c9e6444cd0acc642b6ff88f6bd',32900,0);
INSERT INTO "metrics" VALUES('elapsed_seconds',3.18996189998870249837e-02,1797560707606,'324b08c9e6444cd0acc642b6ff88f6bd',33274,0);
INSERT INTO "metrics" VALUES('best_makespan',1.68338589015890960354e+00,1797560707606,'324b08c9e6444cd0acc642b6ff88f6bd',33274,0);
INSERT INTO "metrics" VALUES('current_makespan',1.68957574217430828156e+00,1797560707606,'324b08c9e6444cd0acc642b6ff88f6bd',33274,0);
INSERT INTO "metrics" VALUES('temperature',3.72134909740980557996e-04,1797560707606,'324b08c9e6444cd0acc642b6ff88f6bd',33274,0);
INSERT INTO "metrics" VALUES('elapsed_seconds',3.19485309992160182446e-02,1797560707606,'324b08c9e6444cd0acc642b6ff88f6bd',33461,0);
INSERT INTO "metrics" VALUES('best_makespan',1.68338589015890960354e+00,1797560707606,'324b08c9e6444cd0acc642b6ff88f6bd',33461,0);
INSERT INTO "metrics" VALUES('current_makespan',1.68957574217430828156e+00,1797560707606,'324b08c9e6444cd0acc642b6ff88f6bd',33461,0);
INSERT INTO "metrics" VALUES('temperature',3.64945670442699604194e-04,1797560707606,'324b08c9e6444cd0acc642b6ff88f6bd',33461,0);
INSERT INTO "metrics" VALUES('elapsed_seconds',3.20469859998411266133e-02,1797560707606,'324b08c9e6444cd0acc642b6ff88f6bd',33835,0);
INSERT INTO "metrics" VALUES('best_makespan',1.68338589015890960354e+00,1797560707606,'324b08c9e6444cd0acc642b6ff88f6bd',33835,0);
INSERT INTO "metrics" VALUES('current_makespan',1.68957574217430828156e+00,1797560707606,'324b08c9e6444cd0acc642b6ff88f6bd',33835,0);
INSERT INTO "metrics" VALUES('temperature',3.50981173389542787811e-04,1797560707606,'324b08c9e6444cd0acc642b6ff88f6bd',33835,0);
INSERT INTO "metrics" VALUES('elapsed_seconds',3.21500289992400212213e-02,1797560707606,'324b08c9e6444cd0acc642b6ff88f6bd',34209,0);
INSERT INTO "metrics" VALUES('best_makespan',1.68338589015890960354e+00,1797560707606,'324b08c9e6444cd0acc642b6ff88f6bd',34209,0);
INSERT INTO "metrics" VALUES('current_makespan',1.68957574217430828156e+00,1797560707606,'324b08c9e6444cd0acc642b6ff88f6bd',34209,0);
INSERT INTO "metrics" VALUES('temperature',3.37551022113693100119e-04,1797560707606,'324b08c9e6444cd0acc642b6ff88f6bd',34209,0);
INSERT INTO "metrics" VALUES('elapsed_seconds',3.21977280000282917171e-02,1797560707606,'324b08c9e6444cd0acc642b6ff88f6bd',34396,0);
INSERT INTO "metrics" VALUES('best_makespan',1.68338589015890960354e+00,1797560707606,'324b08c9e6444cd0acc642b6ff88f6bd',34396,0);
INSERT INTO "metrics" VALUES('current_makespan',1.68957574217430828156e+00,1797560707606,'324b08c9e6444cd0acc642b6ff88f6bd',34396,0);
INSERT INTO "metrics" VALUES('temperature',3.3102990568566507349e-04,1797560707606,'324b08c9e6444cd0acc642b6ff88f6bd',34396,0);
INSERT INTO "metrics" VALUES('elapsed_seconds',0.0323153489989636,1797560707606,'324b08c9e6444cd0acc642b6ff88f6bd',34770,0);
INSERT INTO "metrics" VALUES('best_makespan',1.68338589015890960354e+00,1797560707606,'324b08c9e6444cd0acc642b6ff88f6bd',34770,0);
INSERT INTO "metrics" VALUES('current_makespan',1.68957574217430828156e+00,1797560707606,'324b08c9e6444cd0acc642b6ff88f6bd',34770,0);
INSERT INTO "metrics" VALUES('temperature',3.18363181521362124341e-04,1797560707606,'324b08c9e6444cd0acc642b6ff88f6bd',34770,0);
INSERT INTO "metrics" VALUES('elapsed_seconds',3.23661439997522393241e-02,1797560707606,'324b08c9e6444cd0acc642b6ff88f6bd',34957,0);
INSERT INTO "metrics" VALUES('best_makespan',1.68338589015890960354e+00,1797560707606,'324b08c9e6444cd0acc642b6ff88f6bd',34957,0);
INSERT INTO "metrics" VALUES('current_makespan',1.68957574217430828156e+00,1797560707606,'324b08c9e6444cd0acc642b6ff88f6bd',34957,0);
INSERT INTO "metrics" VALUES('temperature',3.12212753179897924225e-04,1797560707606,'324b08c9e6444cd0acc642b6ff88f6bd',34957,0);
INSERT INTO "metrics" VALUES('elapsed_seconds',3.24648499990871641784e-02,1797560707606,'324b08c9e6444cd0acc642b6ff88f6bd',35331,0);
INSERT INTO "metrics" VALUES('best_makespan',1.68338589015890960354e+00,1797560707606,'324b08c9e6444cd0acc642b6ff88f6bd',35331,0);
INSERT INTO "metrics" VALUES('current_makespan',1.68957574217430828156e+00,1797560707606,'324b08c9e6444cd0acc642b6ff88f6bd',35331,0);
INSERT INTO "metrics" VALUES('temperature',3.00266059672204448441e-04,1797560707606,'324b08c9e6444cd0acc642b6ff88f6bd',35331,0);
INSERT INTO "metrics" VALUES('elapsed_seconds',3.25131899990083184093e-02,1797560707606,'324b08c9e6444cd0acc642b6ff88f6bd',35518,0);
INSERT INTO "metrics" VALUES('best_makespan',1.68338589015890960354e+00,1797560707606,'324b08c9e6444cd0acc642b6ff88f6bd',35518,0);
INSERT INTO "metrics" VALUES('current_makespan',1.68957574217430828156e+00,1797560707606,'324b08c9e6444cd0acc642b6ff88f6bd',35518,0);
INSERT INTO "metrics" VALUES('temperature',2.9446524792455647506e-04,1797560707606,'324b08c9e6444cd0acc642b6ff88f6bd',35518,0);
INSERT INTO "metrics" VALUES('elapsed_seconds',0.0326115949992527,1797560707606,'324b08c9e6444cd0acc642b6ff88f6bd',35892,0);
INSERT INTO "metrics" VALUES('best_makespan',1.68338589015890960354e+00,1797560707606,'324b08c9e6444cd0acc642b6ff88f6bd',35892,0);
INSERT INTO "metrics" VALUES('current_makespan',1.68957574217430828156e+00,1797560707606,'324b08c9e6444cd0acc642b6ff88f6bd',35892,0);
INSERT INTO "metrics" VALUES('temperature',2.83197655458227413871e-04,1797560707606,'324b08c9e6444cd0acc642b6ff88f6bd',35892,0);
INSERT INTO "metrics" VALUES('elapsed_seconds',3.26918449991353554651e-02,1797560707606,'324b08c9e6444cd0acc642b6ff88f6bd',36079,0);
INSERT INTO "metrics" VALUES('best_makespan',1.68338589015890960354e+00,1797560707606,'324b08c9e6444cd0acc642b6ff88f6bd',36079,0);
INSERT INTO "metrics" VALUES('current_makespan',1.68957574217430828156e+00,1797560707606,'324b08c9e6444cd0acc642b6ff88f6bd',36079,0);
INSERT INTO "metrics" VALUES('temperature',2.77726586605218071519e-04,1797560707606,'324b08c9e6444cd0acc642b6ff88f6bd',36079,0);
INSERT INTO "metrics" VALUES('elapsed_seconds',3.28690279984584776684e-02,1797560707606,'324b08c9e6444cd0acc642b6ff88f6bd',36453,0);
INSERT INTO "metrics" VALUES('best_makespan',1.68338589015890960354e+00,1797560707606,'324b08c9e6444cd0acc642b6ff88f6bd',36453,0);
INSERT INTO "metrics" VALUES('current_makespan',1.68957574217430828156e+00,1797560707606,'324b08c9e6444cd0acc642b6ff88f6bd',36453,0);
INSERT INTO "metrics" VALUES('temperature',2.67099492179005801491e-04,1797560707606,'324b08c9e6444cd0acc642b6ff88f6bd',36453,0);
INSERT INTO "metrics" VALUES('elapsed_seconds',3.29496389986161375418e-02,1797560707606,'324b08c9e6444cd0acc642b6ff88f6bd',36640,0);
INSERT INTO "metrics" VALUES('best_makespan',1.68338589015890960354e+00,1797560707606,'324b08c9e6444cd0acc642b6ff88f6bd',36640,0);
INSERT INTO "metrics" VALUES('current_makespan',1.68957574217430828156e+00,1797560707606,'324b08c9e6444cd0acc642b6ff88f6bd',36640,0);
INSERT INTO "metrics" VALUES('temperature',2.61939422227329583858e-04,1797560707606,'324b08c9e6444cd0acc642b6ff88f6bd',36640,0);
INSERT INTO "metrics" VALUES('elapsed_seconds',3.30527520000032382085e-02,1797560707606,'324b08c9e6444cd0acc642b6ff88f6bd',37014,0);
INSERT INTO "metrics" VALUES('best_makespan',1.68338589015890960354e+00,1797560707606,'324b08c9e6444cd0acc642b6ff88f6bd',37014,0);
INSERT INTO "metrics" VALUES('current_makespan',1.68957574217430828156e+00,1797560707606,'324b08c9e6444cd0acc642b6ff88f6bd',37014,0);
INSERT INTO "metrics" VALUES('temperature',2.51916417199315491315e-04,1797560707606,'324b08c9e6444cd0acc642b6ff88f6bd',37014,0);
INSERT INTO "metrics" VALUES('elapsed_seconds',3.3152459000120870769e-02,1797560707606,'324b08c9e6444cd0acc642b6ff88f6bd',37388,0);
INSERT INTO "metrics" VALUES('best_makespan',1.68338589015890960354e+00,1797560707606,'324b08c9e6444cd0acc642b6ff88f6bd',37388,0);
INSERT INTO "metrics" VALUES('current_makespan',1.68957574217430828156e+00,1797560707606,'324b08c9e6444cd0acc642b6ff88f6bd',37388,0);
INSERT INTO "metrics" VALUES('temperature',2.42276938365783143418e-04,1797560707606,'324b08c9e6444cd0acc642b6ff88f6bd',37388,0);
INSERT INTO "metrics" VALUES('elapsed_seconds',3.31917929997871397063e-02,1797560707606,'324b08c9e6444cd0acc642b6ff88f6bd',37500,0);
INSERT INTO "metrics" VALUES('best_makespan',1.68338589015890960354e+00,1797560707606,'324b08c9e6444cd0acc642b6ff88f6bd',37500,0);
INSERT INTO "metrics" VALUES('current_makespan',1.68957574217430828156e+00,1797560707606,'324b08c9e6444cd0acc642b6ff88f6bd',37500,0);
INSERT INTO "metrics" VALUES('temperature',2.39462669580726387075e-04,1797560707606,'324b08c9e6444cd0acc642b6ff88f6bd',37500,0);
INSERT INTO "metrics" VALUES('elapsed_seconds',6.34603529997548321262e-02,1797560707606,'324b08c9e6444cd0acc642b6ff88f6bd',37574,0);
INSERT INTO "metrics" VALUES('best_makespan',1.68338589015890960354e+00,1797560707606,'324b08c9e6444cd0acc642b6ff88f6bd',37574,0);
INSERT INTO "metrics" VALUES('current_makespan',1.68957574217430828156e+00,1797560707606,'324b08c9e6444cd0acc642b6ff88f6bd',37574,0);
INSERT INTO "metrics" VALUES('temperature',2.39462669580726387075e-04,1797560707606,'324b08c9e6444cd0acc642b6ff88f6bd',37574,0);
CREATE TABLE "model_definitions" (
	model_definition_id VARCHAR(36) NOT NULL, 
	name VARCHAR(255) NOT NULL, 
	secret_id VARCHAR(36), 
	provider VARCHAR(64) NOT NULL, 
	model_name VARCHAR(256) NOT NULL, 
	created_by VARCHAR(255), 
	created_at BIGINT NOT NULL, 
	last_updated_by VARCHAR(255), 
	last_updated_at BIGINT NOT NULL, 
	workspace VARCHAR(63) DEFAULT 'default' NOT NULL, 
	CONSTRAINT model_definitions_pk PRIMARY KEY (model_definition_id), 
	CONSTRAINT fk_model_definitions_secret_id FOREIGN KEY(secret_id) REFERENCES secrets (secret_id) ON DELETE SET NULL, 
	CONSTRAINT uq_model_definitions_workspace_name UNIQUE (workspace, name)
);
CREATE TABLE "model_version_tags" (
	"key" VARCHAR(250) NOT NULL, 
	value TEXT, 
	name VARCHAR(256) NOT NULL, 
	version INTEGER NOT NULL, 
	workspace VARCHAR(63) DEFAULT 'default' NOT NULL, 
	CONSTRAINT model_version_tag_pk PRIMARY KEY (workspace, "key", name, version), 
	CONSTRAINT fk_model_version_tags_model_versions FOREIGN KEY(workspace, name, version) REFERENCES model_versions (workspace, name, version) ON UPDATE CASCADE
);
CREATE TABLE "model_versions" (
	name VARCHAR(256) NOT NULL, 
	version INTEGER NOT NULL, 
	creation_time BIGINT, 
	last_updated_time BIGINT, 
	description VARCHAR(5000), 
	user_id VARCHAR(256), 
	current_stage VARCHAR(20), 
	source VARCHAR(500), 
	run_id VARCHAR(32), 
	status VARCHAR(20), 
	status_message VARCHAR(500), 
	run_link VARCHAR(500), 
	storage_location VARCHAR(500), 
	workspace VARCHAR(63) DEFAULT 'default' NOT NULL, 
	CONSTRAINT model_version_pk PRIMARY KEY (workspace, name, version), 
	CONSTRAINT fk_model_versions_registered_models FOREIGN KEY(workspace, name) REFERENCES registered_models (workspace, name) ON UPDATE CASCADE
);
CREATE TABLE online_scoring_configs (
	online_scoring_config_id VARCHAR(36) NOT NULL, 
	scorer_id VARCHAR(36) NOT NULL, 
	sample_rate FLOAT NOT NULL, 
	experiment_id INTEGER NOT NULL, 
	filter_string TEXT, 
	CONSTRAINT online_scoring_config_pk PRIMARY KEY (online_scoring_config_id), 
	CONSTRAINT fk_online_scoring_configs_scorer_id FOREIGN KEY(scorer_id) REFERENCES scorers (scorer_id) ON DELETE CASCADE, 
	CONSTRAINT fk_online_scoring_configs_experiment_id FOREIGN KEY(experiment_id) REFERENCES experiments (experiment_id)
);
CREATE TABLE "params" (
	"key" VARCHAR(250) NOT NULL, 
	value VARCHAR(8000) NOT NULL, 
	run_uuid VARCHAR(32) NOT NULL, 
	CONSTRAINT param_pk PRIMARY KEY ("key", run_uuid), 
	FOREIGN KEY(run_uuid) REFERENCES runs (run_uuid)
);
INSERT INTO "params" VALUES('train','[''tiny-odd'']','88cebd05e6104b5ab180d9be683cca9a');
INSERT INTO "params" VALUES('test','[''tiny-moving'']','88cebd05e6104b5ab180d9be683cca9a');
INSERT INTO "params" VALUES('seed','0','88cebd05e6104b5ab180d9be683cca9a');
INSERT INTO "params" VALUES('seeds','2','88cebd05e6104b5ab180d9be683cca9a');
INSERT INTO "params" VALUES('space.schedule','[''geometric'', ''linear'', ''lundy-mees'', ''reheating'']','88cebd05e6104b5ab180d9be683cca9a');
INSERT INTO "params" VALUES('space.start','[0.03, 10.0]','88cebd05e6104b5ab180d9be683cca9a');
INSERT INTO "params" VALUES('space.end','[0.0005, 0.1]','88cebd05e6104b5ab180d9be683cca9a');
INSERT INTO "params" VALUES('space.reheats','[1, 8]','88cebd05e6104b5ab180d9be683cca9a');
INSERT INTO "params" VALUES('space.decay','[0.2, 1.0]','88cebd05e6104b5ab180d9be683cca9a');
INSERT INTO "params" VALUES('space.two_element_share','[0.1, 1.0]','88cebd05e6104b5ab180d9be683cca9a');
INSERT INTO "params" VALUES('space.block_share','[0.0, 1.0]','88cebd05e6104b5ab180d9be683cca9a');
INSERT INTO "params" VALUES('space.block_length','[1, 12]','88cebd05e6104b5ab180d9be683cca9a');
INSERT INTO "params" VALUES('budget.moves','20','88cebd05e6104b5ab180d9be683cca9a');
INSERT INTO "params" VALUES('budget.seconds','None','88cebd05e6104b5ab180d9be683cca9a');
INSERT INTO "params" VALUES('default annealer.schedule','geometric','88cebd05e6104b5ab180d9be683cca9a');
INSERT INTO "params" VALUES('default annealer.start','0.65','88cebd05e6104b5ab180d9be683cca9a');
INSERT INTO "params" VALUES('default annealer.end','0.0075','88cebd05e6104b5ab180d9be683cca9a');
INSERT INTO "params" VALUES('default annealer.two_element_share','0.805','88cebd05e6104b5ab180d9be683cca9a');
INSERT INTO "params" VALUES('default annealer.block_share','0.9743589743589743','88cebd05e6104b5ab180d9be683cca9a');
INSERT INTO "params" VALUES('default annealer.block_length','4','88cebd05e6104b5ab180d9be683cca9a');
INSERT INTO "params" VALUES('schedule','geometric','87f66725b46c4c89a53f516483a1602a');
INSERT INTO "params" VALUES('start','0.65','87f66725b46c4c89a53f516483a1602a');
INSERT INTO "params" VALUES('end','0.0075','87f66725b46c4c89a53f516483a1602a');
INSERT INTO "params" VALUES('two_element_share','0.805','87f66725b46c4c89a53f516483a1602a');
INSERT INTO "params" VALUES('block_share','0.9743589743589743','87f66725b46c4c89a53f516483a1602a');
INSERT INTO "params" VALUES('block_length','4','87f66725b46c4c89a53f516483a1602a');
INSERT INTO "params" VALUES('trial','0','87f66725b46c4c89a53f516483a1602a');
INSERT INTO "params" VALUES('schedule','lundy-mees','088c5c8c968d4cd0893ec11d7908e047');
INSERT INTO "params" VALUES('start','0.16211859352718422','088c5c8c968d4cd0893ec11d7908e047');
INSERT INTO "params" VALUES('end','0.019383465729347495','088c5c8c968d4cd0893ec11d7908e047');
INSERT INTO "params" VALUES('two_element_share','0.7363504059550334','088c5c8c968d4cd0893ec11d7908e047');
INSERT INTO "params" VALUES('block_share','0.546548897229494','088c5c8c968d4cd0893ec11d7908e047');
INSERT INTO "params" VALUES('block_length','11','088c5c8c968d4cd0893ec11d7908e047');
INSERT INTO "params" VALUES('trial','1','088c5c8c968d4cd0893ec11d7908e047');
INSERT INTO "params" VALUES('schedule','lundy-mees','0e0fd4e3a3c443eb95c4c56f3ecadaf0');
INSERT INTO "params" VALUES('start','2.1320138176794265','0e0fd4e3a3c443eb95c4c56f3ecadaf0');
INSERT INTO "params" VALUES('end','0.0006584544381323633','0e0fd4e3a3c443eb95c4c56f3ecadaf0');
INSERT INTO "params" VALUES('two_element_share','0.8099605876101901','0e0fd4e3a3c443eb95c4c56f3ecadaf0');
INSERT INTO "params" VALUES('block_share','0.8412372816759759','0e0fd4e3a3c443eb95c4c56f3ecadaf0');
INSERT INTO "params" VALUES('block_length','12','0e0fd4e3a3c443eb95c4c56f3ecadaf0');
INSERT INTO "params" VALUES('trial','2','0e0fd4e3a3c443eb95c4c56f3ecadaf0');
INSERT INTO "params" VALUES('station','station','0d354604b1e64fa1b0f991a0797debf3');
INSERT INTO "params" VALUES('solver','annealing','0d354604b1e64fa1b0f991a0797debf3');
INSERT INTO "params" VALUES('mix','mixed','0d354604b1e64fa1b0f991a0797debf3');
INSERT INTO "params" VALUES('schedule','geometric','0d354604b1e64fa1b0f991a0797debf3');
INSERT INTO "params" VALUES('mix.two_element','0.805','0d354604b1e64fa1b0f991a0797debf3');
INSERT INTO "params" VALUES('mix.four_element','0.005','0d354604b1e64fa1b0f991a0797debf3');
INSERT INTO "params" VALUES('mix.block','0.19','0d354604b1e64fa1b0f991a0797debf3');
INSERT INTO "params" VALUES('mix.block_length','4','0d354604b1e64fa1b0f991a0797debf3');
INSERT INTO "params" VALUES('schedule.start','0.65','0d354604b1e64fa1b0f991a0797debf3');
INSERT INTO "params" VALUES('schedule.end','0.0075','0d354604b1e64fa1b0f991a0797debf3');
INSERT INTO "params" VALUES('schedule.unit','relative','0d354604b1e64fa1b0f991a0797debf3');
INSERT INTO "params" VALUES('solver.workpieces','optimal','0d354604b1e64fa1b0f991a0797debf3');
INSERT INTO "params" VALUES('budget.moves','12','0d354604b1e64fa1b0f991a0797debf3');
INSERT INTO "params" VALUES('seed','0','0d354604b1e64fa1b0f991a0797debf3');
INSERT INTO "params" VALUES('station','station','acd9b44d7e404348806d0b9e49b5e017');
INSERT INTO "params" VALUES('solver','kept','acd9b44d7e404348806d0b9e49b5e017');
INSERT INTO "params" VALUES('mix','tuned','acd9b44d7e404348806d0b9e49b5e017');
INSERT INTO "params" VALUES('schedule','geometric','acd9b44d7e404348806d0b9e49b5e017');
INSERT INTO "params" VALUES('mix.two_element','0.805','acd9b44d7e404348806d0b9e49b5e017');
INSERT INTO "params" VALUES('mix.four_element','0.005000000000000003','acd9b44d7e404348806d0b9e49b5e017');
INSERT INTO "params" VALUES('mix.block','0.18999999999999995','acd9b44d7e404348806d0b9e49b5e017');
INSERT INTO "params" VALUES('mix.block_length','4','acd9b44d7e404348806d0b9e49b5e017');
INSERT INTO "params" VALUES('schedule.start','0.65','acd9b44d7e404348806d0b9e49b5e017');
INSERT INTO "params" VALUES('schedule.end','0.0075','acd9b44d7e404348806d0b9e49b5e017');
INSERT INTO "params" VALUES('schedule.unit','relative','acd9b44d7e404348806d0b9e49b5e017');
INSERT INTO "params" VALUES('solver.workpieces','optimal','acd9b44d7e404348806d0b9e49b5e017');
INSERT INTO "params" VALUES('budget.moves','12','acd9b44d7e404348806d0b9e49b5e017');
INSERT INTO "params" VALUES('seed','0','acd9b44d7e404348806d0b9e49b5e017');
INSERT INTO "params" VALUES('station','station','324b08c9e6444cd0acc642b6ff88f6bd');
INSERT INTO "params" VALUES('solver','exact','324b08c9e6444cd0acc642b6ff88f6bd');
INSERT INTO "params" VALUES('solver.memory_mb','1600','324b08c9e6444cd0acc642b6ff88f6bd');
INSERT INTO "params" VALUES('budget.seconds','120.0','324b08c9e6444cd0acc642b6ff88f6bd');
INSERT INTO "params" VALUES('seed','0','324b08c9e6444cd0acc642b6ff88f6bd');
CREATE TABLE "registered_model_aliases" (
	alias VARCHAR(256) NOT NULL, 
	version INTEGER NOT NULL, 
	name VARCHAR(256) NOT NULL, 
	workspace VARCHAR(63) DEFAULT 'default' NOT NULL, 
	CONSTRAINT registered_model_alias_pk PRIMARY KEY (workspace, name, alias), 
	CONSTRAINT fk_registered_model_aliases_registered_models FOREIGN KEY(workspace, name) REFERENCES registered_models (workspace, name) ON DELETE CASCADE ON UPDATE CASCADE
);
CREATE TABLE "registered_model_tags" (
	"key" VARCHAR(250) NOT NULL, 
	value VARCHAR(5000), 
	name VARCHAR(256) NOT NULL, 
	workspace VARCHAR(63) DEFAULT 'default' NOT NULL, 
	CONSTRAINT registered_model_tag_pk PRIMARY KEY (workspace, "key", name), 
	CONSTRAINT fk_registered_model_tags_registered_models FOREIGN KEY(workspace, name) REFERENCES registered_models (workspace, name) ON UPDATE CASCADE
);
CREATE TABLE "registered_models" (
	name VARCHAR(256) NOT NULL, 
	creation_time BIGINT, 
	last_updated_time BIGINT, 
	description VARCHAR(5000), 
	workspace VARCHAR(63) DEFAULT 'default' NOT NULL, 
	CONSTRAINT registered_model_pk PRIMARY KEY (workspace, name)
);
CREATE TABLE review_queue_items (
	queue_id VARCHAR(36) NOT NULL, 
	item_type VARCHAR(16) NOT NULL, 
	item_id VARCHAR(50) NOT NULL, 
	status VARCHAR(16) NOT NULL, 
	completed_by VARCHAR(250), 
	completed_time_ms BIGINT, 
	creation_time_ms BIGINT NOT NULL, 
	last_update_time_ms BIGINT NOT NULL, 
	CONSTRAINT review_queue_items_pk PRIMARY KEY (queue_id, item_id), 
	CONSTRAINT fk_review_queue_items_queue_id FOREIGN KEY(queue_id) REFERENCES review_queues (queue_id) ON DELETE CASCADE
);
CREATE TABLE review_queue_label_schemas (
	queue_id VARCHAR(36) NOT NULL, 
	schema_id VARCHAR(36) NOT NULL, 
	CONSTRAINT review_queue_label_schemas_pk PRIMARY KEY (queue_id, schema_id), 
	CONSTRAINT fk_review_queue_label_schemas_queue_id FOREIGN KEY(queue_id) REFERENCES review_queues (queue_id) ON DELETE CASCADE
);
CREATE TABLE review_queue_users (
	queue_id VARCHAR(36) NOT NULL, 
	user_id VARCHAR(250) NOT NULL, 
	CONSTRAINT review_queue_users_pk PRIMARY KEY (queue_id, user_id), 
	CONSTRAINT fk_review_queue_users_queue_id FOREIGN KEY(queue_id) REFERENCES review_queues (queue_id) ON DELETE CASCADE
);
CREATE TABLE review_queues (
	queue_id VARCHAR(36) NOT NULL, 
	experiment_id INTEGER NOT NULL, 
	name VARCHAR(250) NOT NULL, 
	queue_type VARCHAR(16) NOT NULL, 
	created_by VARCHAR(255), 
	creation_time_ms BIGINT NOT NULL, 
	last_update_time_ms BIGINT NOT NULL, 
	name_key VARCHAR(250) NOT NULL, 
	CONSTRAINT review_queues_pk PRIMARY KEY (queue_id), 
	CONSTRAINT fk_review_queues_experiment_id FOREIGN KEY(experiment_id) REFERENCES experiments (experiment_id) ON DELETE CASCADE, 
	CONSTRAINT uq_review_queues_experiment_name_key UNIQUE (experiment_id, name_key)
);
CREATE TABLE "runs" (
	run_uuid VARCHAR(32) NOT NULL, 
	name VARCHAR(250), 
	source_type VARCHAR(20), 
	source_name VARCHAR(500), 
	entry_point_name VARCHAR(50), 
	user_id VARCHAR(256), 
	status VARCHAR(9), 
	start_time BIGINT, 
	end_time BIGINT, 
	source_version VARCHAR(50), 
	lifecycle_stage VARCHAR(20), 
	artifact_uri VARCHAR(200), 
	experiment_id INTEGER, deleted_time BIGINT, 
	CONSTRAINT run_pk PRIMARY KEY (run_uuid), 
	CONSTRAINT source_type CHECK (source_type IN ('NOTEBOOK', 'JOB', 'LOCAL', 'UNKNOWN', 'PROJECT')), 
	CONSTRAINT runs_lifecycle_stage CHECK (lifecycle_stage IN ('active', 'deleted')), 
	FOREIGN KEY(experiment_id) REFERENCES experiments (experiment_id), 
	CHECK (status IN ('SCHEDULED', 'FAILED', 'FINISHED', 'RUNNING', 'KILLED'))
);
INSERT INTO "runs" VALUES('88cebd05e6104b5ab180d9be683cca9a','kept','UNKNOWN','','','unknown','FINISHED',1797560683053,1797560683663,'','active','file:///lab/store/artifacts/88cebd05e6104b5ab180d9be683cca9a/artifacts',1,NULL);
INSERT INTO "runs" VALUES('87f66725b46c4c89a53f516483a1602a','kept trial 0','UNKNOWN','','','unknown','FINISHED',1797560683506,1797560683551,'','active','file:///lab/store/artifacts/87f66725b46c4c89a53f516483a1602a/artifacts',1,NULL);
INSERT INTO "runs" VALUES('088c5c8c968d4cd0893ec11d7908e047','kept trial 1','UNKNOWN','','','unknown','FINISHED',1797560683561,1797560683599,'','active','file:///lab/store/artifacts/088c5c8c968d4cd0893ec11d7908e047/artifacts',1,NULL);
INSERT INTO "runs" VALUES('0e0fd4e3a3c443eb95c4c56f3ecadaf0','kept trial 2','UNKNOWN','','','unknown','FINISHED',1797560683607,1797560683644,'','active','file:///lab/store/artifacts/0e0fd4e3a3c443eb95c4c56f3ecadaf0/artifacts',1,NULL);
INSERT INTO "runs" VALUES('0d354604b1e64fa1b0f991a0797debf3','station annealing mixed geometric seed 0','UNKNOWN','','','unknown','FINISHED',1797560691337,1797560707218,'','active','file:///lab/store/artifacts/0d354604b1e64fa1b0f991a0797debf3/artifacts',2,NULL);
INSERT INTO "runs" VALUES('acd9b44d7e404348806d0b9e49b5e017','station kept tuned geometric seed 0','UNKNOWN','','','unknown','FINISHED',1797560707287,1797560707403,'','active','file:///lab/store/artifacts/acd9b44d7e404348806d0b9e49b5e017/artifacts',2,NULL);
INSERT INTO "runs" VALUES('324b08c9e6444cd0acc642b6ff88f6bd','station exact seed 0','UNKNOWN','','','unknown','FINISHED',1797560707458,1797560707829,'','active','file:///lab/store/artifacts/324b08c9e6444cd0acc642b6ff88f6bd/artifacts',2,NULL);
CREATE TABLE scheduler_leases (
	lease_key VARCHAR(255) NOT NULL, 
	acquired_at BIGINT NOT NULL, 
	ttl_seconds INTEGER NOT NULL, 
	CONSTRAINT scheduler_leases_pk PRIMARY KEY (lease_key)
);
CREATE TABLE scorer_versions (
	scorer_id VARCHAR(36) NOT NULL, 
	scorer_version INTEGER NOT NULL, 
	serialized_scorer TEXT NOT NULL, 
	creation_time BIGINT, 
	CONSTRAINT scorer_version_pk PRIMARY KEY (scorer_id, scorer_version), 
	CONSTRAINT fk_scorer_versions_scorer_id FOREIGN KEY(scorer_id) REFERENCES scorers (scorer_id) ON DELETE CASCADE
);
CREATE TABLE scorers (
	experiment_id INTEGER NOT NULL, 
	scorer_name VARCHAR(256) NOT NULL, 
	scorer_id VARCHAR(36) NOT NULL, 
	CONSTRAINT scorer_pk PRIMARY KEY (scorer_id), 
	CONSTRAINT fk_scorers_experiment_id FOREIGN KEY(experiment_id) REFERENCES experiments (experiment_id) ON DELETE CASCADE
);
CREATE TABLE "secrets" (
	secret_id VARCHAR(36) NOT NULL, 
	secret_name VARCHAR(255) NOT NULL, 
	encrypted_value BLOB NOT NULL, 
	wrapped_dek BLOB NOT NULL, 
	kek_version INTEGER NOT NULL, 
	masked_value VARCHAR(500) NOT NULL, 
	provider VARCHAR(64), 
	auth_config TEXT, 
	description TEXT, 
	created_by VARCHAR(255), 
	created_at BIGINT NOT NULL, 
	last_updated_by VARCHAR(255), 
	last_updated_at BIGINT NOT NULL, 
	workspace VARCHAR(63) DEFAULT 'default' NOT NULL, 
	CONSTRAINT secrets_pk PRIMARY KEY (secret_id), 
	CONSTRAINT uq_secrets_workspace_secret_name UNIQUE (workspace, secret_name)
);
CREATE TABLE skill_aliases (
	workspace VARCHAR(63) DEFAULT 'default' NOT NULL, 
	organization VARCHAR(64) DEFAULT '' NOT NULL, 
	name VARCHAR(128) NOT NULL, 
	alias VARCHAR(256) NOT NULL, 
	version INTEGER NOT NULL, 
	CONSTRAINT skill_aliases_pk PRIMARY KEY (workspace, organization, name, alias), 
	CONSTRAINT skill_aliases_skill_fkey FOREIGN KEY(workspace, organization, name) REFERENCES skills (workspace, organization, name) ON DELETE CASCADE ON UPDATE CASCADE
);
CREATE TABLE skill_tags (
	workspace VARCHAR(63) DEFAULT 'default' NOT NULL, 
	organization VARCHAR(64) DEFAULT '' NOT NULL, 
	name VARCHAR(128) NOT NULL, 
	"key" VARCHAR(250) NOT NULL, 
	value TEXT, 
	CONSTRAINT skill_tags_pk PRIMARY KEY (workspace, organization, name, "key"), 
	CONSTRAINT skill_tags_skill_fkey FOREIGN KEY(workspace, organization, name) REFERENCES skills (workspace, organization, name) ON DELETE CASCADE ON UPDATE CASCADE
);
CREATE TABLE skill_version_tags (
	workspace VARCHAR(63) DEFAULT 'default' NOT NULL, 
	organization VARCHAR(64) DEFAULT '' NOT NULL, 
	name VARCHAR(128) NOT NULL, 
	version INTEGER NOT NULL, 
	"key" VARCHAR(250) NOT NULL, 
	value TEXT, 
	CONSTRAINT skill_version_tags_pk PRIMARY KEY (workspace, organization, name, version, "key"), 
	CONSTRAINT skill_version_tags_version_fkey FOREIGN KEY(workspace, organization, name, version) REFERENCES skill_versions (workspace, organization, name, version) ON DELETE CASCADE ON UPDATE CASCADE
);
CREATE TABLE skill_versions (
	workspace VARCHAR(63) DEFAULT 'default' NOT NULL, 
	organization VARCHAR(64) DEFAULT '' NOT NULL, 
	name VARCHAR(128) NOT NULL, 
	version INTEGER NOT NULL, 
	source_type VARCHAR(20), 
	source VARCHAR(2048), 
	ref VARCHAR(2048), 
	subpath VARCHAR(2048), 
	digest VARCHAR(64), 
	status VARCHAR(20) DEFAULT 'active' NOT NULL, 
	created_by VARCHAR(256), 
	last_updated_by VARCHAR(256), 
	created_at BIGINT NOT NULL, 
	last_updated_at BIGINT NOT NULL, 
	CONSTRAINT skill_versions_pk PRIMARY KEY (workspace, organization, name, version), 
	CONSTRAINT skill_versions_skill_fkey FOREIGN KEY(workspace, organization, name) REFERENCES skills (workspace, organization, name) ON DELETE CASCADE ON UPDATE CASCADE
);
CREATE TABLE skills (
	workspace VARCHAR(63) DEFAULT 'default' NOT NULL, 
	organization VARCHAR(64) DEFAULT '' NOT NULL, 
	name VARCHAR(128) NOT NULL, 
	description TEXT, 
	icons JSON, 
	search_text TEXT, 
	created_by VARCHAR(256), 
	last_updated_by VARCHAR(256), 
	created_at BIGINT NOT NULL, 
	last_updated_at BIGINT NOT NULL, 
	CONSTRAINT skills_pk PRIMARY KEY (workspace, organization, name)
);
CREATE TABLE span_metrics (
	trace_id VARCHAR(50) NOT NULL, 
	span_id VARCHAR(50) NOT NULL, 
	"key" VARCHAR(250) NOT NULL, 
	value FLOAT, 
	CONSTRAINT span_metrics_pk PRIMARY KEY (trace_id, span_id, "key"), 
	CONSTRAINT fk_span_metrics_span FOREIGN KEY(trace_id, span_id) REFERENCES spans (trace_id, span_id) ON DELETE CASCADE
);
CREATE TABLE "spans" (
	trace_id VARCHAR(50) NOT NULL, 
	experiment_id INTEGER NOT NULL, 
	span_id VARCHAR(50) NOT NULL, 
	parent_span_id VARCHAR(50), 
	name TEXT, 
	type VARCHAR(500), 
	status VARCHAR(50) NOT NULL, 
	start_time_unix_nano BIGINT NOT NULL, 
	end_time_unix_nano BIGINT, 
	duration_ns BIGINT GENERATED ALWAYS AS (end_time_unix_nano - start_time_unix_nano) STORED, 
	content TEXT NOT NULL, 
	input_cost FLOAT, 
	output_cost FLOAT, 
	total_cost FLOAT, 
	model_name VARCHAR(500), 
	model_provider VARCHAR(500), 
	CONSTRAINT spans_pk PRIMARY KEY (trace_id, span_id), 
	CONSTRAINT fk_spans_experiment_id FOREIGN KEY(experiment_id) REFERENCES experiments (experiment_id), 
	CONSTRAINT fk_spans_trace_id FOREIGN KEY(trace_id) REFERENCES trace_info (request_id) ON DELETE CASCADE
);
CREATE TABLE sql_assessment_daily_rollups (
	id INTEGER NOT NULL, 
	experiment_id INTEGER NOT NULL, 
	rollup_day DATE NOT NULL, 
	metric_name VARCHAR(250) NOT NULL, 
	grouping_set VARCHAR(50) NOT NULL, 
	sample_count BIGINT NOT NULL, 
	sum_value FLOAT, 
	min_value FLOAT, 
	max_value FLOAT, 
	CONSTRAINT sql_assessment_daily_rollups_pk PRIMARY KEY (id)
);
CREATE TABLE sql_span_cost_daily_rollups (
	id INTEGER NOT NULL, 
	experiment_id INTEGER NOT NULL, 
	rollup_day DATE NOT NULL, 
	metric_name VARCHAR(250) NOT NULL, 
	grouping_set VARCHAR(50) NOT NULL, 
	model_name VARCHAR(500), 
	model_provider VARCHAR(500), 
	sample_count BIGINT NOT NULL, 
	sum_value FLOAT, 
	min_value FLOAT, 
	max_value FLOAT, 
	CONSTRAINT sql_span_cost_daily_rollups_pk PRIMARY KEY (id)
);
CREATE TABLE sql_trace_metric_daily_rollups (
	id INTEGER NOT NULL, 
	experiment_id INTEGER NOT NULL, 
	rollup_day DATE NOT NULL, 
	metric_name VARCHAR(250) NOT NULL, 
	grouping_set VARCHAR(50) NOT NULL, 
	trace_status VARCHAR(50), 
	sample_count BIGINT NOT NULL, 
	sum_value FLOAT, 
	min_value FLOAT, 
	max_value FLOAT, 
	p50_value FLOAT, 
	p90_value FLOAT, 
	p99_value FLOAT, 
	CONSTRAINT sql_trace_metric_daily_rollups_pk PRIMARY KEY (id)
);
CREATE TABLE sql_trace_rollup_rebuild_queue (
	experiment_id INTEGER NOT NULL, 
	rollup_day DATE NOT NULL, 
	rollup_family VARCHAR(50) NOT NULL, 
	CONSTRAINT sql_trace_rollup_rebuild_queue_pk PRIMARY KEY (experiment_id, rollup_day, rollup_family)
);
CREATE TABLE "tags" (
	"key" VARCHAR(250) NOT NULL, 
	value VARCHAR(8000), 
	run_uuid VARCHAR(32) NOT NULL, 
	CONSTRAINT tag_pk PRIMARY KEY ("key", run_uuid), 
	FOREIGN KEY(run_uuid) REFERENCES runs (run_uuid)
);
INSERT INTO "tags" VALUES('duoplan.packages','python 3.11.7, duoplan 0.1.0, numpy 2.4.6, numba 0.68.1, hydra-core 1.3.8, mlflow 3.18.0, optuna 5.1.0','88cebd05e6104b5ab180d9be683cca9a');
INSERT INTO "tags" VALUES('duoplan.cpu','AMD EPYC','88cebd05e6104b5ab180d9be683cca9a');
INSERT INTO "tags" VALUES('duoplan.owner','["lab", 24637, 12542.94]','88cebd05e6104b5ab180d9be683cca9a');
INSERT INTO "tags" VALUES('duoplan.study','kept','88cebd05e6104b5ab180d9be683cca9a');
INSERT INTO "tags" VALUES('mlflow.runName','kept','88cebd05e6104b5ab180d9be683cca9a');
INSERT INTO "tags" VALUES('duoplan.packages','python 3.11.7, duoplan 0.1.0, numpy 2.4.6, numba 0.68.1, hydra-core 1.3.8, mlflow 3.18.0, optuna 5.1.0','87f66725b46c4c89a53f516483a1602a');
INSERT INTO "tags" VALUES('duoplan.cpu','AMD EPYC','87f66725b46c4c89a53f516483a1602a');
INSERT INTO "tags" VALUES('duoplan.owner','["lab", 24637, 12542.94]','87f66725b46c4c89a53f516483a1602a');
INSERT INTO "tags" VALUES('mlflow.parentRunId','88cebd05e6104b5ab180d9be683cca9a','87f66725b46c4c89a53f516483a1602a');
INSERT INTO "tags" VALUES('mlflow.runName','kept trial 0','87f66725b46c4c89a53f516483a1602a');
INSERT INTO "tags" VALUES('duoplan.outcome','complete','87f66725b46c4c89a53f516483a1602a');
INSERT INTO "tags" VALUES('duoplan.packages','python 3.11.7, duoplan 0.1.0, numpy 2.4.6, numba 0.68.1, hydra-core 1.3.8, mlflow 3.18.0, optuna 5.1.0','088c5c8c968d4cd0893ec11d7908e047');
INSERT INTO "tags" VALUES('duoplan.cpu','AMD EPYC','088c5c8c968d4cd0893ec11d7908e047');
INSERT INTO "tags" VALUES('duoplan.owner','["lab", 24637, 12542.94]','088c5c8c968d4cd0893ec11d7908e047');
INSERT INTO "tags" VALUES('mlflow.parentRunId','88cebd05e6104b5ab180d9be683cca9a','088c5c8c968d4cd0893ec11d7908e047');
INSERT INTO "tags" VALUES('mlflow.runName','kept trial 1','088c5c8c968d4cd0893ec11d7908e047');
INSERT INTO "tags" VALUES('duoplan.outcome','complete','088c5c8c968d4cd0893ec11d7908e047');
INSERT INTO "tags" VALUES('duoplan.packages','python 3.11.7, duoplan 0.1.0, numpy 2.4.6, numba 0.68.1, hydra-core 1.3.8, mlflow 3.18.0, optuna 5.1.0','0e0fd4e3a3c443eb95c4c56f3ecadaf0');
INSERT INTO "tags" VALUES('duoplan.cpu','AMD EPYC','0e0fd4e3a3c443eb95c4c56f3ecadaf0');
INSERT INTO "tags" VALUES('duoplan.owner','["lab", 24637, 12542.94]','0e0fd4e3a3c443eb95c4c56f3ecadaf0');
INSERT INTO "tags" VALUES('mlflow.parentRunId','88cebd05e6104b5ab180d9be683cca9a','0e0fd4e3a3c443eb95c4c56f3ecadaf0');
INSERT INTO "tags" VALUES('mlflow.runName','kept trial 2','0e0fd4e3a3c443eb95c4c56f3ecadaf0');
INSERT INTO "tags" VALUES('duoplan.outcome','complete','0e0fd4e3a3c443eb95c4c56f3ecadaf0');
INSERT INTO "tags" VALUES('duoplan.outcome','complete','88cebd05e6104b5ab180d9be683cca9a');
INSERT INTO "tags" VALUES('duoplan.packages','python 3.11.7, duoplan 0.1.0, numpy 2.4.6, numba 0.68.1, hydra-core 1.3.8, mlflow 3.18.0, optuna 5.1.0','0d354604b1e64fa1b0f991a0797debf3');
INSERT INTO "tags" VALUES('duoplan.cpu','AMD EPYC','0d354604b1e64fa1b0f991a0797debf3');
INSERT INTO "tags" VALUES('duoplan.owner','["lab", 24662, 12556.26]','0d354604b1e64fa1b0f991a0797debf3');
INSERT INTO "tags" VALUES('duoplan.job','a6d7793d6fd1b4108220','0d354604b1e64fa1b0f991a0797debf3');
INSERT INTO "tags" VALUES('duoplan.station_hash','f81938140246822e','0d354604b1e64fa1b0f991a0797debf3');
INSERT INTO "tags" VALUES('duoplan.code_version','cccfe9ae57d9','0d354604b1e64fa1b0f991a0797debf3');
INSERT INTO "tags" VALUES('duoplan.command','duoplan run -m station=station.yaml solver=annealing,store/tuned/kept.yaml,exact budget.moves=12 store=store','0d354604b1e64fa1b0f991a0797debf3');
INSERT INTO "tags" VALUES('duoplan.invocation','57d85cc23ddd40bda7e053d918ad91a0','0d354604b1e64fa1b0f991a0797debf3');
INSERT INTO "tags" VALUES('duoplan.sweep','','0d354604b1e64fa1b0f991a0797debf3');
INSERT INTO "tags" VALUES('mlflow.runName','station annealing mixed geometric seed 0','0d354604b1e64fa1b0f991a0797debf3');
INSERT INTO "tags" VALUES('duoplan.outcome','feasible','0d354604b1e64fa1b0f991a0797debf3');
INSERT INTO "tags" VALUES('duoplan.packages','python 3.11.7, duoplan 0.1.0, numpy 2.4.6, numba 0.68.1, hydra-core 1.3.8, mlflow 3.18.0, optuna 5.1.0','acd9b44d7e404348806d0b9e49b5e017');
INSERT INTO "tags" VALUES('duoplan.cpu','AMD EPYC','acd9b44d7e404348806d0b9e49b5e017');
INSERT INTO "tags" VALUES('duoplan.owner','["lab", 24662, 12556.26]','acd9b44d7e404348806d0b9e49b5e017');
INSERT INTO "tags" VALUES('duoplan.job','6e930a943bac5e93ac08','acd9b44d7e404348806d0b9e49b5e017');
INSERT INTO "tags" VALUES('duoplan.station_hash','f81938140246822e','acd9b44d7e404348806d0b9e49b5e017');
INSERT INTO "tags" VALUES('duoplan.code_version','cccfe9ae57d9','acd9b44d7e404348806d0b9e49b5e017');
INSERT INTO "tags" VALUES('duoplan.command','duoplan run -m station=station.yaml solver=annealing,store/tuned/kept.yaml,exact budget.moves=12 store=store','acd9b44d7e404348806d0b9e49b5e017');
INSERT INTO "tags" VALUES('duoplan.invocation','57d85cc23ddd40bda7e053d918ad91a0','acd9b44d7e404348806d0b9e49b5e017');
INSERT INTO "tags" VALUES('duoplan.sweep','','acd9b44d7e404348806d0b9e49b5e017');
INSERT INTO "tags" VALUES('mlflow.runName','station kept tuned geometric seed 0','acd9b44d7e404348806d0b9e49b5e017');
INSERT INTO "tags" VALUES('duoplan.outcome','feasible','acd9b44d7e404348806d0b9e49b5e017');
INSERT INTO "tags" VALUES('duoplan.packages','python 3.11.7, duoplan 0.1.0, numpy 2.4.6, numba 0.68.1, hydra-core 1.3.8, mlflow 3.18.0, optuna 5.1.0','324b08c9e6444cd0acc642b6ff88f6bd');
INSERT INTO "tags" VALUES('duoplan.cpu','AMD EPYC','324b08c9e6444cd0acc642b6ff88f6bd');
INSERT INTO "tags" VALUES('duoplan.owner','["lab", 24662, 12556.26]','324b08c9e6444cd0acc642b6ff88f6bd');
INSERT INTO "tags" VALUES('duoplan.job','4511bcac35a3059975fe','324b08c9e6444cd0acc642b6ff88f6bd');
INSERT INTO "tags" VALUES('duoplan.station_hash','f81938140246822e','324b08c9e6444cd0acc642b6ff88f6bd');
INSERT INTO "tags" VALUES('duoplan.code_version','cccfe9ae57d9','324b08c9e6444cd0acc642b6ff88f6bd');
INSERT INTO "tags" VALUES('duoplan.command','duoplan run -m station=station.yaml solver=annealing,store/tuned/kept.yaml,exact budget.moves=12 store=store','324b08c9e6444cd0acc642b6ff88f6bd');
INSERT INTO "tags" VALUES('duoplan.invocation','57d85cc23ddd40bda7e053d918ad91a0','324b08c9e6444cd0acc642b6ff88f6bd');
INSERT INTO "tags" VALUES('duoplan.sweep','','324b08c9e6444cd0acc642b6ff88f6bd');
INSERT INTO "tags" VALUES('mlflow.runName','station exact seed 0','324b08c9e6444cd0acc642b6ff88f6bd');
INSERT INTO "tags" VALUES('duoplan.outcome','optimal','324b08c9e6444cd0acc642b6ff88f6bd');
CREATE TABLE "trace_info" (
	request_id VARCHAR(50) NOT NULL, 
	experiment_id INTEGER NOT NULL, 
	timestamp_ms BIGINT NOT NULL, 
	execution_time_ms BIGINT, 
	status VARCHAR(50) NOT NULL, 
	client_request_id VARCHAR(50), 
	request_preview VARCHAR(1000), 
	response_preview VARCHAR(1000), 
	db_payload_generation INTEGER DEFAULT '0' NOT NULL, trace_name VARCHAR(4096), session_id VARCHAR(250), input_tokens BIGINT, output_tokens BIGINT, total_tokens BIGINT, cache_read_input_tokens BIGINT, cache_creation_input_tokens BIGINT, cache_creation_input_tokens_above_1hr BIGINT, input_cost FLOAT, output_cost FLOAT, total_cost FLOAT, 
	CONSTRAINT trace_info_pk PRIMARY KEY (request_id), 
	CONSTRAINT fk_trace_info_experiment_id FOREIGN KEY(experiment_id) REFERENCES experiments (experiment_id) ON DELETE CASCADE
);
CREATE TABLE trace_metrics (
	request_id VARCHAR(50) NOT NULL, 
	"key" VARCHAR(250) NOT NULL, 
	value FLOAT, 
	CONSTRAINT trace_metrics_pk PRIMARY KEY (request_id, "key"), 
	CONSTRAINT fk_trace_metrics_request_id FOREIGN KEY(request_id) REFERENCES trace_info (request_id) ON DELETE CASCADE
);
CREATE TABLE "trace_request_metadata" (
	"key" VARCHAR(250) NOT NULL, 
	value VARCHAR(8000), 
	request_id VARCHAR(50) NOT NULL, 
	CONSTRAINT trace_request_metadata_pk PRIMARY KEY ("key", request_id), 
	CONSTRAINT fk_trace_request_metadata_request_id FOREIGN KEY(request_id) REFERENCES trace_info (request_id) ON DELETE CASCADE
);
CREATE TABLE "trace_tags" (
	"key" VARCHAR(250) NOT NULL, 
	value VARCHAR(8000), 
	request_id VARCHAR(50) NOT NULL, 
	CONSTRAINT trace_tag_pk PRIMARY KEY ("key", request_id), 
	CONSTRAINT fk_trace_tags_request_id FOREIGN KEY(request_id) REFERENCES trace_info (request_id) ON DELETE CASCADE
);
CREATE TABLE webhook_events (
	webhook_id VARCHAR(256) NOT NULL, 
	entity VARCHAR(50) NOT NULL, 
	action VARCHAR(50) NOT NULL, 
	CONSTRAINT webhook_event_pk PRIMARY KEY (webhook_id, entity, action), 
	FOREIGN KEY(webhook_id) REFERENCES webhooks (webhook_id) ON DELETE cascade
);
CREATE TABLE "webhooks" (
	webhook_id VARCHAR(256) NOT NULL, 
	name VARCHAR(256) NOT NULL, 
	description VARCHAR(1000), 
	url VARCHAR(500) NOT NULL, 
	status VARCHAR(20) DEFAULT 'ACTIVE' NOT NULL, 
	secret VARCHAR(1000), 
	creation_timestamp BIGINT, 
	last_updated_timestamp BIGINT, 
	deleted_timestamp BIGINT, 
	workspace VARCHAR(63) DEFAULT 'default' NOT NULL, 
	CONSTRAINT webhook_pk PRIMARY KEY (webhook_id)
);
CREATE TABLE workspaces (
	name VARCHAR(63) NOT NULL, 
	description TEXT, 
	default_artifact_root TEXT, trace_archival_location TEXT, trace_archival_retention VARCHAR(32), 
	CONSTRAINT workspaces_pk PRIMARY KEY (name)
);
INSERT INTO "workspaces" VALUES('default','Default workspace for legacy resources',NULL,NULL,NULL);
CREATE INDEX index_metrics_run_uuid ON metrics (run_uuid);
CREATE INDEX index_latest_metrics_run_uuid ON latest_metrics (run_uuid);
CREATE INDEX index_inputs_destination_type_destination_id_source_type ON inputs (destination_type, destination_id, source_type);
CREATE INDEX index_inputs_input_uuid ON inputs (input_uuid);
CREATE INDEX index_params_run_uuid ON params (run_uuid);
CREATE INDEX index_trace_tags_request_id ON trace_tags (request_id);
CREATE INDEX index_trace_request_metadata_request_id ON trace_request_metadata (request_id);
CREATE INDEX index_tags_run_uuid ON tags (run_uuid);
CREATE INDEX index_datasets_dataset_uuid ON datasets (dataset_uuid);
CREATE INDEX index_datasets_experiment_id_dataset_source_type ON datasets (experiment_id, dataset_source_type);
CREATE INDEX index_logged_model_metrics_model_id ON logged_model_metrics (model_id);
CREATE INDEX index_entity_associations_association_id ON entity_associations (association_id);
CREATE INDEX index_entity_associations_reverse_lookup ON entity_associations (destination_type, destination_id, source_type, source_id);
CREATE INDEX idx_webhook_events_entity ON webhook_events (entity);
CREATE INDEX idx_webhook_events_action ON webhook_events (action);
CREATE INDEX idx_webhook_events_entity_action ON webhook_events (entity, action);
CREATE UNIQUE INDEX index_scorers_experiment_id_scorer_name ON scorers (experiment_id, scorer_name);
CREATE INDEX index_scorer_versions_scorer_id ON scorer_versions (scorer_id);
CREATE INDEX index_evaluation_dataset_tags_dataset_id ON evaluation_dataset_tags (dataset_id);
CREATE INDEX index_evaluation_dataset_records_dataset_id ON evaluation_dataset_records (dataset_id);
CREATE INDEX index_endpoint_model_mappings_endpoint_id ON endpoint_model_mappings (endpoint_id);
CREATE INDEX index_endpoint_model_mappings_model_definition_id ON endpoint_model_mappings (model_definition_id);
CREATE INDEX index_endpoint_tags_endpoint_id ON endpoint_tags (endpoint_id);
CREATE INDEX index_trace_metrics_request_id ON trace_metrics (request_id);
CREATE UNIQUE INDEX unique_endpoint_model_linkage_mapping ON endpoint_model_mappings (endpoint_id, model_definition_id, linkage_type);
CREATE INDEX index_span_metrics_trace_id_span_id ON span_metrics (trace_id, span_id);
CREATE INDEX index_evaluation_datasets_name ON evaluation_datasets (name);
CREATE INDEX index_evaluation_datasets_created_time ON evaluation_datasets (created_time);
CREATE INDEX idx_webhooks_status ON webhooks (status);
CREATE INDEX idx_webhooks_name ON webhooks (name);
CREATE TRIGGER prevent_secrets_aad_mutation
BEFORE UPDATE ON secrets
FOR EACH ROW
WHEN OLD.secret_id != NEW.secret_id OR OLD.secret_name != NEW.secret_name
BEGIN
    SELECT RAISE(ABORT, 'secret_id and secret_name are immutable (used as AAD in encryption)');
END;
CREATE INDEX index_model_definitions_provider ON model_definitions (provider);
CREATE INDEX index_model_definitions_secret_id ON model_definitions (secret_id);
CREATE INDEX index_jobs_name_status_creation_time ON jobs (job_name, workspace, status, creation_time);
CREATE INDEX idx_experiments_workspace ON experiments (workspace);
CREATE INDEX idx_registered_models_workspace ON registered_models (workspace);
CREATE INDEX idx_experiments_workspace_creation_time ON experiments (workspace, creation_time);
CREATE INDEX idx_evaluation_datasets_workspace ON evaluation_datasets (workspace);
CREATE INDEX idx_webhooks_workspace ON webhooks (workspace);
CREATE INDEX idx_secrets_workspace ON secrets (workspace);
CREATE INDEX idx_endpoints_workspace ON endpoints (workspace);
CREATE INDEX idx_model_definitions_workspace ON model_definitions (workspace);
CREATE INDEX idx_budget_policies_workspace ON budget_policies (workspace);
CREATE INDEX index_issues_experiment_id ON issues (experiment_id);
CREATE INDEX index_issues_source_run_id ON issues (source_run_id);
CREATE INDEX index_issues_status ON issues (status);
CREATE INDEX index_metrics_run_uuid_key_step ON metrics (run_uuid, "key", step);
CREATE INDEX idx_guardrails_workspace ON guardrails (workspace);
CREATE INDEX idx_guardrails_scorer ON guardrails (scorer_id, scorer_version);
CREATE INDEX idx_guardrail_configs_endpoint_id ON guardrail_configs (endpoint_id);
CREATE INDEX idx_guardrail_configs_guardrail_id ON guardrail_configs (guardrail_id);
CREATE INDEX idx_model_version_tags_workspace_name_version ON model_version_tags (workspace, name, version);
CREATE INDEX idx_registered_model_tags_workspace_name ON registered_model_tags (workspace, name);
CREATE INDEX index_label_schemas_experiment_id ON label_schemas (experiment_id);
CREATE INDEX index_review_queues_experiment_id ON review_queues (experiment_id);
CREATE INDEX index_review_queue_users_user_id ON review_queue_users (user_id);
CREATE INDEX index_review_queue_items_queue_id_status ON review_queue_items (queue_id, status);
CREATE INDEX index_review_queue_items_item_id ON review_queue_items (item_id);
CREATE INDEX index_review_queue_label_schemas_schema_id ON review_queue_label_schemas (schema_id);
CREATE INDEX idx_mcp_server_versions_latest ON mcp_server_versions (workspace, name, status, version_major DESC, version_minor DESC, version_patch DESC);
CREATE INDEX ix_mcp_access_endpoints_server_name ON mcp_access_endpoints (workspace, server_name);
CREATE INDEX ix_mcp_access_endpoints_version ON mcp_access_endpoints (workspace, server_name, server_version);
CREATE INDEX ix_mcp_access_endpoints_alias ON mcp_access_endpoints (workspace, server_name, server_alias);
CREATE INDEX idx_budget_policies_target_value ON budget_policies (target_value);
CREATE INDEX index_trace_info_experiment_id_timestamp_ms ON trace_info (experiment_id, timestamp_ms);
CREATE INDEX index_trace_info_timestamp_ms_request_id ON trace_info (timestamp_ms, request_id);
CREATE INDEX index_assessments_last_updated_timestamp ON assessments (last_updated_timestamp);
CREATE INDEX index_assessments_trace_id_created_timestamp ON assessments (trace_id, created_timestamp);
CREATE INDEX index_assessments_assessment_type ON assessments (assessment_type);
CREATE INDEX index_assessments_run_id_created_timestamp ON assessments (run_id, created_timestamp);
CREATE INDEX index_spans_experiment_id_duration ON spans (experiment_id, duration_ns);
CREATE INDEX index_spans_experiment_id_type_status ON spans (experiment_id, type, status);
CREATE INDEX index_spans_experiment_id_status_type ON spans (experiment_id, status, type);
CREATE INDEX index_spans_experiment_id_start_time ON spans (experiment_id, start_time_unix_nano);
CREATE INDEX index_trace_info_experiment_id_session_id ON trace_info (experiment_id, session_id);
CREATE INDEX idx_trace_rollups_lookup ON sql_trace_metric_daily_rollups (experiment_id, rollup_day, metric_name, grouping_set, trace_status);
CREATE INDEX idx_span_cost_rollups_lookup ON sql_span_cost_daily_rollups (experiment_id, rollup_day, metric_name, grouping_set, model_name, model_provider);
CREATE INDEX idx_assessment_rollups_lookup ON sql_assessment_daily_rollups (experiment_id, rollup_day, metric_name, grouping_set);
CREATE INDEX idx_spans_cost_trace_time_cover ON spans (trace_id, start_time_unix_nano);
CREATE INDEX idx_spans_cost_exp_time_cover ON spans (experiment_id, start_time_unix_nano);
CREATE INDEX idx_assessments_exp_trace_ts ON assessments (experiment_id, trace_timestamp_ms);
CREATE INDEX idx_assessments_exp_trace_ts_name ON assessments (experiment_id, trace_timestamp_ms, name);
CREATE INDEX idx_assessments_exp_name_valid ON assessments (experiment_id, name, valid);
CREATE INDEX index_job_locks_job_id ON job_locks (job_id);
CREATE INDEX index_jobs_status_lease_expires_at ON jobs (status, lease_expires_at);
CREATE INDEX ix_skill_versions_latest_lookup ON skill_versions (workspace, organization, name, status, version);
CREATE INDEX ix_skill_versions_digest ON skill_versions (workspace, organization, name, digest);
CREATE INDEX index_issues_experiment_last_seen ON issues (experiment_id, last_seen_timestamp);
CREATE INDEX index_issues_experiment_updated ON issues (experiment_id, last_updated_timestamp);
CREATE INDEX index_issue_categories_hash ON issue_categories (category_hash);
COMMIT;
