C     HISTOGRAM. FORTRAN II TWIN OF HISTOGRAM.IAL
      DIMENSION M(1000), N(101)
      K = 1
      DO 20 I = 1, 1000
      K = K + 37
      IF (K - 101) 20, 20, 10
   10 K = K - 101
   20 M(I) = K
      DO 30 I = 1, 101
   30 N(I) = 0
      DO 40 L = 1, 20
      DO 40 I = 1, 1000
      K = M(I)
   40 N(K) = N(K) + 1
      K = N(5) + N(77)
      PRINT 91, K
   91 FORMAT (I8)
      STOP
