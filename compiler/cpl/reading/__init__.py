"""From a text in any of its forms to a tree, or to another form."""
