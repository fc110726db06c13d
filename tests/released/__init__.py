"""What each release promised, as the outputs that the release itself wrote."""
