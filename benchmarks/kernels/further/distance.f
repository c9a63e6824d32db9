C     DISTANCE. FORTRAN II TWIN OF DISTANCE.IAL
      DIMENSION X(50), Y(50)
      DO 10 I = 1, 50
      X(I) = I
   10 Y(I) = 100./X(I)
      S = 0.
      DO 20 I = 1, 49
      K = I + 1
      DO 20 J = K, 50
   20 S = S + 1./SQRTF((X(I) - X(J))**2 + (Y(I) - Y(J))**2)
      PRINT 90, S
   90 FORMAT (F16.7)
      STOP
