"""Pictures for people: previews and diagnostic maps."""
