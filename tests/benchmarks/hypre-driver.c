/*
 * Solves A x = 1 with hypre's conjugate gradients and BoomerAMG, and prints the best times as JSON.
 * Usage: hypre-driver MATRIX TOLERANCE ROUNDS. The file holds the number of rows, the offsets and
 * the columns of a CSR matrix as 32-bit integers, and then its values as doubles.
 */
#include <HYPRE.h>
#include <HYPRE_parcsr_ls.h>
#include <math.h>
#include <mpi.h>
#include <stdio.h>
#include <stdlib.h>

static void *take(FILE *file, size_t size, size_t count) {
  void *data = malloc(size * count);
  if (!file || fread(data, size, count, file) != count) MPI_Abort(MPI_COMM_WORLD, 1);
  return data;
}

static HYPRE_ParVector constant(int first, int end, double value) {
  HYPRE_IJVector vector;
  HYPRE_ParVector object;
  HYPRE_IJVectorCreate(MPI_COMM_WORLD, first, end - 1, &vector);
  HYPRE_IJVectorSetObjectType(vector, HYPRE_PARCSR);
  HYPRE_IJVectorInitialize(vector);
  HYPRE_IJVectorAssemble(vector);
  HYPRE_IJVectorGetObject(vector, (void **)&object);
  HYPRE_ParVectorSetConstantValues(object, value);
  return object;
}

static double now(void) {
  MPI_Barrier(MPI_COMM_WORLD);
  return MPI_Wtime();
}

int main(int argc, char **argv) {
  int rank, ranks, iterations = 0;
  MPI_Init(&argc, &argv);
  MPI_Comm_rank(MPI_COMM_WORLD, &rank);
  MPI_Comm_size(MPI_COMM_WORLD, &ranks);
  HYPRE_Init();

  FILE *file = fopen(argv[1], "rb");
  int rows = *(int *)take(file, sizeof(int), 1);
  int *offsets = take(file, sizeof(int), rows + 1);
  int *columns = take(file, sizeof(int), offsets[rows]);
  double *values = take(file, sizeof(double), offsets[rows]);
  int first = (long)rows * rank / ranks, end = (long)rows * (rank + 1) / ranks;
  HYPRE_IJMatrix matrix;
  HYPRE_ParCSRMatrix a;
  HYPRE_IJMatrixCreate(MPI_COMM_WORLD, first, end - 1, first, end - 1, &matrix);
  HYPRE_IJMatrixSetObjectType(matrix, HYPRE_PARCSR);
  HYPRE_IJMatrixInitialize(matrix);
  for (int row = first; row < end; row++) {
    int size = offsets[row + 1] - offsets[row];
    HYPRE_IJMatrixSetValues(matrix, 1, &size, &row, columns + offsets[row], values + offsets[row]);
  }
  HYPRE_IJMatrixAssemble(matrix);
  HYPRE_IJMatrixGetObject(matrix, (void **)&a);
  HYPRE_ParVector b = constant(first, end, 1), x = constant(first, end, 0);

  double solve = INFINITY, total = INFINITY, square;
  for (int round = atoi(argv[3]); round > 0; round--) {
    HYPRE_Solver cg, amg;
    HYPRE_ParVectorSetConstantValues(x, 0);
    double began = now();
    HYPRE_BoomerAMGCreate(&amg);
    HYPRE_BoomerAMGSetCoarsenType(amg, 10); /* HMIS */
    HYPRE_BoomerAMGSetAggNumLevels(amg, 1);
    HYPRE_BoomerAMGSetInterpType(amg, 6); /* extended+i */
    HYPRE_BoomerAMGSetPMaxElmts(amg, 4);
    HYPRE_BoomerAMGSetMaxIter(amg, 1);
    HYPRE_BoomerAMGSetTol(amg, 0);
    HYPRE_ParCSRPCGCreate(MPI_COMM_WORLD, &cg);
    HYPRE_ParCSRPCGSetTol(cg, atof(argv[2]));
    HYPRE_ParCSRPCGSetTwoNorm(cg, 1);
    HYPRE_ParCSRPCGSetPrecond(cg, HYPRE_BoomerAMGSolve, HYPRE_BoomerAMGSetup, amg);
    HYPRE_ParCSRPCGSetup(cg, a, b, x);
    double ready = now();
    HYPRE_ParCSRPCGSolve(cg, a, b, x);
    double done = now();
    solve = fmin(solve, done - ready);
    total = fmin(total, done - began);
    HYPRE_ParCSRPCGGetNumIterations(cg, &iterations);
    HYPRE_ParCSRPCGDestroy(cg);
    HYPRE_BoomerAMGDestroy(amg);
  }

  HYPRE_ParCSRMatrixMatvec(-1, a, x, 1, b);
  HYPRE_ParVectorInnerProd(b, b, &square);
  if (rank == 0) {
    printf("{\"solve\": %g, \"total\": %g, \"iterations\": %d, \"residual\": %g}\n", solve, total,
           iterations, sqrt(square / rows));
  }
  HYPRE_Finalize();
  return MPI_Finalize();
}
