"""NEC: its printouts in, and its input decks out."""
