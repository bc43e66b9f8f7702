"""The linter: readers build a scene, rules judge it, and a report tells the result."""
