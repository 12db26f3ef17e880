"""Gridwright's solver for linopy models."""

from typing import TYPE_CHECKING, Any

from ._extras import require

if TYPE_CHECKING:
    import linopy

__all__ = ["solve"]


def solve(model: "linopy.Model", *, log_to_console: bool | None = None, **options: Any) -> tuple[str, str]:
    """Solves a linear or mixed-integer model in place of `model.solve()`, and returns the same pair.

    The values, the duals and the objective are left in the model. The options are `solver`, `gap`, `time_limit` and
    `threads`. Raises InputError for a model that cannot be taken, such as a quadratic one.
    """
    require("linopy")
    from ._linopy_solver import solve_model

    return solve_model(model, options, {}, log_to_console)
