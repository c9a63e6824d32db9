C     CONVOLVE. FORTRAN II TWIN OF CONVOLVE.IAL
      DIMENSION X(420), Y(420), W(20)
      DO 10 I = 1, 420
   10 X(I) = I
      DO 20 J = 1, 20
   20 W(J) = 1./FLOATF(J)
      DO 40 I = 1, 400
      S = 0.
      DO 30 J = 1, 20
      K = I + J
   30 S = S + W(J)*X(K)
   40 Y(I) = S
      R = Y(7) + Y(400)
      PRINT 90, R
   90 FORMAT (F16.7)
      STOP
