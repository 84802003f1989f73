BEGIN TRANSACTION;
CREATE TABLE alembic_version (
	version_num VARCHAR(32) NOT NULL, 
	CONSTRAINT alembic_version_pkc PRIMARY KEY (version_num)
);
INSERT INTO "alembic_version" VALUES('bda7b8c39065');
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
CREATE TABLE experiment_tags (
	"key" VARCHAR(250) NOT NULL, 
	value VARCHAR(5000), 
	experiment_id INTEGER NOT NULL, 
	CONSTRAINT experiment_tag_pk PRIMARY KEY ("key", experiment_id), 
	FOREIGN KEY(experiment_id) REFERENCES experiments (experiment_id)
);
INSERT INTO "experiment_tags" VALUES('duoplan.format','1',1);
CREATE TABLE experiments (
	experiment_id INTEGER NOT NULL, 
	name VARCHAR(256) NOT NULL, 
	artifact_location VARCHAR(256), 
	lifecycle_stage VARCHAR(32), creation_time BIGINT, last_update_time BIGINT, 
	CONSTRAINT experiment_pk PRIMARY KEY (experiment_id), 
	CONSTRAINT experiments_lifecycle_stage CHECK (lifecycle_stage IN ('active', 'deleted')), 
	UNIQUE (name)
);
INSERT INTO "experiments" VALUES(0,'Default','/moved/mlruns/0','active',1797706854821,1797706854821);
INSERT INTO "experiments" VALUES(1,'default','file:///moved/store/artifacts','active',1797706854933,1797706854933);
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
INSERT INTO "latest_metrics" VALUES('makespan',1.62580256207380213773e+00,1797706915443,0,0,'d12f9ba8b2804322920c9848a0e2df42');
INSERT INTO "latest_metrics" VALUES('moves',12.0,1797706915443,0,0,'d12f9ba8b2804322920c9848a0e2df42');
INSERT INTO "latest_metrics" VALUES('search_seconds',2.99742900006094714626e-03,1797706915443,0,0,'d12f9ba8b2804322920c9848a0e2df42');
INSERT INTO "latest_metrics" VALUES('keeps_up',0.0,1797706915443,0,0,'d12f9ba8b2804322920c9848a0e2df42');
INSERT INTO "latest_metrics" VALUES('lower_bound',1.61247274420170394471e+00,1797706915443,0,0,'d12f9ba8b2804322920c9848a0e2df42');
INSERT INTO "latest_metrics" VALUES('gap_to_lower_bound',0.00826669344956743,1797706915443,0,0,'d12f9ba8b2804322920c9848a0e2df42');
INSERT INTO "latest_metrics" VALUES('best_known',1.612473,1797706915443,0,0,'d12f9ba8b2804322920c9848a0e2df42');
INSERT INTO "latest_metrics" VALUES('gap_to_best_known',0.00826653350090334,1797706915443,0,0,'d12f9ba8b2804322920c9848a0e2df42');
INSERT INTO "latest_metrics" VALUES('two_element.tried',11.0,1797706915443,0,0,'d12f9ba8b2804322920c9848a0e2df42');
INSERT INTO "latest_metrics" VALUES('two_element.accepted',3.0,1797706915443,0,0,'d12f9ba8b2804322920c9848a0e2df42');
INSERT INTO "latest_metrics" VALUES('two_element.improving',3.0,1797706915443,0,0,'d12f9ba8b2804322920c9848a0e2df42');
INSERT INTO "latest_metrics" VALUES('four_element.tried',0.0,1797706915443,0,0,'d12f9ba8b2804322920c9848a0e2df42');
INSERT INTO "latest_metrics" VALUES('four_element.accepted',0.0,1797706915443,0,0,'d12f9ba8b2804322920c9848a0e2df42');
INSERT INTO "latest_metrics" VALUES('four_element.improving',0.0,1797706915443,0,0,'d12f9ba8b2804322920c9848a0e2df42');
INSERT INTO "latest_metrics" VALUES('block.tried',1.0,1797706915443,0,0,'d12f9ba8b2804322920c9848a0e2df42');
INSERT INTO "latest_metrics" VALUES('block.accepted',1.0,1797706915443,0,0,'d12f9ba8b2804322920c9848a0e2df42');
INSERT INTO "latest_metrics" VALUES('block.improving',1.0,1797706915443,0,0,'d12f9ba8b2804322920c9848a0e2df42');
INSERT INTO "latest_metrics" VALUES('elapsed_seconds',2.66809499998998944647e-03,1797706915443,12,0,'d12f9ba8b2804322920c9848a0e2df42');
INSERT INTO "latest_metrics" VALUES('best_makespan',1.62580256207380213773e+00,1797706915443,12,0,'d12f9ba8b2804322920c9848a0e2df42');
INSERT INTO "latest_metrics" VALUES('current_makespan',1.62580256207380213773e+00,1797706915443,12,0,'d12f9ba8b2804322920c9848a0e2df42');
INSERT INTO "latest_metrics" VALUES('temperature',4.8456833998379789585e-04,1797706915443,12,0,'d12f9ba8b2804322920c9848a0e2df42');
INSERT INTO "latest_metrics" VALUES('makespan',1.63976270705199866917e+00,1797706915554,0,0,'4729d99103f44a20a8f59083f5d534cf');
INSERT INTO "latest_metrics" VALUES('moves',12.0,1797706915554,0,0,'4729d99103f44a20a8f59083f5d534cf');
INSERT INTO "latest_metrics" VALUES('search_seconds',3.20777100000668724533e-03,1797706915554,0,0,'4729d99103f44a20a8f59083f5d534cf');
INSERT INTO "latest_metrics" VALUES('keeps_up',0.0,1797706915554,0,0,'4729d99103f44a20a8f59083f5d534cf');
INSERT INTO "latest_metrics" VALUES('lower_bound',1.61247274420170394471e+00,1797706915554,0,0,'4729d99103f44a20a8f59083f5d534cf');
INSERT INTO "latest_metrics" VALUES('gap_to_lower_bound',1.69242940374816352999e-02,1797706915554,0,0,'4729d99103f44a20a8f59083f5d534cf');
INSERT INTO "latest_metrics" VALUES('best_known',1.612473,1797706915554,0,0,'4729d99103f44a20a8f59083f5d534cf');
INSERT INTO "latest_metrics" VALUES('gap_to_best_known',1.69241327153997200838e-02,1797706915554,0,0,'4729d99103f44a20a8f59083f5d534cf');
INSERT INTO "latest_metrics" VALUES('two_element.tried',9.0,1797706915554,0,0,'4729d99103f44a20a8f59083f5d534cf');
INSERT INTO "latest_metrics" VALUES('two_element.accepted',2.0,1797706915554,0,0,'4729d99103f44a20a8f59083f5d534cf');
INSERT INTO "latest_metrics" VALUES('two_element.improving',2.0,1797706915554,0,0,'4729d99103f44a20a8f59083f5d534cf');
INSERT INTO "latest_metrics" VALUES('four_element.tried',0.0,1797706915554,0,0,'4729d99103f44a20a8f59083f5d534cf');
INSERT INTO "latest_metrics" VALUES('four_element.accepted',0.0,1797706915554,0,0,'4729d99103f44a20a8f59083f5d534cf');
INSERT INTO "latest_metrics" VALUES('four_element.improving',0.0,1797706915554,0,0,'4729d99103f44a20a8f59083f5d534cf');
INSERT INTO "latest_metrics" VALUES('block.tried',3.0,1797706915554,0,0,'4729d99103f44a20a8f59083f5d534cf');
INSERT INTO "latest_metrics" VALUES('block.accepted',1.0,1797706915554,0,0,'4729d99103f44a20a8f59083f5d534cf');
INSERT INTO "latest_metrics" VALUES('block.improving',1.0,1797706915554,0,0,'4729d99103f44a20a8f59083f5d534cf');
INSERT INTO "latest_metrics" VALUES('elapsed_seconds',2.87224599992441653739e-03,1797706915554,12,0,'4729d99103f44a20a8f59083f5d534cf');
INSERT INTO "latest_metrics" VALUES('best_makespan',1.63976270705199866917e+00,1797706915554,12,0,'4729d99103f44a20a8f59083f5d534cf');
INSERT INTO "latest_metrics" VALUES('current_makespan',1.63976270705199866917e+00,1797706915554,12,0,'4729d99103f44a20a8f59083f5d534cf');
INSERT INTO "latest_metrics" VALUES('temperature',0.0,1797706915554,12,0,'4729d99103f44a20a8f59083f5d534cf');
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
INSERT INTO "metrics" VALUES('makespan',1.62580256207380213773e+00,1797706915443,'d12f9ba8b2804322920c9848a0e2df42',0,0);
INSERT INTO "metrics" VALUES('moves',12.0,1797706915443,'d12f9ba8b2804322920c9848a0e2df42',0,0);
INSERT INTO "metrics" VALUES('search_seconds',2.99742900006094714626e-03,1797706915443,'d12f9ba8b2804322920c9848a0e2df42',0,0);
INSERT INTO "metrics" VALUES('keeps_up',0.0,1797706915443,'d12f9ba8b2804322920c9848a0e2df42',0,0);
INSERT INTO "metrics" VALUES('lower_bound',1.61247274420170394471e+00,1797706915443,'d12f9ba8b2804322920c9848a0e2df42',0,0);
INSERT INTO "metrics" VALUES('gap_to_lower_bound',0.00826669344956743,1797706915443,'d12f9ba8b2804322920c9848a0e2df42',0,0);
INSERT INTO "metrics" VALUES('best_known',1.612473,1797706915443,'d12f9ba8b2804322920c9848a0e2df42',0,0);
INSERT INTO "metrics" VALUES('gap_to_best_known',0.00826653350090334,1797706915443,'d12f9ba8b2804322920c9848a0e2df42',0,0);
INSERT INTO "metrics" VALUES('two_element.tried',11.0,1797706915443,'d12f9ba8b2804322920c9848a0e2df42',0,0);
INSERT INTO "metrics" VALUES('two_element.accepted',3.0,1797706915443,'d12f9ba8b2804322920c9848a0e2df42',0,0);
INSERT INTO "metrics" VALUES('two_element.improving',3.0,1797706915443,'d12f9ba8b2804322920c9848a0e2df42',0,0);
INSERT INTO "metrics" VALUES('four_element.tried',0.0,1797706915443,'d12f9ba8b2804322920c9848a0e2df42',0,0);
INSERT INTO "metrics" VALUES('four_element.accepted',0.0,1797706915443,'d12f9ba8b2804322920c9848a0e2df42',0,0);
INSERT INTO "metrics" VALUES('four_element.improving',0.0,1797706915443,'d12f9ba8b2804322920c9848a0e2df42',0,0);
INSERT INTO "metrics" VALUES('block.tried',1.0,1797706915443,'d12f9ba8b2804322920c9848a0e2df42',0,0);
INSERT INTO "metrics" VALUES('block.accepted',1.0,1797706915443,'d12f9ba8b2804322920c9848a0e2df42',0,0);
INSERT INTO "metrics" VALUES('block.improving',1.0,1797706915443,'d12f9ba8b2804322920c9848a0e2df42',0,0);
INSERT INTO "metrics" VALUES('elapsed_seconds',2.18283000003793858923e-03,1797706915443,'d12f9ba8b2804322920c9848a0e2df42',0,0);
INSERT INTO "metrics" VALUES('best_makespan',1.70356397277989435323e+00,1797706915443,'d12f9ba8b2804322920c9848a0e2df42',0,0);
INSERT INTO "metrics" VALUES('current_makespan',1.70356397277989435323e+00,1797706915443,'d12f9ba8b2804322920c9848a0e2df42',0,0);
INSERT INTO "metrics" VALUES('temperature',4.19959227985958194473e-02,1797706915443,'d12f9ba8b2804322920c9848a0e2df42',0,0);
INSERT INTO "metrics" VALUES('elapsed_seconds',2.23166099999616562854e-03,1797706915443,'d12f9ba8b2804322920c9848a0e2df42',1,0);
INSERT INTO "metrics" VALUES('best_makespan',1.69012063108574905889e+00,1797706915443,'d12f9ba8b2804322920c9848a0e2df42',1,0);
INSERT INTO "metrics" VALUES('current_makespan',1.69012063108574905889e+00,1797706915443,'d12f9ba8b2804322920c9848a0e2df42',1,0);
INSERT INTO "metrics" VALUES('temperature',2.89547256470928209004e-02,1797706915443,'d12f9ba8b2804322920c9848a0e2df42',1,0);
INSERT INTO "metrics" VALUES('elapsed_seconds',0.00225937300001533,1797706915443,'d12f9ba8b2804322920c9848a0e2df42',2,0);
INSERT INTO "metrics" VALUES('best_makespan',1.66831642041421912558e+00,1797706915443,'d12f9ba8b2804322920c9848a0e2df42',2,0);
INSERT INTO "metrics" VALUES('current_makespan',1.66831642041421912558e+00,1797706915443,'d12f9ba8b2804322920c9848a0e2df42',2,0);
INSERT INTO "metrics" VALUES('temperature',1.99632745616545176359e-02,1797706915443,'d12f9ba8b2804322920c9848a0e2df42',2,0);
INSERT INTO "metrics" VALUES('elapsed_seconds',2.28522099996553151868e-03,1797706915443,'d12f9ba8b2804322920c9848a0e2df42',3,0);
INSERT INTO "metrics" VALUES('best_makespan',1.66831642041421912558e+00,1797706915443,'d12f9ba8b2804322920c9848a0e2df42',3,0);
INSERT INTO "metrics" VALUES('current_makespan',1.66831642041421912558e+00,1797706915443,'d12f9ba8b2804322920c9848a0e2df42',3,0);
INSERT INTO "metrics" VALUES('temperature',1.37639822971010149232e-02,1797706915443,'d12f9ba8b2804322920c9848a0e2df42',3,0);
INSERT INTO "metrics" VALUES('elapsed_seconds',2.31208099989999027457e-03,1797706915443,'d12f9ba8b2804322920c9848a0e2df42',4,0);
INSERT INTO "metrics" VALUES('best_makespan',1.66831642041421912558e+00,1797706915443,'d12f9ba8b2804322920c9848a0e2df42',4,0);
INSERT INTO "metrics" VALUES('current_makespan',1.66831642041421912558e+00,1797706915443,'d12f9ba8b2804322920c9848a0e2df42',4,0);
INSERT INTO "metrics" VALUES('temperature',9.48978626175890800642e-03,1797706915443,'d12f9ba8b2804322920c9848a0e2df42',4,0);
INSERT INTO "metrics" VALUES('elapsed_seconds',2.35982999993211706168e-03,1797706915443,'d12f9ba8b2804322920c9848a0e2df42',5,0);
INSERT INTO "metrics" VALUES('best_makespan',1.66831642041421912558e+00,1797706915443,'d12f9ba8b2804322920c9848a0e2df42',5,0);
INSERT INTO "metrics" VALUES('current_makespan',1.66831642041421912558e+00,1797706915443,'d12f9ba8b2804322920c9848a0e2df42',5,0);
INSERT INTO "metrics" VALUES('temperature',6.54287700681188688633e-03,1797706915443,'d12f9ba8b2804322920c9848a0e2df42',5,0);
INSERT INTO "metrics" VALUES('elapsed_seconds',2.40108699995289498474e-03,1797706915443,'d12f9ba8b2804322920c9848a0e2df42',6,0);
INSERT INTO "metrics" VALUES('best_makespan',1.66831642041421912558e+00,1797706915443,'d12f9ba8b2804322920c9848a0e2df42',6,0);
INSERT INTO "metrics" VALUES('current_makespan',1.66831642041421912558e+00,1797706915443,'d12f9ba8b2804322920c9848a0e2df42',6,0);
INSERT INTO "metrics" VALUES('temperature',4.51108574476292902705e-03,1797706915443,'d12f9ba8b2804322920c9848a0e2df42',6,0);
INSERT INTO "metrics" VALUES('elapsed_seconds',2.44518899989998317323e-03,1797706915443,'d12f9ba8b2804322920c9848a0e2df42',7,0);
INSERT INTO "metrics" VALUES('best_makespan',1.63976308353296795772e+00,1797706915443,'d12f9ba8b2804322920c9848a0e2df42',7,0);
INSERT INTO "metrics" VALUES('current_makespan',1.63976308353296795772e+00,1797706915443,'d12f9ba8b2804322920c9848a0e2df42',7,0);
INSERT INTO "metrics" VALUES('temperature',3.11023645644213121708e-03,1797706915443,'d12f9ba8b2804322920c9848a0e2df42',7,0);
INSERT INTO "metrics" VALUES('elapsed_seconds',2.49023299988948565442e-03,1797706915443,'d12f9ba8b2804322920c9848a0e2df42',8,0);
INSERT INTO "metrics" VALUES('best_makespan',1.62580256207380213773e+00,1797706915443,'d12f9ba8b2804322920c9848a0e2df42',8,0);
INSERT INTO "metrics" VALUES('current_makespan',1.62580256207380213773e+00,1797706915443,'d12f9ba8b2804322920c9848a0e2df42',8,0);
INSERT INTO "metrics" VALUES('temperature',2.14439967722007641601e-03,1797706915443,'d12f9ba8b2804322920c9848a0e2df42',8,0);
INSERT INTO "metrics" VALUES('elapsed_seconds',2.53739100003258499782e-03,1797706915443,'d12f9ba8b2804322920c9848a0e2df42',9,0);
INSERT INTO "metrics" VALUES('best_makespan',1.62580256207380213773e+00,1797706915443,'d12f9ba8b2804322920c9848a0e2df42',9,0);
INSERT INTO "metrics" VALUES('current_makespan',1.62580256207380213773e+00,1797706915443,'d12f9ba8b2804322920c9848a0e2df42',9,0);
INSERT INTO "metrics" VALUES('temperature',1.47848886734542142064e-03,1797706915443,'d12f9ba8b2804322920c9848a0e2df42',9,0);
INSERT INTO "metrics" VALUES('elapsed_seconds',2.58055199992668349295e-03,1797706915443,'d12f9ba8b2804322920c9848a0e2df42',10,0);
INSERT INTO "metrics" VALUES('best_makespan',1.62580256207380213773e+00,1797706915443,'d12f9ba8b2804322920c9848a0e2df42',10,0);
INSERT INTO "metrics" VALUES('current_makespan',1.62580256207380213773e+00,1797706915443,'d12f9ba8b2804322920c9848a0e2df42',10,0);
INSERT INTO "metrics" VALUES('temperature',1.01936656402509297214e-03,1797706915443,'d12f9ba8b2804322920c9848a0e2df42',10,0);
INSERT INTO "metrics" VALUES('elapsed_seconds',2.62414299982083321083e-03,1797706915443,'d12f9ba8b2804322920c9848a0e2df42',11,0);
INSERT INTO "metrics" VALUES('best_makespan',1.62580256207380213773e+00,1797706915443,'d12f9ba8b2804322920c9848a0e2df42',11,0);
INSERT INTO "metrics" VALUES('current_makespan',1.62580256207380213773e+00,1797706915443,'d12f9ba8b2804322920c9848a0e2df42',11,0);
INSERT INTO "metrics" VALUES('temperature',7.02817731538289691695e-04,1797706915443,'d12f9ba8b2804322920c9848a0e2df42',11,0);
INSERT INTO "metrics" VALUES('elapsed_seconds',2.66809499998998944647e-03,1797706915443,'d12f9ba8b2804322920c9848a0e2df42',12,0);
INSERT INTO "metrics" VALUES('best_makespan',1.62580256207380213773e+00,1797706915443,'d12f9ba8b2804322920c9848a0e2df42',12,0);
INSERT INTO "metrics" VALUES('current_makespan',1.62580256207380213773e+00,1797706915443,'d12f9ba8b2804322920c9848a0e2df42',12,0);
INSERT INTO "metrics" VALUES('temperature',4.8456833998379789585e-04,1797706915443,'d12f9ba8b2804322920c9848a0e2df42',12,0);
INSERT INTO "metrics" VALUES('makespan',1.63976270705199866917e+00,1797706915554,'4729d99103f44a20a8f59083f5d534cf',0,0);
INSERT INTO "metrics" VALUES('moves',12.0,1797706915554,'4729d99103f44a20a8f59083f5d534cf',0,0);
INSERT INTO "metrics" VALUES('search_seconds',3.20777100000668724533e-03,1797706915554,'4729d99103f44a20a8f59083f5d534cf',0,0);
INSERT INTO "metrics" VALUES('keeps_up',0.0,1797706915554,'4729d99103f44a20a8f59083f5d534cf',0,0);
INSERT INTO "metrics" VALUES('lower_bound',1.61247274420170394471e+00,1797706915554,'4729d99103f44a20a8f59083f5d534cf',0,0);
INSERT INTO "metrics" VALUES('gap_to_lower_bound',1.69242940374816352999e-02,1797706915554,'4729d99103f44a20a8f59083f5d534cf',0,0);
INSERT INTO "metrics" VALUES('best_known',1.612473,1797706915554,'4729d99103f44a20a8f59083f5d534cf',0,0);
INSERT INTO "metrics" VALUES('gap_to_best_known',1.69241327153997200838e-02,1797706915554,'4729d99103f44a20a8f59083f5d534cf',0,0);
INSERT INTO "metrics" VALUES('two_element.tried',9.0,1797706915554,'4729d99103f44a20a8f59083f5d534cf',0,0);
INSERT INTO "metrics" VALUES('two_element.accepted',2.0,1797706915554,'4729d99103f44a20a8f59083f5d534cf',0,0);
INSERT INTO "metrics" VALUES('two_element.improving',2.0,1797706915554,'4729d99103f44a20a8f59083f5d534cf',0,0);
INSERT INTO "metrics" VALUES('four_element.tried',0.0,1797706915554,'4729d99103f44a20a8f59083f5d534cf',0,0);
INSERT INTO "metrics" VALUES('four_element.accepted',0.0,1797706915554,'4729d99103f44a20a8f59083f5d534cf',0,0);
INSERT INTO "metrics" VALUES('four_element.improving',0.0,1797706915554,'4729d99103f44a20a8f59083f5d534cf',0,0);
INSERT INTO "metrics" VALUES('block.tried',3.0,1797706915554,'4729d99103f44a20a8f59083f5d534cf',0,0);
INSERT INTO "metrics" VALUES('block.accepted',1.0,1797706915554,'4729d99103f44a20a8f59083f5d534cf',0,0);
INSERT INTO "metrics" VALUES('block.improving',1.0,1797706915554,'4729d99103f44a20a8f59083f5d534cf',0,0);
INSERT INTO "metrics" VALUES('elapsed_seconds',2.24948400000357651151e-03,1797706915554,'4729d99103f44a20a8f59083f5d534cf',0,0);
INSERT INTO "metrics" VALUES('best_makespan',1.70356397277989435323e+00,1797706915554,'4729d99103f44a20a8f59083f5d534cf',0,0);
INSERT INTO "metrics" VALUES('current_makespan',1.70356397277989435323e+00,1797706915554,'4729d99103f44a20a8f59083f5d534cf',0,0);
INSERT INTO "metrics" VALUES('temperature',0.0,1797706915554,'4729d99103f44a20a8f59083f5d534cf',0,0);
INSERT INTO "metrics" VALUES('elapsed_seconds',2.32873200002359226346e-03,1797706915554,'4729d99103f44a20a8f59083f5d534cf',1,0);
INSERT INTO "metrics" VALUES('best_makespan',1.69012063108574905889e+00,1797706915554,'4729d99103f44a20a8f59083f5d534cf',1,0);
INSERT INTO "metrics" VALUES('current_makespan',1.69012063108574905889e+00,1797706915554,'4729d99103f44a20a8f59083f5d534cf',1,0);
INSERT INTO "metrics" VALUES('temperature',0.0,1797706915554,'4729d99103f44a20a8f59083f5d534cf',1,0);
INSERT INTO "metrics" VALUES('elapsed_seconds',2.37713299998176808003e-03,1797706915554,'4729d99103f44a20a8f59083f5d534cf',2,0);
INSERT INTO "metrics" VALUES('best_makespan',1.66831642041421912558e+00,1797706915554,'4729d99103f44a20a8f59083f5d534cf',2,0);
INSERT INTO "metrics" VALUES('current_makespan',1.66831642041421912558e+00,1797706915554,'4729d99103f44a20a8f59083f5d534cf',2,0);
INSERT INTO "metrics" VALUES('temperature',0.0,1797706915554,'4729d99103f44a20a8f59083f5d534cf',2,0);
INSERT INTO "metrics" VALUES('elapsed_seconds',2.45984699995460687205e-03,1797706915554,'4729d99103f44a20a8f59083f5d534cf',3,0);
INSERT INTO "metrics" VALUES('best_makespan',1.66831642041421912558e+00,1797706915554,'4729d99103f44a20a8f59083f5d534cf',3,0);
INSERT INTO "metrics" VALUES('current_makespan',1.66831642041421912558e+00,1797706915554,'4729d99103f44a20a8f59083f5d534cf',3,0);
INSERT INTO "metrics" VALUES('temperature',0.0,1797706915554,'4729d99103f44a20a8f59083f5d534cf',3,0);
INSERT INTO "metrics" VALUES('elapsed_seconds',2.51267499993446108419e-03,1797706915554,'4729d99103f44a20a8f59083f5d534cf',4,0);
INSERT INTO "metrics" VALUES('best_makespan',1.66831642041421912558e+00,1797706915554,'4729d99103f44a20a8f59083f5d534cf',4,0);
INSERT INTO "metrics" VALUES('current_makespan',1.66831642041421912558e+00,1797706915554,'4729d99103f44a20a8f59083f5d534cf',4,0);
INSERT INTO "metrics" VALUES('temperature',0.0,1797706915554,'4729d99103f44a20a8f59083f5d534cf',4,0);
INSERT INTO "metrics" VALUES('elapsed_seconds',2.56074499998248938936e-03,1797706915554,'4729d99103f44a20a8f59083f5d534cf',5,0);
INSERT INTO "metrics" VALUES('best_makespan',1.63976270705199866917e+00,1797706915554,'4729d99103f44a20a8f59083f5d534cf',5,0);
INSERT INTO "metrics" VALUES('current_makespan',1.63976270705199866917e+00,1797706915554,'4729d99103f44a20a8f59083f5d534cf',5,0);
INSERT INTO "metrics" VALUES('temperature',0.0,1797706915554,'4729d99103f44a20a8f59083f5d534cf',5,0);
INSERT INTO "metrics" VALUES('elapsed_seconds',2.6011600000401813304e-03,1797706915554,'4729d99103f44a20a8f59083f5d534cf',6,0);
INSERT INTO "metrics" VALUES('best_makespan',1.63976270705199866917e+00,1797706915554,'4729d99103f44a20a8f59083f5d534cf',6,0);
INSERT INTO "metrics" VALUES('current_makespan',1.63976270705199866917e+00,1797706915554,'4729d99103f44a20a8f59083f5d534cf',6,0);
INSERT INTO "metrics" VALUES('temperature',0.0,1797706915554,'4729d99103f44a20a8f59083f5d534cf',6,0);
INSERT INTO "metrics" VALUES('elapsed_seconds',2.64475199992375564761e-03,1797706915554,'4729d99103f44a20a8f59083f5d534cf',7,0);
INSERT INTO "metrics" VALUES('best_makespan',1.63976270705199866917e+00,1797706915554,'4729d99103f44a20a8f59083f5d534cf',7,0);
INSERT INTO "metrics" VALUES('current_makespan',1.63976270705199866917e+00,1797706915554,'4729d99103f44a20a8f59083f5d534cf',7,0);
INSERT INTO "metrics" VALUES('temperature',0.0,1797706915554,'4729d99103f44a20a8f59083f5d534cf',7,0);
INSERT INTO "metrics" VALUES('elapsed_seconds',2.68718100005571614019e-03,1797706915554,'4729d99103f44a20a8f59083f5d534cf',8,0);
INSERT INTO "metrics" VALUES('best_makespan',1.63976270705199866917e+00,1797706915554,'4729d99103f44a20a8f59083f5d534cf',8,0);
INSERT INTO "metrics" VALUES('current_makespan',1.63976270705199866917e+00,1797706915554,'4729d99103f44a20a8f59083f5d534cf',8,0);
INSERT INTO "metrics" VALUES('temperature',0.0,1797706915554,'4729d99103f44a20a8f59083f5d534cf',8,0);
INSERT INTO "metrics" VALUES('elapsed_seconds',2.73158300001341558527e-03,1797706915554,'4729d99103f44a20a8f59083f5d534cf',9,0);
INSERT INTO "metrics" VALUES('best_makespan',1.63976270705199866917e+00,1797706915554,'4729d99103f44a20a8f59083f5d534cf',9,0);
INSERT INTO "metrics" VALUES('current_makespan',1.63976270705199866917e+00,1797706915554,'4729d99103f44a20a8f59083f5d534cf',9,0);
INSERT INTO "metrics" VALUES('temperature',0.0,1797706915554,'4729d99103f44a20a8f59083f5d534cf',9,0);
INSERT INTO "metrics" VALUES('elapsed_seconds',2.7770980000241252128e-03,1797706915554,'4729d99103f44a20a8f59083f5d534cf',10,0);
INSERT INTO "metrics" VALUES('best_makespan',1.63976270705199866917e+00,1797706915554,'4729d99103f44a20a8f59083f5d534cf',10,0);
INSERT INTO "metrics" VALUES('current_makespan',1.63976270705199866917e+00,1797706915554,'4729d99103f44a20a8f59083f5d534cf',10,0);
INSERT INTO "metrics" VALUES('temperature',0.0,1797706915554,'4729d99103f44a20a8f59083f5d534cf',10,0);
INSERT INTO "metrics" VALUES('elapsed_seconds',2.82102000005579611752e-03,1797706915554,'4729d99103f44a20a8f59083f5d534cf',11,0);
INSERT INTO "metrics" VALUES('best_makespan',1.63976270705199866917e+00,1797706915554,'4729d99103f44a20a8f59083f5d534cf',11,0);
INSERT INTO "metrics" VALUES('current_makespan',1.63976270705199866917e+00,1797706915554,'4729d99103f44a20a8f59083f5d534cf',11,0);
INSERT INTO "metrics" VALUES('temperature',0.0,1797706915554,'4729d99103f44a20a8f59083f5d534cf',11,0);
INSERT INTO "metrics" VALUES('elapsed_seconds',2.87224599992441653739e-03,1797706915554,'4729d99103f44a20a8f59083f5d534cf',12,0);
INSERT INTO "metrics" VALUES('best_makespan',1.63976270705199866917e+00,1797706915554,'4729d99103f44a20a8f59083f5d534cf',12,0);
INSERT INTO "metrics" VALUES('current_makespan',1.63976270705199866917e+00,1797706915554,'4729d99103f44a20a8f59083f5d534cf',12,0);
INSERT INTO "metrics" VALUES('temperature',0.0,1797706915554,'4729d99103f44a20a8f59083f5d534cf',12,0);
CREATE TABLE "model_version_tags" (
	"key" VARCHAR(250) NOT NULL, 
	value TEXT, 
	name VARCHAR(256) NOT NULL, 
	version INTEGER NOT NULL, 
	CONSTRAINT model_version_tag_pk PRIMARY KEY ("key", name, version), 
	FOREIGN KEY(name, version) REFERENCES model_versions (name, version) ON UPDATE CASCADE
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
	run_link VARCHAR(500), storage_location VARCHAR(500), 
	CONSTRAINT model_version_pk PRIMARY KEY (name, version), 
	FOREIGN KEY(name) REFERENCES registered_models (name) ON UPDATE CASCADE
);
CREATE TABLE "params" (
	"key" VARCHAR(250) NOT NULL, 
	value VARCHAR(8000) NOT NULL, 
	run_uuid VARCHAR(32) NOT NULL, 
	CONSTRAINT param_pk PRIMARY KEY ("key", run_uuid), 
	FOREIGN KEY(run_uuid) REFERENCES runs (run_uuid)
);
INSERT INTO "params" VALUES('station','tiny-odd','d12f9ba8b2804322920c9848a0e2df42');
INSERT INTO "params" VALUES('solver','annealing','d12f9ba8b2804322920c9848a0e2df42');
INSERT INTO "params" VALUES('mix','mixed','d12f9ba8b2804322920c9848a0e2df42');
INSERT INTO "params" VALUES('schedule','geometric','d12f9ba8b2804322920c9848a0e2df42');
INSERT INTO "params" VALUES('mix.two_element','0.805','d12f9ba8b2804322920c9848a0e2df42');
INSERT INTO "params" VALUES('mix.four_element','0.005','d12f9ba8b2804322920c9848a0e2df42');
INSERT INTO "params" VALUES('mix.block','0.19','d12f9ba8b2804322920c9848a0e2df42');
INSERT INTO "params" VALUES('mix.block_length','4','d12f9ba8b2804322920c9848a0e2df42');
INSERT INTO "params" VALUES('schedule.start','0.65','d12f9ba8b2804322920c9848a0e2df42');
INSERT INTO "params" VALUES('schedule.end','0.0075','d12f9ba8b2804322920c9848a0e2df42');
INSERT INTO "params" VALUES('schedule.unit','relative','d12f9ba8b2804322920c9848a0e2df42');
INSERT INTO "params" VALUES('solver.workpieces','optimal','d12f9ba8b2804322920c9848a0e2df42');
INSERT INTO "params" VALUES('budget.moves','12','d12f9ba8b2804322920c9848a0e2df42');
INSERT INTO "params" VALUES('seed','0','d12f9ba8b2804322920c9848a0e2df42');
INSERT INTO "params" VALUES('station','tiny-odd','4729d99103f44a20a8f59083f5d534cf');
INSERT INTO "params" VALUES('solver','descent','4729d99103f44a20a8f59083f5d534cf');
INSERT INTO "params" VALUES('mix','mixed','4729d99103f44a20a8f59083f5d534cf');
INSERT INTO "params" VALUES('mix.two_element','0.805','4729d99103f44a20a8f59083f5d534cf');
INSERT INTO "params" VALUES('mix.four_element','0.005','4729d99103f44a20a8f59083f5d534cf');
INSERT INTO "params" VALUES('mix.block','0.19','4729d99103f44a20a8f59083f5d534cf');
INSERT INTO "params" VALUES('mix.block_length','4','4729d99103f44a20a8f59083f5d534cf');
INSERT INTO "params" VALUES('solver.workpieces','optimal','4729d99103f44a20a8f59083f5d534cf');
INSERT INTO "params" VALUES('budget.moves','12','4729d99103f44a20a8f59083f5d534cf');
INSERT INTO "params" VALUES('seed','0','4729d99103f44a20a8f59083f5d534cf');
CREATE TABLE registered_model_aliases (
	alias VARCHAR(256) NOT NULL, 
	version INTEGER NOT NULL, 
	name VARCHAR(256) NOT NULL, 
	CONSTRAINT registered_model_alias_pk PRIMARY KEY (name, alias), 
	CONSTRAINT registered_model_alias_name_fkey FOREIGN KEY(name) REFERENCES registered_models (name) ON DELETE cascade ON UPDATE cascade
);
CREATE TABLE registered_model_tags (
	"key" VARCHAR(250) NOT NULL, 
	value VARCHAR(5000), 
	name VARCHAR(256) NOT NULL, 
	CONSTRAINT registered_model_tag_pk PRIMARY KEY ("key", name), 
	FOREIGN KEY(name) REFERENCES registered_models (name) ON UPDATE cascade
);
CREATE TABLE registered_models (
	name VARCHAR(256) NOT NULL, 
	creation_time BIGINT, 
	last_updated_time BIGINT, 
	description VARCHAR(5000), 
	CONSTRAINT registered_model_pk PRIMARY KEY (name), 
	UNIQUE (name)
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
INSERT INTO "runs" VALUES('d12f9ba8b2804322920c9848a0e2df42','tiny-odd annealing mixed geometric seed 0','UNKNOWN','','','unknown','FINISHED',1797706855018,1797706915484,'','active','file:///moved/store/artifacts/d12f9ba8b2804322920c9848a0e2df42/artifacts',1,NULL);
INSERT INTO "runs" VALUES('4729d99103f44a20a8f59083f5d534cf','tiny-odd descent mixed seed 0','UNKNOWN','','','unknown','FINISHED',1797706915519,1797706915589,'','active','file:///moved/store/artifacts/4729d99103f44a20a8f59083f5d534cf/artifacts',1,NULL);
CREATE TABLE "tags" (
	"key" VARCHAR(250) NOT NULL, 
	value VARCHAR(8000), 
	run_uuid VARCHAR(32) NOT NULL, 
	CONSTRAINT tag_pk PRIMARY KEY ("key", run_uuid), 
	FOREIGN KEY(run_uuid) REFERENCES runs (run_uuid)
);
INSERT INTO "tags" VALUES('duoplan.packages','python 3.11.7, duoplan 0.1.0, numpy 2.2.6, numba 0.61.2, hydra-core 1.3.2, mlflow 3.1.4, optuna 4.6.0','d12f9ba8b2804322920c9848a0e2df42');
INSERT INTO "tags" VALUES('duoplan.cpu','AMD EPYC','d12f9ba8b2804322920c9848a0e2df42');
INSERT INTO "tags" VALUES('duoplan.owner','["elsewhere", 5508, 1297.0]','d12f9ba8b2804322920c9848a0e2df42');
INSERT INTO "tags" VALUES('duoplan.job','9da8ae6adbb7fcdfab6d','d12f9ba8b2804322920c9848a0e2df42');
INSERT INTO "tags" VALUES('duoplan.station_hash','df3123aa9980f187','d12f9ba8b2804322920c9848a0e2df42');
INSERT INTO "tags" VALUES('duoplan.code_version','3816d0560a65','d12f9ba8b2804322920c9848a0e2df42');
INSERT INTO "tags" VALUES('duoplan.command','duoplan run -m station=tiny-odd solver=annealing,descent budget.moves=12 store=store','d12f9ba8b2804322920c9848a0e2df42');
INSERT INTO "tags" VALUES('duoplan.invocation','2078cc13d72247a6a3a7b54e9ae3f78a','d12f9ba8b2804322920c9848a0e2df42');
INSERT INTO "tags" VALUES('duoplan.sweep','','d12f9ba8b2804322920c9848a0e2df42');
INSERT INTO "tags" VALUES('mlflow.runName','tiny-odd annealing mixed geometric seed 0','d12f9ba8b2804322920c9848a0e2df42');
INSERT INTO "tags" VALUES('duoplan.outcome','feasible','d12f9ba8b2804322920c9848a0e2df42');
INSERT INTO "tags" VALUES('duoplan.packages','python 3.11.7, duoplan 0.1.0, numpy 2.2.6, numba 0.61.2, hydra-core 1.3.2, mlflow 3.1.4, optuna 4.6.0','4729d99103f44a20a8f59083f5d534cf');
INSERT INTO "tags" VALUES('duoplan.cpu','AMD EPYC','4729d99103f44a20a8f59083f5d534cf');
INSERT INTO "tags" VALUES('duoplan.owner','["elsewhere", 5508, 1297.0]','4729d99103f44a20a8f59083f5d534cf');
INSERT INTO "tags" VALUES('duoplan.job','66095a94891e3667eb83','4729d99103f44a20a8f59083f5d534cf');
INSERT INTO "tags" VALUES('duoplan.station_hash','df3123aa9980f187','4729d99103f44a20a8f59083f5d534cf');
INSERT INTO "tags" VALUES('duoplan.code_version','3816d0560a65','4729d99103f44a20a8f59083f5d534cf');
INSERT INTO "tags" VALUES('duoplan.command','duoplan run -m station=tiny-odd solver=annealing,descent budget.moves=12 store=store','4729d99103f44a20a8f59083f5d534cf');
INSERT INTO "tags" VALUES('duoplan.invocation','2078cc13d72247a6a3a7b54e9ae3f78a','4729d99103f44a20a8f59083f5d534cf');
INSERT INTO "tags" VALUES('duoplan.sweep','','4729d99103f44a20a8f59083f5d534cf');
INSERT INTO "tags" VALUES('mlflow.runName','tiny-odd descent mixed seed 0','4729d99103f44a20a8f59083f5d534cf');
INSERT INTO "tags" VALUES('duoplan.outcome','feasible','4729d99103f44a20a8f59083f5d534cf');
CREATE TABLE trace_info (
	request_id VARCHAR(50) NOT NULL, 
	experiment_id INTEGER NOT NULL, 
	timestamp_ms BIGINT NOT NULL, 
	execution_time_ms BIGINT, 
	status VARCHAR(50) NOT NULL, 
	CONSTRAINT trace_info_pk PRIMARY KEY (request_id), 
	CONSTRAINT fk_trace_info_experiment_id FOREIGN KEY(experiment_id) REFERENCES experiments (experiment_id)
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
CREATE INDEX index_metrics_run_uuid ON metrics (run_uuid);
CREATE INDEX index_latest_metrics_run_uuid ON latest_metrics (run_uuid);
CREATE INDEX index_inputs_input_uuid ON inputs (input_uuid);
CREATE INDEX index_inputs_destination_type_destination_id_source_type ON inputs (destination_type, destination_id, source_type);
CREATE INDEX index_params_run_uuid ON params (run_uuid);
CREATE INDEX index_trace_info_experiment_id_timestamp_ms ON trace_info (experiment_id, timestamp_ms);
CREATE INDEX index_trace_tags_request_id ON trace_tags (request_id);
CREATE INDEX index_trace_request_metadata_request_id ON trace_request_metadata (request_id);
CREATE INDEX index_tags_run_uuid ON tags (run_uuid);
CREATE INDEX index_datasets_dataset_uuid ON datasets (dataset_uuid);
CREATE INDEX index_datasets_experiment_id_dataset_source_type ON datasets (experiment_id, dataset_source_type);
CREATE INDEX index_logged_model_metrics_model_id ON logged_model_metrics (model_id);
COMMIT;
