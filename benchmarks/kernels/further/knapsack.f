C     KNAPSACK. FORTRAN II TWIN OF KNAPSACK.IAL
      DIMENSION M(501)
      DO 10 J = 1, 501
   10 M(J) = 0
      DO 30 I = 1, 40
      IW = I + 3
      IV = 2*I + 1
      N = 501 - IW
      DO 30 L = 1, N
      J = 502 - L
      JW = J - IW
      K = M(JW) + IV
      IF (K - M(J)) 30, 30, 20
   20 M(J) = K
   30 CONTINUE
      PRINT 91, M(501)
   91 FORMAT (I8)
      STOP
