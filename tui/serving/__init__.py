"""The panel in a browser. `server` starts a process of `visitor` for each page that is open."""
