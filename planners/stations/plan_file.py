"""Plans to and from JSON."""

import json
from collections import Counter
from pathlib import Path
from typing import Any

from duoplan.planners.errors import InputError
from duoplan.planners.files import read_text
from duoplan.planners.model.plan import Plan, parse_plan


def load_plan(path: str | Path) -> Plan:
    """Read the plan file at `path`, or the saved output of `solve --json`. Raises InputError."""
    text = read_text(path)
    try:
        # Numbers stay text for the model to convert, so that a part 1.10 is not read as 1.1.
        data = json.loads(
            text if text.strip() else "null",
            parse_int=str,
            parse_float=str,
            object_pairs_hook=_without_repeats,
        )
    except json.JSONDecodeError as error:
        if text.startswith("arm,step,"):
            raise InputError(
                f"{path}: this is a timed list, which is not read back; save the plan as .json too"
            ) from None
        place = f"line {error.lineno}, column {error.colno}"
        raise InputError(f"{path}, {place}: not a JSON plan: {error.msg}") from None
    except RecursionError:
        raise InputError(f"{path}: nested too deeply to be a plan") from None
    except InputError as error:
        raise InputError(f"{path}: {error}") from None
    if isinstance(data, dict) and "steps" not in data:
        data = data.get("plan", data)
    return parse_plan(data, source=str(path))


def dump_plan(plan: Plan) -> str:
    """The text of a plan file: JSON, with a line for each step."""
    lines = (json.dumps(step, ensure_ascii=False) for step in plan.to_dict()["steps"])
    return '{"steps": [\n  ' + ",\n  ".join(lines) + "\n]}\n"


def _without_repeats(pairs: list[tuple[str, Any]]) -> dict[str, Any]:
    mapping = dict(pairs)
    if len(mapping) < len(pairs):
        [(key, _)] = Counter(key for key, _ in pairs).most_common(1)
        raise InputError(f"the key {key!r} is repeated in one object")
    return mapping
