BEGIN TRANSACTION;
CREATE TABLE alembic_version (
	version_num VARCHAR(32) NOT NULL, 
	CONSTRAINT alembic_version_pkc PRIMARY KEY (version_num)
);
INSERT INTO "alembic_version" VALUES('v3.2.0.a');
CREATE TABLE studies (
	study_id INTEGER NOT NULL, 
	study_name VARCHAR(512) NOT NULL, 
	PRIMARY KEY (study_id)
);
INSERT INTO "studies" VALUES(1,'kept');
CREATE TABLE study_directions (
	study_direction_id INTEGER NOT NULL, 
	direction VARCHAR(8) NOT NULL, 
	study_id INTEGER NOT NULL, 
	objective INTEGER NOT NULL, 
	PRIMARY KEY (study_direction_id), 
	UNIQUE (study_id, objective), 
	FOREIGN KEY(study_id) REFERENCES studies (study_id)
);
INSERT INTO "study_directions" VALUES(1,'MINIMIZE',1,0);
CREATE TABLE study_system_attributes (
	study_system_attribute_id INTEGER NOT NULL, 
	study_id INTEGER, 
	"key" VARCHAR(512), 
	value_json TEXT, 
	PRIMARY KEY (study_system_attribute_id), 
	UNIQUE (study_id, "key"), 
	FOREIGN KEY(study_id) REFERENCES studies (study_id)
);
CREATE TABLE study_user_attributes (
	study_user_attribute_id INTEGER NOT NULL, 
	study_id INTEGER, 
	"key" VARCHAR(512), 
	value_json TEXT, 
	PRIMARY KEY (study_user_attribute_id), 
	UNIQUE (study_id, "key"), 
	FOREIGN KEY(study_id) REFERENCES studies (study_id)
);
INSERT INTO "study_user_attributes" VALUES(1,1,'definition','{"train": ["df3123aa9980f187"], "test": ["97e773cbedc1dff6"], "seed": 0, "seeds": 2, "space.schedule": ["geometric", "linear", "lundy-mees", "reheating"], "space.start": [0.03, 10.0], "space.end": [0.0005, 0.1], "space.reheats": [1, 8], "space.decay": [0.2, 1.0], "space.two_element_share": [0.1, 1.0], "space.block_share": [0.0, 1.0], "space.block_length": [1, 12], "budget.moves": 20, "budget.seconds": null, "default annealer.schedule": "geometric", "default annealer.start": 0.65, "default annealer.end": 0.0075, "default annealer.two_element_share": 0.805, "default annealer.block_share": 0.9743589743589743, "default annealer.block_length": 4}');
CREATE TABLE trial_heartbeats (
	trial_heartbeat_id INTEGER NOT NULL, 
	trial_id INTEGER NOT NULL, 
	heartbeat DATETIME NOT NULL, 
	PRIMARY KEY (trial_heartbeat_id), 
	UNIQUE (trial_id), 
	FOREIGN KEY(trial_id) REFERENCES trials (trial_id)
);
CREATE TABLE trial_intermediate_values (
	trial_intermediate_value_id INTEGER NOT NULL, 
	trial_id INTEGER NOT NULL, 
	step INTEGER NOT NULL, 
	intermediate_value FLOAT, 
	intermediate_value_type VARCHAR(7) NOT NULL, 
	PRIMARY KEY (trial_intermediate_value_id), 
	UNIQUE (trial_id, step), 
	FOREIGN KEY(trial_id) REFERENCES trials (trial_id)
);
INSERT INTO "trial_intermediate_values" VALUES(1,1,0,1.0,'FINITE');
INSERT INTO "trial_intermediate_values" VALUES(2,1,1,1.0,'FINITE');
INSERT INTO "trial_intermediate_values" VALUES(3,2,0,9.8646146719594618446e-01,'FINITE');
INSERT INTO "trial_intermediate_values" VALUES(4,2,1,1.0,'FINITE');
INSERT INTO "trial_intermediate_values" VALUES(5,3,0,9.8646146719594618446e-01,'FINITE');
INSERT INTO "trial_intermediate_values" VALUES(6,3,1,1.0,'FINITE');
CREATE TABLE trial_params (
	param_id INTEGER NOT NULL, 
	trial_id INTEGER, 
	param_name VARCHAR(512), 
	param_value FLOAT, 
	distribution_json TEXT, 
	PRIMARY KEY (param_id), 
	UNIQUE (trial_id, param_name), 
	FOREIGN KEY(trial_id) REFERENCES trials (trial_id)
);
INSERT INTO "trial_params" VALUES(1,1,'schedule',0.0,'{"name": "CategoricalDistribution", "attributes": {"choices": ["geometric", "linear", "lundy-mees", "reheating"]}}');
INSERT INTO "trial_params" VALUES(2,1,'start',0.65,'{"name": "FloatDistribution", "attributes": {"step": null, "low": 0.03, "high": 10.0, "log": true}}');
INSERT INTO "trial_params" VALUES(3,1,'end',0.0075,'{"name": "FloatDistribution", "attributes": {"step": null, "low": 0.0005, "high": 0.1, "log": true}}');
INSERT INTO "trial_params" VALUES(4,1,'two_element_share',0.805,'{"name": "FloatDistribution", "attributes": {"step": null, "low": 0.1, "high": 1.0, "log": false}}');
INSERT INTO "trial_params" VALUES(5,1,'block_share',9.74358974358974339047e-01,'{"name": "FloatDistribution", "attributes": {"step": null, "low": 0.0, "high": 1.0, "log": false}}');
INSERT INTO "trial_params" VALUES(6,1,'block_length',4.0,'{"name": "IntDistribution", "attributes": {"log": false, "step": 1, "low": 1, "high": 12}}');
INSERT INTO "trial_params" VALUES(7,2,'schedule',2.0,'{"name": "CategoricalDistribution", "attributes": {"choices": ["geometric", "linear", "lundy-mees", "reheating"]}}');
INSERT INTO "trial_params" VALUES(8,2,'start',1.62118593527184218228e-01,'{"name": "FloatDistribution", "attributes": {"step": null, "low": 0.03, "high": 10.0, "log": true}}');
INSERT INTO "trial_params" VALUES(9,2,'end',1.93834657293474946215e-02,'{"name": "FloatDistribution", "attributes": {"step": null, "low": 0.0005, "high": 0.1, "log": true}}');
INSERT INTO "trial_params" VALUES(10,2,'two_element_share',7.36350405955033426863e-01,'{"name": "FloatDistribution", "attributes": {"step": null, "low": 0.1, "high": 1.0, "log": false}}');
INSERT INTO "trial_params" VALUES(11,2,'block_share',0.546548897229494,'{"name": "FloatDistribution", "attributes": {"step": null, "low": 0.0, "high": 1.0, "log": false}}');
INSERT INTO "trial_params" VALUES(12,2,'block_length',11.0,'{"name": "IntDistribution", "attributes": {"log": false, "step": 1, "low": 1, "high": 12}}');
INSERT INTO "trial_params" VALUES(13,3,'schedule',2.0,'{"name": "CategoricalDistribution", "attributes": {"choices": ["geometric", "linear", "lundy-mees", "reheating"]}}');
INSERT INTO "trial_params" VALUES(14,3,'start',2.13201381767942654832e+00,'{"name": "FloatDistribution", "attributes": {"step": null, "low": 0.03, "high": 10.0, "log": true}}');
INSERT INTO "trial_params" VALUES(15,3,'end',6.58454438132363337708e-04,'{"name": "FloatDistribution", "attributes": {"step": null, "low": 0.0005, "high": 0.1, "log": true}}');
INSERT INTO "trial_params" VALUES(16,3,'two_element_share',8.09960587610190074769e-01,'{"name": "FloatDistribution", "attributes": {"step": null, "low": 0.1, "high": 1.0, "log": false}}');
INSERT INTO "trial_params" VALUES(17,3,'block_share',8.41237281675975889783e-01,'{"name": "FloatDistribution", "attributes": {"step": null, "low": 0.0, "high": 1.0, "log": false}}');
INSERT INTO "trial_params" VALUES(18,3,'block_length',12.0,'{"name": "IntDistribution", "attributes": {"log": false, "step": 1, "low": 1, "high": 12}}');
CREATE TABLE trial_system_attributes (
	trial_system_attribute_id INTEGER NOT NULL, 
	trial_id INTEGER, 
	"key" VARCHAR(512), 
	value_json TEXT, 
	PRIMARY KEY (trial_system_attribute_id), 
	UNIQUE (trial_id, "key"), 
	FOREIGN KEY(trial_id) REFERENCES trials (trial_id)
);
CREATE TABLE trial_user_attributes (
	trial_user_attribute_id INTEGER NOT NULL, 
	trial_id INTEGER, 
	"key" VARCHAR(512), 
	value_json TEXT, 
	PRIMARY KEY (trial_user_attribute_id), 
	UNIQUE (trial_id, "key"), 
	FOREIGN KEY(trial_id) REFERENCES trials (trial_id)
);
INSERT INTO "trial_user_attributes" VALUES(1,1,'params','{"schedule": "geometric", "start": 0.65, "end": 0.0075, "two_element_share": 0.805, "block_share": 0.9743589743589743, "block_length": 4}');
INSERT INTO "trial_user_attributes" VALUES(2,1,'makespans','[1.645259592756731, 1.6124728442022702]');
INSERT INTO "trial_user_attributes" VALUES(3,1,'owner','"[\"lab\", 24637, 12542.94]"');
INSERT INTO "trial_user_attributes" VALUES(4,2,'owner','"[\"lab\", 24637, 12542.94]"');
INSERT INTO "trial_user_attributes" VALUES(5,2,'heartbeat','1797560683.1894755');
INSERT INTO "trial_user_attributes" VALUES(6,2,'params','{"schedule": "lundy-mees", "start": 0.16211859352718422, "end": 0.019383465729347495, "two_element_share": 0.7363504059550334, "block_share": 0.546548897229494, "block_length": 11}');
INSERT INTO "trial_user_attributes" VALUES(7,3,'owner','"[\"lab\", 24637, 12542.94]"');
INSERT INTO "trial_user_attributes" VALUES(8,3,'heartbeat','1797560683.3296137');
INSERT INTO "trial_user_attributes" VALUES(9,3,'params','{"schedule": "lundy-mees", "start": 2.1320138176794265, "end": 0.0006584544381323633, "two_element_share": 0.8099605876101901, "block_share": 0.8412372816759759, "block_length": 12}');
CREATE TABLE trial_values (
	trial_value_id INTEGER NOT NULL, 
	trial_id INTEGER NOT NULL, 
	objective INTEGER NOT NULL, 
	value FLOAT, 
	value_type VARCHAR(7) NOT NULL, 
	PRIMARY KEY (trial_value_id), 
	UNIQUE (trial_id, objective), 
	FOREIGN KEY(trial_id) REFERENCES trials (trial_id)
);
INSERT INTO "trial_values" VALUES(1,1,0,1.0,'FINITE');
INSERT INTO "trial_values" VALUES(2,2,0,9.9323073359797309223e-01,'FINITE');
INSERT INTO "trial_values" VALUES(3,3,0,9.9323073359797309223e-01,'FINITE');
CREATE TABLE trials (
	trial_id INTEGER NOT NULL, 
	number INTEGER, 
	study_id INTEGER, 
	state VARCHAR(8) NOT NULL, 
	datetime_start DATETIME, 
	datetime_complete DATETIME, 
	PRIMARY KEY (trial_id), 
	FOREIGN KEY(study_id) REFERENCES studies (study_id)
);
INSERT INTO "trials" VALUES(1,0,1,'COMPLETE','2026-12-18 02:24:38.514962','2026-12-18 02:24:38.514962');
INSERT INTO "trials" VALUES(2,1,1,'COMPLETE','2026-12-18 02:24:43.168742','2026-12-18 02:24:43.280954');
INSERT INTO "trials" VALUES(3,2,1,'COMPLETE','2026-12-18 02:24:43.309970','2026-12-18 02:24:43.409073');
CREATE TABLE version_info (
	version_info_id INTEGER NOT NULL, 
	schema_version INTEGER, 
	library_version VARCHAR(256), 
	PRIMARY KEY (version_info_id), 
	CHECK (version_info_id=1)
);
INSERT INTO "version_info" VALUES(1,12,'5.1.0');
CREATE UNIQUE INDEX ix_studies_study_name ON studies (study_name);
CREATE INDEX ix_trials_study_id ON trials (study_id);
COMMIT;
