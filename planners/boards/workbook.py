"""An .xlsx workbook as text, within the limit on a file's size."""

import csv
import io
import warnings
import zipfile
from collections.abc import Iterator

from duoplan.planners.errors import InputError
from duoplan.planners.stations.files import MAX_FILE_BYTES

_MOST_COLUMNS = 200


def workbook_text(path: str, content: bytes) -> str:
    """The first sheet as tab-separated lines."""
    text = io.StringIO()
    writer = csv.writer(text, delimiter="\t", lineterminator="\n")
    try:
        for row in _sheet_rows(path, content):
            writer.writerow(" ".join(str(cell).split()) if cell is not None else "" for cell in row)
            if text.tell() > MAX_FILE_BYTES:
                raise _too_large(path)
    except InputError:
        raise
    except Exception:  # The zip, XML and openpyxl layers each fail in their own way.
        raise InputError(f"{path}: a zip file, but not a readable .xlsx workbook") from None
    return text.getvalue()


def _sheet_rows(path: str, content: bytes) -> Iterator[tuple[object, ...]]:
    import openpyxl

    entries = zipfile.ZipFile(io.BytesIO(content)).infolist()
    if sum(entry.file_size for entry in entries) > MAX_FILE_BYTES:
        raise _too_large(path)
    with warnings.catch_warnings(action="ignore"):
        sheet = openpyxl.load_workbook(
            io.BytesIO(content), read_only=True, data_only=True
        ).worksheets[0]
    sheet.reset_dimensions()
    yield from sheet.iter_rows(max_col=_MOST_COLUMNS, values_only=True)


def _too_large(path: str) -> InputError:
    return InputError(f"{path}: the workbook expands beyond the limit of {MAX_FILE_BYTES >> 20} MB")
