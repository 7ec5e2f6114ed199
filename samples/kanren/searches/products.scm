; Thousands of products, with bits left unknown.
(load "numbers.scm")

(run 15000 (x y z) (*o x y z))
