C     SERIES. FORTRAN II TWIN OF SERIES.IAL
      S = 0.
      T = 1.
      DO 10 I = 1, 5000
      X = I
      S = S + T/(X*X)
   10 T = -T
      PRINT 90, S
   90 FORMAT (F16.7)
      STOP
