class NucleonError(Exception):
    """The base of this package's errors."""


class InputError(NucleonError, ValueError):
    """Bad input, an unknown option, or input past a limit: the command's exit code 2."""


class NoSolutionError(NucleonError):
    """The rule has no solution for this game: exit code 3."""


class InternalError(NucleonError):
    """An answer failed its own check, which is a bug: exit code 70."""


class CommandError(NucleonError):
    """Node or the command is missing, or its process ended without an answer."""


class NucleonWarning(UserWarning):
    """Something was dropped or assumed while the game was read."""
