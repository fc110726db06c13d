"""Text in and out: quantities with units, CSV, NEC and Touchstone."""
