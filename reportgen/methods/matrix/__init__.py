"""The matrix method: every sub-conductor is a wire of its own."""
