"""A comparison as sentences, tables, exported files, and the deck to run next."""
