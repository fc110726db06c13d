"""Tables of current against position."""
