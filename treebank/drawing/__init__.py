"""Trees and semantics as SVG and LaTeX. Nothing here knows the site: links are handed in."""
