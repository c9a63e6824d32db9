"""What `run` and `boot` share: their options, the operator's loop, and the report at the end."""

from ial704.running.operator import operate
from ial704.running.options import RunOptions, run_options

__all__ = ["RunOptions", "operate", "run_options"]
