\ Substituting x3 gives the objective a constant of 3e10, which must not widen the gap.
Minimize
 obj: + 8 x1 + 0.1 x2 + 20000 x3 - 8 x4 + 0.08 x5 + 0.6000000000000001 x6 + 7000 x7
   + 0.7000000000000001 x8 + 0 x9
Subject To
 r1: - 1.5 x1 - 896 x3 - 0.09375 x4 - 6144 x5 + 48 x7 + 65536 x9 = 1283365827.90625
 r2_lo: + 48 x4 >= 42
 r2_up: + 48 x4 <= 53
Bounds
 0 <= x1 <= 10
 0 <= x2 <= 100000
 0 <= x3 <= 1000
 0 <= x4 <= 1
 0 <= x5 <= 1000
 0 <= x6 <= 1
 0 <= x7 <= 10
 0 <= x8 <= 10
 0 <= x9 <= 100000
Generals
 x1 x4 x5 x6 x7 x8 x9
End
