;; The benchmarks for core.logic. Each function at the end gives its number of answers.
(ns peer
  (:refer-clojure :exclude [==])
  (:require [clojure.core.logic :refer [== != conde conso everyg fresh lcons lvar run* and*]]
            [clojure.core.logic.fd :as fd]))

(defn joino [front back whole]
  (conde [(== front ()) (== back whole)]
         [(fresh [h t r] (conso h t front) (conso h r whole) (joino t back r))]))
(defn flipo [items flipped]
  (conde [(== items ()) (== flipped ())]
         [(fresh [h t r] (conso h t items) (flipo t r) (joino r (list h) flipped))]))
(defn flip-for-eacho [ticks items out]
  (conde [(== ticks ()) (== items out)]
         [(fresh [t more nxt] (conso t more ticks) (flipo items nxt) (flip-for-eacho more nxt out))]))
(defn doubled-o [ticks items out]
  (conde [(== ticks ()) (== items out)]
         [(fresh [t more twice] (conso t more ticks) (joino items items twice) (doubled-o more twice out))]))

(defn picko [item items others]
  (fresh [h t]
    (conso h t items)
    (conde [(== item h) (== others t)]
           [(fresh [r] (conso h r others) (picko item t r))])))
(defn clear-aboveo [row placed]
  (conde [(== placed ())]
         [(fresh [nxt r] (conso nxt r placed) (!= nxt (lcons 's row)) (clear-aboveo (lcons 's row) r))]))
(defn clear-belowo [row placed]
  (conde [(== placed ())]
         [(fresh [nxt r]
            (conso nxt r placed)
            (conde [(== row ())]
                   [(fresh [lower] (conso 's lower row) (!= nxt lower) (clear-belowo lower r))]))]))
(defn placeo [free placed board]
  (conde [(== free ()) (== placed board)]
         [(fresh [row others]
            (picko row free others)
            (clear-aboveo row placed)
            (clear-belowo row placed)
            (placeo others (lcons row placed) board))]))

(defn at-mosto [small large]
  (conde [(== small 'z)]
         [(fresh [s l] (== small (list 's s)) (== large (list 's l)) (at-mosto s l))]))
(defn inserto [item sorted longer]
  (conde [(== sorted ()) (== longer (list item))]
         [(fresh [h t]
            (conso h t sorted)
            (conde [(conso item sorted longer) (at-mosto item h)]
                   [(fresh [r] (conso h r longer) (inserto item t r) (at-mosto (list 's h) item))]))]))
(defn sorto [items sorted]
  (conde [(== items ()) (== sorted ())]
         [(fresh [h t shorter] (conso h t items) (inserto h shorter sorted) (sorto t shorter))]))

(defn bito [b] (conde [(== b 0)] [(== b 1)]))
(defn bit-sumo [carry a b bit out]
  (conde [(== carry 0) (== a 0) (== b bit) (== out 0) (bito b)]
         [(== carry 0) (== a 1) (== b 0) (== bit 1) (== out 0)]
         [(== carry 0) (== a 1) (== b 1) (== bit 0) (== out 1)]
         [(== carry 1) (== a 0) (== b 0) (== bit 1) (== out 0)]
         [(== carry 1) (== a 0) (== b 1) (== bit 0) (== out 1)]
         [(== carry 1) (== a 1) (== b bit) (== out 1) (bito b)]))
(defn word-sumo [carry as bs sum]
  (conde [(== sum ()) (== as ()) (== bs ()) (== carry 0)]
         [(fresh [a b bit as* bs* sum* nxt]
            (conso bit sum* sum) (conso a as* as) (conso b bs* bs)
            (bit-sumo carry a b bit nxt)
            (word-sumo nxt as* bs* sum*))]))
(defn drop-top-zeroo [word low]
  (conde [(== word '(0)) (== low ())]
         [(fresh [bit r low*] (conso bit r word) (conso bit low* low) (drop-top-zeroo r low*))]))
(defn shifto [word shifted] (fresh [low] (conso 0 low shifted) (drop-top-zeroo word low)))
(defn word-producto [width multiplier word product]
  (fresh [bit higher place narrower]
    (conso place narrower width)
    (conso bit higher multiplier)
    (conde [(== higher ()) (== bit 1) (== word product)]
           [(fresh [r doubled]
              (conde [(== bit 0) (== r product) (shifto word doubled)]
                     [(== bit 1) (shifto word doubled) (word-sumo 0 word r product)])
              (word-producto narrower higher doubled r))])))

(defn reverse-answers []
  (count (run* [out]
           (fresh [ticks items]
             (doubled-o (repeat 8 't) '(t) ticks)
             (doubled-o '(t t t) (range 1 9) items)
             (flip-for-eacho (lcons 't ticks) items out)))))

(defn queens-answers []
  (count (run* [board] (placeo (map #(apply list (repeat % 's)) (range 10)) () board))))

(defn unsort-answers []
  (let [numbers (take 9 (iterate #(list 's %) 'z))]
    (count (run* [x y] (fresh [a b c d] (sorto (list (nth numbers 2) x y a b c d '(s z) 'z) numbers))))))

(defn factor-answers []
  (count (run* [multiplier word]
           (== word (repeatedly 10 lvar))
           (word-producto word multiplier word '(0 0 0 0 1 0 1 1 0 1)))))

(defn money-answers []
  (count (run* [s e n d m o r y]
           (fd/in s e n d m o r y (fd/interval 0 9))
           (fd/distinct [s e n d m o r y])
           (fd/!= s 0) (fd/!= m 0)
           (fd/eq (= (+ (* 1000 s) (* 100 e) (* 10 n) d (* 1000 m) (* 100 o) (* 10 r) e)
                     (+ (* 10000 m) (* 1000 o) (* 100 n) (* 10 e) y))))))

(defn sudoku-answers []
  (let [puzzle "8..........36......7..9.2...5...7.......457.....1...3...1....68..85...1..9....4.."
        cells (vec (repeatedly 81 lvar))
        groups (mapcat #(vals (group-by % (range 81)))
                       [#(quot % 9) #(mod % 9) #(+ (* 3 (quot % 27)) (quot (mod % 9) 3))])]
    (count (run* [grid]
             (== grid cells)
             (everyg #(fd/in % (fd/interval 1 9)) cells)
             (and* (for [at (range 81) :when (not= \. (nth puzzle at))]
                     (== (cells at) (Long/parseLong (subs puzzle at (inc at))))))
             (everyg #(fd/distinct (mapv cells %)) groups)))))

(defn board-answers []
  (let [[columns ups downs] (repeatedly 3 #(vec (repeatedly 10 lvar)))]
    (count (run* [board]
             (== board columns)
             (everyg #(fd/in % (fd/interval 0 9)) columns)
             (everyg #(fd/in % (fd/interval 0 20)) (concat ups downs))
             (and* (for [row (range 10)] (fd/+ (columns row) row (ups row))))
             (and* (for [row (range 10)] (fd/+ (columns row) (- 10 row) (downs row))))
             (everyg fd/distinct [columns ups downs])))))
