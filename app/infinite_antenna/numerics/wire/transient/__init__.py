"""A wire's response to a pulse. `request.transient` is the way in."""
