"""The exceptions and the warning."""


class Error(Exception):
    """The base of pbopt's exceptions."""


class InputError(Error, ValueError):
    """An argument, a file or the model is wrong, or a file cannot be opened."""


class StateError(Error, RuntimeError):
    """The call is not allowed now."""


class ResourceError(Error, OSError):
    """A device failed, or memory ran out."""


class InternalError(Error, RuntimeError):
    """A bug in pbopt."""


class SolverWarning(UserWarning):
    """What the command would print as a warning."""
