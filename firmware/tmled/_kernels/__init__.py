"""The hot loops, by their job.

A job's `_portable` file says what each of its kernels does, in plain Python. Its twins do the same
in viper and in Thumb assembly, and the file with no ending gives the quickest that this runtime
has. The twins use raw pointers and trust the sizes that they get, so callers take a size from the
buffer itself, or check it against the buffer first.
"""
