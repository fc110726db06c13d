"""The page's Python. A view turns the state into plain plots and text; Panel and Bokeh show them.

Only `session` and what only it imports (`board`, `sheet`, `widgets`, `chart`, `axes`,
`printing`) need Panel or Bokeh.
"""
