; The call of count is under a condition that lazy evaluation may skip, so the translation makes it through a second operation.
(define-fun choose ((c Bool) (a Int) (b Int)) Int (ite c a b))
(define-fun-rec count ((n Int)) Int (ite (< n 0) 7 (choose (> n 5) 1 (count (- n 1)))))
(prove (= (count 1) 7))
