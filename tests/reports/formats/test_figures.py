import warnings

import pytest

from duoplan.reports.formats import fonts
from duoplan.reports.formats.figures import figure_style, new_figure, rendered


def pdf_of(title):
    with figure_style():
        warnings.filterwarnings("error", message="Glyph")
        figure = new_figure()
        figure.subplots().set_yticks([0], [title])
        return rendered(figure, format="pdf")


@pytest.mark.parametrize("title", ["cell-20", "조립 셀", "装配单元"])
def test_names_are_drawn_and_never_in_a_type_3_font(title):
    if not any(fonts._drawable(path, set(title)) == set(title) for path in fonts._installed()):
        pytest.skip(f"needs a font for {title}")
    pdf = pdf_of(title)
    assert b"/Type3" not in pdf and b"/FontFile" in pdf


def test_a_letter_that_no_font_has_gets_a_warning(monkeypatch, caplog):
    monkeypatch.setattr(fonts, "_installed", list)
    with pytest.raises(UserWarning, match="Glyph"):
        pdf_of("셀")
    assert "no installed font has" in caplog.text
