"""From a command line and the user's files to a search space, through the real Hydra."""

import random

import pytest

from duoplan.experiments.config.composer import Composer, Request
from duoplan.experiments.config.sweeps import expand
from duoplan.experiments.tuning.config import read_tuning
from duoplan.experiments.tuning.ranges import read_range
from duoplan.experiments.tuning.tuner import write_solver
from duoplan.planners import InputError
from duoplan.planners.solvers.registry import SOLVERS
from tests.helpers import write_files

KNOBS = """
from dataclasses import dataclass, field

@dataclass
class Knobs:
    size: int
    mode: str = "a"
    rate: float = 0.5
    extra: dict = field(default_factory=dict)

    def search(self, station, *, seed, budget): ...
"""
KNOBS_FILE = "_target_: knobs.Knobs\nsize: 7\nextra: {depth: 1}\n"


@pytest.fixture(autouse=True)
def own(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    monkeypatch.syspath_prepend(tmp_path / "conf")
    write_files(tmp_path / "conf", {"knobs.py": KNOBS, "solver/knobs.yaml": KNOBS_FILE})
    return lambda files: write_files(tmp_path / "conf", files)


def tuning(*overrides):
    return read_tuning(Composer(Request("tune", overrides, config_dir="conf")))[0]


def ranges(*overrides):
    return {own.key: own.canonical for own in tuning(*overrides).space.dimensions}


def points(space, count=60):
    rng = random.Random(0)
    return [space.draw(lambda own: own.range.at(rng.random())) for _ in range(count)]


def parsed(text):
    return read_range("key", text, Composer(Request("tune")).parser)[0]


@pytest.mark.parametrize(
    ("text", "values"),
    [
        ("range(2,5)", [2, 3, 4]),
        ("range(3)", [0, 1, 2]),
        ("range(10,0,-4)", [2, 6, 10]),
        ("range(0, 0.9, step=0.3)", [0.0, 0.3, 0.6]),
        ("range(0.1,0.35,0.1)", [0.1, 0.2, 0.3]),
        ("int(interval(1,3))", [1, 2, 3]),
        ("tag(log,range(1,4))", [1, 2, 3]),
        ("shuffle(range(1,3))", [1, 2]),
        ("choice(null,true,'1e3',[1,2],b,b)", [None, True, "1e3", [1, 2], "b"]),
    ],
)
def test_a_range_holds_what_a_sweep_would_run(text, values):
    found = parsed(text)
    drawn = {repr(found.at(share / 100)) for share in range(101)}
    assert (drawn, found.count()) == (set(map(repr, values)), len(values))
    assert all(map(found.holds, values)) and not found.holds(0.05)
    assert parsed(str(found)) == found


def test_a_logarithmic_interval_has_its_middle_at_the_geometric_mean():
    assert parsed("tag(log, interval(0.01, 100))").at(0.5) == pytest.approx(1)


@pytest.mark.parametrize("name", ["annealing", "descent", "random", "tandem", "auto"])
def test_every_search_has_a_space_around_its_defaults(name, caplog):
    space = tuning(f"solver={name}").space
    assert space.default.spec(()).build() == SOLVERS[name]()
    for own in space.dimensions:
        assert own.name not in space.default_params or own.range.holds(
            space.default_params[own.name]
        )
    solvers = [space.at(params).spec(()).build() for params in points(space)]
    assert len(set(solvers)) == (2 if name == "random" else len(solvers))
    assert not caplog.text


@pytest.mark.parametrize(
    "files",
    [
        {"space/knobs.yaml": "solver.size: range(1, 9)"},
        {"space/knobs.yml": "solver:\n  size: int(interval(1, 8))"},
        {"tune.yaml": "solver:\n  size: range(1, 9)"},
        {"tune.yaml": "space:\n  solver:\n    size: range(1, 9)"},
        {"tune.yaml": "top: 9\nspace:\n  solver.size: range(1, ${top})"},
        {"tune.yaml": "hydra:\n  sweeper:\n    params:\n      solver.size: range(1, 9)"},
    ],
)
@pytest.mark.slow
def test_a_range_means_the_same_wherever_it_stands(own, files, caplog):
    typed = tuning("solver=knobs", "solver.size=range(1,9)").space
    assert typed.default_params == {"solver.size": 7}
    own(files)
    in_a_file, spelling = tuning("solver=knobs").space, {"dimensions": {"__all__": {"typed"}}}
    assert in_a_file.model_dump(exclude=spelling) == typed.model_dump(exclude=spelling)
    assert ranges("solver=knobs", "solver.size=2,3") == {"solver.size": "choice(2,3)"}
    assert not caplog.text


@pytest.mark.parametrize(
    ("fixed", "key", "value"),
    [
        ("schedule.start=0.5", "schedule.start", 0.5),
        ("space.start=0.5", "schedule.start", 0.5),
        ("schedule=linear", "schedule", "linear"),
        ("mix=block", "mix.two_element", 0),
        ("mix.block=0", "mix.block", 0),
        ("solver.patience=99", "solver.patience", 99),
        ("solver.extra_steps=1", "solver.extra_steps", 1),
    ],
)
def test_a_plain_value_fixes_a_setting_for_the_default_too(fixed, key, value):
    found = tuning(fixed)
    setups = [found.space.default, *map(found.space.at, points(found.space))]
    assert {setup[key] for setup in setups} == {value}
    assert len({setup.identity() for setup in setups}) == len(setups)
    assert not found.is_plain


def test_files_fix_settings_too(own):
    own(
        {
            "tune.yaml": "schedule: geometric\nmix: {block_length: 2}",
            "space/mine.yaml": "defaults: [default]\nschedule: {start: 2, end: 'interval(0.1, 1)'}",
        }
    )
    assert set(ranges("space=mine")) == {"two_element_share", "block_share", "schedule.end"}
    assert tuning("space=mine").space.default["schedule.start"] == 2


def test_a_setting_is_drawn_only_where_it_applies(own):
    space = tuning(
        "solver.workpieces=optimal,searched", "solver.workpiece_share=interval(0,1)"
    ).space
    for params in points(space):
        assert ("reheats" in params) == (params["schedule"] == "reheating")
        assert ("solver.workpiece_share" in params) == (params["solver.workpieces"] == "searched")
    own(
        {"space/knobs.yaml": "solver.rate: range(3) if solver.mode=b,c\nsolver.mode: choice(a,b,c)"}
    )
    every = list(tuning("solver=knobs").space.countable_points())
    assert len(every) == 1 + 3 + 3 and every[0] == {"solver.mode": "a"}


def test_a_choice_of_mixes_keeps_their_weights():
    space = tuning("space=none", "mix=glob(*-element)").space
    weights = [space.at(params)["mix.two_element"] for params in space.countable_points()]
    assert weights == [0, 1]
    assert not {"two_element_share", "block_share"} & set(ranges("mix=mixed,block"))


def test_an_interpolation_follows_the_drawn_value():
    space = tuning("solver=knobs", "solver.size=range(9)", "solver.extra.depth=${..size}").space
    assert space.default["solver.extra.depth"] == 7
    assert space.at({"solver.size": 3})["solver.extra.depth"] == 3


@pytest.mark.parametrize("line", ["", "size: ???", "size: range(2, 11)"])
def test_a_setting_with_no_default_starts_in_the_middle(own, caplog, line):
    own({"solver/bare.yaml": f"_target_: knobs.Knobs\n{line}"})
    space = tuning("solver=bare", "solver.size=range(2,11)", "solver.rate=0.5,1").space
    assert space.default_params == {"solver.size": 6, "solver.rate": 0.5}
    assert "solver.size has no default" in caplog.text


def test_a_solver_made_from_another_has_its_space(own, tmp_path):
    own({"solver/mine.yaml": "defaults: [descent]\npatience: 5"})
    assert ranges("solver=mine") == ranges("solver=descent")
    own({"space/knobs.yaml": "solver.size: range(9)"})
    first = tuning("solver=knobs")
    write_solver(tmp_path / "t.yaml", first, first.space.at({"solver.size": 2}))
    again = tuning("solver=t.yaml")
    assert (again.space.default_params, again.based_on) == ({"solver.size": 2}, "knobs")


@pytest.mark.slow
def test_a_tuned_file_gives_back_its_solver(tmp_path):
    texts = "solver.mode=choice('007','1e3','no','null','a: b')"
    for overrides in (
        ["solver=knobs", texts, "solver.extra=choice({a:[1,true]},{b:1e-9})"],
        ["solver=tandem"],
        ["solver=descent"],
        [],
    ):
        found = tuning(*overrides)
        setups = list(map(found.space.at, points(found.space, 6)))
        if overrides[:1] == ["solver=knobs"]:
            setups.append(found.space.at({"solver.mode": "${oc.env:HOME} ${"}))
        for setup in setups:
            write_solver(tmp_path / "t.yaml", found, setup)
            [task] = expand(Composer(Request("run", ("solver=t.yaml",), config_dir="conf"))).tasks
            assert task.job.solver.build() == setup.spec(found.folders).build()


@pytest.mark.parametrize(
    ("overrides", "message"),
    [
        ("solver=knobs", r"'solver.size=range\(1,29\)'.* space/knobs.yaml"),
        ("solver=exact", "nothing to tune"),
        ("solver=tandem space=none", "nothing to tune"),
        ("solver=annealing,descent", "takes one solver"),
        ("budget.moves=interval(1,9)", "budget.moves takes one value"),
        ("solver.patiense=range(1,9)", "Did you mean 'solver.patience'"),
        ("solver=tandem solver.ladder.rung=range(1,9)", "Did you mean 'solver.ladder.rungs'"),
        ("solver=tandem solver.ladder.rungs=range(0,9)", "rungs=range.0,9.: should be greater"),
        ("solver.patience=interval(10,99)", "write range"),
        ("solver=knobs solver.size=interval(10,99)", "write range"),
        ("solver.workpieces=optimal,sarched", "should be 'optimal' or 'searched'"),
        ("mix.block=interval(-1,1)", "mix.block=interval.-1,1.: should be greater"),
        ("schedule.start=interval(3,1)", "lower end should come first"),
        ("schedule.start=tag(log,interval(0,1))", "above 0"),
        ("schedule.start=tag(lg,interval(1,2))", "only tag is log"),
        ("schedule.start=tag(log,choice(1,2))", "not to a choice"),
        ("schedule.start=interval(1,inf)", "finite"),
        ("schedule.reheats=range(3,3)", "empty"),
        ("schedule=interval(1,2)", "choice of options"),
        ("schedule=lineer,geometric", "Did you mean 'linear'"),
        ("space.schedule=[lineer]", "Did you mean 'linear'"),
        ("space.strat=[1,2]", "Did you mean 'start'"),
        ("space.start=[2,1]", "lower end"),
        ("space.start=[1]", r"should be \[low, high\]"),
        ("space.reheats=[1,5000]", "less than or equal to 1000"),
        ("space.block_share=[0,2]", "from 0 to 1"),
        ("space=none schedule.end=interval(1,2)", "no point of the space makes a solver"),
    ],
)
@pytest.mark.slow
def test_refusals(overrides, message):
    with pytest.raises(InputError, match=message):
        tuning(*overrides.split())


@pytest.mark.parametrize(
    ("space", "message"),
    [
        ("solver.size: range(9) if solver.mod=a", "there is no setting 'solver.mod'"),
        ("solver.size: range(9) if solver.mode", "KEY=VALUE"),
        ("solver.size: range(9) if solver.mode=z\nsolver.mode: choice(a,b)", "never z"),
        (
            "solver.size: range(9) if solver.mode=a\nsolver.mode: choice(a) if solver.size=1",
            "circle",
        ),
        ("size: range(9)", "Did you mean 'solver.size'"),
        ("solver.size: range(9", r"solver.size=range\(9: "),
        ("solver.size: [1, 9]", "takes no list"),
        ("solver.size: range(9) if solver.mode=z", "nothing to tune"),
    ],
)
def test_refusals_of_a_space_file(own, space, message):
    own({"space/knobs.yaml": space})
    with pytest.raises(InputError, match=message):
        tuning("solver=knobs")


@pytest.mark.parametrize(
    ("overrides", "idle"),
    [
        ("solver=tandem schedule.start=interval(1,2)", "schedule.start"),
        ("solver=tandem mix=block", "mix"),
        ("solver=descent space.start=[1,2]", "space.start"),
        ("schedule=linear schedule.reheats=range(3)", "schedule.reheats"),
        ("solver.workpiece_share=interval(0,1)", "solver.workpiece_share"),
        ("solver.threads=2", "solver.threads"),
        ("schedule.reheats=2", None),
        ("hydra/launcher=joblib hydra.launcher.n_jobs=2", None),
    ],
)
@pytest.mark.slow
def test_what_has_no_effect_is_named(caplog, overrides, idle):
    tuning(*overrides.split())
    assert f"does not use {idle}, which" in caplog.text if idle else not caplog.text
