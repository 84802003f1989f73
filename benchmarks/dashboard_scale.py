"""The dashboard's waits, memory and idle cost on 500 and on 5,000 runs. It needs Chromium."""

import shutil
import subprocess
import sys
import time
from pathlib import Path
from tempfile import TemporaryDirectory

import psutil
from playwright.sync_api import Page, sync_playwright

from benchmarks.common import DUOPLAN, print_table, wall_seconds
from benchmarks.large_store import fill_store

SETTINGS = "schedule.start=0.03,0.1,0.3,1", "mix=mixed,two-element,block", "budget.moves=1000"
_IDLE_SECONDS = 15


def until(page: Page, selector: str, started: float) -> str:
    page.wait_for_selector(selector, state="attached", timeout=300_000)
    return f"{time.perf_counter() - started:.1f} s"


def measure(page: Page, folder: Path) -> list[str]:
    started = time.perf_counter()
    server = subprocess.Popen(
        [DUOPLAN, "dashboard", "--port", "0"], cwd=folder, stdout=subprocess.PIPE, text=True
    )
    try:
        assert server.stdout
        page.goto(server.stdout.readline().split()[-1])
        figures = [until(page, ".grid-summary .ag-cell", started)]

        page.click("#where")
        page.get_by_role("option", name="mix=block").wait_for()
        started = time.perf_counter()
        page.get_by_role("option", name="mix=block").click()
        figures.append(until(page, "#gaps thead th:nth-child(5):last-child", started))
        page.get_by_role("option", name="mix=block").click()
        page.keyboard.press("Escape")
        page.wait_for_selector("#gaps thead th:nth-child(13)")

        for tab, selector in (
            ("Convergence", ".graph .legendtext"),
            ("Time to target", ".grid-target .ag-cell"),
        ):
            started = time.perf_counter()
            page.locator("#tab .tab", has_text=tab).click()
            figures.append(until(page, selector, started))

        process, polls = psutil.Process(server.pid), []
        page.on("requestfinished", lambda sent: sent.method == "POST" and polls.append(sent))
        before = sum(process.cpu_times()[:2])
        page.wait_for_timeout(1000 * _IDLE_SECONDS)
        figures.append(f"{(sum(process.cpu_times()[:2]) - before) / len(polls):.3f} s")
        own, *others = (
            p.memory_info().rss / 1e6 for p in (process, *process.children(recursive=True))
        )
        return [*figures, f"{own:.0f} MB", f"{sum(others):.0f} MB"]
    finally:
        page.goto("about:blank")
        server.terminate()
        server.wait()


def main() -> None:
    if not (chromium := shutil.which("chromium")):
        sys.exit("needs chromium on PATH")
    rows = []
    with TemporaryDirectory() as name, sync_playwright() as playwright:
        browser, folder = playwright.chromium.launch(executable_path=chromium), Path(name)
        wall_seconds(
            DUOPLAN, "generate", "--parts", "12", "16", "20", "24", "--count", "5", cwd=name
        )
        for numbers in (range(500), range(500, 5000)):
            fill_store(folder, (f"station={folder}/stations/", *SETTINGS), numbers)
            rows.append([numbers.stop, *measure(browser.new_page(), folder)])
    header = (
        "runs",
        "first table",
        "a filter",
        "convergence",
        "time to target",
        "idle poll",
        "memory",
        "MLflow's",
    )
    print_table(header, rows)


if __name__ == "__main__":
    main()
