C     LIFE. FORTRAN II TWIN OF LIFE.IAL
      DIMENSION M(20,20), N(20,20)
      K = 0
      DO 20 I = 1, 20
      DO 20 J = 1, 20
      K = K + 5
      IF (K - 13) 12, 12, 10
   10 K = K - 13
   12 M(I,J) = 0
      IF (K - 6) 14, 20, 20
   14 M(I,J) = 1
   20 CONTINUE
      DO 70 L = 1, 15
      DO 60 I = 2, 19
      DO 60 J = 2, 19
      K = M(I-1,J-1) + M(I-1,J) + M(I-1,J+1) + M(I,J-1) + M(I,J+1)
     1 + M(I+1,J-1) + M(I+1,J) + M(I+1,J+1)
      N(I,J) = 0
      IF (K - 3) 40, 30, 40
   30 N(I,J) = 1
   40 IF (K - 2) 60, 50, 60
   50 N(I,J) = M(I,J)
   60 CONTINUE
      DO 70 I = 2, 19
      DO 70 J = 2, 19
   70 M(I,J) = N(I,J)
      K = 0
      DO 80 I = 1, 20
      DO 80 J = 1, 20
   80 K = K + M(I,J)
      PRINT 91, K
   91 FORMAT (I8)
      STOP
