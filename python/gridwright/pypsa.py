"""Gridwright's solver for PyPSA's networks."""

import inspect
from collections.abc import Callable, Mapping
from contextlib import suppress
from typing import TYPE_CHECKING, Any

from ._extras import require

if TYPE_CHECKING:
    import pypsa

__all__ = ["optimize"]

# Where energy is free, an interior-point method would waste some by charging and discharging at once.
TIE_BREAK_WEIGHTS = {"StorageUnit-p_store": 1.0, "StorageUnit-p_dispatch": 1.0}
OTHER_SOLVERS_OPTIONS = ("solver_name", "compute_infeasibilities")


class ModelIsBuilt(Exception):
    """Ends `network.optimize` before it calls a solver. It has then checked the network and applied its defaults."""


def optimize(
    network: "pypsa.Network",
    snapshots: Any = None,
    *,
    extra_functionality: Callable[[Any, Any], object] | None = None,
    assign_all_duals: bool = False,
    solver_options: Mapping[str, Any] | None = None,
    log_to_console: bool | None = None,
    **options: Any,
) -> tuple[str, str]:
    """Solves a network in place of `network.optimize()`, and returns the same pair, such as ("ok", "optimal").

    It takes the model options of `network.optimize`, and the solver's options of `gridwright.linopy.solve`. The results
    and the prices are left in the network.
    """
    require("pypsa")
    require("linopy")
    from ._linopy_solver import engine_options, solve_model

    of_model = set(inspect.signature(network.optimize).parameters).difference(OTHER_SOLVERS_OPTIONS, ["kwargs"])
    own = engine_options({**(solver_options or {}), **{name: options[name] for name in options.keys() - of_model}})

    def finish_model(built: Any, model_snapshots: Any) -> None:
        if extra_functionality is not None:
            extra_functionality(built, model_snapshots)
        raise ModelIsBuilt

    with suppress(ModelIsBuilt):
        network.optimize(
            snapshots, extra_functionality=finish_model, **{name: options[name] for name in options.keys() & of_model}
        )
    status, condition = solve_model(network.model, own, TIE_BREAK_WEIGHTS, log_to_console)
    if status == "ok":
        network.optimize.assign_solution()
        network.optimize.assign_duals(assign_all_duals)
        network.optimize.post_processing()
    return status, condition
