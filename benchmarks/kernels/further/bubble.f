C     BUBBLE. FORTRAN II TWIN OF BUBBLE.IAL
      DIMENSION A(200)
      X = 0.
      DO 20 I = 1, 200
      X = X + 73.
      IF (X - 201.) 20, 10, 10
   10 X = X - 201.
   20 A(I) = X
      DO 40 I = 1, 199
      K = 200 - I
      DO 40 J = 1, K
      IF (A(J) - A(J+1)) 40, 40, 30
   30 T = A(J)
      A(J) = A(J+1)
      A(J+1) = T
   40 CONTINUE
      R = A(1) + A(100)*A(200)
      PRINT 90, R
   90 FORMAT (F16.7)
      STOP
