C     EXTREMES. FORTRAN II TWIN OF EXTREMES.IAL
      DIMENSION A(1000)
      X = 0.
      DO 20 I = 1, 1000
      X = X + 371.
      IF (X - 1009.) 20, 10, 10
   10 X = X - 1009.
   20 A(I) = X - 500.
      S = 0.
      DO 70 L = 1, 20
      B = A(1)
      C = A(1)
      K = 1
      DO 60 I = 2, 1000
      IF (A(I) - B) 40, 40, 30
   30 B = A(I)
      K = I
   40 IF (A(I) - C) 50, 60, 60
   50 C = A(I)
   60 CONTINUE
      S = S + B - C
   70 A(K) = 0.
      PRINT 90, S
   90 FORMAT (F16.7)
      STOP
