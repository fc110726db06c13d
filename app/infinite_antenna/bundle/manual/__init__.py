"""Makes the site's manual from the README and `docs/`, whose Markdown stays the one source."""
