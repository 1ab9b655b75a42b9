;;; Worked definite integrals, proper and improper.
;;;
;;; Split the interval where the integrand changes its formula or is unbounded, work out an
;;; antiderivative, and put in the bounds. At an improper end, a limit takes the place of the value.

(define-library (calculisp teach areas working)
  (import (calculisp base budget) (calculisp expression) (calculisp real) (calculisp limit)
          (calculisp solve) (calculisp integrate definite cases)
          (calculisp integrate definite fundamental) (calculisp integrate definite values)
          (calculisp integrate finishing suspects) (calculisp teach derivatives at-a-point)
          (calculisp teach documents document) (calculisp teach documents letters)
          (calculisp teach documents written) (calculisp teach integrals course))
  (export area-steps))

;; A stretch on which F is a continuous antiderivative of the integrand, with its integral.
(define-record-type stretch
  (make-stretch integrand F low high value)
  stretch?
  (integrand stretch-integrand)
  (F stretch-antiderivative)
  (low stretch-low)
  (high stretch-high)
  (value stretch-value))

(define most-stretches 8)

;; E, A and B are as written.
(define (area-steps e x a b)
  (let* ((problem (written-integral e x (canonical-point a) (canonical-point b)))
         (answer (area-answer e x a b))
         (working (within-budget 6000
                    (lambda ()
                      (oriented-steps e x (exactify (canonical-point a))
                                      (exactify (canonical-point b))
                                      answer)))))
    (cond ((call-of? 'integral answer)
           '((paragraph "No exact value was found. If the integral converges, numeric gives its"
                        " digits.")))
          (else `(,@(or working (beyond-the-theorem answer)) ,@(conclusion problem answer))))))

(define (beyond-the-theorem answer)
  `((step "Beyond the fundamental theorem:"
          "the bounds cannot simply be put into an antiderivative. "
          ,(if (diverges? answer)
               "Near a bound or a singular point, the area has no finite limit."
               "The value comes from symmetry, a period, residues or a known family."))))

(define (diverges? answer) (memv answer '(undefined +inf.0 -inf.0)))

(define (conclusion problem answer)
  (cond ((eq? answer 'undefined) (concluding '(paragraph "The integral diverges.")))
        ((diverges? answer) (concluding `(paragraph "The integral diverges to " ,answer ".")))
        (else (concluding `(math ,problem ,answer)))))

(define (oriented-steps e x a b answer)
  (case (compare-reals a b)
    ((0) '((step "Equal bounds:" "there is no area over a single point.")))
    ((1) (and-let* ((upward (upward-steps e x b a)))
           `((step "Swap the bounds," "which changes the sign.")
             (math ,(written-integral e x a b) (- ,(written-integral e x b a)))
             ,@upward)))
    ((-1) (upward-steps e x a b))
    (else (and-let* ((usual (if (call-of? 'piecewise answer) (usual-case answer) answer))
                     ((null? (calls-in (real-canonical e) switching-operators x)))
                     (worked (worked-antiderivative e x))
                     (F (cdr worked))
                     (value (sub (substitute F x b) (substitute F x a)))
                     ((eq? (compare-limits value (canonical usual)) 'same)))
            `(,@(car worked)
              ,@(evaluation (make-stretch e F a b (canonical usual)) x)
              ,@(provided (not (eq? usual answer))
                  '((note "Values of the letters for which this fails are worked apart."))))))))

(define (usual-case cases) (and (eq? (second (last cases)) 'else) (first (last cases))))

(define (upward-steps e x a b)
  (and-let* ((f (exactify (real-canonical e)))
             (parts (pieces f x a b))
             ((and (every piece-formula parts) (<= (length parts) most-stretches)))
             (integrands (map (lambda (piece) (shown-formula piece e f)) parts))
             (worked (map (lambda (g) (cons g (worked-antiderivative g x)))
                          (delete-duplicates integrands)))
             ((every cdr worked))
             (stretches (append-map (lambda (piece g)
                                      (stretches-of piece g (cddr (assoc g worked)) x))
                                    parts integrands))
             ((every stretch-value stretches))
             (sum (total stretch-value stretches))
             ((agrees-with? sum (definite-integral f x a b))))
    (let ((several? (pair? (cdr stretches))))
      `(,@(provided several? (splitting (written-integral e x a b) stretches x))
        ,@(append-map cadr worked)
        ,@(append-map (lambda (stretch) (evaluation stretch x)) stretches)
        ,@(provided several? (adding (written-integral e x a b) stretches sum))))))

(define (agrees-with? sum answer)
  (and answer (or (same? sum answer) (and (finite-limit? sum) (finite-limit? answer)
                                          (eq? (compare-at sum answer (typical-setting sum #f))
                                               'same)))))

(define (shown-formula piece e f)
  (if (same? (piece-formula piece) f) e (present (piece-formula piece))))

;; The pair of the blocks that integrate E and the antiderivative that they end with; or #f.
(define (worked-antiderivative e x)
  (receive (working answer) (working-and-answer (integral-steps e x))
    (and-let* (((pair? answer))
               (F (substitute (real-canonical (last (car answer))) (constant-of-integration e) 0))
               ((not (contains-operator? F '(integral)))))
      (cons working F))))

;; The PIECE is cut where F breaks, and in the middle if both ends are improper.
(define (stretches-of piece g F x)
  (define f (piece-formula piece))
  (define (stretch low high)
    (let ((value (rise F x low high)))
      (make-stretch g F low high
                    (if (finite-limit? value) (textbook-value (or (real-form value) value))
                        value))))
  (concatenate
   (map-stretches (lambda (low high)
                    (if (and (needs-limit? f F x low) (needs-limit? f F x high))
                        (let ((middle (place-between low high)))
                          (list (stretch low middle) (stretch middle high)))
                        (list (stretch low high))))
                  (breaks-of F x (piece-low piece) (piece-high piece))
                  (piece-low piece) (piece-high piece))))

(define (needs-limit? f F x place)
  (or (infinite-point? place)
      (not (real-value f x place))
      (not (if-defined (lambda () (substitute F x place))))
      (any (lambda (call) (any (lambda (g) (eqv? (real-value g x place) 0)) (suspects call x)))
           (calls-in F '(sign floor) x))))

;;; The steps

(define (stretch-integral stretch x)
  (written-integral (stretch-integrand stretch) x (stretch-low stretch) (stretch-high stretch)))

(define (splitting problem stretches x)
  `((step "Split the interval" "at "
          ,@(listing (map (lambda (stretch) (present (stretch-low stretch))) (cdr stretches)))
          ", so that each part has one formula and at most one improper end.")
    (math ,problem (+ ,@(map (lambda (stretch) (stretch-integral stretch x)) stretches)))))

(define (evaluation stretch x)
  (let* ((F (stretch-antiderivative stretch))
         (f (real-canonical (stretch-integrand stretch)))
         (low (stretch-low stretch))
         (high (stretch-high stretch))
         (written (shown F))
         (value (present (stretch-value stretch)))
         (t (unused-letter 't x (stretch-integral stretch x))))
    (define (difference low high) `(- ,(replaced written x high) ,(replaced written x low)))
    (define (improper place side low high)
      (define (limit e)
        (written-limit e t (present place) (and (not (infinite-point? place)) side)))
      `((step ,@(why-improper f x place t))
        (math ,(stretch-integral stretch x)
              ,(limit `(integral ,(stretch-integrand stretch) ,x ,low ,high))
              ,(limit (difference low high))
              ,@(provided (not (eq? value 'undefined)) (list value)))
        ,@(cond ((eq? value 'undefined) '((note "This limit does not exist.")))
                ((diverges? value) '((note "The limit is not finite.")))
                (else '()))))
    (cond ((needs-limit? f F x high) (improper high '- (present low) t))
          ((needs-limit? f F x low) (improper low '+ t (present high)))
          (else `((step "Fundamental theorem of calculus:" "take the antiderivative " ,written
                        " at " ,(present high) ", and subtract its value at " ,(present low) ".")
                  (math ,(stretch-integral stretch x)
                        ,@(delete-duplicates (list (difference (present low) (present high))
                                                   value))))))))

(define (why-improper f x place t)
  (let ((remedy `(", so stop at " ,t " and let " ,t " tend to " ,(present place) ".")))
    (cond ((infinite-point? place) `("Improper integral:" "the interval is infinite" ,@remedy))
          ((real-value f x place)
           `("One-sided limit:" "the antiderivative breaks at " ,(present place) ,@remedy))
          (else `("Improper integral:" "the integrand has no value at " ,(present place)
                            ,@remedy)))))

(define (adding problem stretches sum)
  (if (finite-limit? sum)
      `((step "Add the parts.")
        (math ,problem (+ ,@(map (lambda (stretch) (present (stretch-value stretch))) stretches))
              ,(present (textbook-value sum))))
      '((step "Divergence:"
              "if one part diverges, so does the whole. Infinite parts never cancel."))))
