"""The one place that imports Hydra's private names.

`@hydra.main` can neither put a user's folder before ours, nor run a sweep with no composing for
each job.
"""

from collections.abc import Sequence

from hydra._internal.callbacks import Callbacks
from hydra._internal.core_plugins.file_config_source import FileConfigSource
from hydra._internal.hydra import Hydra
from hydra._internal.utils import create_config_search_path
from hydra.core.config_search_path import SearchPathQuery
from hydra.core.global_hydra import GlobalHydra
from hydra.core.utils import JobRuntime, setup_globals
from hydra.version import setbase

__all__ = ["Callbacks", "FileConfigSource", "Hydra", "set_up_hydra", "start_hydra"]
_NAME = "duoplan"


def set_up_hydra() -> None:
    """All that a process needs to read a job's config, and to run that job."""
    setbase("1.3")
    setup_globals()
    JobRuntime().set("name", _NAME)


def start_hydra(sources: Sequence[tuple[str, str]]) -> Hydra:
    """Each source is a provider's name and an address. The first that has a file wins."""
    set_up_hydra()
    search_path = create_config_search_path(None)
    for provider, address in sources:
        search_path.prepend(provider, address, anchor=SearchPathQuery(provider="schema"))
    GlobalHydra.instance().clear()
    return Hydra.create_main_hydra2(task_name=_NAME, config_search_path=search_path)
