import os
import random
import shlex
from urllib.parse import unquote

import pytest
from sqlalchemy import make_url

from duoplan.experiments.store.addresses import hide, masked, masked_address, masked_cause, reveal
from duoplan.experiments.store.format import Location
from duoplan.planners import InputError


@pytest.fixture(autouse=True)
def own_environment(monkeypatch):
    monkeypatch.setattr(os, "environ", dict(os.environ))


def test_any_password_is_masked_and_reaches_the_driver():
    rng = random.Random(0)
    for _ in range(500):
        odd = "".join(rng.choices("@:/#! '$+ü,;(\\", k=rng.randint(0, 3)))
        password, user = f"otter{odd}heron", rng.choice(["me", "me@lab.example", "me%40lab", ""])
        address = rng.choice(
            [
                f"postgresql://{user}:{password}@db:5432/lab",
                f"postgresql+psycopg2://{user}:{password}@db/lab?sslmode=require",
                f"postgres://{user}@db:5432/lab?password={password}",
                f"postgresql://db/lab?sslmode=require&password={password}&port=1",
            ]
        )
        shown = hide(address)
        error = masked_cause(
            ValueError(f"could not find {password.rpartition('@')[2]!r} in {address}")
        )
        for text in (shown, masked_address(f"storage={address}"), masked(f"at {address}."), error):
            assert "otter" not in text and "heron" not in text, address
        url = make_url(reveal(shown))
        assert (url.host, url.database, url.drivername) == ("db", "lab", "postgresql+psycopg2")
        if "password" not in url.query:
            assert (url.username, url.password) == (unquote(user), password)
        assert masked_address(shown) == masked(shown) == shown


@pytest.mark.parametrize(
    "address",
    [
        "mssql+pyodbc:///?odbc_connect=DRIVER%3Dx%3BPWD%3Dotter%3BUID%3Dme",
        "mysql://db/lab?passwd=otter",
        "https://lab.example/mlflow?access_token=otter",
        "host=db user=me password=otter",
        "http://me:***@otter@lab.example",  # As the first release stored a password with an @.
    ],
)
def test_other_forms(address):
    assert "otter" not in masked_address(address) + masked(shlex.quote(address))


@pytest.mark.parametrize(
    "text",
    [
        "http://127.0.0.1:5000",
        "postgresql+psycopg://me@db:5432/lab",
        "sqlite:///C:/a@b/c.db",
        "a=b:c@d",
    ],
)
def test_what_holds_no_password_is_left_alone(text):
    assert masked(text) == hide(text) == reveal(text) == text


@pytest.mark.parametrize(
    ("typed", "meant"),
    [
        ("localhost:5000", "http://localhost:5000"),
        ("mlflow.lab.example", "http://mlflow.lab.example"),
        ("results/mlflow.db", "sqlite:///results/mlflow.db"),
        ("me:otter@db/lab", "postgresql://me:***@db/lab"),
        ("me@db:3306/lab", "mysql://me@db:3306/lab"),
        ("./results", "store=./results"),
    ],
)
def test_an_address_with_no_scheme_gets_a_suggestion(typed, meant):
    with pytest.raises(InputError, match="has no scheme") as raised:
        Location.resolve("results", typed)
    assert f"Did you mean {meant}" in str(raised.value) and "otter" not in str(raised.value)
