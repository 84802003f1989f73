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
INSERT INTO "study_user_attributes" VALUES(1,1,'id','"5cbb497ae3dd40e59bd5a78ef631f2ec"');
INSERT INTO "study_user_attributes" VALUES(2,1,'definition','{"format": 2, "train": ["486b53335a87c274"], "test": ["97e773cbedc1dff6"], "seed": 0, "seeds": 2, "budget": {"moves": 200, "seconds": null}, "space": {"dimensions": [{"name": "solver.temperatures.start", "key": "solver.temperatures.start", "range": {"low": 0.05, "high": 2.0, "step": null, "log": true}, "conditions": []}, {"name": "solver.temperatures.warm", "key": "solver.temperatures.warm", "range": {"low": 0.02, "high": 0.5, "step": null, "log": true}, "conditions": []}, {"name": "solver.temperatures.plateau", "key": "solver.temperatures.plateau", "range": {"low": 0.008, "high": 0.2, "step": null, "log": true}, "conditions": []}, {"name": "solver.temperatures.cool", "key": "solver.temperatures.cool", "range": {"low": 0.001, "high": 0.05, "step": null, "log": true}, "conditions": []}, {"name": "solver.temperatures.end", "key": "solver.temperatures.end", "range": {"low": 0.0002, "high": 0.01, "step": null, "log": true}, "conditions": []}, {"name": "solver.shares.nearby_part", "key": "solver.shares.nearby_part", "range": {"low": 0.02, "high": 0.8, "step": null, "log": false}, "conditions": []}, {"name": "solver.shares.other_arm", "key": "solver.shares.other_arm", "range": {"low": 0.02, "high": 0.6, "step": null, "log": false}, "conditions": []}, {"name": "solver.shares.steps", "key": "solver.shares.steps", "range": {"low": 0.0, "high": 0.2, "step": null, "log": false}, "conditions": []}, {"name": "solver.shares.arm_blocks", "key": "solver.shares.arm_blocks", "range": {"low": 0.0, "high": 0.4, "step": null, "log": false}, "conditions": []}, {"name": "solver.shares.blocks", "key": "solver.shares.blocks", "range": {"low": 0.0, "high": 0.3, "step": null, "log": false}, "conditions": []}, {"name": "solver.shares.far_blocks", "key": "solver.shares.far_blocks", "range": {"low": 0.0, "high": 0.3, "step": null, "log": false}, "conditions": []}, {"name": "solver.shares.run_share", "key": "solver.shares.run_share", "range": {"low": 0.0, "high": 0.6, "step": null, "log": false}, "conditions": []}, {"name": "solver.ladder.rungs", "key": "solver.ladder.rungs", "range": {"low": 1, "high": 8, "step": 1, "log": false}, "conditions": []}, {"name": "solver.ladder.spacing", "key": "solver.ladder.spacing", "range": {"low": 0.5, "high": 8.0, "step": null, "log": true}, "conditions": []}, {"name": "solver.ladder.cooling", "key": "solver.ladder.cooling", "range": {"low": 50.0, "high": 3000.0, "step": null, "log": true}, "conditions": []}], "default": {"nodes": {"solver": {"_target_": "duoplan.planners.solvers.tandem.Tandem", "threads": 1, "extra_steps": null, "temperatures": {"start": 0.3, "warm": 0.085, "plateau": 0.035, "cool": 0.007, "end": 0.002}, "shares": {"any_part": 0.22, "nearby_part": 0.3, "other_arm": 0.2, "steps": 0.03, "arm_blocks": 0.13, "blocks": 0.05, "far_blocks": 0.07, "run_share": 0.2}, "ladder": {"rungs": 4, "spacing": 2.5, "cooling": 400}}}, "names": {"solver": "tandem"}}, "default_params": {"solver.temperatures.start": 0.3, "solver.temperatures.warm": 0.085, "solver.temperatures.plateau": 0.035, "solver.temperatures.cool": 0.007, "solver.temperatures.end": 0.002, "solver.shares.nearby_part": 0.3, "solver.shares.other_arm": 0.2, "solver.shares.steps": 0.03, "solver.shares.arm_blocks": 0.13, "solver.shares.blocks": 0.05, "solver.shares.far_blocks": 0.07, "solver.shares.run_share": 0.2, "solver.ladder.rungs": 4, "solver.ladder.spacing": 2.5, "solver.ladder.cooling": 400}, "options": {}, "shared_weights": ["two_element", "four_element", "block"], "followers": {}, "context": {}}, "given": ["budget.moves", "final_seeds", "seeds", "store", "study", "test", "test_seeds", "train", "trials"], "code": "fd5559356e42"}');
INSERT INTO "study_user_attributes" VALUES(3,1,'winner','1');
INSERT INTO "study_user_attributes" VALUES(4,1,'verdict','"On the test stations, trial 1 is better than the default: the makespan changes by -0.758% (95% interval -0.758% to -0.758%). Trial 0 has the lowest value, so optuna-dashboard shows it as the best; but when the finalists ran again on fresh seeds, trial 1 won."');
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
INSERT INTO "trial_intermediate_values" VALUES(3,2,1,1.00094074685458189755e+00,'FINITE');
INSERT INTO "trial_intermediate_values" VALUES(4,2,0,1.03237750040694620246e+00,'FINITE');
INSERT INTO "trial_intermediate_values" VALUES(5,3,1,1.00256771518184684133e+00,'FINITE');
INSERT INTO "trial_intermediate_values" VALUES(6,3,0,1.01825109506044531038e+00,'FINITE');
INSERT INTO "trial_intermediate_values" VALUES(7,4,1,1.03076473936101975503e+00,'FINITE');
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
INSERT INTO "trial_params" VALUES(1,1,'solver.temperatures.start',0.3,'{"name": "FloatDistribution", "attributes": {"step": null, "low": 0.05, "high": 2.0, "log": true}}');
INSERT INTO "trial_params" VALUES(2,1,'solver.temperatures.warm',0.085,'{"name": "FloatDistribution", "attributes": {"step": null, "low": 0.02, "high": 0.5, "log": true}}');
INSERT INTO "trial_params" VALUES(3,1,'solver.temperatures.plateau',0.035,'{"name": "FloatDistribution", "attributes": {"step": null, "low": 0.008, "high": 0.2, "log": true}}');
INSERT INTO "trial_params" VALUES(4,1,'solver.temperatures.cool',0.007,'{"name": "FloatDistribution", "attributes": {"step": null, "low": 0.001, "high": 0.05, "log": true}}');
INSERT INTO "trial_params" VALUES(5,1,'solver.temperatures.end',0.002,'{"name": "FloatDistribution", "attributes": {"step": null, "low": 0.0002, "high": 0.01, "log": true}}');
INSERT INTO "trial_params" VALUES(6,1,'solver.shares.nearby_part',0.3,'{"name": "FloatDistribution", "attributes": {"step": null, "low": 0.02, "high": 0.8, "log": false}}');
INSERT INTO "trial_params" VALUES(7,1,'solver.shares.other_arm',0.2,'{"name": "FloatDistribution", "attributes": {"step": null, "low": 0.02, "high": 0.6, "log": false}}');
INSERT INTO "trial_params" VALUES(8,1,'solver.shares.steps',0.03,'{"name": "FloatDistribution", "attributes": {"step": null, "low": 0.0, "high": 0.2, "log": false}}');
INSERT INTO "trial_params" VALUES(9,1,'solver.shares.arm_blocks',0.13,'{"name": "FloatDistribution", "attributes": {"step": null, "low": 0.0, "high": 0.4, "log": false}}');
INSERT INTO "trial_params" VALUES(10,1,'solver.shares.blocks',0.05,'{"name": "FloatDistribution", "attributes": {"step": null, "low": 0.0, "high": 0.3, "log": false}}');
INSERT INTO "trial_params" VALUES(11,1,'solver.shares.far_blocks',0.07,'{"name": "FloatDistribution", "attributes": {"step": null, "low": 0.0, "high": 0.3, "log": false}}');
INSERT INTO "trial_params" VALUES(12,1,'solver.shares.run_share',0.2,'{"name": "FloatDistribution", "attributes": {"step": null, "low": 0.0, "high": 0.6, "log": false}}');
INSERT INTO "trial_params" VALUES(13,1,'solver.ladder.rungs',4.0,'{"name": "IntDistribution", "attributes": {"log": false, "step": 1, "low": 1, "high": 8}}');
INSERT INTO "trial_params" VALUES(14,1,'solver.ladder.spacing',2.5,'{"name": "FloatDistribution", "attributes": {"step": null, "low": 0.5, "high": 8.0, "log": true}}');
INSERT INTO "trial_params" VALUES(15,1,'solver.ladder.cooling',400.0,'{"name": "FloatDistribution", "attributes": {"step": null, "low": 50.0, "high": 3000.0, "log": true}}');
INSERT INTO "trial_params" VALUES(16,2,'solver.temperatures.start',4.59155676013911051569e-01,'{"name": "FloatDistribution", "attributes": {"step": null, "low": 0.05, "high": 2.0, "log": true}}');
INSERT INTO "trial_params" VALUES(17,2,'solver.temperatures.warm',1.17856717820968903698e-01,'{"name": "FloatDistribution", "attributes": {"step": null, "low": 0.02, "high": 0.5, "log": true}}');
INSERT INTO "trial_params" VALUES(18,2,'solver.temperatures.plateau',5.18538280316298769156e-02,'{"name": "FloatDistribution", "attributes": {"step": null, "low": 0.008, "high": 0.2, "log": true}}');
INSERT INTO "trial_params" VALUES(19,2,'solver.temperatures.cool',1.22879645916549760584e-03,'{"name": "FloatDistribution", "attributes": {"step": null, "low": 0.001, "high": 0.05, "log": true}}');
INSERT INTO "trial_params" VALUES(20,2,'solver.temperatures.end',1.07635354867869487138e-03,'{"name": "FloatDistribution", "attributes": {"step": null, "low": 0.0002, "high": 0.01, "log": true}}');
INSERT INTO "trial_params" VALUES(21,2,'solver.shares.nearby_part',1.01575183232948548783e-01,'{"name": "FloatDistribution", "attributes": {"step": null, "low": 0.02, "high": 0.8, "log": false}}');
INSERT INTO "trial_params" VALUES(22,2,'solver.shares.other_arm',2.26076543537549551343e-01,'{"name": "FloatDistribution", "attributes": {"step": null, "low": 0.02, "high": 0.6, "log": false}}');
INSERT INTO "trial_params" VALUES(23,2,'solver.shares.steps',1.45148075032766193936e-01,'{"name": "FloatDistribution", "attributes": {"step": null, "low": 0.0, "high": 0.2, "log": false}}');
INSERT INTO "trial_params" VALUES(24,2,'solver.shares.arm_blocks',3.33334390885523967895e-01,'{"name": "FloatDistribution", "attributes": {"step": null, "low": 0.0, "high": 0.4, "log": false}}');
INSERT INTO "trial_params" VALUES(25,2,'solver.shares.blocks',1.68958696379950951138e-01,'{"name": "FloatDistribution", "attributes": {"step": null, "low": 0.0, "high": 0.3, "log": false}}');
INSERT INTO "trial_params" VALUES(26,2,'solver.shares.far_blocks',2.21746727288398032262e-01,'{"name": "FloatDistribution", "attributes": {"step": null, "low": 0.0, "high": 0.3, "log": false}}');
INSERT INTO "trial_params" VALUES(27,2,'solver.shares.run_share',1.3900029087578879422e-02,'{"name": "FloatDistribution", "attributes": {"step": null, "low": 0.0, "high": 0.6, "log": false}}');
INSERT INTO "trial_params" VALUES(28,2,'solver.ladder.rungs',3.0,'{"name": "IntDistribution", "attributes": {"log": false, "step": 1, "low": 1, "high": 8}}');
INSERT INTO "trial_params" VALUES(29,2,'solver.ladder.spacing',5.29303846891839135935e+00,'{"name": "FloatDistribution", "attributes": {"step": null, "low": 0.5, "high": 8.0, "log": true}}');
INSERT INTO "trial_params" VALUES(30,2,'solver.ladder.cooling',3.0298060897296261373e+02,'{"name": "FloatDistribution", "attributes": {"step": null, "low": 50.0, "high": 3000.0, "log": true}}');
INSERT INTO "trial_params" VALUES(31,3,'solver.temperatures.start',3.41452507109202163526e-01,'{"name": "FloatDistribution", "attributes": {"step": null, "low": 0.05, "high": 2.0, "log": true}}');
INSERT INTO "trial_params" VALUES(32,3,'solver.temperatures.warm',1.03449472478437540234e-01,'{"name": "FloatDistribution", "attributes": {"step": null, "low": 0.02, "high": 0.5, "log": true}}');
INSERT INTO "trial_params" VALUES(33,3,'solver.temperatures.plateau',1.6962809573685046216e-02,'{"name": "FloatDistribution", "attributes": {"step": null, "low": 0.008, "high": 0.2, "log": true}}');
INSERT INTO "trial_params" VALUES(34,3,'solver.temperatures.cool',1.73836548276584917753e-03,'{"name": "FloatDistribution", "attributes": {"step": null, "low": 0.001, "high": 0.05, "log": true}}');
INSERT INTO "trial_params" VALUES(35,3,'solver.temperatures.end',0.00580028882440395,'{"name": "FloatDistribution", "attributes": {"step": null, "low": 0.0002, "high": 0.01, "log": true}}');
INSERT INTO "trial_params" VALUES(36,3,'solver.shares.nearby_part',2.26013146125817881992e-01,'{"name": "FloatDistribution", "attributes": {"step": null, "low": 0.02, "high": 0.8, "log": false}}');
INSERT INTO "trial_params" VALUES(37,3,'solver.shares.other_arm',3.98638818907359970822e-01,'{"name": "FloatDistribution", "attributes": {"step": null, "low": 0.02, "high": 0.6, "log": false}}');
INSERT INTO "trial_params" VALUES(38,3,'solver.shares.steps',4.02201029862846726192e-02,'{"name": "FloatDistribution", "attributes": {"step": null, "low": 0.0, "high": 0.2, "log": false}}');
INSERT INTO "trial_params" VALUES(39,3,'solver.shares.arm_blocks',3.33191170680633919065e-01,'{"name": "FloatDistribution", "attributes": {"step": null, "low": 0.0, "high": 0.4, "log": false}}');
INSERT INTO "trial_params" VALUES(40,3,'solver.shares.blocks',8.69592496631123590411e-02,'{"name": "FloatDistribution", "attributes": {"step": null, "low": 0.0, "high": 0.3, "log": false}}');
INSERT INTO "trial_params" VALUES(41,3,'solver.shares.far_blocks',1.70659032463689658287e-01,'{"name": "FloatDistribution", "attributes": {"step": null, "low": 0.0, "high": 0.3, "log": false}}');
INSERT INTO "trial_params" VALUES(42,3,'solver.shares.run_share',4.53338761868246481467e-02,'{"name": "FloatDistribution", "attributes": {"step": null, "low": 0.0, "high": 0.6, "log": false}}');
INSERT INTO "trial_params" VALUES(43,3,'solver.ladder.rungs',3.0,'{"name": "IntDistribution", "attributes": {"log": false, "step": 1, "low": 1, "high": 8}}');
INSERT INTO "trial_params" VALUES(44,3,'solver.ladder.spacing',1.83550564568975715928e+00,'{"name": "FloatDistribution", "attributes": {"step": null, "low": 0.5, "high": 8.0, "log": true}}');
INSERT INTO "trial_params" VALUES(45,3,'solver.ladder.cooling',7.69638412467762833557e+01,'{"name": "FloatDistribution", "attributes": {"step": null, "low": 50.0, "high": 3000.0, "log": true}}');
INSERT INTO "trial_params" VALUES(46,4,'solver.temperatures.start',5.63411714563560803159e-02,'{"name": "FloatDistribution", "attributes": {"step": null, "low": 0.05, "high": 2.0, "log": true}}');
INSERT INTO "trial_params" VALUES(47,4,'solver.temperatures.warm',2.26197393753793829507e-01,'{"name": "FloatDistribution", "attributes": {"step": null, "low": 0.02, "high": 0.5, "log": true}}');
INSERT INTO "trial_params" VALUES(48,4,'solver.temperatures.plateau',1.23934963694912331222e-01,'{"name": "FloatDistribution", "attributes": {"step": null, "low": 0.008, "high": 0.2, "log": true}}');
INSERT INTO "trial_params" VALUES(49,4,'solver.temperatures.cool',1.20192548757506946673e-03,'{"name": "FloatDistribution", "attributes": {"step": null, "low": 0.001, "high": 0.05, "log": true}}');
INSERT INTO "trial_params" VALUES(50,4,'solver.temperatures.end',4.69269387760831799966e-03,'{"name": "FloatDistribution", "attributes": {"step": null, "low": 0.0002, "high": 0.01, "log": true}}');
INSERT INTO "trial_params" VALUES(51,4,'solver.shares.nearby_part',2.65451039974352376304e-01,'{"name": "FloatDistribution", "attributes": {"step": null, "low": 0.02, "high": 0.8, "log": false}}');
INSERT INTO "trial_params" VALUES(52,4,'solver.shares.other_arm',1.6667079441283166874e-01,'{"name": "FloatDistribution", "attributes": {"step": null, "low": 0.02, "high": 0.6, "log": false}}');
INSERT INTO "trial_params" VALUES(53,4,'solver.shares.steps',1.67869761197635775085e-01,'{"name": "FloatDistribution", "attributes": {"step": null, "low": 0.0, "high": 0.2, "log": false}}');
INSERT INTO "trial_params" VALUES(54,4,'solver.shares.arm_blocks',1.10459788508259437733e-01,'{"name": "FloatDistribution", "attributes": {"step": null, "low": 0.0, "high": 0.4, "log": false}}');
INSERT INTO "trial_params" VALUES(55,4,'solver.shares.blocks',7.33157944161571678565e-02,'{"name": "FloatDistribution", "attributes": {"step": null, "low": 0.0, "high": 0.3, "log": false}}');
INSERT INTO "trial_params" VALUES(56,4,'solver.shares.far_blocks',1.43041579629927556593e-01,'{"name": "FloatDistribution", "attributes": {"step": null, "low": 0.0, "high": 0.3, "log": false}}');
INSERT INTO "trial_params" VALUES(57,4,'solver.shares.run_share',1.13869212667519301152e-01,'{"name": "FloatDistribution", "attributes": {"step": null, "low": 0.0, "high": 0.6, "log": false}}');
INSERT INTO "trial_params" VALUES(58,4,'solver.ladder.rungs',7.0,'{"name": "IntDistribution", "attributes": {"log": false, "step": 1, "low": 1, "high": 8}}');
INSERT INTO "trial_params" VALUES(59,4,'solver.ladder.spacing',1.25114526452880947537e+00,'{"name": "FloatDistribution", "attributes": {"step": null, "low": 0.5, "high": 8.0, "log": true}}');
INSERT INTO "trial_params" VALUES(60,4,'solver.ladder.cooling',9.64159683621401910648e+01,'{"name": "FloatDistribution", "attributes": {"step": null, "low": 50.0, "high": 3000.0, "log": true}}');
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
INSERT INTO "trial_user_attributes" VALUES(1,1,'params','{"solver.temperatures.start": 0.3, "solver.temperatures.warm": 0.085, "solver.temperatures.plateau": 0.035, "solver.temperatures.cool": 0.007, "solver.temperatures.end": 0.002, "solver.shares.nearby_part": 0.3, "solver.shares.other_arm": 0.2, "solver.shares.steps": 0.03, "solver.shares.arm_blocks": 0.13, "solver.shares.blocks": 0.05, "solver.shares.far_blocks": 0.07, "solver.shares.run_share": 0.2, "solver.ladder.rungs": 4, "solver.ladder.spacing": 2.5, "solver.ladder.cooling": 400}');
INSERT INTO "trial_user_attributes" VALUES(2,1,'owner','"[\"lab\", 2683, 24092.26]"');
INSERT INTO "trial_user_attributes" VALUES(3,1,'makespans','[5.142292920994364, 5.139433078149048]');
INSERT INTO "trial_user_attributes" VALUES(4,2,'params','{"solver.temperatures.start": 0.45915567601391105, "solver.temperatures.warm": 0.1178567178209689, "solver.temperatures.plateau": 0.05185382803162988, "solver.temperatures.cool": 0.0012287964591654976, "solver.temperatures.end": 0.0010763535486786949, "solver.shares.nearby_part": 0.10157518323294855, "solver.shares.other_arm": 0.22607654353754955, "solver.shares.steps": 0.1451480750327662, "solver.shares.arm_blocks": 0.33333439088552397, "solver.shares.blocks": 0.16895869637995095, "solver.shares.far_blocks": 0.22174672728839803, "solver.shares.run_share": 0.01390002908757888, "solver.ladder.rungs": 3, "solver.ladder.spacing": 5.293038468918391, "solver.ladder.cooling": 302.9806089729626}');
INSERT INTO "trial_user_attributes" VALUES(5,2,'owner','"[\"lab\", 2683, 24092.26]"');
INSERT INTO "trial_user_attributes" VALUES(6,2,'heartbeat','1797729662.1311731');
INSERT INTO "trial_user_attributes" VALUES(7,2,'order','[1, 0]');
INSERT INTO "trial_user_attributes" VALUES(8,3,'params','{"solver.temperatures.start": 0.34145250710920216, "solver.temperatures.warm": 0.10344947247843754, "solver.temperatures.plateau": 0.016962809573685046, "solver.temperatures.cool": 0.0017383654827658492, "solver.temperatures.end": 0.00580028882440395, "solver.shares.nearby_part": 0.22601314612581788, "solver.shares.other_arm": 0.39863881890735997, "solver.shares.steps": 0.04022010298628467, "solver.shares.arm_blocks": 0.3331911706806339, "solver.shares.blocks": 0.08695924966311236, "solver.shares.far_blocks": 0.17065903246368966, "solver.shares.run_share": 0.04533387618682465, "solver.ladder.rungs": 3, "solver.ladder.spacing": 1.8355056456897572, "solver.ladder.cooling": 76.96384124677628}');
INSERT INTO "trial_user_attributes" VALUES(9,3,'owner','"[\"lab\", 2683, 24092.26]"');
INSERT INTO "trial_user_attributes" VALUES(10,3,'heartbeat','1797729662.239813');
INSERT INTO "trial_user_attributes" VALUES(11,3,'order','[1, 0]');
INSERT INTO "trial_user_attributes" VALUES(12,4,'params','{"solver.temperatures.start": 0.05634117145635608, "solver.temperatures.warm": 0.22619739375379383, "solver.temperatures.plateau": 0.12393496369491233, "solver.temperatures.cool": 0.0012019254875750695, "solver.temperatures.end": 0.004692693877608318, "solver.shares.nearby_part": 0.2654510399743524, "solver.shares.other_arm": 0.16667079441283167, "solver.shares.steps": 0.16786976119763578, "solver.shares.arm_blocks": 0.11045978850825944, "solver.shares.blocks": 0.07331579441615717, "solver.shares.far_blocks": 0.14304157962992756, "solver.shares.run_share": 0.1138692126675193, "solver.ladder.rungs": 7, "solver.ladder.spacing": 1.2511452645288095, "solver.ladder.cooling": 96.41596836214019}');
INSERT INTO "trial_user_attributes" VALUES(13,4,'owner','"[\"lab\", 2683, 24092.26]"');
INSERT INTO "trial_user_attributes" VALUES(14,4,'heartbeat','1797729662.335521');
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
INSERT INTO "trial_values" VALUES(2,2,0,1.01665912363076405e+00,'FINITE');
INSERT INTO "trial_values" VALUES(3,3,0,1.01040940512114607585e+00,'FINITE');
INSERT INTO "trial_values" VALUES(4,4,0,1.03076473936101975503e+00,'FINITE');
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
INSERT INTO "trials" VALUES(1,0,1,'COMPLETE','2026-12-20 01:20:59.125863','2026-12-20 01:20:59.125863');
INSERT INTO "trials" VALUES(2,1,1,'COMPLETE','2026-12-20 01:21:02.131476','2026-12-20 01:21:02.225100');
INSERT INTO "trials" VALUES(3,2,1,'COMPLETE','2026-12-20 01:21:02.240134','2026-12-20 01:21:02.324809');
INSERT INTO "trials" VALUES(4,3,1,'PRUNED','2026-12-20 01:21:02.335862','2026-12-20 01:21:02.393219');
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
