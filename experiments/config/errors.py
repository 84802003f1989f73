"""Hydra's and OmegaConf's errors as one line of bad input."""

import os
import re
from collections.abc import Iterator
from contextlib import contextmanager

from hydra.errors import HydraException, MissingConfigException
from omegaconf.errors import OmegaConfBaseException
from yaml import YAMLError

from duoplan.planners.errors import DuoplanError, InputError

# Hydra raises plain ValueErrors for a faulty defaults list or header.
_FAULTS = (HydraException, MissingConfigException, OmegaConfBaseException, YAMLError, ValueError)


@contextmanager
def one_line_errors(place: object = "") -> Iterator[None]:
    try:
        yield
    except DuoplanError:
        raise
    except _FAULTS as error:
        if os.environ.get("HYDRA_FULL_ERROR") == "1":
            raise
        texts = (str(cause).strip() for cause in (place, error, error.__cause__) if cause)
        # A line that ends in a colon goes on in the next.
        lines = (re.sub(r":\n\s*", ": ", text).splitlines()[0] for text in texts if text)
        raise InputError(": ".join(dict.fromkeys(lines))) from None
