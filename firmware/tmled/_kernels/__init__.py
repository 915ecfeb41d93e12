"""The hot loops, with a folder for each job.

A job's `portable.py` says what each of its kernels does, in plain Python. Its twins do the same in
viper and in Thumb assembly, and the folder's `__init__.py` gives the quickest that this runtime
has. The twins use raw pointers and trust the sizes that they get, so callers take a size from the
buffer itself, or check it against the buffer first.
"""
