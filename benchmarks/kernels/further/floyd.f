C     FLOYD. FORTRAN II TWIN OF FLOYD.IAL
      DIMENSION M(25,25)
      N = 1
      DO 20 I = 1, 25
      DO 20 J = 1, 25
      N = N + 29
      IF (N - 97) 20, 20, 10
   10 N = N - 97
   20 M(I,J) = N
      DO 40 K = 1, 25
      DO 40 I = 1, 25
      DO 40 J = 1, 25
      N = M(I,K) + M(K,J)
      IF (N - M(I,J)) 30, 40, 40
   30 M(I,J) = N
   40 CONTINUE
      N = M(1,25) + M(13,2)
      PRINT 91, N
   91 FORMAT (I8)
      STOP
