"""Open files safely: pictures as pixels, with what a vector file knows exactly, and palettes."""
