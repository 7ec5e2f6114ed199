; A function's body from two examples.
(load "full-interp.scm")

(run 3 (q)
  (absento 'a q) (absento 'b q) (absento 'c q) (absento 'd q)
  (evalo `(letrec ((f (lambda (p) ,q)))
            (list (f '(a . b)) (f '(c . d))))
         '((b . a) (d . c))))
