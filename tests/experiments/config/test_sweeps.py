"""From a command line and the user's files to jobs, through the real Hydra."""

import random
import shutil
from dataclasses import asdict

import pytest
import yaml
from omegaconf import OmegaConf

from duoplan.experiments.config.composer import Composer, Request
from duoplan.experiments.config.solver_file import SolverFile
from duoplan.experiments.config.sweeps import RunOptions, expand
from duoplan.experiments.config.trees import literal
from duoplan.experiments.tuning.config import TuneOptions, read_tuning
from duoplan.planners import Budget, InputError, Linear, Mix, Reheating
from duoplan.planners.search.schedules import SCHEDULES
from duoplan.planners.solvers.annealing import Annealing
from duoplan.planners.solvers.registry import SOLVERS
from tests.helpers import ROOT, write_files

GLOBAL = "# @package _global_\n"


@pytest.fixture(autouse=True)
def own(tmp_path, monkeypatch):
    """Writes files into the user's config folder, `conf`."""
    monkeypatch.chdir(tmp_path)
    monkeypatch.syspath_prepend(tmp_path / "conf")
    (tmp_path / "conf").mkdir()
    return lambda files: write_files(tmp_path / "conf", files)


def sweep(*overrides, command="run", multirun=True, config_dir="conf", **files):
    return expand(Composer(Request(command, overrides, multirun, config_dir=config_dir, **files)))


def tasks(*overrides, **options):
    return sweep(*overrides, **options).tasks


def job(*overrides, **options):
    [task] = tasks(*overrides, **options)
    return task.job


def names(*overrides, **options):
    return [task.name for task in tasks(*overrides, **options)]


@pytest.mark.parametrize(
    ("argument", "message"),
    [
        ("solver=anealing", "Did you mean 'annealing'"),
        ("station=papr", "Did you mean 'paper'"),
        ("+sweep=papers", "Did you mean 'paper'"),
        ("repeat=3", "Did you mean 'repeats'"),
        ("bound.seconds=1,30", "one value for a whole sweep"),
        ("bound.seconds=-1", "bound.seconds: should be greater"),
        ("+repeat=3", "Did you mean 'repeats'"),
        ("~repeat", "Did you mean 'repeats'"),
        ("~seed=4", "its value is 0"),
        ("~solver", "needs a solver"),
        ("mix.blok=3", "Did you mean 'mix.block'"),
        ("budget.move=3", "Did you mean 'moves'"),
        ("budget=3", "budget.moves or"),
        ("station.conveyor.sped=0", "Did you mean 'speed'"),
        ("station.conveyor.speed=0.01,9", "so fast"),
        ("station=./paper.yaml", "cannot read it"),
        ("station=conf/", "no station file"),
        ("mix=mixed.yaml", "there is no mix"),
        ("solver.workpieces=best", "'optimal' or 'searched'"),
        ("repeats=0", "repeats"),
        ("+experiment=''", "experiment: "),
        ("seed=x", "seed: should be a whole number"),
        ("seed=???", "seed has no value"),
        ("seed=interval(1,5)", "values listed"),
        ("seed=${nothing}", "'nothing' not found"),
        ("store=${oc.env:DUOPLAN_UNSET}", "DUOPLAN_UNSET"),
        ("budget.moves=-1", "greater than"),
        ("paper", "key=value"),
        ("solver=[descent,random]", "-m solver=a,b"),
        ("+solver@spare=descent", "no setting 'spare'"),
        ("~hydra/launcher", "cannot be deleted"),
        ("tracking_uri=sqlite:///:memory:", "keep nothing"),
        ("hydra/sweeper=optuna", "sweeps the grid itself"),
        ("hydra.job.chdir=true,false", "one value for a whole sweep"),
        ("hydra.lancher.n_jobs=2", "hydra.lancher"),
        ("seed=range(1000000000)", "limit of 1,000,000"),
        ("seed=shuffle(range(0,1e30))", "limit of 1,000,000"),
    ],
)
def test_mistakes_fail_before_any_run(argument, message):
    with pytest.raises(InputError, match=message):
        tasks(argument)


def test_the_limit_is_on_the_product_and_counts_a_pattern():
    with pytest.raises(InputError, match="1,200,000 jobs"):
        tasks("seed=range(1000)", "budget.moves=range(1,301)", "station=tiny-*")


def test_combinations_that_do_not_differ_run_once():
    swept = "solver=descent,random", "mix=mixed,block", "schedule=linear,reheating"
    assert names(*swept) == ["paper descent mixed", "paper descent block", "paper random"]
    assert [task.seeds for task in tasks("seed=0,2", "repeats=3")] == [[0, 1, 2], [3, 4]]


def test_hydra_composes_once_for_each_choice_of_groups():
    composer = Composer(Request("run", ("solver=descent,random", "seed=range(50)"), True))
    assert len(expand(composer).tasks) == 100
    assert len(composer._composed) == 2


def test_one_budget_lifts_the_other(own):
    assert job("budget.seconds=2").budget == Budget(seconds=2)
    assert job("budget.moves=1e6", "budget.seconds=2").budget == Budget(moves=10**6, seconds=2)
    assert tasks("+sweep=paper", "budget.seconds=2")[0].job.budget == Budget(seconds=2)
    own({"run.yaml": "budget: {moves: 5}", "experiment/timed.yaml": "budget: {seconds: 3}"})
    assert job("budget.seconds=2").budget == Budget(seconds=2)
    assert job("+experiment=timed").budget == Budget(seconds=3)


def test_identity_is_content_not_spelling(tmp_path):
    path = shutil.copy(ROOT / "conf/station/paper.yaml", tmp_path / "내 cell (2) [${x}].yaml")
    key = job("solver.patience=9", "budget.moves=1000").key
    assert job("budget.moves=1e3", f"station={path}", "solver.patience=9").key == key
    assert job("solver.patience=9", "budget.moves=1001").key != key
    assert job("solver.patience=9", "budget.moves=1000", "station.pick_time=0.05").key != key


def test_whatever_wins_over_a_default_wins_over_a_solver_file(tmp_path, own):
    tuned = Annealing(mix=Mix(block=3), schedule=Reheating(start=0.77, reheats=5))
    schedule = {"name": "reheating"} | asdict(tuned.schedule)
    SolverFile(format=1, name="cells", mix=asdict(tuned.mix), schedule=schedule).write(
        tmp_path / "t.yaml"
    )
    assert job("solver=t.yaml").solver.build() == tuned
    assert names("solver=annealing,t.yaml")[1] == "paper cells tuned reheating"
    changed = job("solver=t.yaml", "schedule.reheats=2", "mix=two-element").solver.build()
    assert (changed.schedule, changed.mix.block) == (Reheating(start=0.77, reheats=2), 0)
    own({"sweep/s.yaml": "solver: t.yaml\nschedule: linear\nmix: {block_length: 9}"})
    assert job("+sweep=s").solver.build() == Annealing(
        mix=Mix(block=3, block_length=9), schedule=Linear()
    )


@pytest.mark.parametrize(
    ("typed", "written"),
    [
        (["solver=descent"], "solver: descent"),
        (["solver=descent"], "defaults: [{override /solver: descent}]"),
        (["solver=descent"], "defaults: [{/solver: descent}, _self_]"),
        (["solver=descent", "solver.patience=7"], "solver: descent\nsolver.patience: 7"),
        (["station=tiny-odd"], "defaults: [{override /station: tiny-odd}]"),
        (["station.conveyor.speed=0.02"], "station: {conveyor: {speed: 0.02}}"),
        (["station=tiny-odd", "station.sync=place"], "station: {name: tiny-odd, sync: place}"),
        (["solver=annealing,random", "solver.patience=5"], "solver: {patience: 5}\nhydra:\n"
         "  sweeper: {params: {solver: 'annealing,random'}}"),
        (["seed=1,2", "budget.moves=5,6"], "hydra:\n  mode: MULTIRUN\n"
         "  sweeper: {params: {seed: '1,2', budget: {moves: '5,6'}}}"),
        (["+hydra.sweeper.params.seed='1,2'"], "grids: [['seed=1,2']]"),
        (["hydra.sweeper.params={seed:'range(3)'}"], "common: ['seed=range(3)']"),
        (["grids=[['seed=1'],['seed=2']]", "common=['mix=block']"],
         "common: ['seed=1,2', mix=block]"),
        (["experiment=a", "store=b c"], "common: [experiment=a, store=b c]"),
    ],
)  # fmt: skip
@pytest.mark.parametrize("where", ["primary", "sweep"])
@pytest.mark.slow
def test_a_setting_means_the_same_typed_or_in_a_file(own, typed, written, where):
    def meaning(found):
        return [(task.job.key, task.name, task.seeds, task.options) for task in found]

    own({"mine.yaml": written, "sweep/s.yaml": GLOBAL + written})
    found = tasks(config_name="mine") if where == "primary" else tasks("+sweep=s")
    assert meaning(found) == meaning(tasks(*typed))


def test_the_mode_typed_or_in_a_file(own):
    with pytest.raises(InputError, match="run -m"):
        tasks("seed=1,2", multirun=False)
    assert len(tasks("seed=1,2", "hydra.mode=MULTIRUN", multirun=False)) == 2
    own({"run.yaml": "hydra: {mode: MULTIRUN}"})
    assert len(tasks("seed=1,2", multirun=False)) == 2


@pytest.mark.parametrize(
    "text",
    [
        "defaults: [run, _self_]\nrepeats: 3\nsolver: descent",
        "defaults: [{solver: descent}]\nrepeats: 3",
        "defaults: [base, {override solver: descent}, _self_]\nrepeats: 3",
        "\ufeffsolver: descent\r\nrepeats: 3\r\n",
        (ROOT / "conf/run.yaml")
        .read_text()
        .replace(": annealing", ": descent")
        .replace("s: 1", "s: 3"),
    ],
)
def test_a_primary_config_of_the_users(own, text, caplog):
    own({"config.yaml": text, "base.yaml": "defaults: [run]\nsolver: random\nrepeats: 2"})
    own({"experiment/e.yaml": "defaults: [{override /solver: tandem}]"})
    for flags in (
        {"config_name": "config"},
        {"config_path": "conf", "config_dir": None},
        {"config_name": "conf/config.yaml", "config_dir": None},
    ):
        [task] = tasks(**flags)
        assert (task.name, task.seeds, task.config) == ("paper descent mixed", [0, 1, 2], None)
    assert job("+experiment=e", config_name="config").names["solver"] == "tandem"
    assert not caplog.text


def test_the_users_file_wins_over_a_packaged_one(own):
    tiny = (ROOT / "conf/station/tiny-odd.yaml").read_text()
    own({"mix/mixed.yaml": "block: 5", "station/paper.yaml": tiny})
    own({"more/schedule/linear.yaml": "defaults: [geometric]\nstart: 3"})
    found = job("hydra.searchpath=[file://conf/more]", "schedule=linear")
    assert (found.settings["mix.block"], found.settings["schedule.start"]) == (5, 3)
    assert len(found.station.parts) == 5


def test_experiments(own, caplog):
    own(
        {
            "experiment/short.yaml": GLOBAL + "station: tiny-odd\nrepeats: 3",
            "experiment/wide/grid.yaml": "hydra: {sweeper: {params: {seed: 'range(2)'}}}",
            "listed.yaml": "defaults: [{solver: descent}, _self_, {experiment: null}]",
        }
    )

    def runs(*overrides, **options):
        found = tasks(*overrides, **options)
        return [(t.destination.experiment, t.job.names["station"], t.seeds) for t in found]

    assert runs("+experiment=short", "repeats=2") == [("short", "tiny-odd", [0, 1])]
    assert runs("+experiment=short", "experiment=other")[0][:2] == ("other", "tiny-odd")
    assert runs("experiment=short", config_name="listed") == [("short", "tiny-odd", [0, 1, 2])]
    assert runs("+experiment=short,wide/grid") == [
        ("short", "tiny-odd", [0, 1, 2]),
        ("wide/grid", "paper", [0]),
        ("wide/grid", "paper", [1]),
    ]
    assert not caplog.text
    assert runs("experiment=short") == [("short", "paper", [0])]
    assert "+experiment=short applies" in caplog.text
    assert runs("+experiment=shrot") == [("shrot", "paper", [0])]
    assert "Did you mean 'short'" in caplog.text


def test_interpolations_see_the_command_line(own, monkeypatch, tmp_path, caplog):
    monkeypatch.setenv("WHERE", str(tmp_path / "there"))
    monkeypatch.setenv("SOLVER", "descent")
    text = """
        experiment: ${station}-${hydra:runtime.choices.solver}-${station.conveyor.speed}
        solver: {patience: '${budget.moves}'}
        common: ['seed=range(${count})', 'mix.block_length=${budget.moves}']
        """
    own({"sweep/s.yaml": text})
    typed = "station=tiny-odd", "station.conveyor.speed=0.1", "budget.moves=5,6", "+count=2"
    found = tasks("+sweep=s", *typed, "store=${oc.env:WHERE}", "solver=${oc.env:SOLVER}")
    solvers = [task.job.solver.build() for task in found]
    assert [(s.patience, s.mix.block_length) for s in solvers] == [(5, 5), (6, 6)] * 2
    assert {task.destination.location.folder for task in found} == {tmp_path / "there"}
    assert {task.destination.experiment for task in found} == {"tiny-odd-descent-0.1"}
    assert not caplog.text
    by_seed = tasks("seed=1,2", "solver.patience=${seed}", "store=${now:%S%f}")
    assert [task.job.settings["solver.patience"] for task in by_seed] == [1, 2]
    assert len({task.destination for task in by_seed}) == 1


def test_any_text_survives_omegaconf():
    rng = random.Random(0)
    for _ in range(300):
        text = "".join(rng.choices(["\\", "${", "}", "$", "a", "'"], k=rng.randint(1, 8)))
        assert OmegaConf.create({"key": literal(text)}).key == text


def test_deleting_a_key_gives_the_default(own):
    own({"sweep/s.yaml": "solver: {patience: 5}\nrepeats: 3\nbudget: {moves: 4, seconds: 2}"})
    [task] = tasks("+sweep=s", "~solver.patience=5", "~repeats", "~budget.moves", "~schedule")
    assert (task.job.solver.build(), task.seeds) == (Annealing(), [0])
    assert task.job.budget == Budget(seconds=2)
    own({"sweep/s.yaml": "hydra: {sweeper: {params: {budget.moves: '5,6', seed: '1,2'}}}"})
    assert len(tasks("+sweep=s", "~hydra.sweeper.params.budget.moves")) == 2


NESTED = {
    "nested_solver.py": """
        import numpy
        class Rule:
            def __init__(self, depth=1, width=2): self.depth, self.width = depth, width
        class Nested:
            def __init__(self, rule, options, sizes, mix, fallback=Rule(), rate=numpy.float64(2)):
                self.rule, self.options, self.sizes, self.mix = rule, options, sizes, mix
            def search(self, station, *, seed, budget): ...
        class Open:
            def __init__(self, **anything): self.anything = anything
            def search(self, station, *, seed, budget): ...
        """,
    "solver/nested.yaml": """
        _target_: nested_solver.Nested
        rule: {_target_: nested_solver.Rule, depth: 3}
        options: {greed: 0.5}
        sizes: [1, 2]
        """,
    "solver/rule/wide.yaml": "width: 9",
    "solver/open.yaml": "_target_: nested_solver.Open\nheat: 1",
}


def test_nested_settings_of_an_own_solver(own):
    own(NESTED)
    typed = "solver.rule.width=7", "solver.options.greed=1", "+solver.options.new=2", "mix=block"
    found = job("solver=nested", *typed, "solver.sizes.1=5")
    solver = found.solver.build()
    assert (solver.rule.depth, solver.rule.width, solver.mix.two_element) == (3, 7, 0)
    assert (solver.options, solver.sizes) == ({"greed": 1, "new": 2}, [1, 5])
    assert found.params["solver.rule.width"] == 7
    assert " at 0x" not in yaml.safe_dump(found.config(0))
    assert job("solver=nested", "+solver/rule=wide").solver.build().rule.width == 9
    assert names("solver=nested,random", "solver.rule.depth=1,2") == [
        "paper nested mixed solver.rule.depth=1",
        "paper nested mixed solver.rule.depth=2",
        "paper random",
    ]
    assert job("solver=open", "+solver.cold=2").solver.build().anything == {"heat": 1, "cold": 2}


@pytest.mark.parametrize(
    ("overrides", "message"),
    [
        (["solver=nested", "solver.options.gred=1"], "Did you mean 'solver.options.greed'"),
        (["solver=nested", "solver.rule.dept=1"], "unexpected keyword argument 'dept'"),
        (["solver=nested", "solver.rule._target_=nested_solver.No"], "no attribute 'No'"),
        (["solver=nested", "solver.sizes.7=1"], "no item 7"),
        (["solver=open", "solver.haet=2"], "Did you mean 'solver.heat'"),
        (["solver=typo"], "Did you mean 'solver.patience'"),
        (["+sweep=loud"], "chooses the solver 'DESCENT'.*Did you mean 'descent'"),
        (["solver=leaves"], "SystemExit"),
        (["+sweep=broken"], r"broken\.yaml, line 2"),
    ],
)
def test_mistakes_in_own_files(own, overrides, message):
    own(NESTED | {"solver/typo.yaml": "defaults: [descent]\npatiense: 4"})
    own({"solver/leaves.yaml": "_target_: leaves.It", "leaves.py": "raise SystemExit"})
    own({"sweep/broken.yaml": "seed: 1\nseed: 2", "sweep/loud.yml": "solver: DESCENT"})
    with pytest.raises(InputError, match=message):
        tasks(*overrides)


@pytest.mark.parametrize(
    ("overrides", "idle"),
    [
        (["schedule.reheats=1,3"], "schedule.reheats"),
        (["solver=tandem", "schedule.start=1,2"], "schedule.start"),
        (["solver=descent", "schedule=linear"], "schedule=linear"),
        (["solver=random", "+sweep=patient"], "solver.patience"),
        (["solver.workpiece_share=0.1"], "solver.workpiece_share"),
        (["solver=exact", "budget.moves=5", "repeats=3"], "budget.moves, repeats"),
        (["hydra.run.dir=x"], "hydra.run.dir"),
        (["solver=annealing,random", "+sweep=patient", "schedule.start=1"], None),
        (["+sweep=paper"], None),
    ],
)
def test_a_setting_that_no_job_uses_is_named(own, caplog, overrides, idle):
    own({"sweep/patient.yaml": GLOBAL + "solver: {patience: 50}"})
    tasks(*overrides)
    assert f"no job uses {idle}, which" in caplog.text if idle else not caplog.text


def test_what_other_commands_do_not_use_is_named(caplog):
    tasks("store=x", "hydra/launcher=joblib", command="solve", multirun=False)
    assert "`solve` does not use store, hydra/launcher," in caplog.text
    read_tuning(Composer(Request("tune", ("hydra.job.chdir=true",))))
    assert "`tune` does not use hydra.job.chdir," in caplog.text


def test_line_speeds_defaults_yield_to_a_file(own):
    assert job(command="line-speed").config(0)["budget"] == {"moves": 10**7}
    own({"run.yaml": "solver: descent\nbudget: {seconds: 1}"})
    found = job(command="line-speed")
    assert (found.names["solver"], found.budget) == ("descent", Budget(seconds=1))


def test_folders_and_patterns(tmp_path, own, monkeypatch):
    tiny = (ROOT / "conf/station/tiny-odd.yaml").read_text()
    files = ["c/s10.yaml", "c/s2.yml", "c/${seed},x.yaml", "c/.hidden.yaml", "c/deep/s2.yaml"]
    write_files(
        tmp_path,
        {n: f"{tiny}\n".replace("pick_time: ", f"pick_time: {i}") for i, n in enumerate(files)},
    )
    write_files(tmp_path, {"c/notes.txt": ""})
    monkeypatch.setenv("CELLS", "c")

    def stations(*overrides):
        return [task.job.names["station"] for task in tasks(*overrides)]

    own({"sweep/s.yaml": "station: c/"})
    for spelling in (
        "station=c/",
        "station=c",
        "station=c/*",
        "station=${oc.env:CELLS}",
        "+sweep=s",
    ):
        assert stations(spelling) == ["${seed},x", "s2", "s10"]
    assert stations("station=paper,c/s*.yaml") == ["paper", "s10"]
    assert stations("station=glob(c/*,exclude=s2.yml)") == ["${seed},x", "s10"]
    assert stations("station=glob(paper*)") == ["paper", "paper-stopped"]
    assert len(set(names("station=c/**/s2.*"))) == 2
    tuning, _ = read_tuning(Composer(Request("tune", ("train=c/", "test=[c/deep/*.yaml,paper]"))))
    assert (list(tuning.train), list(tuning.test)) == (["${seed},x", "s2", "s10"], ["s2", "paper"])


def test_names_show_what_was_swept():
    assert names("schedule.start=1,2", "budget.moves=9", "experiment=choice(a,b)") == [
        f"paper annealing mixed geometric schedule.start={start} experiment={name}"
        for start in (1.0, 2.0)
        for name in "ab"
    ]


def packaged(name):
    path = ROOT / "conf" / f"{name}.yaml"
    values = yaml.safe_load(path.read_text())
    for key in values.keys() - {"_target_", "defaults", "hydra"}:
        [line] = [line for line in path.read_text().splitlines() if line.startswith(f"{key}:")]
        assert "  # " in line, f"{name}: {key} has no word on its meaning"
    if values.get("defaults", [])[1:] == ["_self_"]:
        return packaged(f"{path.parent.name}/{values.pop('defaults')[0]}") | values
    return values


@pytest.mark.parametrize(("group", "kinds"), [("solver", SOLVERS), ("schedule", SCHEDULES)])
def test_the_packaged_files_equal_the_classes(group, kinds):
    assert {path.stem for path in (ROOT / "conf" / group).iterdir()} == set(kinds)
    for name, kind in kinds.items():
        defaults = {k: v for k, v in asdict(kind()).items() if k not in ("mix", "schedule")}
        target = {"_target_": f"{kind.__module__}.{kind.__name__}"}
        assert packaged(f"{group}/{name}") == target | defaults


def test_the_packaged_mixes_and_primary_configs_equal_the_classes():
    assert packaged("mix/mixed") == asdict(Mix())
    for name in ("block", "two-element", "four-element"):
        weights = {"two_element": 0, "four_element": 0, "block": 0, name.replace("-", "_"): 1}
        assert packaged(f"mix/{name}") == asdict(Mix(**weights))
    for name, kind in (("run", RunOptions), ("tune", TuneOptions)):
        written = packaged(name)
        assert written["budget"].items() <= asdict(Budget()).items()
        defaults = kind().model_dump(mode="json")
        if "guess" in defaults:  # The file has null, as a dotted key cannot be set in a list.
            assert (written.pop("guess"), defaults.pop("guess")) == (None, [])
        assert {key: written[key] for key in defaults} == defaults


def test_a_target_leaves_the_limits_alone(own):
    assert job("budget.target=4").budget == Budget(moves=200_000, target=4)
    assert job("+sweep=paper", "grids=[[]]", "budget.target=4").budget == Budget(
        moves=2e5, target=4
    )
    own({"run.yaml": "budget: {target: 4}"})
    assert job("budget.seconds=1").budget == Budget(seconds=1, target=4)


@pytest.mark.slow
def test_an_own_solver_joins_the_benchmark_with_one_override():
    found = tasks(
        "+sweep=benchmark", "solver=late-acceptance", config_dir=str(ROOT / "examples/own_solver")
    )
    assert len({task.job.station.content_hash for task in found}) == len(found) == 36
    for task in found:
        station, parts = task.job.names["station"], len(task.job.station.parts)
        assert task.job.budget == Budget(seconds=1 if station.startswith("varied") else parts / 100)
        assert (task.destination.experiment, task.seeds) == ("benchmark", [0, 1, 2, 3, 4])
