"""Style sheets, loadable as "tolcolors.styles.NAME" without an import."""
