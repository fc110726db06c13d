"""The one way that a build fails."""


class BuildError(Exception):
    """The site cannot be built or served. The message names the cause."""
