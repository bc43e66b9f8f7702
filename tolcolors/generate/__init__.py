"""Generated sets of distinct colours."""
