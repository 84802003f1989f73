"""Addresses of servers and databases, whose passwords are never shown, stored or pickled.

An address is hidden as it comes in. Only its masked form is passed around, while the real one waits
in the environment, which workers inherit.
"""

import hashlib
import os
import re
from importlib.util import find_spec
from pathlib import Path
from typing import Any, TextIO
from urllib.parse import quote, unquote

from duoplan.planners.errors import InputError

_MASK = "***"
_VARIABLE = "DUOPLAN_ADDRESS_"
_SECRET_NAME = r"(?:(?<![\w.])\w*(?:password|passwd|pwd)|(?<=[?&])\w*(?:token|secret))"
# A user's name may hold an @, and a password anything at all, so it runs to the last @.
_PASSWORDS_IN_ADDRESS = (
    re.compile(rf"({_SECRET_NAME}=|pwd%3d)([^&]+)", re.I),
    re.compile(r"(://[^/:]*:)(.+)(?=@)", re.S),
)
_PASSWORDS_IN_TEXT = (
    re.compile(rf"({_SECRET_NAME}=|pwd%3d)(?!\*\*\*)([^&\s]+)", re.I),
    re.compile(r"(://[^/:\s]*:)(\S+)(?=@)"),
)
_CREDENTIALS = re.compile(r"(?<=://)([^/:]*):(?!\d+[/?])(.+)@", re.S)
_DATABASES = ("sqlite", "postgresql", "postgres", "mysql", "mariadb", "mssql")
# SQLAlchemy's own choice of driver is not the one that our extras install. For each scheme: the
# dialect by the name that MLflow knows, and its drivers with their modules. The first is ours.
_POSTGRESQL = "postgresql", {"psycopg2": "psycopg2", "psycopg": "psycopg"}
_MYSQL = "mysql", {"pymysql": "pymysql", "mysqldb": "MySQLdb"}
_DIALECTS = {"postgresql": _POSTGRESQL, "postgres": _POSTGRESQL, "mysql": _MYSQL, "mariadb": _MYSQL}


class MaskedStream:
    """A stream through which no password passes, whichever library writes to it."""

    def __init__(self, stream: TextIO) -> None:
        self._stream = stream

    def write(self, text: str) -> int:
        self._stream.write(masked(text))
        return len(text)

    def __getattr__(self, name: str) -> Any:
        return getattr(self._stream, name)


def masked_address(address: str) -> str:
    """One address, or one argument that may hold one, without its password."""
    return _mask(address, _PASSWORDS_IN_ADDRESS)


def masked(text: str) -> str:
    """Any text, without the passwords of the addresses in it."""
    for address in hidden_addresses().values() if ":" in text else ():
        text = text.replace(address, masked_address(address))
    return _mask(text, _PASSWORDS_IN_TEXT)


def masked_cause(error: BaseException) -> str:
    """A library's message, which may quote any piece of an address that it could not parse."""
    text = masked(str(error).strip() or repr(error))
    for address in hidden_addresses().values():
        for pattern in _PASSWORDS_IN_ADDRESS:
            for _, password in pattern.findall(address):
                for word in re.findall(r"\w{3,}", f"{password} {unquote(password)}"):
                    text = re.sub(rf"\b{word}\b", _MASK, text)
            address = _mask(address, (pattern,))
    return text


def hide(address: str) -> str:
    """The masked address, from which `reveal` gets the real one here and in child processes."""
    shown = masked_address(address)
    if shown != address:
        os.environ[_variable(shown)] = address
    return shown


def reveal(shown: str) -> str:
    """The address to connect to: with its password, spelt so that every library parses it."""
    address = os.environ.get(_variable(shown), shown)
    if scheme(address) in _DIALECTS:
        (dialect, drivers), (written, _, rest) = _DIALECTS[scheme(address)], address.partition(":")
        installed = (driver for driver, module in drivers.items() if find_spec(module))
        driver = written.partition("+")[2] or next(installed, next(iter(drivers)))
        address = f"{dialect}+{driver}:{rest}"
    head, *query = re.split(r"(\?\w+=.*)", address, maxsplit=1)
    head = _CREDENTIALS.sub(
        lambda found: ":".join(quote(part, safe="%") for part in found.groups()) + "@", head
    )
    return head + "".join(query).replace("@", "%40")


def engine_options(address: str) -> dict[str, Any]:
    """SQLAlchemy's, so that a database server that is away, or was restarted, is soon noticed."""
    if scheme(address) not in _DIALECTS:
        return {"pool_pre_ping": True}
    return {
        "pool_pre_ping": True,
        "connect_args": {} if "connect_timeout" in address else {"connect_timeout": 10},
        # This is PostgreSQL's default. Under MySQL's, two writers of different runs can deadlock.
        "isolation_level": "READ COMMITTED",
    }


def without_credentials(shown: str) -> str:
    """For a link, where a browser asks for the password itself."""
    return re.sub(r"(?<=://)[^/]*@", "", shown).partition("?")[0]


def hidden_addresses() -> dict[str, str]:
    """The environment variables that a worker needs."""
    return {name: os.environ[name] for name in os.environ if name.startswith(_VARIABLE)}


def scheme(address: str) -> str:
    return address.partition(":")[0].partition("+")[0].lower()


def has_scheme(address: str) -> bool:
    return bool(re.match(r"[a-z][\w+.-]+:/|(file|sqlite):|databricks$", address, re.I))


def is_file_store(address: str) -> bool:
    """Whether it names a folder in which MLflow keeps runs with no database, as it used to."""
    return any(Path(re.sub(r"^file:(//)?", "", address)).glob("*/meta.yaml"))


def check_scheme(address: str) -> None:
    """MLflow would take an address that has none for the name of a folder to fill."""
    is_meant = is_file_store(address) or os.environ.get("MLFLOW_ALLOW_FILE_STORE")
    if not (has_scheme(address) or is_meant):
        raise _lack_of_scheme(address)


def folder_named(text: str) -> Path:
    """Where a folder or an address may be given: the folder, unless it looks like an address."""
    folder = Path(text).expanduser().resolve()
    if not folder.is_dir() and re.search(r"^[^/]*(:\d+(/|$)|@.*/)|\.(db|sqlite3?)$", text):
        raise _lack_of_scheme(text)
    return folder


def _lack_of_scheme(address: str) -> InputError:
    shown = masked_address(f"://{address}").removeprefix("://")
    if re.search(r"\.(db|sqlite3?)$", address):
        meant = f"sqlite:///{shown}"
    elif re.search(r":3306\b", address):
        meant = f"mysql://{shown}"
    elif re.search(r":5432\b|@.*/", address):
        meant = f"postgresql://{shown}"
    elif Path(address).is_dir() or address.startswith((".", "/", "~")):
        meant = f"store={shown}, or --store {shown}"
    else:
        meant = f"http://{shown}"
    return InputError(f"the address {shown} has no scheme. Did you mean {meant}?")


def is_database(address: str) -> bool:
    return scheme(address) in _DATABASES


def sqlite_uri(path: Path) -> str:
    return "sqlite:///" + str(path).replace("%", "%25").replace("?", "%3F")


def sqlite_path(address: str) -> Path | None:
    if scheme(address) != "sqlite":
        return None
    path = unquote(address.partition(":///")[2].partition("?")[0])
    if path in ("", ":memory:"):
        raise InputError(f"{masked_address(address)} would keep nothing; write sqlite:///FILE")
    return Path(path).resolve()


def _mask(text: str, patterns: tuple[re.Pattern[str], ...]) -> str:
    for pattern in patterns if "=" in text or "@" in text else ():
        text = pattern.sub(rf"\1{_MASK}", text)
    return text


def _variable(shown: str) -> str:
    return _VARIABLE + hashlib.sha256(os.fsencode(shown)).hexdigest()[:12].upper()
