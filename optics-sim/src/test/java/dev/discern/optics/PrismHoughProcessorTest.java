package dev.discern.optics;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;

import dev.discern.linalg.Matrix;
import dev.discern.testing.Copies;
import dev.discern.tracking.initiate.HoughGrid;
import dev.discern.tracking.initiate.HoughInitiator;
import dev.discern.tracking.initiate.HoughPlane;
import dev.discern.tracking.initiate.HoughProcessor;
import dev.discern.tracking.simulate.LineSceneSimulator;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class PrismHoughProcessorTest {
    private static final HoughProcessor DIGITAL = HoughProcessor.digital();
    private static final OpticalHardware IDEAL = OpticalHardware.ideal();
    private static final HoughGrid GRID = new HoughGrid(30, -10, 2, 41, 36);

    private static double[][] points(Random random, int count) {
        return Matrix.generate(count, 2, (i, axis) -> (axis == 0 ? 30 : -10) + 56 * (random.nextDouble() - 0.5))
                .toArray();
    }

    private static double[] flat(Matrix matrix) {
        return Arrays.stream(matrix.toArray()).flatMapToDouble(Arrays::stream).toArray();
    }

    /** The weight of the points whose ρ lies within a margin of a cell's edges. */
    private static double nearEdges(double[][] points, double[] weights, int row, int column, double margin) {
        double sum = 0;
        for (int i = 0; i < points.length; i++) {
            double rho =
                    (points[i][0] - 30) * Math.cos(GRID.theta(row)) + (points[i][1] + 10) * Math.sin(GRID.theta(row));
            sum += Math.abs(Math.abs(rho - GRID.rho(column)) - 1) <= margin ? weights[i] : 0;
        }
        return sum;
    }

    @Test
    void onlyPointsNearACellsEdgeVoteOtherwiseThanDigitally() {
        var random = new Random(1);
        double[][] points = points(random, 60);
        double[] weights = random.doubles(60).toArray();
        Matrix digital = DIGITAL.transform(GRID, points, weights).accumulator();
        for (int pixels : new int[] {82, 1024, 1 << 16}) {
            // The leak of a poor contrast is known, and taken out.
            var modulator = SpatialLightModulator.ideal()
                    .withPixels(pixels)
                    .withContrast(pixels == 1024 ? 50 : Double.POSITIVE_INFINITY);
            Matrix optical = PrismHoughProcessor.of(IDEAL.withModulator(modulator))
                    .transform(GRID, points, weights)
                    .accumulator();
            for (int row = 0; row < 36; row++) {
                assertThat(Arrays.stream(optical.row(row)).sum())
                        .isCloseTo(Arrays.stream(weights).sum(), within(1e-9));
                for (int column = 0; column < 41; column++) {
                    assertThat(Math.abs(optical.get(row, column) - digital.get(row, column)))
                            .isLessThanOrEqualTo(
                                    1e-9 + nearEdges(points, weights, row, column, Math.sqrt(2) * 82 / pixels));
                }
            }
        }
    }

    @Test
    void awayFromEdgesEveryOutputIsTheDigitalOne() {
        var random = new Random(2);
        List<double[][]> frames = IntStream.range(0, 4)
                .mapToObj(frame -> Arrays.stream(points(random, 15))
                        .filter(point -> IntStream.range(0, 36 * 41)
                                .allMatch(cell ->
                                        nearEdges(new double[][] {point}, new double[] {1}, cell / 41, cell % 41, 0.002)
                                                == 0))
                        .toArray(double[][]::new))
                .toList();
        double[][] all = frames.stream().flatMap(Arrays::stream).toArray(double[][]::new);
        assertThat(all.length).isGreaterThan(40);
        double[] weights = random.doubles(all.length).toArray();
        List<Function<HoughProcessor, HoughPlane>> steps = List.of(
                on -> on.transform(GRID, all, weights),
                on -> on.transformThresholded(GRID, frames),
                on -> on.transformThresholded(GRID, List.of()));
        for (var step : steps) {
            HoughPlane optical = step.apply(Copies.serialized(PrismHoughProcessor.of(IDEAL)));
            assertThat(flat(optical.accumulator()))
                    .containsExactly(flat(step.apply(DIGITAL).accumulator()), within(1e-9));
            assertThat(flat(optical.blurred()))
                    .containsExactly(flat(step.apply(DIGITAL).blurred()), within(1e-9));
        }
    }

    @Test
    void theSlitAndThePulsesAreTheDigitalOnes() {
        var random = new Random(3);
        double[][] points = points(random, 100);
        var prism = PrismHoughProcessor.of(IDEAL);
        for (double theta : new double[] {0, 0.7, 2.9}) {
            double[] digital = DIGITAL.project(GRID, points, -7, theta);
            assertThat(Arrays.stream(digital).sum()).isPositive();
            assertThat(prism.project(GRID, points, -7, theta)).containsExactly(digital, within(1e-9));
            assertThat(PrismHoughProcessor.of(OpticalHardware.realistic()).project(GRID, new double[0][], -7, theta))
                    .containsExactly(new double[82], within(0.05));
        }
        double[] signal = random.doubles(30, -10, 5).toArray();
        double[][] sums = prism.correlate(signal, 12);
        for (int row = 0; row < 12; row++) {
            assertThat(sums[row]).containsExactly(DIGITAL.correlate(signal, 12)[row], within(1e-9));
        }
    }

    /** The interpolation error that docs/optics.md states. */
    @Test
    void theShareOfMisplacedVotesFallsWithThePixelsSize() {
        double[][] points = points(new Random(4), 200);
        for (int pixels : new int[] {82, 410, 4100}) {
            var prism = PrismHoughProcessor.of(
                    IDEAL.withModulator(SpatialLightModulator.ideal().withPixels(pixels)));
            double misplaced = 0;
            for (double[] point : points) {
                double[][] one = {point};
                Matrix gap = prism.transform(GRID, one, new double[] {1})
                        .accumulator()
                        .minus(DIGITAL.transform(GRID, one, new double[] {1}).accumulator());
                misplaced += Arrays.stream(flat(gap)).map(Math::abs).sum() / 2 / 36 / points.length;
            }
            assertThat(misplaced / (41.0 / pixels)).isBetween(0.25, 0.4);
        }
    }

    @Test
    void realisticDevicesStartTheTracksInAQuarterTurn() {
        var scans = LineSceneSimulator.withDefaults().simulate(1).scans();
        var meter = OpticalMeter.start();
        var prism = PrismHoughProcessor.of(OpticalHardware.realistic().withMeter(meter))
                .withRotationRate(25);
        assertThat(HoughInitiator.of(0.5, 30).withProcessor(prism).initiate(scans))
                .hasSize(6);
        assertThat(meter.cycles()).isEqualTo(180);
        assertThat(meter.seconds()).isCloseTo(0.011, within(1e-12));
        assertThat(prism.toString()).contains("rotationRate=25");
    }

    @Test
    void refusesWhatDoesNotFit() {
        var prism = PrismHoughProcessor.of(OpticalHardware.realistic());
        double[][] centre = {{30, -10}};
        assertThatIllegalArgumentException()
                .isThrownBy(() -> prism.transform(new HoughGrid(0, 0, 1, 513, 5), centre, new double[1]))
                .withMessageContaining("at most 512");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> prism.transform(GRID, new double[][] {{100, 0}}, new double[1]))
                .withMessageContaining("radius");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> prism.transform(GRID, centre, new double[] {-1}))
                .withMessageContaining("weights[0]");
    }
}
