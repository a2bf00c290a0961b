package dev.discern.orientation;

import static dev.discern.orientation.Clouds.assertClose;
import static dev.discern.orientation.Clouds.assertProper;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.discern.linalg.Matrix;
import dev.discern.linalg.NumericalException;
import dev.discern.testing.Copies;
import dev.discern.testing.SharedData;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import java.util.function.Function;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class AbsoluteOrientationTest {
    @Test
    void residualsSurviveTheRescalingOfHugeAndTinyPoints() {
        for (double unit : new double[] {1e-200, 1e200}) {
            double[][] model = {{-unit, 0}, {unit, 0}};
            double[][] data = {{0, -3 * unit}, {0, 3 * unit}};
            assertThat(AbsoluteOrientation.rigid().fit(model, data).residuals())
                    .containsExactly(new double[] {2 * unit, 2 * unit}, within(1e-14 * unit));
        }
    }

    @Test
    void withoutResidualsTheRmsdKeepsEightDigitsAtAnyScaleOffsetAndNoise() {
        var random = new Random(7);
        for (int trial = 0; trial < 300; trial++) {
            double scale = Math.pow(10, random.nextInt(7) - 3);
            double offset = Math.pow(10, random.nextInt(9));
            double noise = Math.pow(10, -random.nextInt(9));
            Matrix model = Matrix.generate(20, 3, (i, j) -> offset + random.nextGaussian());
            double[][] data = Matrix.generate(
                            20, 3, (i, j) -> scale * (model.get(i, (j + 1) % 3) + noise * random.nextGaussian()))
                    .toArray();
            var fit = AbsoluteOrientation.similarity();
            assertThat(fit.withResiduals(false).fit(model.toArray(), data).rmsd())
                    .isCloseTo(fit.fit(model.toArray(), data).rmsd(), withinPercentage(1e-6));
        }
    }

    private static final AbsoluteOrientation RIGID = AbsoluteOrientation.rigid();
    private static final AbsoluteOrientation SIMILAR = AbsoluteOrientation.similarity();
    private static final double[][] MODEL = {{-1, 0, 0}, {0, 2, 0}, {0, 1, 0}, {0, 1, 1}};
    private static final double[][] DATA = {{0, -1, -1}, {0, -1, 0}, {0, 0, 0}, {-1, 0, 0}};

    private static Matrix centred(double[][] points, boolean centre) {
        Matrix m = Matrix.of(points);
        double[] mean = IntStream.range(0, m.columns())
                .mapToDouble(j -> Arrays.stream(m.column(j)).sum() / m.rows())
                .toArray();
        return Matrix.generate(m.rows(), m.columns(), (i, j) -> m.get(i, j) - (centre ? mean[j] : 0));
    }

    @Property(seed = "1", tries = 500)
    void reachesTheLeastErrorThatTheSingularValuesAllow(
            @ForAll long seed,
            @ForAll @IntRange(min = 2, max = 5) int d,
            @ForAll boolean scale,
            @ForAll boolean translate,
            @ForAll boolean reflect) {
        var random = new Random(seed);
        int n = random.nextInt(30) == 0 ? 2500 : 2 + random.nextInt(10);
        double[][] model = Clouds.points(random, n, d);
        double[][] data =
                Clouds.noisy(random, Clouds.transform(random, d, 1.5).apply(model), random.nextBoolean() ? 0.1 : 5);
        var fit = (scale ? SIMILAR : RIGID)
                .withTranslation(translate)
                .withReflection(reflect)
                .fit(model, data);

        Matrix a = centred(model, translate);
        Matrix b = centred(data, translate);
        Matrix h = b.transpose().times(a);
        double[] values = h.svd().values();
        boolean mirror = h.determinant() < 0 && values[d - 1] > 1e-12;
        double trace = Arrays.stream(values).sum() - (mirror && !reflect ? 2 * values[d - 1] : 0);
        double s = scale ? trace / (a.norm() * a.norm()) : 1;
        double least = (b.norm() * b.norm() - 2 * s * trace + s * s * a.norm() * a.norm()) / n;
        assertThat(fit.rmsd() * fit.rmsd()).isCloseTo(least, within(1e-11));
        assertThat(fit.rmsd()).isCloseTo(Clouds.rmsd(fit.transform(), model, data), within(1e-13 * fit.rmsd()));
        assertThat(fit.residuals()[n - 1])
                .isCloseTo(Clouds.distance(fit.transform().apply(model[n - 1]), data[n - 1]), within(1e-13));
        assertThat(fit.mirrorFitsBetter()).isEqualTo(mirror);
        assertThat(fit.isUnique()).isEqualTo(n - (translate ? 1 : 0) >= d - (reflect ? 0 : 1));
        assertThat(fit.transform().isReflection()).isEqualTo(mirror && reflect);
        assertThat(fit.transform().orthogonal().determinant()).isCloseTo(mirror && reflect ? -1 : 1, within(1e-13));
        if (!translate) {
            assertThat(fit.translation()).containsOnly(0);
        }
    }

    @Property(seed = "5", tries = 300)
    void withoutResidualsTheRmsdStillBelongsToTheTransform(
            @ForAll long seed, @ForAll @IntRange(min = 2, max = 4) int d) {
        var random = new Random(seed);
        double[][] near = Clouds.points(random, random.nextInt(10) == 0 ? 5000 : 8, d);
        double[][] model = Clouds.transform(random, d, 1)
                .andThen(SimilarityTransform.of(
                        Rotation.identity(d),
                        Matrix.generate(1, d, (i, j) -> Math.pow(10, random.nextInt(12) - 3))
                                .row(0)))
                .apply(near);
        double[][] data = Clouds.noisy(
                random,
                Clouds.transform(random, d, 2).apply(model),
                Math.pow(10, -12 * Math.pow(random.nextDouble(), 2)));
        var lean = SIMILAR.withResiduals(false).fit(model, data);
        assertThat(lean.transform()).isEqualTo(SIMILAR.fit(model, data).transform());
        assertThat(lean.rmsd()).isCloseTo(Clouds.rmsd(lean.transform(), model, data), within(1e-8 * lean.rmsd()));
        assertThatIllegalStateException().isThrownBy(lean::residuals);
    }

    @Test
    void reflectsOnlyOnRequest() {
        var proper = Copies.serialized(Copies.serialized(RIGID).fit(MODEL, DATA));
        var mirrored = RIGID.withReflection(true).fit(MODEL, DATA);
        assertThat(proper.rmsd()).isCloseTo(0.694771, within(5e-7));
        assertThat(mirrored.rmsd()).isCloseTo(0.519309, within(5e-7));
        assertProper(proper.rotation().matrix());
        assertThat(proper.toString())
                .startsWith("AbsoluteOrientation[rmsd=0.694771, unique=true, mirrorFitsBetter=true");
        assertThat(mirrored.toString()).contains("a reflection");
        assertThatIllegalStateException().isThrownBy(mirrored::rotation);
        assertThat(mirrored.transform()
                        .andThen(mirrored.transform().inverse())
                        .rotation()
                        .angle())
                .isLessThan(1e-14);
        assertThat(RIGID)
                .hasToString("AbsoluteOrientation[scale=false, translation=true, reflection=false, residuals=true]");
    }

    @Property(seed = "2", tries = 200)
    void coplanarPointsFixTheRotation(@ForAll long seed, @ForAll boolean far) {
        var random = new Random(seed);
        double[][] flat = Matrix.generate(5, 3, (i, j) -> j == 2 ? 0 : random.nextGaussian())
                .toArray();
        double[][] model = SimilarityTransform.of(Clouds.rotation(random, 3), new double[] {far ? 1e7 : 0, 0, 0})
                .apply(flat);
        var truth = Clouds.transform(random, 3, 1);
        double[][] data = truth.apply(model);
        var fit = RIGID.fit(model, data);
        assertThat(fit.rotation().angleTo(truth.rotation())).isLessThan(far ? 1e-7 : 1e-12);
        assertThat(fit.isUnique()).isTrue();
        assertThat(fit.mirrorFitsBetter()).isFalse();
        var tie = RIGID.withReflection(true).fit(model, Clouds.noisy(random, data, 0.1));
        assertThat(tie.isUnique()).isFalse();
        assertProper(tie.rotation().matrix());
    }

    @Property(seed = "3", tries = 200)
    void collinearPointsGetTheSmallestTurn(@ForAll long seed, @ForAll boolean far) {
        var random = new Random(seed);
        double[] u = Clouds.rotation(random, 3).matrix().row(0);
        double[] v = Clouds.rotation(random, 3).matrix().row(0);
        double[][] model =
                Matrix.generate(6, 3, (i, j) -> i * u[j] + (far ? 1e7 : 1)).toArray();
        var fit = RIGID.fit(model, Matrix.generate(6, 3, (i, j) -> i * v[j] - 2).toArray());
        assertThat(fit.rmsd()).isLessThan(far ? 1e-8 : 1e-13);
        assertThat(fit.rotation().angle()).isCloseTo(Math.acos(Moments.dot(u, v)), within(1e-7));
        assertThat(fit.isUnique()).isFalse();
        assertThat(RIGID.fit(model, Clouds.points(random, 6, 3)).isUnique()).isFalse();
    }

    @ParameterizedTest
    @ValueSource(ints = {2, 3, 4})
    void coincidentPointsAreOnlyMoved(int d) {
        double[][] same = Matrix.generate(7, d, (i, j) -> 0.1).toArray();
        double[][] cloud = Clouds.points(new Random(1), 7, d);
        var fit = SIMILAR.fit(same, cloud);
        assertThat(fit.rotation()).isEqualTo(Rotation.identity(d));
        assertThat(fit.scale()).isEqualTo(1);
        assertThat(fit.isUnique()).isFalse();
        assertThat(fit.rmsd()).isCloseTo(centred(cloud, true).norm() / Math.sqrt(7), within(1e-14));
        assertThat(RIGID.fit(new double[1][d], new double[][] {cloud[0]}).translation())
                .isEqualTo(cloud[0]);
        assertThat(RIGID.fit(same, same).rmsd()).isZero();
        var collapsed = SIMILAR.fit(cloud, same);
        assertThat(collapsed.scale()).isZero();
        assertThatThrownBy(collapsed.transform()::inverse).isInstanceOf(NumericalException.class);
    }

    @Test
    void theMirrorImageOfASymmetricShapeHasNoUniqueRotation() {
        double[][] tetrahedron = {{1, 1, 1}, {1, -1, -1}, {-1, 1, -1}, {-1, -1, 1}};
        var fit = RIGID.fit(tetrahedron, Matrix.of(tetrahedron).times(-1).toArray());
        assertThat(fit.isUnique()).isFalse();
        assertThat(fit.rmsd()).isCloseTo(2, within(1e-14));
        double[][] square = {{1, 0}, {0, 1}, {-1, 0}, {0, -1}};
        assertThat(RIGID.fit(square, new double[][] {{1, 0}, {0, -1}, {-1, 0}, {0, 1}})
                        .isUnique())
                .isFalse();
    }

    @Test
    void findsAnExactHalfTurn() {
        for (Matrix half : List.of(
                Matrix.diagonal(1, -1, -1), Matrix.diagonal(-1, -1, 1), Matrix.of(3, 3, 0, 1, 0, 1, 0, 0, 0, 0, -1))) {
            var fit = RIGID.fit(MODEL, Matrix.of(MODEL).times(half).toArray());
            assertClose(fit.rotation().matrix(), half, 1e-14);
            assertThat(fit.rmsd()).isLessThan(1e-14);
        }
        assertThat(RIGID.fit(new double[][] {{0, 0}, {1, 2}}, new double[][] {{0, 0}, {-1, -2}})
                        .rotation()
                        .angle())
                .isEqualTo(Math.PI);
        var line = RIGID.fit(new double[][] {{0, 0, 0}, {1, 2, 3}}, new double[][] {{1, 2, 3}, {0, 0, 0}});
        assertProper(line.rotation().matrix());
        assertThat(line.rmsd()).isLessThan(1e-14);
    }

    @ParameterizedTest
    @ValueSource(ints = {2, 3, 4})
    void keepsItsDigitsFarFromTheOriginAndNearZeroError(int d) {
        var random = new Random(d);
        double[][] near = Clouds.points(random, 3000, d);
        double[][] far = Matrix.generate(3000, d, (i, j) -> near[i][j] + 1e7).toArray();
        var truth = Clouds.transform(random, d, 1);
        var fit = RIGID.fit(far, truth.apply(far));
        assertClose(fit.rotation().matrix(), truth.orthogonal(), 1e-9);
        assertThat(fit.rmsd()).isLessThan(1e-8);
        assertThat(fit.isUnique()).isTrue();
        double expected = 1e-12 * Math.sqrt(d);
        assertThat(RIGID.fit(near, Clouds.noisy(random, truth.apply(near), 1e-12))
                        .rmsd())
                .isCloseTo(expected, within(0.03 * expected));
        near[0][0] = 100;
        assertClose(RIGID.fit(near, truth.apply(near)).transform(), truth, 1e-13);
    }

    @ParameterizedTest
    @ValueSource(doubles = {1e-300, 1e-160, 1e-55, 1e55, 1e160, 1e300})
    void worksInAnyUnits(double unit) {
        var fit = RIGID.fit(
                Matrix.of(MODEL).times(unit).toArray(),
                Matrix.of(DATA).times(unit).toArray());
        var plain = RIGID.fit(MODEL, DATA);
        assertThat(fit.rmsd() / unit).isCloseTo(plain.rmsd(), within(1e-14));
        assertThat(fit.translation()[0] / unit).isCloseTo(plain.translation()[0], within(1e-14));
        assertClose(
                RIGID.fit(MODEL, DATA, new double[] {unit, unit, unit, unit}).transform(), plain.transform(), 1e-14);
    }

    @Property(seed = "4", tries = 100)
    void weightTwoIsARepeatedPairAndWeightZeroIsNone(@ForAll long seed, @ForAll @IntRange(min = 2, max = 4) int d) {
        var random = new Random(seed);
        double[][] model = Clouds.points(random, 8, d);
        double[][] data = Clouds.points(random, 8, d);
        model[0][0] = 1e15;
        var weighted = SIMILAR.fit(model, data, new double[] {0, 2, 1, 1, 1, 1, 1, 1});
        model[0] = model[1];
        data[0] = data[1];
        var repeated = SIMILAR.fit(model, data);
        assertClose(weighted.transform(), repeated.transform(), 1e-11);
        assertThat(weighted.rmsd()).isCloseTo(repeated.rmsd(), within(1e-13));
    }

    @Test
    void segmentsFitAsTheirDenselySampledPointsDo() {
        var random = new Random(5);
        int steps = 2000;
        double[][][] model = new double[4][][];
        double[][][] data = new double[4][][];
        Arrays.setAll(model, i -> Clouds.points(random, 2, 3));
        Arrays.setAll(data, i -> Clouds.noisy(random, model[i], 0.5));
        Function<double[][][], double[][]> sampled = ends -> Matrix.generate(4 * steps, 3, (i, j) -> {
                    double[][] segment = ends[i / steps];
                    return segment[0][j] + (i % steps + 0.5) / steps * (segment[1][j] - segment[0][j]);
                })
                .toArray();
        double[] lengths = IntStream.range(0, 4 * steps)
                .mapToDouble(i -> Clouds.distance(model[i / steps][0], model[i / steps][1]))
                .toArray();
        var dense = SIMILAR.fit(sampled.apply(model), sampled.apply(data), lengths);
        var fit = SIMILAR.fitSegments(model, data);
        assertClose(fit.transform(), dense.transform(), 1e-6);
        assertThat(fit.rmsd()).isCloseTo(dense.rmsd(), within(1e-6));
        assertThat(fit.residuals()).hasSize(4);
        assertThat(fit.residuals()[0])
                .isCloseTo(Matrix.of(Arrays.copyOf(dense.residuals(), steps)).norm() / Math.sqrt(steps), within(1e-6));
        assertClose(
                RIGID.fitSegments(model, data, new double[] {1, 1, 1, 1}).transform(),
                RIGID.fit(sampled.apply(model), sampled.apply(data)).transform(),
                1e-6);
    }

    @Tag(SharedData.TAG)
    @ParameterizedTest
    @CsvSource({"protein-1,protein-2", "camera-rgbd,camera-truth", "camera-mono,camera-truth"})
    void matchesScipy(String from, String to) {
        List<double[]> model = new ArrayList<>();
        List<double[]> data = new ArrayList<>();
        if (from.startsWith("protein")) {
            model.addAll(List.of(SharedData.rows("poses/" + from + ".csv")));
            data.addAll(List.of(SharedData.rows("poses/" + to + ".csv")));
        } else {
            double[][] truth = SharedData.rows("poses/" + to + ".txt");
            for (double[] row : SharedData.rows("poses/" + from + ".txt")) {
                double[] nearest = Collections.min(
                        Arrays.asList(truth), Comparator.comparingDouble(other -> Math.abs(other[0] - row[0])));
                if (Math.abs(nearest[0] - row[0]) <= 0.01) {
                    model.add(Arrays.copyOfRange(row, 1, 4));
                    data.add(Arrays.copyOfRange(nearest, 1, 4));
                }
            }
        }
        var fit = (from.endsWith("mono") ? SIMILAR : RIGID)
                .fit(model.toArray(double[][]::new), data.toArray(double[][]::new));
        var peer = SharedData.reference("orientation").required(from + " onto " + to);
        assertThat(model).hasSize(peer.get("pairs").intValue());
        assertClose(fit.rotation().matrix(), Matrix.of(SharedData.matrix(peer.get("rotation"))), 1e-12);
        assertThat(fit.translation()).containsExactly(SharedData.vector(peer.get("translation")), within(1e-12));
        assertThat(fit.scale()).isCloseTo(peer.get("scale").doubleValue(), within(1e-12));
        assertThat(fit.rmsd()).isCloseTo(peer.get("rmsd").doubleValue(), within(1e-12));
    }

    @Test
    void refusesBadInput() {
        for (double[] bad : new double[][] {null, {1, 2}, {1, 2, 3, 4}, {1, Double.NaN, 3}, {1, 2, 1 / 0.0}}) {
            for (int at : new int[] {0, 2}) {
                double[][] data = DATA.clone();
                data[at] = bad;
                assertThatIllegalArgumentException()
                        .isThrownBy(() -> RIGID.fit(MODEL, data))
                        .withMessageContaining("data[" + at);
                assertThatIllegalArgumentException()
                        .isThrownBy(() -> RIGID.withTranslation(false).fit(MODEL, data))
                        .withMessageContaining("data[" + at);
                assertThatIllegalArgumentException()
                        .isThrownBy(() -> RIGID.fit(data, MODEL))
                        .withMessageContaining("model[");
            }
        }
        assertThatIllegalArgumentException().isThrownBy(() -> RIGID.fit(new double[0][], new double[0][]));
        assertThatIllegalArgumentException().isThrownBy(() -> RIGID.fit(new double[2][1], new double[2][1]));
        assertThatIllegalArgumentException()
                .isThrownBy(() -> RIGID.fit(MODEL, new double[3][3]))
                .withMessageContaining("length of data");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> RIGID.fit(MODEL, DATA, new double[4]))
                .withMessageContaining("sum of weights");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> RIGID.fit(MODEL, DATA, new double[] {1, -1, 1, 1}))
                .withMessageContaining("weights[1]");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> RIGID.fitSegments(new double[1][2][3], new double[1][3][3]))
                .withMessageContaining("data[0]");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> RIGID.fitSegments(new double[1][2][3], new double[1][2][3]))
                .withMessageContaining("total length");
    }
}
