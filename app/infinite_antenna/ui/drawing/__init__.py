"""The only importers of Panel and Bokeh. `session` answers the page's messages."""
