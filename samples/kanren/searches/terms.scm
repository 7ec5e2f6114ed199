; Terms of the lambda calculus with their values.
(load "simple-interp.scm")

(run 5000 (e v) (evalo e v))
