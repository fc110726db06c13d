"""What views are made of: plots as plain data, escaped markup and shared wording."""
