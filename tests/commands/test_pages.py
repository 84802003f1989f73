import os
import signal
import socket
import urllib.request

import pytest
from playwright.sync_api import expect

from tests.helpers import run_duoplan, started, succeed, wait_for
from tests.services import free_port, listening

pytestmark = pytest.mark.slow
expect.set_options(timeout=90_000)


def test_the_report_and_the_dashboard_in_a_browser(tmp_path, page):
    sweep = ["run", "-m", "station=tiny-odd", "station.conveyor.speed=0,0.05,0.1", "budget.moves=5"]
    succeed(*sweep, "solver=annealing,descent,random", "repeats=4", cwd=tmp_path)
    succeed("report", cwd=tmp_path)
    page.goto((tmp_path / "report/index.html").as_uri())
    titles = page.locator("h2").all_inner_texts()
    assert {"Verdict", "Ranks across stations", "Swept numbers", "Time to target"} <= set(titles)
    assert not {"Scaling", "Beside the paper", "Runs without a result"} & set(titles)
    assert page.evaluate("[...document.images].every(image => image.naturalWidth > 0)")

    port = free_port()
    with started("dashboard", "--port", str(port), cwd=tmp_path) as dashboard:
        ours, mlflow = (dashboard.stdout.readline().split()[-1] for _ in range(2))
        mlflow_port = int(mlflow.rpartition(":")[2])
        try:
            page.goto(ours)
            variants = page.locator('#summary td[data-dash-column="variant"]')
            expect(variants).to_have_count(9)
            page.locator('#summary th[data-dash-column="variant"] .column-header--sort').click()
            expect(variants.nth(2)).to_have_text("annealing")
            expect(variants.last).to_have_text("random")
            succeed(*sweep, "solver=exhaustive", cwd=tmp_path)
            expect(variants).to_have_count(12)
            page.locator("#solvers").click()
            page.get_by_role("option", name="descent").click()
            page.keyboard.press("Escape")
            expect(variants).to_have_text(["descent"] * 3)
            page.locator('#runs td[data-dash-column="seed"]').first.click()
            expect(page.locator("#plan")).to_contain_text("P3 on")
            run_id = page.locator("#plan a").get_attribute("href").rpartition("/")[2]
            page.goto("about:blank")
            wait_for(lambda: listening(mlflow_port))
            with urllib.request.urlopen(f"{mlflow}/api/2.0/mlflow/runs/get?run_id={run_id}") as run:
                assert b"descent" in run.read()
        finally:
            os.killpg(dashboard.pid, signal.SIGINT)
            assert dashboard.wait(60) == 130
        wait_for(lambda: not listening(mlflow_port) and not listening(port))


def test_a_busy_port_and_an_empty_store(tmp_path):
    with socket.create_server(("127.0.0.1", 0)) as busy:
        assert "--port" in run_duoplan("dashboard", "--port", busy.getsockname()[1]).stderr
    assert "no store" in run_duoplan("dashboard", "--port", 0, cwd=tmp_path).stderr
    assert not list(tmp_path.iterdir())
