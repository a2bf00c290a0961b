package dev.discern.orientation;

import dev.discern.linalg.internal.MatrixAccess;

/**
 * Distances from data points to transformed model points. They are measured point by point, with the arithmetic of
 * {@link SimilarityTransform#apply}: a formula from the moments would lose a small RMSD to cancellation.
 */
final class Residuals {
    private Residuals() {}

    /** Writes each pair's distance, and returns their weighted root mean square. */
    static double measure(Pairs pairs, SimilarityTransform transform, double[] distances) {
        double sum = 0;
        for (int start = 0, end; start < pairs.size(); start = end) {
            end = start + Math.min(Moments.BLOCK, pairs.size() - start);
            sum += pairs.dimension == 3
                    ? spatial(pairs, start, end, transform, distances)
                    : general(pairs, start, end, transform, distances);
        }
        if (pairs.weights == null) {
            return Math.sqrt(sum / pairs.size());
        }
        double weighted = 0;
        double total = 0;
        for (int i = 0; i < distances.length; i++) {
            double weight = pairs.weight(i);
            weighted += weight == 0 ? 0 : weight * distances[i] * distances[i];
            total += weight;
        }
        return Math.sqrt(weighted / total);
    }

    private static double general(Pairs pairs, int start, int end, SimilarityTransform transform, double[] distances) {
        double sum = 0;
        for (int i = start; i < end; i++) {
            double square = 0;
            for (int k = 0; k < pairs.dimension; k++) {
                double error = pairs.data[i][k] - transform.coordinate(pairs.model[i], k);
                square += error * error;
            }
            distances[i] = Math.sqrt(square);
            sum += square;
        }
        return sum;
    }

    private static double spatial(Pairs pairs, int start, int end, SimilarityTransform transform, double[] distances) {
        double[][] model = pairs.model;
        double[][] data = pairs.data;
        double[] q = MatrixAccess.data(transform.orthogonal());
        double[] t = transform.translation();
        double s = transform.scale();
        double xx = q[0], xy = q[1], xz = q[2], yx = q[3], yy = q[4], yz = q[5], zx = q[6], zy = q[7], zz = q[8];
        double tx = t[0], ty = t[1], tz = t[2];
        double sum = 0;
        for (int i = start; i < end; i++) {
            double[] a = model[i];
            double[] b = data[i];
            double z = b[2] - (s * (zx * a[0] + zy * a[1] + zz * a[2]) + tz);
            double y = b[1] - (s * (yx * a[0] + yy * a[1] + yz * a[2]) + ty);
            double x = b[0] - (s * (xx * a[0] + xy * a[1] + xz * a[2]) + tx);
            double square = x * x + y * y + z * z;
            distances[i] = Math.sqrt(square);
            sum += square;
        }
        return sum;
    }
}
