"""Units, and numbers and quantities as text for a reader."""
