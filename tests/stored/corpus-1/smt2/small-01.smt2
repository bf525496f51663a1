; ogasp-export/1 smt2
; To turn a solver's output into an assignment, give it to ogasp convert with this file.
; | # ogasp/1
; | activities: a, b, c
; | question: borda at least 172
; | 1: (a,8) > (c,3) > (a,5..4) > (b,4) > (c,4..5) > (a,7..6) > (b,5) > (b,2..3) > void
; | 2: (c,1..2) > (a,5) > (c,4..3) > (a,6) > void
; | 3: (a,8..7) > (b,7) > (c,1) > void
; | 4: (a,7..5) > void
; | 5: (a,7..6) > void
; | 6: (b,1) > (b,7..6) > (b,2..5) > (a,5..7) > void
; | 7: (c,4..2) > (c,5) > void
; | 8: (a,7) > (c,6) > (b,4) > (c,7) > (a,8) > void
; | 16 variables; score = 182 - cost
; | always 4: void
; | always 5: void
; | always 8: void
; | x1 1: (c,3)
; | x2 2: (c,1)
; | x3 2: (c,2)
; | x4 2: (c,3)
; | x5 3: (c,1)
; | x6 3: void
; | x7 6: (b,1)
; | x8 6: (b,2)
; | x9 7: (c,3)
; | x10 7: (c,2)
; | x11 7: void
(set-option :produce-models true)
(set-logic QF_LIA)
(declare-const x1 Bool)
(declare-const x2 Bool)
(declare-const x3 Bool)
(declare-const x4 Bool)
(declare-const x5 Bool)
(declare-const x6 Bool)
(declare-const x7 Bool)
(declare-const x8 Bool)
(declare-const x9 Bool)
(declare-const x10 Bool)
(declare-const x11 Bool)
(declare-const x12 Bool)
(declare-const x13 Bool)
(declare-const x14 Bool)
(declare-const x15 Bool)
(declare-const x16 Bool)
(assert (= (ite x1 1 0) 1))
(assert (= (+ (ite x2 1 0) (ite x3 1 0) (ite x4 1 0)) 1))
(assert (= (+ (ite x5 1 0) (ite x6 1 0)) 1))
(assert (= (+ (ite x7 1 0) (ite x8 1 0)) 1))
(assert (= (+ (ite x9 1 0) (ite x10 1 0) (ite x11 1 0)) 1))
(assert (<= (+ (ite x1 1 0) (ite x3 1 0) (ite x4 4 0) (ite x5 3 0) (ite x6 4 0) (ite x8 3 0) (ite x9 1 0) (ite x10 2 0) (ite x11 4 0)) 10))
(assert (= (+ (ite x1 1 0) (ite x4 1 0) (ite x9 1 0) (ite x12 (- 3) 0)) 0))
(assert (<= (+ (ite x1 1 0) (ite x12 (- 1) 0)) 0))
(assert (<= (+ (ite x4 1 0) (ite x12 (- 1) 0)) 0))
(assert (<= (+ (ite x9 1 0) (ite x12 (- 1) 0)) 0))
(assert (= (+ (ite x2 1 0) (ite x5 1 0) (ite x13 (- 1) 0)) 0))
(assert (= (+ (ite x3 1 0) (ite x10 1 0) (ite x14 (- 2) 0)) 0))
(assert (<= (+ (ite x3 1 0) (ite x14 (- 1) 0)) 0))
(assert (<= (+ (ite x10 1 0) (ite x14 (- 1) 0)) 0))
(assert (= (+ (ite x7 1 0) (ite x15 (- 1) 0)) 0))
(assert (= (+ (ite x8 1 0) (ite x16 (- 2) 0)) 0))
(assert (<= (+ (ite x8 1 0) (ite x16 (- 1) 0)) 0))
(assert (<= (+ (ite x12 1 0) (ite x13 1 0) (ite x14 1 0)) 1))
(assert (<= (+ (ite x15 1 0) (ite x16 1 0)) 1))
(check-sat)
