"""The page's Python. A view turns the state into plain plots and text; `drawing` shows them."""
