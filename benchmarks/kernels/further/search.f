C     SEARCH. FORTRAN II TWIN OF SEARCH.IAL
      DIMENSION M(500)
      DO 10 I = 1, 500
   10 M(I) = 3*I
      KS = 0
      DO 80 N = 1, 1500
      I = 1
      J = 500
   20 K = (I + J)/2
      IF (M(K) - N) 30, 40, 40
   30 I = K + 1
   40 IF (M(K) - N) 60, 50, 50
   50 J = K
   60 IF (I - J) 20, 65, 65
   65 IF (M(I) - N) 80, 70, 80
   70 KS = KS + 1
   80 CONTINUE
      PRINT 91, KS
   91 FORMAT (I8)
      STOP
