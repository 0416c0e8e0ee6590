"""The physics, a file a topic. No I/O and no markup."""
