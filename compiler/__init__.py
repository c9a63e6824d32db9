"""Three languages, one IR, and SAP for the 704."""
