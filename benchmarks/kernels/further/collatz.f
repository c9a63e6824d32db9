C     COLLATZ. FORTRAN II TWIN OF COLLATZ.IAL
      KS = 0
      DO 60 I = 1, 250
      N = I
   10 IF (N - 1) 60, 60, 20
   20 M = N/2
      IF (M + M - N) 40, 30, 40
   30 N = M
      GO TO 50
   40 N = 3*N + 1
   50 KS = KS + 1
      GO TO 10
   60 CONTINUE
      PRINT 91, KS
   91 FORMAT (I8)
      STOP
