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
INSERT INTO "study_system_attributes" VALUES(1,1,'study:metric_names','["makespan / default''s"]');
CREATE TABLE study_user_attributes (
	study_user_attribute_id INTEGER NOT NULL, 
	study_id INTEGER, 
	"key" VARCHAR(512), 
	value_json TEXT, 
	PRIMARY KEY (study_user_attribute_id), 
	UNIQUE (study_id, "key"), 
	FOREIGN KEY(study_id) REFERENCES studies (study_id)
);
INSERT INTO "study_user_attributes" VALUES(1,1,'id','"12838172739741f4978f9916258cbb37"');
INSERT INTO "study_user_attributes" VALUES(2,1,'definition','{"format": 2, "train": ["486b53335a87c274"], "test": ["97e773cbedc1dff6"], "seed": 0, "seeds": 2, "budget": {"moves": 200, "seconds": null}, "space": {"dimensions": [{"name": "solver.misses", "key": "solver.misses", "range": {"low": 0.01, "high": 0.3, "step": null, "log": true}, "conditions": []}, {"name": "solver.temperatures.start", "key": "solver.temperatures.start", "range": {"low": 0.15, "high": 1.5, "step": null, "log": true}, "conditions": []}, {"name": "solver.temperatures.warm", "key": "solver.temperatures.warm", "range": {"low": 0.08, "high": 0.6, "step": null, "log": true}, "conditions": []}, {"name": "solver.temperatures.plateau", "key": "solver.temperatures.plateau", "range": {"low": 0.025, "high": 0.15, "step": null, "log": true}, "conditions": []}, {"name": "solver.temperatures.cool", "key": "solver.temperatures.cool", "range": {"low": 0.003, "high": 0.03, "step": null, "log": true}, "conditions": []}, {"name": "solver.temperatures.end", "key": "solver.temperatures.end", "range": {"low": 0.0003, "high": 0.004, "step": null, "log": true}, "conditions": []}, {"name": "solver.shares.close_part", "key": "solver.shares.close_part", "range": {"low": 0.0, "high": 0.3, "step": null, "log": false}, "conditions": []}, {"name": "solver.shares.nearby_part", "key": "solver.shares.nearby_part", "range": {"low": 0.02, "high": 0.5, "step": null, "log": false}, "conditions": []}, {"name": "solver.shares.other_arm", "key": "solver.shares.other_arm", "range": {"low": 0.05, "high": 0.5, "step": null, "log": false}, "conditions": []}, {"name": "solver.shares.steps", "key": "solver.shares.steps", "range": {"low": 0.02, "high": 0.3, "step": null, "log": false}, "conditions": []}, {"name": "solver.shares.arm_blocks", "key": "solver.shares.arm_blocks", "range": {"low": 0.02, "high": 0.3, "step": null, "log": false}, "conditions": []}, {"name": "solver.shares.blocks", "key": "solver.shares.blocks", "range": {"low": 0.02, "high": 0.4, "step": null, "log": false}, "conditions": []}, {"name": "solver.shares.far_blocks", "key": "solver.shares.far_blocks", "range": {"low": 0.02, "high": 0.3, "step": null, "log": false}, "conditions": []}, {"name": "solver.shares.run_share", "key": "solver.shares.run_share", "range": {"low": 0.05, "high": 0.6, "step": null, "log": false}, "conditions": []}, {"name": "solver.scouts.share", "key": "solver.scouts.share", "range": {"low": 0.1, "high": 0.7, "step": null, "log": false}, "conditions": []}, {"name": "solver.scouts.length", "key": "solver.scouts.length", "range": {"low": 10.0, "high": 200.0, "step": null, "log": true}, "conditions": []}, {"name": "solver.ladder.rungs", "key": "solver.ladder.rungs", "range": {"low": 1, "high": 8, "step": 1, "log": false}, "conditions": []}, {"name": "solver.ladder.spacing", "key": "solver.ladder.spacing", "range": {"low": 0.5, "high": 8.0, "step": null, "log": true}, "conditions": []}, {"name": "solver.ladder.cooling", "key": "solver.ladder.cooling", "range": {"low": 100.0, "high": 3000.0, "step": null, "log": true}, "conditions": []}], "default": {"nodes": {"solver": {"_target_": "duoplan.planners.solvers.tandem.Tandem", "threads": 1, "extra_steps": null, "misses": 0.04, "temperatures": {"start": 0.7, "warm": 0.24, "plateau": 0.06, "cool": 0.009, "end": 0.001}, "shares": {"any_part": 0.15, "close_part": 0.08, "nearby_part": 0.2, "other_arm": 0.2, "steps": 0.1, "arm_blocks": 0.09, "blocks": 0.17, "far_blocks": 0.08, "run_share": 0.2}, "scouts": {"share": 0.3, "length": 30}, "ladder": {"rungs": 4, "spacing": 2.5, "cooling": 400}}}, "names": {"solver": "tandem"}}, "default_params": {"solver.misses": 0.04, "solver.temperatures.start": 0.7, "solver.temperatures.warm": 0.24, "solver.temperatures.plateau": 0.06, "solver.temperatures.cool": 0.009, "solver.temperatures.end": 0.001, "solver.shares.close_part": 0.08, "solver.shares.nearby_part": 0.2, "solver.shares.other_arm": 0.2, "solver.shares.steps": 0.1, "solver.shares.arm_blocks": 0.09, "solver.shares.blocks": 0.17, "solver.shares.far_blocks": 0.08, "solver.shares.run_share": 0.2, "solver.scouts.share": 0.3, "solver.scouts.length": 30, "solver.ladder.rungs": 4, "solver.ladder.spacing": 2.5, "solver.ladder.cooling": 400}, "options": {}, "shared_weights": ["two_element", "four_element", "block"], "followers": {}, "context": {}}, "given": ["budget.moves", "final_seeds", "seeds", "store", "study", "test", "test_seeds", "train", "trials"], "code": "816824cd81e4"}');
INSERT INTO "study_user_attributes" VALUES(3,1,'winner','0');
INSERT INTO "study_user_attributes" VALUES(4,1,'verdict','"No gain. No trial beat the default on fresh seeds: the result is no better. Trial 3 has the lowest value, so optuna-dashboard shows it as the best; but when the finalists ran again on fresh seeds, trial 0 won."');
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
INSERT INTO "trial_intermediate_values" VALUES(3,2,1,1.00639112347817838433e+00,'FINITE');
INSERT INTO "trial_intermediate_values" VALUES(4,2,0,1.02961173297238084423e+00,'FINITE');
INSERT INTO "trial_intermediate_values" VALUES(5,3,1,1.02195556182340241413e+00,'FINITE');
INSERT INTO "trial_intermediate_values" VALUES(6,4,1,1.00431642472774962371e+00,'FINITE');
INSERT INTO "trial_intermediate_values" VALUES(7,4,0,9.93089394356284405063e-01,'FINITE');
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
INSERT INTO "trial_params" VALUES(1,1,'solver.misses',0.04,'{"name": "FloatDistribution", "attributes": {"step": null, "low": 0.01, "high": 0.3, "log": true}}');
INSERT INTO "trial_params" VALUES(2,1,'solver.temperatures.start',0.7,'{"name": "FloatDistribution", "attributes": {"step": null, "low": 0.15, "high": 1.5, "log": true}}');
INSERT INTO "trial_params" VALUES(3,1,'solver.temperatures.warm',0.24,'{"name": "FloatDistribution", "attributes": {"step": null, "low": 0.08, "high": 0.6, "log": true}}');
INSERT INTO "trial_params" VALUES(4,1,'solver.temperatures.plateau',0.06,'{"name": "FloatDistribution", "attributes": {"step": null, "low": 0.025, "high": 0.15, "log": true}}');
INSERT INTO "trial_params" VALUES(5,1,'solver.temperatures.cool',0.009,'{"name": "FloatDistribution", "attributes": {"step": null, "low": 0.003, "high": 0.03, "log": true}}');
INSERT INTO "trial_params" VALUES(6,1,'solver.temperatures.end',0.001,'{"name": "FloatDistribution", "attributes": {"step": null, "low": 0.0003, "high": 0.004, "log": true}}');
INSERT INTO "trial_params" VALUES(7,1,'solver.shares.close_part',0.08,'{"name": "FloatDistribution", "attributes": {"step": null, "low": 0.0, "high": 0.3, "log": false}}');
INSERT INTO "trial_params" VALUES(8,1,'solver.shares.nearby_part',0.2,'{"name": "FloatDistribution", "attributes": {"step": null, "low": 0.02, "high": 0.5, "log": false}}');
INSERT INTO "trial_params" VALUES(9,1,'solver.shares.other_arm',0.2,'{"name": "FloatDistribution", "attributes": {"step": null, "low": 0.05, "high": 0.5, "log": false}}');
INSERT INTO "trial_params" VALUES(10,1,'solver.shares.steps',0.1,'{"name": "FloatDistribution", "attributes": {"step": null, "low": 0.02, "high": 0.3, "log": false}}');
INSERT INTO "trial_params" VALUES(11,1,'solver.shares.arm_blocks',0.09,'{"name": "FloatDistribution", "attributes": {"step": null, "low": 0.02, "high": 0.3, "log": false}}');
INSERT INTO "trial_params" VALUES(12,1,'solver.shares.blocks',0.17,'{"name": "FloatDistribution", "attributes": {"step": null, "low": 0.02, "high": 0.4, "log": false}}');
INSERT INTO "trial_params" VALUES(13,1,'solver.shares.far_blocks',0.08,'{"name": "FloatDistribution", "attributes": {"step": null, "low": 0.02, "high": 0.3, "log": false}}');
INSERT INTO "trial_params" VALUES(14,1,'solver.shares.run_share',0.2,'{"name": "FloatDistribution", "attributes": {"step": null, "low": 0.05, "high": 0.6, "log": false}}');
INSERT INTO "trial_params" VALUES(15,1,'solver.scouts.share',0.3,'{"name": "FloatDistribution", "attributes": {"step": null, "low": 0.1, "high": 0.7, "log": false}}');
INSERT INTO "trial_params" VALUES(16,1,'solver.scouts.length',30.0,'{"name": "FloatDistribution", "attributes": {"step": null, "low": 10.0, "high": 200.0, "log": true}}');
INSERT INTO "trial_params" VALUES(17,1,'solver.ladder.rungs',4.0,'{"name": "IntDistribution", "attributes": {"log": false, "step": 1, "low": 1, "high": 8}}');
INSERT INTO "trial_params" VALUES(18,1,'solver.ladder.spacing',2.5,'{"name": "FloatDistribution", "attributes": {"step": null, "low": 0.5, "high": 8.0, "log": true}}');
INSERT INTO "trial_params" VALUES(19,1,'solver.ladder.cooling',400.0,'{"name": "FloatDistribution", "attributes": {"step": null, "low": 100.0, "high": 3000.0, "log": true}}');
INSERT INTO "trial_params" VALUES(20,2,'solver.misses',7.72484770967723638479e-02,'{"name": "FloatDistribution", "attributes": {"step": null, "low": 0.01, "high": 0.3, "log": true}}');
INSERT INTO "trial_params" VALUES(21,2,'solver.temperatures.start',5.33499174156110700373e-01,'{"name": "FloatDistribution", "attributes": {"step": null, "low": 0.15, "high": 1.5, "log": true}}');
INSERT INTO "trial_params" VALUES(22,2,'solver.temperatures.warm',2.5773885427860093733e-01,'{"name": "FloatDistribution", "attributes": {"step": null, "low": 0.08, "high": 0.6, "log": true}}');
INSERT INTO "trial_params" VALUES(23,2,'solver.temperatures.plateau',2.74740723182301145588e-02,'{"name": "FloatDistribution", "attributes": {"step": null, "low": 0.025, "high": 0.15, "log": true}}');
INSERT INTO "trial_params" VALUES(24,2,'solver.temperatures.cool',8.07863092963600863682e-03,'{"name": "FloatDistribution", "attributes": {"step": null, "low": 0.003, "high": 0.03, "log": true}}');
INSERT INTO "trial_params" VALUES(25,2,'solver.temperatures.end',3.93342942088795296737e-04,'{"name": "FloatDistribution", "attributes": {"step": null, "low": 0.0003, "high": 0.004, "log": true}}');
INSERT INTO "trial_params" VALUES(26,2,'solver.shares.close_part',1.06591315622870455581e-01,'{"name": "FloatDistribution", "attributes": {"step": null, "low": 0.0, "high": 0.3, "log": false}}');
INSERT INTO "trial_params" VALUES(27,2,'solver.shares.nearby_part',3.68355380078638883212e-01,'{"name": "FloatDistribution", "attributes": {"step": null, "low": 0.02, "high": 0.5, "log": false}}');
INSERT INTO "trial_params" VALUES(28,2,'solver.shares.other_arm',4.25001189746214480535e-01,'{"name": "FloatDistribution", "attributes": {"step": null, "low": 0.05, "high": 0.5, "log": false}}');
INSERT INTO "trial_params" VALUES(29,2,'solver.shares.steps',1.7769478328795421107e-01,'{"name": "FloatDistribution", "attributes": {"step": null, "low": 0.02, "high": 0.3, "log": false}}');
INSERT INTO "trial_params" VALUES(30,2,'solver.shares.arm_blocks',2.26963612135838127548e-01,'{"name": "FloatDistribution", "attributes": {"step": null, "low": 0.02, "high": 0.3, "log": false}}');
INSERT INTO "trial_params" VALUES(31,2,'solver.shares.blocks',2.88033517554666246285e-02,'{"name": "FloatDistribution", "attributes": {"step": null, "low": 0.02, "high": 0.4, "log": false}}');
INSERT INTO "trial_params" VALUES(32,2,'solver.shares.far_blocks',1.05192373629618404762e-01,'{"name": "FloatDistribution", "attributes": {"step": null, "low": 0.02, "high": 0.3, "log": false}}');
INSERT INTO "trial_params" VALUES(33,2,'solver.shares.run_share',5.18063219150611375951e-01,'{"name": "FloatDistribution", "attributes": {"step": null, "low": 0.05, "high": 0.6, "log": false}}');
INSERT INTO "trial_params" VALUES(34,2,'solver.scouts.share',3.64019665252595547855e-01,'{"name": "FloatDistribution", "attributes": {"step": null, "low": 0.1, "high": 0.7, "log": false}}');
INSERT INTO "trial_params" VALUES(35,2,'solver.scouts.length',1.21170844096233508934e+02,'{"name": "FloatDistribution", "attributes": {"step": null, "low": 10.0, "high": 200.0, "log": true}}');
INSERT INTO "trial_params" VALUES(36,2,'solver.ladder.rungs',4.0,'{"name": "IntDistribution", "attributes": {"log": false, "step": 1, "low": 1, "high": 8}}');
INSERT INTO "trial_params" VALUES(37,2,'solver.ladder.spacing',1.97058283490810404181e+00,'{"name": "FloatDistribution", "attributes": {"step": null, "low": 0.5, "high": 8.0, "log": true}}');
INSERT INTO "trial_params" VALUES(38,2,'solver.ladder.cooling',1.29067648065047433194e+03,'{"name": "FloatDistribution", "attributes": {"step": null, "low": 100.0, "high": 3000.0, "log": true}}');
INSERT INTO "trial_params" VALUES(39,3,'solver.misses',5.87883980233514097379e-02,'{"name": "FloatDistribution", "attributes": {"step": null, "low": 0.01, "high": 0.3, "log": true}}');
INSERT INTO "trial_params" VALUES(40,3,'solver.temperatures.start',4.85989584550217845748e-01,'{"name": "FloatDistribution", "attributes": {"step": null, "low": 0.15, "high": 1.5, "log": true}}');
INSERT INTO "trial_params" VALUES(41,3,'solver.temperatures.warm',1.28058905596504235546e-01,'{"name": "FloatDistribution", "attributes": {"step": null, "low": 0.08, "high": 0.6, "log": true}}');
INSERT INTO "trial_params" VALUES(42,3,'solver.temperatures.plateau',3.2205339162675053477e-02,'{"name": "FloatDistribution", "attributes": {"step": null, "low": 0.025, "high": 0.15, "log": true}}');
INSERT INTO "trial_params" VALUES(43,3,'solver.temperatures.cool',2.17715633015124788995e-02,'{"name": "FloatDistribution", "attributes": {"step": null, "low": 0.003, "high": 0.03, "log": true}}');
INSERT INTO "trial_params" VALUES(44,3,'solver.temperatures.end',5.94619872208493153997e-04,'{"name": "FloatDistribution", "attributes": {"step": null, "low": 0.0003, "high": 0.004, "log": true}}');
INSERT INTO "trial_params" VALUES(45,3,'solver.shares.close_part',1.95847664952082750611e-01,'{"name": "FloatDistribution", "attributes": {"step": null, "low": 0.0, "high": 0.3, "log": false}}');
INSERT INTO "trial_params" VALUES(46,3,'solver.shares.nearby_part',1.16528247167083195967e-01,'{"name": "FloatDistribution", "attributes": {"step": null, "low": 0.02, "high": 0.5, "log": false}}');
INSERT INTO "trial_params" VALUES(47,3,'solver.shares.other_arm',4.24840067015713140907e-01,'{"name": "FloatDistribution", "attributes": {"step": null, "low": 0.05, "high": 0.5, "log": false}}');
INSERT INTO "trial_params" VALUES(48,3,'solver.shares.steps',1.01161966352238202881e-01,'{"name": "FloatDistribution", "attributes": {"step": null, "low": 0.02, "high": 0.3, "log": false}}');
INSERT INTO "trial_params" VALUES(49,3,'solver.shares.arm_blocks',1.79281763632776980355e-01,'{"name": "FloatDistribution", "attributes": {"step": null, "low": 0.02, "high": 0.3, "log": false}}');
INSERT INTO "trial_params" VALUES(50,3,'solver.shares.blocks',4.87114549183222805828e-02,'{"name": "FloatDistribution", "attributes": {"step": null, "low": 0.02, "high": 0.4, "log": false}}');
INSERT INTO "trial_params" VALUES(51,3,'solver.shares.far_blocks',1.17116662721284958692e-01,'{"name": "FloatDistribution", "attributes": {"step": null, "low": 0.02, "high": 0.3, "log": false}}');
INSERT INTO "trial_params" VALUES(52,3,'solver.shares.run_share',3.07974413388766798949e-01,'{"name": "FloatDistribution", "attributes": {"step": null, "low": 0.05, "high": 0.6, "log": false}}');
INSERT INTO "trial_params" VALUES(53,3,'solver.scouts.share',1.63206118397596466884e-01,'{"name": "FloatDistribution", "attributes": {"step": null, "low": 0.1, "high": 0.7, "log": false}}');
INSERT INTO "trial_params" VALUES(54,3,'solver.scouts.length',1.95254564326459565393e+01,'{"name": "FloatDistribution", "attributes": {"step": null, "low": 10.0, "high": 200.0, "log": true}}');
INSERT INTO "trial_params" VALUES(55,3,'solver.ladder.rungs',1.0,'{"name": "IntDistribution", "attributes": {"log": false, "step": 1, "low": 1, "high": 8}}');
INSERT INTO "trial_params" VALUES(56,3,'solver.ladder.spacing',5.99033504232339719663e+00,'{"name": "FloatDistribution", "attributes": {"step": null, "low": 0.5, "high": 8.0, "log": true}}');
INSERT INTO "trial_params" VALUES(57,3,'solver.ladder.cooling',2.20456880999019404036e+02,'{"name": "FloatDistribution", "attributes": {"step": null, "low": 100.0, "high": 3000.0, "log": true}}');
INSERT INTO "trial_params" VALUES(58,4,'solver.misses',1.11637941745307486818e-02,'{"name": "FloatDistribution", "attributes": {"step": null, "low": 0.01, "high": 0.3, "log": true}}');
INSERT INTO "trial_params" VALUES(59,4,'solver.temperatures.start',8.50491164866536197841e-01,'{"name": "FloatDistribution", "attributes": {"step": null, "low": 0.15, "high": 1.5, "log": true}}');
INSERT INTO "trial_params" VALUES(60,4,'solver.temperatures.warm',4.44685666815297087062e-01,'{"name": "FloatDistribution", "attributes": {"step": null, "low": 0.08, "high": 0.6, "log": true}}');
INSERT INTO "trial_params" VALUES(61,4,'solver.temperatures.plateau',2.71972507271557237262e-02,'{"name": "FloatDistribution", "attributes": {"step": null, "low": 0.025, "high": 0.15, "log": true}}');
INSERT INTO "trial_params" VALUES(62,4,'solver.temperatures.cool',1.92186569252452595091e-02,'{"name": "FloatDistribution", "attributes": {"step": null, "low": 0.003, "high": 0.03, "log": true}}');
INSERT INTO "trial_params" VALUES(63,4,'solver.temperatures.end',6.77825494142467567873e-04,'{"name": "FloatDistribution", "attributes": {"step": null, "low": 0.0003, "high": 0.004, "log": true}}');
INSERT INTO "trial_params" VALUES(64,4,'solver.shares.close_part',7.58642040066370842987e-02,'{"name": "FloatDistribution", "attributes": {"step": null, "low": 0.0, "high": 0.3, "log": false}}');
INSERT INTO "trial_params" VALUES(65,4,'solver.shares.nearby_part',4.22887426874325844661e-01,'{"name": "FloatDistribution", "attributes": {"step": null, "low": 0.02, "high": 0.5, "log": false}}');
INSERT INTO "trial_params" VALUES(66,4,'solver.shares.other_arm',1.74267262071791884103e-01,'{"name": "FloatDistribution", "attributes": {"step": null, "low": 0.05, "high": 0.5, "log": false}}');
INSERT INTO "trial_params" VALUES(67,4,'solver.shares.steps',8.84280747884133577763e-02,'{"name": "FloatDistribution", "attributes": {"step": null, "low": 0.02, "high": 0.3, "log": false}}');
INSERT INTO "trial_params" VALUES(68,4,'solver.shares.arm_blocks',1.53505474321265711346e-01,'{"name": "FloatDistribution", "attributes": {"step": null, "low": 0.02, "high": 0.3, "log": false}}');
INSERT INTO "trial_params" VALUES(69,4,'solver.shares.blocks',9.21171680227622358128e-02,'{"name": "FloatDistribution", "attributes": {"step": null, "low": 0.02, "high": 0.4, "log": false}}');
INSERT INTO "trial_params" VALUES(70,4,'solver.shares.far_blocks',2.40467470870586425002e-01,'{"name": "FloatDistribution", "attributes": {"step": null, "low": 0.02, "high": 0.3, "log": false}}');
INSERT INTO "trial_params" VALUES(71,4,'solver.shares.run_share',2.31946779257552027075e-01,'{"name": "FloatDistribution", "attributes": {"step": null, "low": 0.05, "high": 0.6, "log": false}}');
INSERT INTO "trial_params" VALUES(72,4,'solver.scouts.share',1.96227684710181066174e-01,'{"name": "FloatDistribution", "attributes": {"step": null, "low": 0.1, "high": 0.7, "log": false}}');
INSERT INTO "trial_params" VALUES(73,4,'solver.scouts.length',7.36722336425065265057e+01,'{"name": "FloatDistribution", "attributes": {"step": null, "low": 10.0, "high": 200.0, "log": true}}');
INSERT INTO "trial_params" VALUES(74,4,'solver.ladder.rungs',7.0,'{"name": "IntDistribution", "attributes": {"log": false, "step": 1, "low": 1, "high": 8}}');
INSERT INTO "trial_params" VALUES(75,4,'solver.ladder.spacing',5.30884163253234131474e+00,'{"name": "FloatDistribution", "attributes": {"step": null, "low": 0.5, "high": 8.0, "log": true}}');
INSERT INTO "trial_params" VALUES(76,4,'solver.ladder.cooling',9.5298023764286790534e+02,'{"name": "FloatDistribution", "attributes": {"step": null, "low": 100.0, "high": 3000.0, "log": true}}');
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
INSERT INTO "trial_user_attributes" VALUES(1,1,'params','{"solver.misses": 0.04, "solver.temperatures.start": 0.7, "solver.temperatures.warm": 0.24, "solver.temperatures.plateau": 0.06, "solver.temperatures.cool": 0.009, "solver.temperatures.end": 0.001, "solver.shares.close_part": 0.08, "solver.shares.nearby_part": 0.2, "solver.shares.other_arm": 0.2, "solver.shares.steps": 0.1, "solver.shares.arm_blocks": 0.09, "solver.shares.blocks": 0.17, "solver.shares.far_blocks": 0.08, "solver.shares.run_share": 0.2, "solver.scouts.share": 0.3, "solver.scouts.length": 30, "solver.ladder.rungs": 4, "solver.ladder.spacing": 2.5, "solver.ladder.cooling": 400}');
INSERT INTO "trial_user_attributes" VALUES(2,1,'owner','"[\"lab\", 6408, 29890.05]"');
INSERT INTO "trial_user_attributes" VALUES(3,1,'makespans','[5.17702034210733, 5.088871183391208]');
INSERT INTO "trial_user_attributes" VALUES(4,2,'params','{"solver.misses": 0.07724847709677236, "solver.temperatures.start": 0.5334991741561107, "solver.temperatures.warm": 0.25773885427860094, "solver.temperatures.plateau": 0.027474072318230115, "solver.temperatures.cool": 0.008078630929636009, "solver.temperatures.end": 0.0003933429420887953, "solver.shares.close_part": 0.10659131562287046, "solver.shares.nearby_part": 0.3683553800786389, "solver.shares.other_arm": 0.4250011897462145, "solver.shares.steps": 0.1776947832879542, "solver.shares.arm_blocks": 0.22696361213583813, "solver.shares.blocks": 0.028803351755466625, "solver.shares.far_blocks": 0.1051923736296184, "solver.shares.run_share": 0.5180632191506114, "solver.scouts.share": 0.36401966525259555, "solver.scouts.length": 121.17084409623351, "solver.ladder.rungs": 4, "solver.ladder.spacing": 1.970582834908104, "solver.ladder.cooling": 1290.6764806504743}');
INSERT INTO "trial_user_attributes" VALUES(5,2,'owner','"[\"lab\", 6408, 29890.05]"');
INSERT INTO "trial_user_attributes" VALUES(6,2,'heartbeat','1797735459.420143');
INSERT INTO "trial_user_attributes" VALUES(7,2,'order','[1, 0]');
INSERT INTO "trial_user_attributes" VALUES(8,3,'params','{"solver.misses": 0.05878839802335141, "solver.temperatures.start": 0.48598958455021785, "solver.temperatures.warm": 0.12805890559650424, "solver.temperatures.plateau": 0.032205339162675053, "solver.temperatures.cool": 0.02177156330151248, "solver.temperatures.end": 0.0005946198722084932, "solver.shares.close_part": 0.19584766495208275, "solver.shares.nearby_part": 0.1165282471670832, "solver.shares.other_arm": 0.42484006701571314, "solver.shares.steps": 0.1011619663522382, "solver.shares.arm_blocks": 0.17928176363277698, "solver.shares.blocks": 0.04871145491832228, "solver.shares.far_blocks": 0.11711666272128496, "solver.shares.run_share": 0.3079744133887668, "solver.scouts.share": 0.16320611839759647, "solver.scouts.length": 19.525456432645957, "solver.ladder.rungs": 1, "solver.ladder.spacing": 5.990335042323397, "solver.ladder.cooling": 220.4568809990194}');
INSERT INTO "trial_user_attributes" VALUES(9,3,'owner','"[\"lab\", 6408, 29890.05]"');
INSERT INTO "trial_user_attributes" VALUES(10,3,'heartbeat','1797735459.5910013');
INSERT INTO "trial_user_attributes" VALUES(11,3,'order','[1, 0]');
INSERT INTO "trial_user_attributes" VALUES(12,4,'params','{"solver.misses": 0.011163794174530749, "solver.temperatures.start": 0.8504911648665362, "solver.temperatures.warm": 0.4446856668152971, "solver.temperatures.plateau": 0.027197250727155724, "solver.temperatures.cool": 0.01921865692524526, "solver.temperatures.end": 0.0006778254941424676, "solver.shares.close_part": 0.07586420400663708, "solver.shares.nearby_part": 0.42288742687432584, "solver.shares.other_arm": 0.17426726207179188, "solver.shares.steps": 0.08842807478841336, "solver.shares.arm_blocks": 0.1535054743212657, "solver.shares.blocks": 0.09211716802276224, "solver.shares.far_blocks": 0.24046747087058643, "solver.shares.run_share": 0.23194677925755203, "solver.scouts.share": 0.19622768471018107, "solver.scouts.length": 73.67223364250653, "solver.ladder.rungs": 7, "solver.ladder.spacing": 5.308841632532341, "solver.ladder.cooling": 952.9802376428679}');
INSERT INTO "trial_user_attributes" VALUES(13,4,'owner','"[\"lab\", 6408, 29890.05]"');
INSERT INTO "trial_user_attributes" VALUES(14,4,'heartbeat','1797735459.7049975');
INSERT INTO "trial_user_attributes" VALUES(15,4,'order','[1, 0]');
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
INSERT INTO "trial_values" VALUES(2,2,0,1.01800142822527961428e+00,'FINITE');
INSERT INTO "trial_values" VALUES(3,3,0,1.02195556182340241413e+00,'FINITE');
INSERT INTO "trial_values" VALUES(4,4,0,0.998702909542017,'FINITE');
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
INSERT INTO "trials" VALUES(1,0,1,'COMPLETE','2026-12-20 02:57:36.715681','2026-12-20 02:57:36.715681');
INSERT INTO "trials" VALUES(2,1,1,'COMPLETE','2026-12-20 02:57:39.420647','2026-12-20 02:57:39.573268');
INSERT INTO "trials" VALUES(3,2,1,'PRUNED','2026-12-20 02:57:39.591469','2026-12-20 02:57:39.686874');
INSERT INTO "trials" VALUES(4,3,1,'COMPLETE','2026-12-20 02:57:39.705499','2026-12-20 02:57:39.835753');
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
