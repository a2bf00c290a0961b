package dev.discern.tracking.initiate;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.discern.linalg.Matrix;
import dev.discern.testing.Copies;
import dev.discern.tracking.Scan;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;

class HoughTransformTest {
    private static final HoughTransform HOUGH = HoughTransform.withDefaults();
    private static final HoughProcessor DIGITAL = HoughProcessor.digital();

    private static double[][] scatter(Random random, int count) {
        double[][] points = new double[count][];
        Arrays.setAll(points, i -> new double[] {500 + 90 * random.nextDouble(), -40 + 60 * random.nextDouble()});
        return points;
    }

    private static double[][] line(double rho, double theta, double from, int count) {
        double[][] points = new double[count][];
        Arrays.setAll(points, i -> new double[] {
            rho * Math.cos(theta) - (from + i) * Math.sin(theta), rho * Math.sin(theta) + (from + i) * Math.cos(theta)
        });
        return points;
    }

    private static double[][] join(double[][]... parts) {
        return Arrays.stream(parts).flatMap(Arrays::stream).toArray(double[][]::new);
    }

    /** Eq. 1, for a row at any angle. */
    private static double[] plainRow(HoughGrid grid, int row, double[][] points, double[] weights) {
        double theta = Math.PI * row / grid.angles();
        double[] votes = new double[grid.offsets()];
        for (int i = 0; i < points.length; i++) {
            double rho = (points[i][0] - grid.centreX()) * Math.cos(theta)
                    + (points[i][1] - grid.centreY()) * Math.sin(theta);
            votes[(int) Math.round(rho / grid.rhoStep()) + grid.offsets() / 2] += weights[i];
        }
        return votes;
    }

    @Test
    void votesAndBlurFollowTheDefinition() {
        for (int seed = 0; seed < 12; seed++) {
            var random = new Random(seed);
            double[][] points = scatter(random, 1 + random.nextInt(40));
            double[] weights = random.doubles(points.length).toArray();
            var plane = HOUGH.withAngles(5 + 3 * seed).withRhoStep(0.7 + seed).compute(points, weights);
            HoughGrid grid = plane.grid();
            for (int row = 0; row < grid.angles(); row++) {
                assertThat(plane.accumulator().row(row)).containsExactly(plainRow(grid, row, points, weights));
                double[] mean = new double[grid.offsets()];
                for (int near = row - 2; near <= row + 2; near++) {
                    double[] votes = plainRow(grid, near, points, weights);
                    for (int j = 0; j < mean.length; j++) {
                        mean[j] += Arrays.stream(votes, Math.max(0, j - 2), Math.min(mean.length, j + 3))
                                        .sum()
                                / 25;
                    }
                }
                assertThat(plane.blurred().row(row)).containsExactly(mean, within(1e-12));
            }
        }
    }

    @Test
    void countingEqualsWeighingAtAwkwardSizes() {
        for (int count : new int[] {1, 15, 17, 512, 513, 3001}) {
            double[][] points = scatter(new Random(count), count);
            double[] twos = new double[count];
            Arrays.fill(twos, 2);
            var hough = HOUGH.withAngles(180 + count % 3);
            assertThat(hough.compute(points).accumulator().times(2))
                    .isEqualTo(hough.compute(points, twos).accumulator());
        }
    }

    @Test
    void threadsAndCopiesChangeNoBit() {
        var random = new Random(1);
        double[][] points = scatter(random, 4000);
        double[] weights = random.doubles(points.length).toArray();
        var plane = HOUGH.compute(points, weights);
        assertThat(HOUGH.withParallel(false).compute(points, weights)).isEqualTo(plane);
        assertThat(Copies.serialized(HOUGH).compute(points, weights)).isEqualTo(Copies.serialized(plane));
    }

    @Test
    void wholePixelsFillTheColumnsEvenly() {
        var plane = HOUGH.compute(Matrix.generate(41, 41, (y, x) -> 1));
        for (int row : new int[] {0, 90}) {
            assertThat(Arrays.copyOfRange(plane.accumulator().row(row), 7, 24)).containsOnly(82);
        }
    }

    @Test
    void anImageVotesWithItsValues() {
        var plane = HOUGH.withRhoStep(1).compute(Matrix.generate(61, 101, (y, x) -> y == 17 ? 0.5 : 0));
        assertThat(plane.votes(17, Math.PI / 2)).isEqualTo(50.5);
        assertThat(plane.votes(-17, -Math.PI / 2)).isEqualTo(50.5);
        assertThat(plane.votes(1e30, 0)).isZero();
        HoughLine line = plane.peaks(20).get(0);
        assertThat(line.across(3, 17)).isCloseTo(0, within(0.1));
        assertThat(line.point(line.along(80, 17))).containsExactly(new double[] {80, 17}, within(0.1));
        assertThat(plane + " " + line + plane.grid() + HOUGH).contains("mostVotes=50.5", "votes=50.5", "digital");
    }

    @Test
    void aFrameGivesACellAtMostOneVote() {
        var random = new Random(2);
        List<Scan> scans = List.of(Scan.of(0, scatter(random, 50)), Scan.of(1), Scan.of(2, scatter(random, 80)));
        var plane = HOUGH.computeThresholded(scans);
        double[] ones = new double[80];
        Arrays.fill(ones, 1);
        for (int row = 0; row < 180; row++) {
            double[] first = plainRow(plane.grid(), row, scans.get(0).detections(), ones);
            double[] last = plainRow(plane.grid(), row, scans.get(2).detections(), ones);
            Arrays.setAll(first, j -> Math.min(1, first[j]) + Math.min(1, last[j]));
            assertThat(plane.accumulator().row(row)).containsExactly(first);
        }
    }

    @Test
    void aLineIsOnePeakAtAnyAngleAlsoAcrossTheSeam() {
        for (double degrees : new double[] {0, 0.4, 179.6, 179, 1, 45, 90, 133.3}) {
            double[][] points = line(50, Math.toRadians(degrees), -30, 100);
            List<HoughLine> lines = HOUGH.compute(join(points, new double[][] {{-150, -150}, {120, 120}}))
                    .peaks(30);
            assertThat(lines).as("at %s", degrees).hasSize(1);
            assertThat(lines.get(0).theta()).isGreaterThanOrEqualTo(0).isLessThan(Math.PI);
            for (double[] point : points) {
                assertThat(lines.get(0).across(point[0], point[1])).isCloseTo(0, within(1.5));
            }
        }
    }

    @Test
    void peaksLieInCornerCellsAndTheLowRatioJoinsThem() {
        var grid = new HoughGrid(0, 0, 1, 7, 10);
        var flat = Matrix.generate(10, 7, (i, j) -> 1);
        double[][] votes = new double[10][7];
        votes[0][0] = 6;
        votes[9][6] = 2; // the same peak, beyond the seam
        votes[3][6] = 4;
        votes[4][6] = 2;
        votes[5][6] = 4;
        votes[7][2] = 2.9; // never reaches 3
        var plane = new HoughPlane(grid, Matrix.of(votes), flat);
        List<HoughLine> lines = plane.peaks(1);
        assertThat(lines).hasSize(2);
        assertThat(lines.get(0).theta()).isCloseTo(0.975 * Math.PI, within(1e-12));
        assertThat(lines.get(0).rho()).isEqualTo(3);
        assertThat(lines.get(1).theta()).isCloseTo(0.4 * Math.PI, within(1e-12));
        assertThat(plane.peaks(1, 3, 3)).hasSize(3);
        assertThat(plane.maxima(1)).extracting(HoughLine::votes).containsExactly(6.0, 4.0, 4.0, 2.9);
        votes[4][6] = 4;
        assertThat(new HoughPlane(grid, Matrix.of(votes), flat).maxima(3)).hasSize(2);
    }

    @Test
    void theSlitCountsAlongItsLineAndThePulsesSum() {
        var grid = new HoughGrid(10, 10, 2, 7, 180);
        double[][] points = {{11, 10.5}, {12.9, 10.2}, {13.1, 10}, {10, 7.5}};
        assertThat(DIGITAL.project(grid, points, 1, 0)).containsExactly(0, 0, 0, 0, 1, 0, 0, 2, 0, 0, 0, 0, 0, 0);
        assertThat(DIGITAL.correlate(new double[] {1, -10, 2, 1}, 3))
                .isDeepEqualTo(new double[][] {{1, -10, 2, 1}, {-9, -8, 3}, {-7, -7}});
    }

    @Test
    void badInputIsRefused() {
        var grid = new HoughGrid(0, 0, 1, 7, 10);
        double[][] far = {{0, 9}};
        assertThat(HOUGH.compute(new double[0][]).peaks(1)).isEmpty();
        assertThatThrownBy(() -> HOUGH.compute(new double[][] {{0, 0}, {1e300, 0}}))
                .hasMessageContaining("larger step");
        assertThatThrownBy(() -> HOUGH.compute(new double[][] {{0, Double.NaN}}))
                .hasMessageContaining("points[0][1]");
        assertThatThrownBy(() -> HOUGH.compute(far, new double[] {-1})).hasMessageContaining("weights[0]");
        assertThatThrownBy(() -> HOUGH.compute(far, new double[] {1e308})).hasMessageContaining("overflows");
        assertThatThrownBy(() -> HOUGH.compute(Matrix.of(1, 2, 0, -1))).hasMessageContaining("image(0, 1)");
        assertThatThrownBy(() -> HOUGH.compute(far).peaks(1, 2, 3)).hasMessageContaining("lowRatio");
        assertThatThrownBy(() -> new HoughGrid(0, 0, 1, 8, 10)).hasMessageContaining("odd");
        assertThatThrownBy(() -> DIGITAL.transform(grid, far, new double[1])).hasMessageContaining("within 3");
        assertThatThrownBy(() -> DIGITAL.transform(grid, new double[1][3], new double[1]))
                .hasMessageContaining("points[0]");
        assertThatThrownBy(() -> DIGITAL.project(grid, far, 0, 0)).hasMessageContaining("within 3");
        assertThatThrownBy(() -> DIGITAL.correlate(new double[9000], 9000)).hasMessageContaining("longest");
    }
}
