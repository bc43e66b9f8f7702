"""The schemes as data, and Tol's rules for picking colours from them."""
