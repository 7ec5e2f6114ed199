; Terms with a given value.
(load "simple-interp.scm")

(run 150 (e) (evalo e '(closure y x ((x . (closure z z ()))))))
