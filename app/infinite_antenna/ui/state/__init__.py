"""The settings of the page: fields, links, presets and an uploaded file."""
