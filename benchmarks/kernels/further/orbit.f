C     ORBIT. FORTRAN II TWIN OF ORBIT.IAL
      X = 1.
      Y = 0.
      U = 0.
      V = 1.
      H = 0.01
      DO 10 I = 1, 2000
      R = X*X + Y*Y
      G = H/(R*(1.5 - 0.5/R))
      U = U - G*X
      V = V - G*Y
      X = X + H*U
   10 Y = Y + H*V
      R = X + Y
      PRINT 90, R
   90 FORMAT (F16.7)
      STOP
