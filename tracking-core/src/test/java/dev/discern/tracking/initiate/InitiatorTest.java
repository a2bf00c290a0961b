package dev.discern.tracking.initiate;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.discern.kalman.GaussianState;
import dev.discern.linalg.Matrix;
import dev.discern.testing.Copies;
import dev.discern.tracking.Scan;
import dev.discern.tracking.simulate.LineSceneSimulator;
import dev.discern.tracking.simulate.Scene;
import dev.discern.tracking.simulate.SceneSimulator;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class InitiatorTest {
    private static final HoughInitiator TIMED = HoughInitiator.of(0.5, 30);
    private static final CoarseningInitiator PAPER =
            CoarseningInitiator.of(0.5, 30).withDetectionProbability(1);
    private static final LineSceneSimulator SCENES = LineSceneSimulator.withDefaults();
    private static final LineSceneSimulator HARD =
            SCENES.withDetectionProbability(0.9).withNoisePoints(20).withEdgePoints(50);

    private static List<Scan> straight(double vx, double vy) {
        return IntStream.range(0, 21)
                .mapToObj(k -> Scan.of(k / 4.0, new double[] {100 + vx * k / 4, 50 + vy * k / 4}))
                .toList();
    }

    @Test
    void theDefaultFindsTheTargetsInOneTwoAndThreeAxes() {
        for (int axes = 1; axes <= 3; axes++) {
            Tally tally =
                    Tally.of(TIMED, axes == 1 ? SCENES.withAxes(1).withNoisePoints(2) : HARD.withAxes(axes), 1000, 10);
            assertThat(tally.share()).as("%d axes", axes).isGreaterThan(0.95);
            assertThat(tally.falseTracks).as("%d axes", axes).isLessThanOrEqualTo(1);
            assertThat(tally.nees() / (2 * axes)).as("%d axes", axes).isBetween(0.6, 1.5);
        }
    }

    @Test
    void withoutProcessNoiseTheStateIsTheLeastSquaresLine() {
        var random = new Random(3);
        double[] times = random.doubles(15, -5, 0).sorted().toArray();
        double[] xs = Arrays.stream(times)
                .map(t -> 9 - 12 * t + 0.5 * random.nextGaussian())
                .toArray();
        List<Scan> scans = new ArrayList<>();
        for (int k = 0; k < times.length; k++) {
            scans.add(Scan.of(times[k], new double[] {900, 70.0 * k * k}, new double[] {xs[k], 4}));
        }
        scans.add(Scan.of(0));
        StartedTrack track = TIMED.initiate(scans).get(0);
        var design = Matrix.generate(times.length, 2, (k, j) -> j == 0 ? 1 : times[k]);
        Matrix inverse = design.transpose().times(design).solve(Matrix.identity(2));
        double[] line = inverse.times(design.transpose().times(xs));
        assertThat(track.state().mean()).containsExactly(new double[] {line[0], 4, line[1], 0}, within(1e-9));
        var covariance = Matrix.generate(4, 4, (i, j) -> i % 2 == j % 2 ? 0.25 * inverse.get(i / 2, j / 2) : 0);
        assertThat(track.state().covariance().minus(covariance).norm()).isLessThan(1e-9);
        assertThat(track.detections()).startsWith(1, 1).endsWith(1, -1);
        assertThat(track.time()).isZero();
        assertThat(track.toString()).contains("hits=15");
    }

    @Test
    void withProcessNoiseTheCovarianceIsStillCalibrated() {
        double sum = 0;
        int scenes = 150;
        for (int seed = 0; seed < scenes; seed++) {
            Scene scene = SceneSimulator.of(1e6, 1e6)
                    .withTargets(1)
                    .withScans(15, 0.5)
                    .withSigma(0.5)
                    .withProcessNoise(2)
                    .withDetectionProbability(1)
                    .simulate(seed);
            GaussianState state = TIMED.withProcessNoise(2)
                    .withClutterDensity(1e-5)
                    .initiate(scene.scans())
                    .get(0)
                    .state();
            sum += Math.pow((state.mean(0) - scene.truth().get(14).position()[0]) / state.sd(0), 2);
        }
        assertThat(sum / scenes).isCloseTo(1, within(3 * Math.sqrt(2.0 / scenes)));
    }

    @Test
    void clutterAloneKeepsWithinTheBoundOnFalseTracks() {
        int tracks = 0;
        for (int seed = 0; seed < 20; seed++) {
            tracks += TIMED.withFalseTracks(3)
                    .initiate(SCENES.withTargets(0)
                            .withNoisePoints(30)
                            .simulate(seed)
                            .scans())
                    .size();
        }
        assertThat(tracks).isBetween(1, 3 * 20);
    }

    @Test
    void stillCrossingAndOncomingTargetsAreToldApart() {
        List<Scan> scans = IntStream.range(0, 21)
                .mapToObj(k -> Scan.of(k, new double[][] {{5 * k, 0}, {102 - 5 * k, 0}, {20, 3 * k - 40}, {80, 0}}))
                .toList();
        assertThat(TIMED.initiate(scans))
                .extracting(track -> List.of(
                        Math.round(track.state().mean(2)),
                        Math.round(track.state().mean(3)),
                        track.hits()))
                .containsExactlyInAnyOrder(
                        List.of(5L, 0L, 21), List.of(-5L, 0L, 21), List.of(0L, 3L, 21), List.of(0L, 0L, 21));
        assertThat(HoughInitiator.of(0.5, 0).initiate(straight(0, 0))).hasSize(1);
        assertThat(HoughInitiator.of(0.5, 5).initiate(straight(25, 0))).isEmpty();
    }

    @Test
    void threadsAndCopiesChangeNothing() {
        List<Scan> scans = SCENES.withNoisePoints(80).simulate(1).scans();
        assertThat(Copies.serialized(TIMED.withParallel(false)).initiate(scans))
                .hasSize(6)
                .usingRecursiveComparison()
                .isEqualTo(Copies.serialized(TIMED.initiate(scans)));
    }

    @Test
    void theCoarseningOfFigure1() {
        // Five detections, of which four lie in three adjacent cells of length 4.
        double[] projection = {0, 1, 0, 0, 0, 0, 0, 0, 1, 0, 0, 0, 0, 0, 1, 0, 1, 0, 0, 1, 0, 0, 0, 0};
        PulseRun run =
                PulseRun.find(projection, 16, false, HoughProcessor.digital()).orElseThrow();
        assertThat(run).isEqualTo(new PulseRun(4, 2, 3, 4, 1, 2));
        assertThat(run.spacing()).isEqualTo(4 * 3 / 4.0);
        assertThat(run.position(true)).isEqualTo(4 * (4 + (2 - 0.5) * 3 / 4));
        assertThat(run.position(false)).isEqualTo(4 * (3 - (1 - 0.5) * 3 / 4));
        assertThat(PulseRun.find(projection, 16, true, HoughProcessor.digital()))
                .contains(new PulseRun(4, 0, 5, 5, 1, 2));
        assertThat(PulseRun.find(projection, 2, true, HoughProcessor.digital())).isEmpty();
        assertThat(PulseRun.find(new double[9], 99, true, HoughProcessor.digital()))
                .isEmpty();
    }

    @Test
    void theErrorsThatSectionSixPrints() {
        double[] variances = SlitEstimate.variances(30, 0.25, 0.5, 2, 20, 5);
        assertThat(Math.sqrt(variances[0] + variances[1])).isCloseTo(2.504, within(5e-4));
        assertThat(Math.sqrt(variances[2] + variances[3])).isCloseTo(0.987, within(5e-4));
    }

    @Test
    void thePapersCovarianceHoldsOnlyIfGapsAreBridged() {
        assertThat(Arrays.stream(TrackAccuracy.overPredicted(30, 20, true))).allMatch(ratio -> ratio < 1.5);
        assertThat(TrackAccuracy.overPredicted(30, 20, false)[0]).isGreaterThan(2);
    }

    @Test
    void thePapersInitiatorGivesDirectionAndTurnsItsCovariance() {
        for (int degrees = 0; degrees < 360; degrees += 30) {
            double cos = Math.cos(Math.toRadians(degrees));
            double sin = Math.sin(Math.toRadians(degrees));
            List<StartedTrack> tracks = PAPER.initiate(straight(30 * cos, 30 * sin));
            assertThat(tracks).hasSize(1);
            GaussianState state = tracks.get(0).state();
            assertThat(Math.hypot(state.mean(0) - 100 - 150 * cos, state.mean(1) - 50 - 150 * sin))
                    .isLessThan(4.5);
            assertThat(Math.hypot(state.mean(2) - 30 * cos, state.mean(3) - 30 * sin))
                    .isLessThan(2);
            double[] across = state.covariance().times(new double[] {-sin, cos, 0, 0});
            assertThat(across[1] * cos - across[0] * sin).isCloseTo(4 / 3.0, within(0.01));
            assertThat(tracks.get(0).hits()).isEqualTo(21);
        }
        List<Scan> scans = straight(20, 0);
        assertThat(PAPER.withDetectionProbability(0.8)
                        .initiate(scans)
                        .get(0)
                        .state()
                        .mean(2))
                .isCloseTo(0.8 * PAPER.initiate(scans).get(0).state().mean(2), within(1e-9));
    }

    @Test
    void anEdgeInOneFrameFoolsOnlyThePlainComposite() {
        List<Scan> scans = SCENES.withTargets(0)
                .withNoisePoints(0)
                .withEdgePoints(50)
                .simulate(1)
                .scans();
        assertThat(PAPER.initiate(scans)).isNotEmpty();
        assertThat(PAPER.withThresholded(true).initiate(scans)).isEmpty();
        assertThat(TIMED.initiate(scans)).isEmpty();
        assertThat(PAPER.withMinVotes(51).withParallel(false).initiate(scans)).isEmpty();
        assertThat(PAPER.withRatios(26, 2).initiate(scans)).isEmpty();
    }

    @Test
    void everyInitiatorDependsOnItsProcessor() {
        List<Scan> scans = straight(20, 5);
        for (double gain : new double[] {0.99, 0}) {
            var processor = new Dimmed(gain, new AtomicInteger());
            List<TrackInitiator> initiators = List.of(
                    TIMED.withProcessor(processor).withRhoStep(3),
                    PAPER.withProcessor(processor).withRhoStep(3),
                    PAPER.withProcessor(processor).withThresholded(true));
            assertThat(initiators).allSatisfy(initiator -> assertThat(initiator.initiate(scans))
                    .hasSize(gain > 0 ? 1 : 0));
            assertThat(processor.correlations.get() > 0).isEqualTo(gain > 0);
        }
    }

    private record Dimmed(double gain, AtomicInteger correlations) implements HoughProcessor {
        private HoughPlane dim(HoughPlane plane) {
            return new HoughPlane(
                    plane.grid(),
                    plane.accumulator().times(gain),
                    plane.blurred().times(gain));
        }

        @Override
        public HoughPlane transform(HoughGrid grid, double[][] points, double[] weights) {
            return dim(HoughProcessor.digital().transform(grid, points, weights));
        }

        @Override
        public HoughPlane transformThresholded(HoughGrid grid, List<double[][]> frames) {
            return dim(HoughProcessor.digital().transformThresholded(grid, frames));
        }

        @Override
        public double[] project(HoughGrid grid, double[][] points, double rho, double theta) {
            return Arrays.stream(HoughProcessor.digital().project(grid, points, rho, theta))
                    .map(x -> gain * x + 0.02)
                    .toArray();
        }

        @Override
        public double[][] correlate(double[] signal, int longest) {
            correlations.incrementAndGet();
            return HoughProcessor.digital().correlate(signal, longest);
        }
    }

    @Test
    void badInputIsRefused() {
        for (TrackInitiator initiator : List.of(TIMED, PAPER)) {
            assertThat(initiator.initiate(List.of())).isEmpty();
            assertThat(initiator.initiate(List.of(Scan.of(0), Scan.of(1), Scan.of(2))))
                    .isEmpty();
            assertThat(initiator.toString()).contains("sigma=0.5");
            assertThatThrownBy(() -> initiator.initiate(List.of(Scan.of(1), Scan.of(1))))
                    .hasMessageContaining("scans[1]");
            assertThatThrownBy(() -> initiator.initiate(List.of(Scan.of(0, new double[2]), Scan.of(1, new double[3]))))
                    .hasMessageContaining("scans[1]");
        }
        assertThatThrownBy(() -> PAPER.initiate(SCENES.withAxes(3).simulate(1).scans()))
                .hasMessageContaining("must be 2");
        assertThatThrownBy(() -> HoughInitiator.of(0, 1)).hasMessageContaining("sigma");
        assertThatThrownBy(() -> HoughInitiator.of(1, 1e3)
                        .initiate(SCENES.withScans(3, 1)
                                .withNoisePoints(5000)
                                .simulate(1)
                                .scans()))
                .hasMessageContaining("lower the speed");
    }
}
