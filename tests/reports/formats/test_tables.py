import pandas as pd

from duoplan.reports.formats import tables


def test_names_stay_text():
    table = pd.DataFrame({"a": ["=1|<b>"], "b": [r"\x_$%"]})
    assert tables.to_csv(table).splitlines()[1].startswith("'=1")
    assert r"=1\|\<b\>" in tables.to_markdown(table)
    assert r"\textbackslash{}x\_\$\%" in tables.to_latex(table)
