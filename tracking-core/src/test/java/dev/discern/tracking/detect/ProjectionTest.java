package dev.discern.tracking.detect;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.discern.linalg.Matrix;
import dev.discern.testing.Copies;
import dev.discern.testing.SharedData;
import dev.discern.tracking.simulate.StrokeLetters;
import java.util.List;
import java.util.Random;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import org.apache.commons.math3.stat.StatUtils;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

class ProjectionTest {
    private static final Matrix SMALL = Matrix.of(2, 3, 1, 2, 3, 4, 5, 6);

    @Test
    void sumsColumnsRowsAndDiagonals() {
        assertThat(Projection.of(SMALL, 0).values()).containsExactly(5, 7, 9);
        assertThat(Projection.of(SMALL, Math.PI / 2).values()).containsExactly(6, 15);
        assertThat(Projection.of(SMALL, Math.PI).positions()).containsExactly(-2, -1, 0);
        var diagonal = Copies.serialized(Projection.of(SMALL, Math.PI / 4));
        assertThat(diagonal).hasToString("Projection[angle=0.785398, values=[1, 6, 8, 6]]");
        assertThat(diagonal.at(1.5 / Math.sqrt(2))).isCloseTo(7, within(1e-12));
        assertThat(DoubleStream.of(-1, -0.5, 2.5, 3, 1e300)
                        .map(Projection.of(SMALL, 0)::at)
                        .toArray())
                .containsExactly(0, 2.5, 4.5, 0, 0);
    }

    @Test
    void keepsTheSumAndTheCentroidAtAnyAngle() {
        var random = new Random(1);
        for (int trial = 0; trial < 200; trial++) {
            Matrix image = Pictures.noise(random.nextInt(1, 12), random.nextInt(1, 12), 1, random);
            double angle = trial % 2 == 0 ? random.nextDouble(-7, 7) : Math.atan2(random.nextInt(-3, 4), 3);
            var projection = Projection.of(image, angle);
            double sum = 0;
            double moment = 0;
            for (int y = 0; y < image.rows(); y++) {
                for (int x = 0; x < image.columns(); x++) {
                    sum += image.get(y, x);
                    moment += image.get(y, x) * (x * Math.cos(angle) + y * Math.sin(angle));
                }
            }
            assertThat(StatUtils.sum(projection.values())).isCloseTo(sum, within(1e-10));
            assertThat(Matrix.of(projection.values()).times(projection.positions())[0])
                    .isCloseTo(moment, within(1e-10));
        }
    }

    @Test
    void aGaussianProjectsToAGaussian() {
        var projection = Projection.of(Pictures.blob(64, 30, 33, 1, 5), 1);
        for (double r : projection.positions()) {
            double off = r - 30 * Math.cos(1) - 33 * Math.sin(1);
            assertThat(projection.at(r) / projection.spacing())
                    .isCloseTo(Math.sqrt(50 * Math.PI) * Math.exp(-off * off / 50), within(0.04));
        }
    }

    @Test
    void correlatesImagesAsDefinedBothDirectlyAndByFft() {
        var random = new Random(2);
        for (int[] size : new int[][] {{1, 1, 3, 2}, {7, 5, 2, 9}, {40, 33, 30, 31}}) {
            Matrix image = Pictures.noise(size[0], size[1], 1, random);
            Matrix reference = Pictures.noise(size[2], size[3], 1, random);
            double[][] expected = new double[size[0] + size[2] - 1][size[1] + size[3] - 1];
            for (int i = 0; i < size[0] * size[1]; i++) {
                for (int j = 0; j < size[2] * size[3]; j++) {
                    expected[i / size[1] - j / size[3] + size[2] - 1][i % size[1] - j % size[3] + size[3] - 1] +=
                            image.get(i / size[1], i % size[1]) * reference.get(j / size[3], j % size[3]);
                }
            }
            assertThat(CrossCorrelation.of(image, reference)
                            .values()
                            .minus(Matrix.of(expected))
                            .norm())
                    .isLessThan(1e-10);
        }
        Matrix letter = StrokeLetters.of('F');
        var found = Copies.serialized(CrossCorrelation.of(Pictures.placed(letter, 50, new int[] {7, -3}), letter));
        assertThat(List.of(found.peakX(), found.peakY())).containsExactly(7, -3);
        assertThat(found.at(7, -3)).isEqualTo(found.peak()).isCloseTo(letter.norm() * letter.norm(), within(1e-9));
        assertThat(found.at(Integer.MAX_VALUE, 0)).isZero();
    }

    @Test
    void aProjectionCorrelationIsTheProjectedPlane() {
        var random = new Random(3);
        Matrix image = Pictures.noise(20, 27, 1, random);
        Matrix reference = Pictures.noise(9, 6, 1, random);
        for (int k = 0; k < 8; k++) {
            double angle = k * Math.PI / 4;
            Projection direct = Projection.of(image, angle).correlate(Projection.of(reference, angle));
            Projection integrated = CrossCorrelation.of(image, reference).project(angle);
            assertThat(direct.positions()).isEqualTo(integrated.positions());
            assertThat(direct.values()).containsExactly(integrated.values(), within(1e-10));
        }
        // Elsewhere two projections are blurred by their bins, and the plane only once.
        Matrix smooth = Pictures.blob(48, 20, 26, 1, 4).minus(Pictures.blob(48, 28, 22, 1, 3));
        Matrix filter = Pictures.blob(32, 15, 16, 1, 3);
        var plane = CrossCorrelation.of(smooth, filter);
        for (double angle : new double[] {0.2, 1, 2.9}) {
            Projection direct = Projection.of(smooth, angle).correlate(Projection.of(filter, angle));
            Projection integrated = plane.project(angle);
            double peak = StatUtils.max(integrated.values());
            for (double r : integrated.positions()) {
                assertThat(direct.at(r)).isCloseTo(integrated.at(r), within(0.01 * peak));
            }
        }
    }

    @Test
    void measuresThePeakAsEquation5Does() {
        var line = CrossCorrelation.of(new double[] {1, -1, 2, 12, 4, -1, 1}, new double[] {1});
        assertThat(line).hasToString("CrossCorrelation[peak=12, x=3, y=0]");
        assertThat(line.snr(1)).isEqualTo(12);
        assertThat(line.psr(1)).isEqualTo(4);
        assertThat(line.snr(3)).isNaN();
        var plane = CrossCorrelation.of(Matrix.of(3, 4, 1, 1, 1, -2, 1, 8, 1, 0, 1, 1, 1, 2), Matrix.identity(1));
        assertThat(plane.psr(1)).isEqualTo(8);
        assertThat(plane.snr(1)).isCloseTo(8 / Math.sqrt(8.0 / 3), within(1e-12));
        assertThat(CrossCorrelation.of(new double[] {-9, 1}, new double[] {1}).peak())
                .isEqualTo(1);
        assertThat(CrossCorrelation.of(new double[] {1}, new double[] {1}).psr(1))
                .isNaN();
    }

    /** Section II.C, with N = 16 and σ = 2. Over 2,000 draws an SD is known to 1.6%. */
    @Test
    void aFullImageLosesNoSnrAndOnePixelLosesRootN() {
        Matrix full = Matrix.generate(16, 16, (y, x) -> 1);
        Matrix point = Matrix.generate(16, 16, (y, x) -> x == 5 && y == 9 ? 1 : 0);
        Matrix line = full.block(0, 0, 1, 16);
        assertSnr(full, image -> CrossCorrelation.of(image, full).at(0, 0), 16 / 2.0);
        assertSnr(
                full,
                image -> Projection.of(image, 0)
                        .correlate(Projection.of(full, 0))
                        .at(0),
                16 / 2.0);
        assertSnr(full, image -> Projection.of(image, 0).at(3), 4 / 2.0);
        assertSnr(line, image -> CrossCorrelation.of(image.row(0), line.row(0)).at(0, 0), 4 / 2.0);
        assertSnr(point, image -> CrossCorrelation.of(image, point).at(0, 0), 1 / 2.0);
        assertSnr(
                point,
                image -> Projection.of(image, 0)
                        .correlate(Projection.of(point, 0))
                        .at(0),
                1 / (4 * 2.0));
    }

    private static void assertSnr(Matrix signal, ToDoubleFunction<Matrix> output, double expected) {
        var random = new Random(4);
        double[] draws = DoubleStream.generate(() -> output.applyAsDouble(Pictures.noisy(signal, 2, random)))
                .limit(2000)
                .toArray();
        assertThat(output.applyAsDouble(signal) / Math.sqrt(StatUtils.variance(draws)))
                .isCloseTo(expected, within(0.05 * expected));
    }

    /** Section III.B expects a higher peak, which holds, and a higher PSR, which does not. */
    @Test
    @Tag(SharedData.TAG)
    void projectingRaisesALettersPeakButLowersItsPsr() {
        for (Matrix letter : Pictures.serifLetters()) {
            double[] sums = Projection.of(letter, 0).values();
            var line = CrossCorrelation.of(sums, sums);
            var plane = CrossCorrelation.of(letter, letter);
            assertThat(line.peak()).isGreaterThan(plane.peak());
            assertThat(line.psr(5)).isLessThan(plane.psr(5));
        }
    }

    @Test
    void refusesBadInput() {
        assertThatThrownBy(() -> Projection.of(SMALL, Double.NaN)).hasMessageContaining("angle is NaN");
        assertThatThrownBy(() -> Projection.of(SMALL, 0).correlate(Projection.of(SMALL, 1)))
                .hasMessageContaining("angle of reference");
        assertThatThrownBy(() -> CrossCorrelation.of(new double[1], new double[0]))
                .hasMessageContaining("length of reference is 0");
        assertThatThrownBy(() -> CrossCorrelation.of(Matrix.zeros(1, 70_000), Matrix.zeros(70_000, 1)))
                .hasMessageContaining("work in parts");
        assertThatThrownBy(() -> CrossCorrelation.of(SMALL, SMALL).psr(0)).hasMessageContaining("radius is 0");
    }
}
