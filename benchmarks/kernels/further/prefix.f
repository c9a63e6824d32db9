C     PREFIX. FORTRAN II TWIN OF PREFIX.IAL
      DIMENSION M(400), N(400)
      DO 10 I = 1, 400
   10 M(I) = 1
      DO 20 L = 1, 30
      N(1) = L
      DO 20 I = 2, 400
   20 N(I) = N(I-1) + M(I)
      PRINT 91, N(400)
   91 FORMAT (I8)
      STOP
