C     PASCAL. FORTRAN II TWIN OF PASCAL.IAL
      DIMENSION M(60)
      DO 30 L = 1, 20
      DO 10 I = 1, 60
   10 M(I) = 0
      M(1) = 1
      DO 30 I = 2, 60
      DO 30 K = 2, I
      J = I + 2 - K
      M(J) = M(J) + M(J-1)
      IF (M(J) - 1000) 30, 20, 20
   20 M(J) = M(J) - 1000
   30 CONTINUE
      PRINT 91, M(30)
   91 FORMAT (I8)
      STOP
