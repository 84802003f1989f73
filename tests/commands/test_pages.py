import os
import re
import shutil
import signal
import socket
from contextlib import contextmanager, suppress
from urllib.parse import urlsplit

import pandas as pd
import pytest
from playwright.sync_api import expect

from tests.helpers import (
    ROOT,
    contents,
    restore,
    run_duoplan,
    started,
    succeed,
    wait_for,
    write_files,
)
from tests.services import free_port, listening

pytestmark = pytest.mark.slow
expect.set_options(timeout=30_000)

TUNE = "tune", "study=s", "train=[cell-20]", "test=[tiny-odd]", "trials=8", "budget.moves=100"
SHAKY = """
    from duoplan.planners import Search, Workbench

    class Shaky:
        def search(self, station, *, seed, budget):
            if seed == 1:
                raise RuntimeError("seed 1 is unlucky")
            return Search(Workbench(station, seed=seed).plan())
"""
GATED = """
    import time
    from pathlib import Path
    from duoplan.planners import Search, Workbench

    class Gated:
        def search(self, station, *, seed, budget):
            while seed == 3 and not Path("go").exists():
                time.sleep(0.1)
            return Search(Workbench(station, seed=seed).plan())
"""
OVERVIEW_AS_THE_ADDRESS_ARRIVES = """() => {
    const unsubscribe = dash_stores[0].subscribe(() => {
        const changes = dash_component_api.getLayout("changes").props.data;
        if (changes.some(([id]) => id === "address")) {
            unsubscribe();
            dash_clientside.set_props("tab", {value: "overview"});
        }
    });
}"""


def test_the_report_in_a_browser(tmp_path, page):
    sweep = ["run", "-m", "station=tiny-odd", "station.conveyor.speed=0,0.05,0.1", "budget.moves=5"]
    succeed(*sweep, "solver=annealing,descent", "repeats=4", "experiment=a", cwd=tmp_path)
    succeed(*sweep, "solver=descent,random", "repeats=4", "experiment=b", cwd=tmp_path)
    succeed(*TUNE, cwd=tmp_path)
    for out in ("report", "again"):
        assert "36 runs" in succeed("report", "--experiment", "a,b", "--out", out, cwd=tmp_path)
    first, second = (
        {p.name: c for p, c in contents(tmp_path / out).items()} for out in ("report", "again")
    )
    assert first == second

    page.goto((tmp_path / "report/index.html").as_uri())
    titles = page.locator("h2").all_inner_texts()
    assert {"Verdict", "Gaps", "Ranks across stations", "Swept settings", "Time to target"} <= set(
        titles
    )
    assert not {"Scaling", "Beside the paper", "Runs without a result", "Tuning study s"} & set(
        titles
    )
    assert page.evaluate("[...document.images].every(image => image.naturalWidth > 0)")
    gaps, makespans = (
        page.locator(f'img[alt^="{name}"]').first for name in ("conv", "makespan-conv")
    )
    assert (gaps.is_visible(), makespans.is_visible()) == (True, False)
    page.check("#makespan")
    assert (gaps.is_visible(), makespans.is_visible()) == (False, True)


class Dashboard:
    def __init__(self, page, process):
        self.page = page
        self.address, self.mlflow = (process.stdout.readline().split()[-1] for _ in range(2))
        page.goto(self.address)

    def tab(self, title):
        self.page.locator("#tab .tab", has_text=title).click()

    def choose(self, control, option):
        self.page.locator(f"#{control}").click()
        self.page.get_by_role("option", name=option, exact=True).click()
        self.page.keyboard.press("Escape")

    def column(self, grid, index):
        return self.page.locator(f'.grid-{grid} .ag-cell[col-id="c{index}"]')


@contextmanager
def dashboard_of(folder, page):
    port = free_port()
    with started("dashboard", "--port", str(port), cwd=folder) as process:
        board = Dashboard(page, process)
        try:
            yield board
            page.goto("about:blank")
        finally:
            os.killpg(process.pid, signal.SIGINT)
            assert process.wait(60) == 130
        assert process.stderr.read().count("\n") == 1  # Neither MLflow's log nor a traceback.
    wait_for(lambda: not listening(urlsplit(board.mlflow).port) and not listening(port))


def opens_by_a_point(page):
    """On a busy machine, a click just after the figure is drawn may be lost."""
    page.locator(".point").first.hover(force=True)
    page.locator(".point").first.click(force=True)
    with suppress(AssertionError):
        expect(page.locator("#plan")).not_to_be_empty(timeout=5000)
        return True
    return False


def test_every_view_of_the_dashboard(tmp_path, page):
    write_files(tmp_path, {"own/solver/shaky.yaml": "_target_: shaky.Shaky", "own/shaky.py": SHAKY})
    shutil.copy(ROOT / "conf/station/tiny-moving.yaml", tmp_path / "<b>x.yaml")
    sweep = [
        "run",
        "-m",
        "-cd",
        "own",
        "station=cell-20,'./<b>x.yaml'",
        "budget.moves=300",
        "repeats=4",
    ]
    succeed("run", "station=tiny-odd", "budget.moves=9", "experiment=other", cwd=tmp_path)
    swept = "schedule.start=0.1,1", "mix=mixed,block"
    assert run_duoplan(*sweep, "solver=annealing,shaky", *swept, cwd=tmp_path).returncode == 1

    with dashboard_of(tmp_path, page) as board:
        expect(page.locator("#verdict")).to_contain_text("shaky failed in 1 of 4 runs")
        expect(page.locator("#progress")).to_contain_text("made 40 of 40 runs")
        expect(page.locator(".grid-failures")).to_contain_text("RuntimeError: seed 1 is unlucky")
        expect(page.locator("#gaps tbody th")).to_have_text(["<b>x", "cell-20"])
        expect(board.column("summary", 1)).to_have_count(10)

        board.tab("Convergence")
        expect(page.locator(".gtitle")).to_have_text(["<b>x", "cell-20"])
        expect(page.locator(".legendtext")).to_have_count(8)  # shaky counts no moves.
        page.get_by_text("against seconds").click()
        expect(page.locator(".legendtext")).to_have_count(10)
        page.locator("#measure").get_by_text("makespan").click()
        expect(page.locator(".ytitle").first).to_have_text("makespan (s)")
        board.tab("Time to target")
        expect(page.locator(".ytitle")).to_have_text(["runs at the target (%)"])
        board.tab("Ranks and tests")
        expect(page.locator("#verdict")).to_contain_text("too few stations")
        expect(board.column("overall", 0)).to_have_count(10)
        board.tab("Sizes and families")
        expect(page.locator("#group-gaps tbody th")).to_have_text(["family b", "family cell"])
        expect(page.locator(".xtitle")).to_have_text(["parts", "parts"])
        board.tab("Settings")
        expect(page.locator(".xtitle")).to_have_text(["mix", "mix"])
        expect(page.locator(".heatmap-label")).to_have_count(4)
        board.choose("setting", "schedule.start")
        expect(page.locator(".xtitle")).to_have_text(["schedule.start"] * 2)

        board.tab("Runs")
        board.choose("station", "cell-20")
        board.choose("where", "mix=block")
        expect(page.locator(".point")).to_have_count(8)
        page.reload()
        expect(board.column("runs", 2)).to_have_text([re.compile("mix=block")] * 8)
        with page.expect_download() as download:
            page.click("#runs-csv")
        assert pd.read_csv(download.value.path())["mix"].tolist() == ["block"] * 8

        wait_for(lambda: opens_by_a_point(page))
        expect(page.locator("#plan")).to_contain_text("cell-20, annealing mix=block")
        page.click("#close")
        expect(page.locator("#panel")).to_be_hidden()
        board.column("runs", 2).last.click()
        expect(page.locator("#plan .bars").first).to_be_attached()
        replay, mlflow = (link.get_attribute("href") for link in page.locator("#plan nav a").all())
        board.choose("other", "cell-20, annealing mix=mixed schedule.start=0.1, seed 0")
        expect(page.locator(".grid-differences")).to_contain_text("mix.block")
        expect(page.locator("#both-plans")).to_contain_text("Of 20 parts,")
        assert "Closest moment" in page.request.get(board.address + replay).text()
        wait_for(lambda: listening(urlsplit(mlflow).port))
        run_id = mlflow.rpartition("/")[2].partition("?")[0]
        found = page.request.get(
            f"{mlflow.partition('/#')[0]}/api/2.0/mlflow/runs/get?run_id={run_id}"
        )
        assert "block" in found.text()

        # In a page of its own, as what MLflow's scripts log is not ours to judge.
        theirs = page.context.browser.new_page()
        theirs.route(
            "**/*", lambda r: r.continue_() if "//127.0.0.1:" in r.request.url else r.abort()
        )
        theirs.goto(board.mlflow)
        expect(theirs.locator(".ag-header-cell", has_text="makespan")).to_be_attached()
        theirs.close()

        page.goto(page.url.replace("experiment=default", "experiment=other"))
        expect(page.locator("#problem")).to_contain_text("left out: cell-20, mix=block")
        expect(page.locator("#panel")).to_be_hidden()
        expect(board.column("runs", 1)).to_have_text(["tiny-odd"])
        board.choose("experiment", "default")
        board.tab("Overview")
        expect(page.locator("#gaps tbody th")).to_have_count(3)
        page.go_back()
        expect(page.locator(".grid-runs")).to_be_visible()


def test_a_click_just_as_an_answer_arrives_undoes_no_choice(tmp_path, page):
    for station, experiment in ("tiny-odd", "a"), ("tiny-moving", "b"):
        settings = f"station={station}", f"experiment={experiment}", "budget.moves=9"
        succeed("run", *settings, cwd=tmp_path)
    with dashboard_of(tmp_path, page) as board:
        page.goto(f"{board.address}/?experiment=a&tab=runs")
        expect(board.column("runs", 1)).to_have_text(["tiny-odd"])
        page.evaluate(OVERVIEW_AS_THE_ADDRESS_ARRIVES)
        board.choose("experiment", "b")
        expect(page.locator("#gaps tbody th")).to_have_count(2)


def test_the_dashboard_opens_on_a_study_and_follows_a_sweep(tmp_path, page):
    succeed("run", "station=tiny-odd", "budget.moves=9", cwd=tmp_path)
    succeed(*TUNE, cwd=tmp_path)
    write_files(tmp_path, {"own/solver/gated.yaml": "_target_: gated.Gated", "own/gated.py": GATED})
    with dashboard_of(tmp_path, page) as board:
        expect(page.locator("#verdict")).to_contain_text("Study s")
        expect(page.locator(".grid-winner")).to_contain_text("winner: trial")
        expect(page.locator(".xtitle").first).to_have_text("trial")

        page.goto(f"{board.address}/?experiment=default&tab=runs")
        expect(board.column("runs", 3)).to_have_count(1)
        page.locator('.grid-runs .ag-header-cell[col-id="c3"]').click(click_count=2, delay=100)
        sweep = "run", "-cd", "own", "station=tiny-odd", "solver=gated", "seed=1", "repeats=5"
        with started(*sweep, cwd=tmp_path) as sweeping:
            expect(page.locator("#progress")).to_contain_text("Running: 2 of 5 runs done, 1 going")
            (tmp_path / "go").touch()
            assert sweeping.wait(120) == 0
        expect(page.locator("#progress")).to_contain_text("made 5 of 5 runs, and is not running")
        top = page.locator('.grid-runs .ag-row[row-index="0"] [col-id="c3"]')
        expect(top).to_have_text("5")  # The sorting has survived.
        expect(page.locator(".point")).to_have_count(6)


def test_the_live_page_from_an_empty_folder_to_a_lost_server(tmp_path, page):
    def sweep(*overrides):
        succeed("run", "-m", "repeats=2", "bound.seconds=0", *overrides, cwd=tmp_path)

    def of_paper(expression):
        plots = "[...document.querySelectorAll('.js-plotly-plot')]"
        find = f"{plots}.find(plot => plot.layout.title?.text == 'paper')"
        return page.evaluate(f"(plot => {expression})({find})")

    colour = "plot.data.find(line => line.name?.startsWith('descent')).marker.color"
    with dashboard_of(tmp_path, page) as board:
        expect(page.locator("#main")).to_contain_text("Waiting: no store yet")
        assert not list(tmp_path.iterdir())
        sweep("solver=descent", "budget.moves=300")
        expect(page.locator("#verdict")).to_contain_text("only descent ran")
        wait_for(lambda: listening(urlsplit(board.mlflow).port))

        board.tab("Convergence")
        box = page.locator(".nsewdrag").first.bounding_box()
        page.mouse.move(box["x"] + 200, box["y"] + 60)
        page.mouse.down()
        page.mouse.move(box["x"] + 500, box["y"] + 200, steps=5)
        page.mouse.up()
        wait_for(lambda: of_paper("plot.layout.xaxis.tickmode == 'auto'"))
        before = of_paper(f"[plot.layout.xaxis.range, {colour}]")
        sweep("station=paper,cell-20", "solver=annealing,random", "budget.moves=30,3000")
        expect(page.locator(".gtitle")).to_have_text(["cell-20", "paper"])
        expect(page.locator(".legendtext")).to_have_count(4 + 5)
        assert of_paper(f"[plot.layout.xaxis.range, {colour}]") == before
        page.locator(".nsewdrag").nth(1).dblclick(force=True)
        as_sent = "`${plot.layout.xaxis.range}` == `${plot.layout.meta.xaxis.range}`"
        wait_for(lambda: of_paper(f"{as_sent} && plot.layout.xaxis.tickmode == 'array'"))

        page.set_viewport_size({"width": 400, "height": 900})
        page.wait_for_function("document.documentElement.scrollWidth <= 400")
        page.wait_for_function("document.querySelector('.nsewdrag')?.width.baseVal.value > 260")
        page.set_viewport_size({"width": 1280, "height": 900})

        board.tab("Budgets")
        expect(page.locator(".gtitle")).to_have_text(["cell-20, paper", "cell-20", "paper"])
        board.tab("Ranks and tests")
        page.locator(".grid-tests .ag-header-cell", has_text="wins").click(click_count=2, delay=100)
        top = page.locator('.grid-tests .ag-row[row-index="0"] [col-id="c3"]')
        expect(top).to_have_text("100%")

        sweep("station=tiny-odd", "budget.moves=9", "experiment=later")
        expect(page.locator("#experiment")).to_contain_text("Following later")

        # In a page of its own, as the requests that fail are logged as errors.
        left_open = page.context.browser.new_page()
        left_open.goto(board.address)
        expect(left_open.locator("#verdict")).to_contain_text("tiny-odd")
        expect(left_open.locator("#gone")).to_be_empty()
    expect(left_open.locator("#gone")).to_contain_text("no longer live")


def test_a_busy_port_and_a_mistyped_experiment(tmp_path):
    with socket.create_server(("127.0.0.1", 0)) as busy:
        assert "--port" in run_duoplan("dashboard", "--port", busy.getsockname()[1]).stderr
    store = restore("format-1", tmp_path) / "store"
    refused = run_duoplan("dashboard", "--port", 0, "--store", store, "--experiment", "defalt")
    assert (refused.returncode, "Did you mean 'default'" in refused.stderr) == (2, True)
