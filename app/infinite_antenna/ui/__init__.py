"""The page's Python. A view turns the state into plain plots and text; Panel and Bokeh show them.

Only `widgets`, `chart`, `board`, `session` and `tour` need Panel or Bokeh.
"""
