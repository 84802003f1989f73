import io

import openpyxl
import pytest

from duoplan.planners.design.boards.placements import read_placements


@pytest.fixture
def notes():
    return []


@pytest.fixture
def save(tmp_path):
    """Writes text, bytes or a workbook, and gives the path."""

    def save(content, name="board.csv"):
        if isinstance(content, openpyxl.Workbook):
            content.save(file := io.BytesIO())
            content = file.getvalue()
        (tmp_path / name).write_bytes(content if isinstance(content, bytes) else content.encode())
        return str(tmp_path / name)

    return save


@pytest.fixture
def read(save, notes):
    def read(content, name="board.csv", unit=None, **options):
        return read_placements(save(content, name), unit, notes, **options)

    return read
