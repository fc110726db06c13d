"""Makes the site's manual from `docs/` and the README, whose Markdown stays the one source."""
