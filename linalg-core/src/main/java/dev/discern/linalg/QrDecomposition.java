package dev.discern.linalg;

/**
 * A = Q · R for an m × n matrix, with k = min(m, n).
 *
 * @param q m × k, with orthonormal columns
 * @param r k × n, upper triangular, with no negative entry on its diagonal
 */
public record QrDecomposition(Matrix q, Matrix r) {}
