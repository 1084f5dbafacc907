C     A block of A by B by C.
      SUBROUTINE BLOCK(A, B, C)
      IMPLICIT NONE
      DOUBLE PRECISION A, B, C
      INTEGER BLK_GEN, A2P_REF_SYS, SOLID
      SOLID = BLK_GEN(A, B, C,
     &                A2P_REF_SYS(0), 1)
      END
