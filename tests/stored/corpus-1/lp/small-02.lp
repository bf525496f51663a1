\ ogasp-export/1 lp
\ To turn a solver's output into an assignment, give it to ogasp convert with this file.
\ | # ogasp/1
\ | activities: a, b, c
\ | question: borda at least 173
\ | 1: (a,8) > (c,3) > (a,5..4) > (b,4) > (c,4..5) > (a,7..6) > (b,5) > (b,2..3) > void
\ | 2: (c,1..2) > (a,5) > (c,4..3) > (a,6) > void
\ | 3: (a,8..7) > (b,7) > (c,1) > void
\ | 4: (a,7..5) > void
\ | 5: (a,7..6) > void
\ | 6: (b,1) > (b,7..6) > (b,2..5) > (a,5..7) > void
\ | 7: (c,4..2) > (c,5) > void
\ | 8: (a,7) > (c,6) > (b,4) > (c,7) > (a,8) > void
\ | 16 variables; score = 182 - cost
\ | always 4: void
\ | always 5: void
\ | always 8: void
\ | x1 1: (c,3)
\ | x2 2: (c,1)
\ | x3 2: (c,2)
\ | x4 2: (c,3)
\ | x5 3: (c,1)
\ | x6 3: void
\ | x7 6: (b,1)
\ | x8 6: (b,2)
\ | x9 7: (c,3)
\ | x10 7: (c,2)
\ | x11 7: void
Minimize
 cost: +1 x1 +1 x3 +4 x4 +3 x5 +4 x6 +3 x8 +1 x9 +2 x10 +4 x11
Subject To
 r1: +1 x1 = 1
 r2: +1 x2 +1 x3 +1 x4 = 1
 r3: +1 x5 +1 x6 = 1
 r4: +1 x7 +1 x8 = 1
 r5: +1 x9 +1 x10 +1 x11 = 1
 r6: +1 x1 +1 x3 +4 x4 +3 x5 +4 x6 +3 x8 +1 x9 +2 x10 +4 x11 <= 9
 r7: +1 x1 +1 x4 +1 x9 -3 x12 = 0
 r8: +1 x1 -1 x12 <= 0
 r9: +1 x4 -1 x12 <= 0
 r10: +1 x9 -1 x12 <= 0
 r11: +1 x2 +1 x5 -1 x13 = 0
 r12: +1 x3 +1 x10 -2 x14 = 0
 r13: +1 x3 -1 x14 <= 0
 r14: +1 x10 -1 x14 <= 0
 r15: +1 x7 -1 x15 = 0
 r16: +1 x8 -2 x16 = 0
 r17: +1 x8 -1 x16 <= 0
 r18: +1 x12 +1 x13 +1 x14 <= 1
 r19: +1 x15 +1 x16 <= 1
Binary
 x1 x2 x3 x4 x5 x6 x7 x8 x9 x10 x11 x12 x13 x14 x15 x16
End
