"""The input and output units, and the channel that connects one of them at a time to MQ."""
