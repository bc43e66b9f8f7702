"""The command line: arguments, running scripts and output formats."""
