;;; Gosper's algorithm: is a hypergeometric term t the difference of another?
;;;
;;; If so, that other is R t for a rational function R, the certificate. Write the ratio of t as
;;; a(k)/b(k) c(k + 1)/c(k), where no factor of a is a factor of b shifted forwards. Then R is
;;; b(k - 1) x(k)/c(k) for a polynomial x, and
;;;
;;;   a(k) x(k + 1) - b(k - 1) x(k) = c(k).
;;;
;;; The degree of x can be bounded, which leaves linear equations for its coefficients.
;;; For t = k k!, a = k + 1, b = 1 and c = k. So x = 1, R = 1/k, and k k! = (k + 1)! - k!.
;;;
;;; Unknown constants on the right keep the equations linear. That is Zeilberger's extension, and
;;; it is the form given here.

(define-library (calculisp sum gosper)
  (import (calculisp base budget) (calculisp polynomial) (calculisp sum terms))
  (export gosper-certificate telescoping-combination))

;; The certificate for a term with this RATIO, or #f.
(define (gosper-certificate ratio k)
  (and-let* ((found (telescoping-combination ratio '(1) k)))
    (cdr found)))

;; Constants ci, the first of them 1, and a certificate R, such that (c0 q0 + c1 q1 + ...) t is the
;; difference of R t. The qi are the MULTIPLIERS. Gives the pair ((c0 c1 ...) . R), or #f.
(define (telescoping-combination ratio multipliers k)
  (let ((common (common-denominator multipliers)))
    (receive (core c) (without-shifts (/ (* ratio common) (rf-shifted common k 1)) k positive?)
      (and-let* ((a (rf-numerator core))
                 (b (rf-shifted (rf-denominator core) k -1))
                 (found (solve-key-equation a b (map (lambda (q) (* q common c)) multipliers) k))
                 (certificate (/ (* b (cdr found)) c common))
                 ((certifies? certificate ratio (rf-dot (car found) multipliers) k)))
        (cons (car found) certificate)))))

(define (certifies? certificate ratio multiplier k)
  (equal? (- (* (rf-shifted certificate k 1) ratio) certificate) multiplier))

;; The pair (constants . x) for which a x(k + 1) - b x(k) is that combination of the RIGHT-SIDES.
(define (solve-key-equation a b right-sides k)
  (let* ((degree (degree-of-x a b (fold max 0 (map (lambda (p) (rf-degree p k)) right-sides)) k))
         (unknowns (+ degree (length right-sides))))
    (spend! (* unknowns unknowns (fold + 0 (map rf-size (cons* a b right-sides))) 1/200))
    (and-let* ((powers (map (lambda (j) (expt (kernel->rf k) j)) (iota (+ degree 1))))
               (images (map (lambda (x) (- (* a (rf-shifted x k 1)) (* b x))) powers))
               (solution (rf-solve-combination (append images (map - (cdr right-sides)))
                                               (car right-sides) (list k))))
      (receive (of-x constants) (split-at solution (length powers))
        (cons (cons 1 constants) (rf-dot of-x powers))))))

;; The leading terms of a x(k + 1) and b x(k) may cancel. If so, the next ones cancel too for just
;; one degree of x.
(define (degree-of-x a b right-degree k)
  (let ((d (max (rf-degree a k) (rf-degree b k))))
    (if (= (rf-degree (- a b) k) d)
        (max 0 (- right-degree d))
        (let ((special (if (= d 0)
                           0
                           (/ (rf-coefficient (- b a) k (- d 1)) (rf-leading-coefficient a k)))))
          (max 0 (- right-degree d -1) (if (exact-integer? special) special 0))))))
