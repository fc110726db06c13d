"""Programs that compute the tables in tests/reference, with no code of the library's."""
