"""What a problem is, and the bank of types. The reference solver; it does no I/O."""
