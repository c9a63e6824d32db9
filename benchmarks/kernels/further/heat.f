C     HEAT. FORTRAN II TWIN OF HEAT.IAL
      DIMENSION U(100), V(100)
      DO 10 I = 1, 100
   10 U(I) = 1.
      U(50) = 100.
      DO 30 L = 1, 100
      DO 20 I = 2, 99
   20 V(I) = U(I) + 0.2*(U(I-1) - 2.*U(I) + U(I+1))
      DO 30 I = 2, 99
   30 U(I) = V(I)
      PRINT 90, U(45)
   90 FORMAT (F16.7)
      STOP
