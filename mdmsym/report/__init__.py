"""Working into a document of a few block types, and thin renderers that spell it."""
