; The ways to write 120 as a power and a remainder.
(load "numbers.scm")

(run 11 (b q r) (logo (build-num 120) b q r) (>1o q))
