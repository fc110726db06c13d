"""The build steps that run under Node, since the host's Python is not the browser's."""
