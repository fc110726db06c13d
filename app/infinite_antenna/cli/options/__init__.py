"""The commands' options, which follow from the table of settings."""
