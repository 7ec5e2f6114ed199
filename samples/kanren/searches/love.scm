; An interpreter run backwards, for thousands of answers with constraints.
(load "full-interp.scm")

(run 9900 (q) (evalo q '(I love you)))
