"""Corona, and the electric and magnetic fields near the ground."""
