package dev.discern.linalg;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.discern.testing.Copies;
import java.util.Arrays;
import java.util.Comparator;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;

class MatrixTest {
    private static final Matrix A = Matrix.of(2, 2, 1, 2, 3, 4);

    /** Small whole numbers with many zeros, so that many of these are singular. */
    private static Matrix awkward(long seed, int rows, int columns) {
        var random = new Random(seed);
        return Matrix.generate(rows, columns, (i, j) -> random.nextBoolean() ? 0 : random.nextInt(5) - 2);
    }

    private static void assertClose(Matrix actual, Matrix expected) {
        assertThat(actual.minus(expected).norm()).isLessThanOrEqualTo(1e-12 * (1 + expected.norm()));
    }

    private static void assertOrthonormal(Matrix q) {
        assertClose(q.transpose().times(q), Matrix.identity(q.columns()));
    }

    private static void assertSignRule(Matrix vectors) {
        for (double[] vector : vectors.transpose().toArray()) {
            var range = Arrays.stream(vector).summaryStatistics();
            assertThat(range.getMax()).isGreaterThan(-range.getMin() - 1e-9);
        }
    }

    @Test
    void arithmetic() {
        assertThat(A.times(A)).isEqualTo(Matrix.of(2, 2, 7, 10, 15, 22));
        assertThat(A.plus(A)).isEqualTo(A.times(2)).isNotEqualTo(A).isNotEqualTo(Matrix.zeros(1, 4));
        assertThat(A.times(new double[] {1, -1})).containsExactly(-1, -1);
        assertThat(A.block(1, 0, 1, 2).row(0)).containsExactly(3, 4);
        assertThat(A.determinant()).isCloseTo(-2, within(1e-15));
        assertThat(A.norm()).isCloseTo(Math.sqrt(30), within(1e-15));
        assertThat(Matrix.diagonal(-0.0)).isEqualTo(Matrix.zeros(1, 1)).hasSameHashCodeAs(Matrix.zeros(1, 1));
        assertThat(Copies.serialized(A)).isEqualTo(A);
    }

    @Test
    void sharesNoArray() {
        double[] row = {1, 2};
        Matrix fromRows = Matrix.of(row);
        Matrix fromEntries = Matrix.of(1, 2, row);
        row[0] = 9;
        fromRows.toArray()[0][1] = 9;
        assertThat(fromRows).isEqualTo(fromEntries).isEqualTo(Matrix.of(1, 2, 1, 2));
    }

    @Test
    void printsAlignedAndShort() {
        assertThat(Matrix.of(2, 2, 1, -2.5, 1e-7, 1.0 / 3))
                .hasToString("Matrix 2x2\n     1      -2.5\n  1e-7  0.333333");
        assertThat(Matrix.zeros(500, 500).toString()).hasLineCount(10).endsWith("...");
        assertThat(Matrix.diagonal(1, 2).svd()).hasToString("SingularValueDecomposition[values=[2, 1]]");
        assertThat(Matrix.diagonal(1, 2).symmetricEigen()).hasToString("EigenDecomposition[values=[2, 1]]");
    }

    @Test
    void refusesBadArguments() {
        assertThatIllegalArgumentException()
                .isThrownBy(() -> Matrix.of(new double[][] {{1, 2}, {3, Double.NaN}}))
                .withMessage("rows[1][1] is NaN, but must be finite");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> Matrix.of(new double[][] {{1, 2}, {3}}))
                .withMessageContaining("length of rows[1]");
        assertThatIllegalArgumentException().isThrownBy(() -> A.get(0, 2)).withMessageContaining("column is 2");
        assertThatIllegalArgumentException().isThrownBy(A::cholesky).withMessageContaining("symmetric");
        assertThatIllegalArgumentException().isThrownBy(() -> A.times(Matrix.identity(3)));
        assertThatIllegalArgumentException().isThrownBy(() -> Matrix.zeros(100_000, 100_000));
        assertThatIllegalArgumentException().isThrownBy(() -> Matrix.generate(1, 1, (i, j) -> 1.0 / i));
    }

    @Test
    void failsWhereNoAnswerExists() {
        assertThatThrownBy(() -> Matrix.of(3, 3, 1, 2, 3, 4, 5, 6, 7, 8, 9).solve(new double[] {1, 0, 0}))
                .isInstanceOf(NumericalException.class);
        assertThatThrownBy(() -> Matrix.zeros(2, 2).solve(A)).isInstanceOf(NumericalException.class);
        assertThatThrownBy(Matrix.diagonal(1, 0)::cholesky).isInstanceOf(NumericalException.class);
        assertThatThrownBy(Matrix.of(2, 2, 1, 2, 2, 1)::squareRoot).isInstanceOf(NumericalException.class);
        assertThatThrownBy(Matrix.diagonal(1e-30, -1e-30)::squareRoot).isInstanceOf(NumericalException.class);
        assertThatThrownBy(() -> A.times(1e308)).isInstanceOf(NumericalException.class);
    }

    @Test
    void solvesAcrossScalesAndByLeastSquares() {
        assertThat(Matrix.of(2, 2, 1e200, 2e200, 3e-200, 4e-200).solve(new double[] {5e200, 11e-200}))
                .containsExactly(new double[] {1, 2}, within(1e-13));
        assertThat(Matrix.of(3, 2, 1, 0, 1, 1, 1, 2).solve(new double[] {0, 2, 1}))
                .containsExactly(new double[] {0.5, 0.5}, within(1e-14));
    }

    @Property(seed = "1", tries = 1000)
    void decompositionsRebuildTheMatrix(
            @ForAll long seed, @ForAll @IntRange(min = 1, max = 7) int m, @ForAll @IntRange(min = 1, max = 7) int n) {
        Matrix a = awkward(seed, m, n);
        var qr = a.qr();
        assertClose(qr.q().times(qr.r()), a);
        assertOrthonormal(qr.q());
        for (int i = 0; i < qr.r().rows(); i++) {
            assertThat(qr.r().get(i, i) + 0.0).isNotNegative();
            assertThat(Arrays.stream(qr.r().row(i), 0, i).allMatch(value -> value == 0))
                    .isTrue();
        }

        var svd = a.svd();
        assertClose(svd.u().times(Matrix.diagonal(svd.values())).times(svd.v().transpose()), a);
        assertOrthonormal(svd.u());
        assertOrthonormal(svd.v());
        assertSignRule(svd.v());
        assertThat(Arrays.stream(svd.values()).map(v -> v + 0.0).boxed())
                .isSortedAccordingTo(Comparator.reverseOrder());

        Matrix gram = a.times(a.transpose());
        var eigen = gram.symmetricEigen();
        assertClose(gram.times(eigen.vectors()), eigen.vectors().times(Matrix.diagonal(eigen.values())));
        assertOrthonormal(eigen.vectors());
        assertSignRule(eigen.vectors());
        assertThat(Math.pow(svd.values()[0], 2)).isCloseTo(eigen.values()[0], within(1e-11));
        assertClose(gram.squareRoot().times(gram.squareRoot().transpose()), gram);

        Matrix definite = gram.plus(Matrix.identity(m));
        assertClose(definite.cholesky().times(definite.cholesky().transpose()), definite);
        assertClose(definite.times(definite.solve(a)), a);
        assertThat(a).isEqualTo(awkward(seed, m, n));
    }

    @Test
    void decomposesAtExtremeScales() {
        for (double scale : new double[] {1e-300, 1e300}) {
            Matrix a = Matrix.of(2, 2, 2, 1, 1, 2).times(scale);
            assertThat(a.svd().values()[0] / scale).isCloseTo(3, within(1e-14));
            assertThat(a.symmetricEigen().values()[1] / scale).isCloseTo(1, within(1e-14));
            assertThat(a.qr().r().get(0, 0) / scale).isCloseTo(Math.sqrt(5), within(1e-14));
        }
    }
}
