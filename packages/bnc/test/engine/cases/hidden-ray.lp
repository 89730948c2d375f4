\ Unbounded, in a row so large that the ray hides within the LP's dual tolerance.
Minimize
 obj: + 5e-7 x1 - 1e-7 x2 - 0.0000015 x3 + 1e-7 x4 - 0.000001 x5 + 6e-7 x6 - 1e-7 x7
Subject To
 r1: - 120000 x3 + 10000 x4 <= 0
 r2: + 14000000 x1 - 10000000 x2 + 4000000 x3 + 1000000 x4 + 20000000 x5 + 8500000 x6 + 3000000 x7
   <= 9000000
 r3: + 0.01 x3 + 0.01 x4 + 0.01 x5 + 0.01 x6 <= 0.09
Bounds
 x1 free
 0 <= x3 <= 1
 0 <= x5 <= 1
 0 <= x6 <= 1
 0 <= x7 <= 1
Generals
 x3 x5 x6 x7
End
