"""Step-by-step calculation dossiers for overhead lines."""
