name(propdsl).
version('0.2.0').
title('A finite-domain constraint solver in C, with the interface of library(clpfd)').
keywords([clp, clpfd, constraints, 'finite domains', minizinc, indexicals]).
