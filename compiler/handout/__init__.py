"""Things to hand out to a class: a program as a web page, and pictures of its cards."""
