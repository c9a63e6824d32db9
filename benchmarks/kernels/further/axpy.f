C     AXPY. FORTRAN II TWIN OF AXPY.IAL
      DIMENSION X(500), Y(500)
      DO 10 I = 1, 500
      X(I) = I
   10 Y(I) = 1.
      A = 0.3
      DO 20 L = 1, 20
      DO 20 I = 1, 500
   20 Y(I) = Y(I) + A*X(I)
      S = 0.
      DO 30 I = 1, 500
   30 S = S + X(I)*Y(I)
      R = S/1000.
      PRINT 90, R
   90 FORMAT (F16.7)
      STOP
