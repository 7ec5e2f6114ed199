; All ways to write 1,744 as a product.
(load "numbers.scm")

(run* (x y) (*o x y (build-num 1744)))
