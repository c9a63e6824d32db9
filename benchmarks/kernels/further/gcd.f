C     GCD. FORTRAN II TWIN OF GCD.IAL
      KS = 0
      DO 40 I = 1, 60
      DO 40 J = 1, 60
      M = I
      N = J
   10 IF (M - N) 30, 40, 20
   20 M = M - N
      GO TO 10
   30 N = N - M
      GO TO 10
   40 KS = KS + M
      PRINT 91, KS
   91 FORMAT (I8)
      STOP
