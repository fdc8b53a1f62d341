# "The last 1 is followed by an odd number of 0s" is not the complement of M1: it misses the words without a 1.
re:(0|1)*10(00)*
