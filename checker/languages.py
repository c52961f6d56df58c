"""Questions about the languages of models of any kind."""

from checker.comparison import Comparison
from checker.limits import DEFAULT_LIMITS, Limits
from checker.model import Model
from checker.regular.equivalence import METHODS, compare_regular, fingerprint_regular
from checker.regular.machine import Regular


def compare(
    reference: Model, attempt: Model, method: str = "product", *, limits: Limits = DEFAULT_LIMITS
) -> Comparison:
    """Compares two languages over the union of their alphabets. With no proof and no witness: `LimitError`.

    `method` is "product" (explored on the fly) or "minimize" (isomorphism of minimal DFAs). The result is the same.
    """
    if method not in METHODS:
        raise ValueError(f"method must be one of {METHODS}, not {method!r}.")
    if isinstance(reference, Regular) and isinstance(attempt, Regular):
        return compare_regular(reference, attempt, method, limits)
    raise TypeError("compare() takes two models, such as read(…).model.")


def fingerprint(model: Model, *, limits: Limits = DEFAULT_LIMITS) -> str:
    """Equal exactly when two regular models have the same language. Raises `LimitError` if it is too big."""
    if not isinstance(model, Regular):
        raise TypeError("Only a regular model has a fingerprint.")
    return fingerprint_regular(model, limits)


def regular_view(model: Model) -> Regular | None:
    """The model as something that can be decided exactly, where it is of such a form."""
    return model if isinstance(model, Regular) else None
