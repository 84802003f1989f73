"""Where a store is, and the names under which things are kept in it."""

import json
import os
import re
from dataclasses import dataclass
from enum import StrEnum
from pathlib import Path

from duoplan.planners.errors import DuoplanError, InputError

FORMAT = 1


class Tag(StrEnum):
    FORMAT = "duoplan.format"
    JOB = "duoplan.job"
    STATION = "duoplan.station_hash"
    CODE = "duoplan.code_version"
    OUTCOME = "duoplan.outcome"
    """optimal, feasible, failed, skipped or killed; absent while the run goes on."""
    REASON = "duoplan.reason"
    OWNER = "duoplan.owner"
    HEARTBEAT = "duoplan.heartbeat"
    COMMAND = "duoplan.command"
    INVOCATION = "duoplan.invocation"
    SWEEP = "duoplan.sweep"
    PACKAGES = "duoplan.packages"
    CPU = "duoplan.cpu"
    STUDY = "duoplan.study"


class StoreError(DuoplanError):
    """The store cannot be reached or written."""


@dataclass(frozen=True)
class Location:
    """A store's folder, and the MLflow backend that replaces its database, if there is one."""

    folder: Path
    tracking_uri: str | None

    @classmethod
    def resolve(cls, store: str | Path, tracking_uri: str | None = None) -> "Location":
        uri = tracking_uri or os.environ.get("MLFLOW_TRACKING_URI") or None
        return cls(Path(store).expanduser().resolve(), uri)

    @property
    def database(self) -> Path:
        return self.folder / "mlflow.db"

    @property
    def manifest(self) -> Path:
        return self.folder / "store.json"

    @property
    def uri(self) -> str:
        return self.tracking_uri or sqlite_uri(self.database)

    def artifacts(self, run_id: str) -> Path:
        """A local run's files. MLflow's own record of this path goes stale when the store moves."""
        return self.folder / "artifacts" / run_id / "artifacts"

    def read_manifest(self) -> dict[str, str]:
        """The manifest, which is empty for a new store. A newer format is refused."""
        try:
            manifest: dict[str, str] = json.loads(self.manifest.read_text(encoding="utf-8"))
            check_format(manifest["format"], self)
        except FileNotFoundError:
            return {}
        except InputError:
            raise
        except (OSError, ValueError, KeyError, TypeError) as error:
            raise InputError(f"{self.manifest}: not a store's manifest: {error}") from None
        return manifest

    def __str__(self) -> str:
        return without_password(self.tracking_uri) if self.tracking_uri else str(self.folder)


def check_format(version: str | int, location: Location) -> None:
    if int(version) > FORMAT:
        raise InputError(
            f"{location}: the store has format {version}, newer than this duoplan reads "
            f"({FORMAT}); upgrade duoplan"
        )


def sqlite_uri(path: Path) -> str:
    return "sqlite:///" + str(path).replace("%", "%25").replace("?", "%3F")


def without_password(text: str) -> str:
    return re.sub(r"(://[^:/@\s]*):[^@\s]*@", r"\1:***@", text)
