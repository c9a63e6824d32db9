C     MANDEL. FORTRAN II TWIN OF MANDEL.IAL
      N = 0
      DO 30 I = 1, 20
      DO 30 J = 1, 20
      A = I
      A = A*0.125 - 2.
      B = J
      B = B*0.0625
      X = 0.
      Y = 0.
      DO 20 K = 1, 30
      T = X*X - Y*Y + A
      Y = 2.*X*Y + B
      X = T
      IF (X*X + Y*Y - 4.) 20, 20, 30
   20 N = N + 1
   30 N = N + 1
      PRINT 91, N
   91 FORMAT (I8)
      STOP
