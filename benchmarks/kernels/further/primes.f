C     PRIMES. FORTRAN II TWIN OF PRIMES.IAL
      KS = 0
      DO 50 N = 3, 2999, 2
      K = 3
   10 IF (K*K - N) 30, 30, 20
   20 KS = KS + 1
      GO TO 50
   30 IF (N - K*(N/K)) 40, 50, 40
   40 K = K + 2
      GO TO 10
   50 CONTINUE
      PRINT 91, KS
   91 FORMAT (I8)
      STOP
