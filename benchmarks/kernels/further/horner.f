C     HORNER. FORTRAN II TWIN OF HORNER.IAL
      DIMENSION C(12)
      DO 10 K = 1, 12
   10 C(K) = 1./FLOATF(K)
      S = 0.
      X = 0.
      DO 30 I = 1, 500
      X = X + 0.001953125
      P = C(1)
      DO 20 K = 2, 12
   20 P = P*X + C(K)
   30 S = S + P
      PRINT 90, S
   90 FORMAT (F16.7)
      STOP
