package dev.discern.orientation;

import static org.assertj.core.api.Assertions.assertThat;

import dev.discern.linalg.Matrix;
import java.util.Random;

/** Random points and transforms, and the definitions that the tests compare with. */
final class Clouds {
    private Clouds() {}

    static double[][] points(Random random, int count, int dimension) {
        return Matrix.generate(count, dimension, (i, j) -> random.nextGaussian())
                .toArray();
    }

    static double[][] noisy(Random random, double[][] points, double sd) {
        return Matrix.generate(points.length, points[0].length, (i, j) -> points[i][j] + sd * random.nextGaussian())
                .toArray();
    }

    static Rotation rotation(Random random, int dimension) {
        Matrix q = Matrix.of(points(random, dimension, dimension)).qr().q();
        double sign = Math.signum(q.determinant());
        return new Rotation(Matrix.generate(dimension, dimension, (i, j) -> q.get(i, j) * (j == 0 ? sign : 1)));
    }

    static SimilarityTransform transform(Random random, int dimension, double scale) {
        return SimilarityTransform.of(rotation(random, dimension), points(random, 1, dimension)[0], scale);
    }

    static double distance(double[] a, double[] b) {
        return Matrix.of(a).minus(Matrix.of(b)).norm();
    }

    static double rmsd(SimilarityTransform transform, double[][] model, double[][] data) {
        return Matrix.of(transform.apply(model)).minus(Matrix.of(data)).norm() / Math.sqrt(model.length);
    }

    static void assertClose(Matrix actual, Matrix expected, double tolerance) {
        assertThat(actual.minus(expected).norm())
                .as("%s beside %s", actual, expected)
                .isLessThanOrEqualTo(tolerance);
    }

    static void assertClose(SimilarityTransform actual, SimilarityTransform expected, double tolerance) {
        assertClose(actual.homogeneous(), expected.homogeneous(), tolerance);
    }

    static void assertProper(Matrix q) {
        assertClose(q.transpose().times(q), Matrix.identity(q.rows()), 1e-14);
        assertThat(q.determinant()).isPositive();
    }
}
