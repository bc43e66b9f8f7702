- id: tolcolors
  name: tolcolors
  description: Find colours that readers cannot tell apart in figures, PDFs and notebooks.
  entry: tolcolors check
  language: python
  additional_dependencies: [pypdfium2, resvg-py]
  # No scripts: checking one would run it.
  files: (?i)\.(png|jpe?g|tiff?|webp|pdf|svg|ipynb|mplstyle)$
  require_serial: true
