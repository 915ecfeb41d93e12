"""The sizes and scales of the spectrum's kernels."""

SAMPLE_RATE_HZ = 22_050
SAMPLES = 512  # in one analysis
POINTS = SAMPLES // 2  # of the FFT, which takes each two samples for one complex number
HIGHEST_SAMPLE = 32767
COSINE_BITS = 14
COSINE_ONE = 1 << COSINE_BITS  # it is added to each in the table, as viper reads them unsigned
QUARTER_TURN = SAMPLES // 4  # in that table

# A level is a byte, on a scale of 8 steps to a doubling of the power. That is 3 dB.
DOUBLING_STEPS = 8
FULL_SINE_STEPS = 232  # 0 dBFS
HANN_LOSS_STEPS = 3  # that the window takes from a band
