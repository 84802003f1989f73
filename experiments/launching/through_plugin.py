"""Submitting jobs through a launcher's Hydra plugin.

A plugin takes one function for all jobs, and for each job only a list of overrides, from which it
has Hydra compose a config. So a job travels pickled inside an override, and a stand-in for Hydra's
config loader moves it into the config. Files would not do, as Ray's machines may share none.
"""

import base64
import copy
import pickle
from collections.abc import Sequence
from typing import Any, cast

from hydra.core.hydra_config import HydraConfig
from hydra.core.plugins import Plugins
from hydra.types import HydraContext
from omegaconf import DictConfig, open_dict

from duoplan.experiments.config.hydra_internals import Callbacks
from duoplan.experiments.launching.jobs import Lost, PackedJob
from duoplan.experiments.store.addresses import masked_cause

# Plugins do not log an override of Hydra's own settings, and this one is long.
_CARGO = "hydra.batch="


class PluginSubmit:
    def __init__(self, config: DictConfig) -> None:
        context = HydraContext(config_loader=cast(Any, _Unpacker()), callbacks=Callbacks())
        self._plugin = Plugins.instance().instantiate_launcher(context, _run, config)

    def __call__(self, jobs: Sequence[PackedJob], first: int) -> list[Any]:
        overrides = [
            [f"batch={number}", _CARGO + base64.b64encode(pickle.dumps(job)).decode()]
            for number, job in enumerate(jobs, start=first)
        ]
        try:
            return [returned.return_value for returned in self._plugin.launch(overrides, first)]
        except Exception as error:  # Each has its own error for a job that died, and no answers.
            return [Lost(f"{type(error).__name__}: {masked_cause(error)[:500]}")] * len(jobs)


class _Unpacker:
    def load_sweep_config(self, master: DictConfig, overrides: Sequence[str]) -> DictConfig:
        config = copy.deepcopy(master)
        with open_dict(config):
            config.batch = base64.b64decode(overrides[-1].removeprefix(_CARGO))
        return config


def _run(config: DictConfig) -> Any:
    job: PackedJob = pickle.loads(config.batch)
    config.batch = None  # The config travels back.
    return job.run(str(HydraConfig.get().job.id))
