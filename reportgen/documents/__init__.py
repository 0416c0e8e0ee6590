"""The dossier, the parameter sheet, the index and the summary."""
