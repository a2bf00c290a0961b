package dev.discern.tracking;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;

import dev.discern.kalman.ConstantVelocity;
import dev.discern.kalman.GaussianState;
import dev.discern.kalman.Kalman;
import dev.discern.kalman.LinearMotion;
import dev.discern.kalman.LinearSensor;
import dev.discern.linalg.Matrix;
import dev.discern.linalg.internal.Seeds;
import dev.discern.testing.Copies;
import dev.discern.testing.SharedData;
import dev.discern.tracking.associate.AssociationMethod;
import dev.discern.tracking.associate.OptimalAssignment;
import dev.discern.tracking.score.Scoring;
import dev.discern.tracking.score.TrackScore;
import dev.discern.tracking.simulate.Scene;
import dev.discern.tracking.simulate.SceneSimulator;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class TrackerTest {
    private static final Tracking PLANE = Tracking.constantVelocity(2, 0.5, 0.01, 1, 1e-4);

    @ParameterizedTest
    @ValueSource(ints = {2, 3, 4})
    void followsSimulatedTargetsAndHindsightHelps(int axes) {
        double[] box = new double[axes];
        Arrays.fill(box, 200);
        double clutter = 5 / Math.pow(200, axes);
        Scene scene = SceneSimulator.of(box)
                .withSigma(0.5)
                .withClutterDensity(clutter)
                .simulate(axes);
        Tracking tracking = Copies.serialized(Tracking.constantVelocity(axes, 0.5, 0.01, 1, clutter));
        TrackScore online = Scoring.of(4)
                .compute(scene.truth(), tracking.filter(scene.scans()).points(axes));
        TrackScore whole = Scoring.of(4)
                .compute(scene.truth(), tracking.smooth(scene.scans()).points(axes));
        assertThat(online.mota()).isGreaterThan(0.9);
        assertThat(whole.mota()).isGreaterThan(online.mota());
        assertThat(whole.gospa()).isLessThan(0.75 * online.gospa());
    }

    @Test
    void oneScanFollowsTheIntegratedPdaEquations() {
        var tracker = Tracking.constantVelocity(1, 1, 0, 1, 0.05)
                .withBirthDensity(0)
                .withLifetime(10)
                .withGateProbability(0.99)
                .start();
        tracker.add(0, GaussianState.of(new double[] {0, 1}, Matrix.diagonal(2, 1)), 0.8);
        TrackEstimate track = tracker.update(1, new double[] {2}).estimates().get(0);
        double prior = 0.8 * Math.exp(-0.1);
        double hit = prior * 0.9 * Math.exp(-1 / 8.0) / Math.sqrt(8 * Math.PI) / 0.05;
        double miss = prior * (1 - 0.9 * 0.99);
        assertThat(track.existence()).isCloseTo((hit + miss) / (hit + miss + 1 - prior), within(1e-12));
        assertThat(track.state().mean(0)).isCloseTo(1 + 0.75 * hit / (hit + miss), within(1e-12));
    }

    @Test
    void aLoneTargetIsSmoothedFromItsFirstDetectionToItsLastAsByAKalmanFilter() {
        double[] times = {0, 0.5, 2, 2.25, 4, 5, 7};
        var random = new Random(1);
        double[][] seen = Matrix.generate(times.length, 2, (k, axis) -> times[k] + 0.3 * random.nextGaussian())
                .toArray();
        List<Scan> scans = new ArrayList<>(Scan.group(times, seen));
        scans.add(0, Scan.of(-1));
        IntStream.range(8, 20).forEach(time -> scans.add(Scan.of(time)));
        var motion = ConstantVelocity.of(2, 0.01);
        var kalman = Kalman.of(motion, motion.positionSensor(0.5));
        var born = GaussianState.of(Arrays.copyOf(seen[0], 4), Matrix.diagonal(0.25, 0.25, 1, 1));
        List<GaussianState> expected = kalman.filter(
                        kalman.predict(born, 0.5).state(),
                        Arrays.copyOfRange(times, 1, 7),
                        Arrays.copyOfRange(seen, 1, 7))
                .smooth();

        Tracks tracks = PLANE.withAssociator(OptimalAssignment.withDefaults()).smooth(scans);
        assertThat(tracks.byId()).containsOnlyKeys(1L);
        assertThat(tracks.estimates().stream().mapToDouble(TrackEstimate::time).toArray())
                .containsExactly(times);
        for (int k = 1; k < times.length; k++) {
            assertThat(tracks.estimates().get(k).state().mean())
                    .containsExactly(expected.get(k - 1).mean(), within(1e-10));
        }
        assertThat(tracks.methods()).containsOnlyKeys(AssociationMethod.OPTIMAL_ASSIGNMENT);
    }

    @Property(seed = "1", tries = 20)
    void neighboursStayApart(@ForAll long seed) {
        var random = Seeds.random(seed);
        Tracker tracker = PLANE.start();
        double gap = 0;
        for (int t = 0; t < 300; t++) {
            int time = t;
            var tracks = tracker.update(
                            t,
                            Matrix.generate(
                                            2,
                                            2,
                                            (k, axis) -> (axis == 0 ? time : 1.2 * k) + 0.5 * random.nextGaussian())
                                    .toArray())
                    .estimates();
            if (t >= 200) {
                assertThat(tracks).hasSize(2);
                gap += Math.abs(tracks.get(0).state().mean(1)
                                - tracks.get(1).state().mean(1))
                        / 100;
            }
        }
        assertThat(gap).isCloseTo(1.2, within(0.4));
    }

    @Test
    void aNewTrackIsWeighedByTheTargetsStillUnseen() {
        Tracker tracker =
                PLANE.withLifetime(10).withExistenceThresholds(0.02, 0.01).start();
        tracker.update(0);
        double stays = Math.exp(-0.2);
        double population = 1e-5 / (1 - stays);
        double detected = 0.9 * (population * 0.1 * stays + 1e-5);
        assertThat(tracker.update(2, new double[2]).estimates().get(0).existence())
                .isCloseTo(detected / (detected + 1e-4), within(1e-12));
    }

    @Test
    void hindsightRaisesExistenceByBayesRuleAndKeepsALikelyLastDetection() {
        Tracking tracking = Tracking.constantVelocity(1, 1, 0, 1, 0.1)
                .withBirthDensity(0.001)
                .withLifetime(10)
                .withExistenceThresholds(0.2, 0.01);
        List<Scan> scans =
                List.of(Scan.of(0, new double[] {0}), Scan.of(1, new double[] {0}), Scan.of(2, new double[] {0}));
        int kept = 0;
        for (double far = 0; far < 6; far += 0.25) {
            List<Scan> recording = List.of(scans.get(0), scans.get(1), Scan.of(2, new double[] {far}));
            List<TrackEstimate> online = tracking.filter(recording).byId().get(1L);
            List<TrackEstimate> whole = tracking.smooth(recording).byId().getOrDefault(1L, List.of());
            if (whole.size() == 3) {
                double before = online.get(1).existence();
                double after = online.get(2).existence();
                double stays = Math.exp(-0.1);
                assertThat(whole.get(1).existence())
                        .isCloseTo(after + (1 - after) * before * (1 - stays) / (1 - before * stays), within(1e-12));
                kept++;
            }
            if (online.size() == 3) {
                double prior = online.get(1).existence() * Math.exp(-0.1);
                double exists = online.get(2).existence();
                double missed = (1 - exists) * prior * (1 - 0.9 * 0.9999) / (1 - prior);
                assertThat(whole.size() == 3).as("at %s", far).isEqualTo(exists - missed >= 0.5);
            }
        }
        assertThat(kept).isBetween(1, 23);
    }

    @Test
    void anOnlineRowUsesNothingLater() {
        List<Scan> scans = SceneSimulator.of(100, 100)
                .withSigma(0.5)
                .withClutterDensity(1e-4)
                .simulate(2)
                .scans();
        List<TrackEstimate> early = PLANE.filter(scans.subList(0, 40)).estimates();
        assertThat(early).isNotEmpty().isEqualTo(PLANE.filter(scans).estimates().subList(0, early.size()));
    }

    @Test
    void aRefusedScanChangesNothing() {
        Tracker disturbed = PLANE.start();
        Tracker clean = PLANE.start();
        for (int t = 0; t < 10; t++) {
            double time = t;
            double[] point = {t, 0};
            assertThat(disturbed.update(t, point)).isEqualTo(clean.update(t, point));
            assertThatIllegalArgumentException()
                    .isThrownBy(() -> disturbed.update(time, point))
                    .withMessageContaining("later than");
            assertThatIllegalArgumentException()
                    .isThrownBy(() -> disturbed.update(time + 1, point, new double[] {Double.NaN, 0}))
                    .withMessageStartingWith("detections[1][0]");
            assertThatIllegalArgumentException().isThrownBy(() -> disturbed.update(time + 1, new double[3]));
        }
        assertThat(disturbed).hasToString("Tracker[confirmed=1, tentative=0]");
    }

    @Test
    void aTrackEndsInEmptyScansOrALongPause() {
        for (int[] later : new int[][] {{10, 11, 12, 13, 14, 15, 16}, {100_000}}) {
            Tracker tracker = PLANE.withExistenceThresholds(0.9, 0.01).start();
            IntStream.range(0, 10).forEach(t -> tracker.update(t, new double[] {t, 0}));
            IntStream.of(later).forEach(tracker::update);
            assertThat(tracker).hasToString("Tracker[confirmed=0, tentative=0]");
        }
    }

    @Test
    void takesTheUsersOwnModels() {
        var kalman = Kalman.of(
                LinearMotion.of(Matrix.of(1, 1, 1), Matrix.of(1, 1, 1e-6)),
                LinearSensor.of(Matrix.of(1, 1, 10), Matrix.of(1, 1, 1)));
        Tracker tracker = Tracking.of(
                        kalman, z -> GaussianState.of(new double[] {z[0] / 10}, Matrix.of(1, 1, 0.01)), 1e-3)
                .start();
        IntStream.range(0, 5).forEach(t -> tracker.update(t, new double[] {30}, new double[] {70}));
        assertThat(tracker.update(5).points(1)).containsExactly(TrackPoint.of(5, 1, 3), TrackPoint.of(5, 2, 7));
    }

    @Test
    void badSettingsAreNamed() {
        assertThatIllegalArgumentException()
                .isThrownBy(() -> Tracking.constantVelocity(2, 0, 1, 1, 1))
                .withMessageStartingWith("sigma");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> Tracking.constantVelocity(2, 1, 1, 1, 0).start())
                .withMessageStartingWith("clutterDensity");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> PLANE.withExistenceThresholds(0.2, 0.3))
                .withMessageStartingWith("endBelow");
        assertThatIllegalArgumentException().isThrownBy(() -> PLANE.withDetectionProbability(Double.NaN));
        assertThat(PLANE.withDetectionProbability(0.5).toString()).contains("detectionProbability=0.5");
        assertThat(PLANE.toString()).contains("detectionProbability=0.9");
    }

    /** Stone Soup's best of six set-ups has a MOTA of 0.817 on eth, and 0.683 on campus. */
    @ParameterizedTest
    @Tag(SharedData.TAG)
    @CsvSource({"eth,0.1,0.1,0.0057,1.2,0.5,0.85,0.94", "campus,8,1,2e-6,6,40,0.683,0.70"})
    void followsRealPedestrians(
            String scene,
            double sigma,
            double q,
            double clutter,
            double speed,
            double cutoff,
            double online,
            double whole) {
        double[][] rows = SharedData.rows("tracks/" + scene + "-detections.csv");
        List<Scan> scans = Scan.group(
                Matrix.of(rows).column(0),
                Matrix.of(rows).block(0, 1, rows.length, 2).toArray());
        List<TrackPoint> truth = Arrays.stream(SharedData.rows("tracks/" + scene + "-truth.csv"))
                .map(row -> TrackPoint.of(row[0], (long) row[1], row[2], row[3]))
                .toList();
        Tracking tracking = Tracking.constantVelocity(2, sigma, q, speed, clutter);
        assertThat(Scoring.of(cutoff)
                        .compute(truth, tracking.filter(scans).points(2))
                        .mota())
                .isGreaterThanOrEqualTo(online);
        assertThat(Scoring.of(cutoff)
                        .compute(truth, tracking.smooth(scans).points(2))
                        .mota())
                .isGreaterThanOrEqualTo(whole);
    }
}
