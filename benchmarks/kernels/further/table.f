C     TABLE. FORTRAN II TWIN OF TABLE.IAL
      S = 0.
      X = 0.
      DO 10 I = 1, 200
      X = X + 0.01
   10 S = S + SQRTF(X) + SINF(X) + EXPF(X) + LOGF(X) + ATANF(X)
     1 + COSF(X)
      PRINT 90, S
   90 FORMAT (F16.7)
      STOP
