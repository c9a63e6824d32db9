C     TRIDIAGONAL. FORTRAN II TWIN OF TRIDIAGONAL.IAL
      DIMENSION A(200), B(200), C(200), D(200), X(200)
      DO 30 L = 1, 10
      DO 10 I = 1, 200
      A(I) = 1.
      B(I) = 4.
      C(I) = 1.
   10 D(I) = I
      DO 20 I = 2, 200
      W = A(I)/B(I-1)
      B(I) = B(I) - W*C(I-1)
   20 D(I) = D(I) - W*D(I-1)
      X(200) = D(200)/B(200)
      DO 30 K = 1, 199
      I = 200 - K
   30 X(I) = (D(I) - C(I)*X(I+1))/B(I)
      R = X(1) + X(100)
      PRINT 90, R
   90 FORMAT (F16.7)
      STOP
