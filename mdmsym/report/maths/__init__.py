"""Mathematics as it is to be read: closed forms, their layout, and their spelling."""
