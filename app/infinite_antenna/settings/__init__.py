"""The one table of settings, from which options, fields, links and exports follow."""
