package dev.discern.tracking;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.discern.kalman.ConstantVelocity;
import dev.discern.kalman.GaussianState;
import dev.discern.kalman.Kalman;
import dev.discern.linalg.Matrix;
import dev.discern.testing.Copies;
import dev.discern.tracking.initiate.CoarseningInitiator;
import dev.discern.tracking.initiate.HoughInitiator;
import dev.discern.tracking.initiate.HoughProcessor;
import dev.discern.tracking.initiate.StartedTrack;
import dev.discern.tracking.initiate.TrackInitiator;
import dev.discern.tracking.score.Scoring;
import dev.discern.tracking.simulate.LineSceneSimulator;
import dev.discern.tracking.simulate.Scene;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class HoughStartTest {
    private static final Tracking USUAL = Tracking.constantVelocity(2, 0.5, 0.01, 12, 20 / 65536.0);
    private static final Tracking HOUGH = USUAL.withHoughStart();
    private static final LineSceneSimulator SCENES = LineSceneSimulator.withDefaults()
            .withScans(60, 0.25)
            .withSpeeds(0, 16)
            .withNoisePoints(20);

    private static List<Scan> walker(int scans) {
        return IntStream.range(0, scans)
                .mapToObj(k -> Scan.of(k, new double[] {3.0 * k, 7}))
                .toList();
    }

    @Test
    void eachTargetStartsOnceAndIsSmoothedBackToItsFirstDetection() {
        for (int seed = 0; seed < 3; seed++) {
            Scene scene = SCENES.simulate(seed);
            Tracks whole = HOUGH.smooth(scene.scans());
            assertThat(whole.byId().values()).hasSize(6).allSatisfy(track -> assertThat(track)
                    .hasSize(60));
            assertThat(Scoring.of(2).compute(scene.truth(), whole.points(2)).mota())
                    .isOne();
            assertThat(HOUGH.filter(scene.scans()).byId().keySet())
                    .isEqualTo(whole.byId().keySet());
        }
    }

    @Test
    void aStartedTrackIsSmoothedAsItsDetectionsAloneWouldBe() {
        var motion = ConstantVelocity.of(2, 0.01);
        var kalman = Kalman.of(motion, motion.positionSensor(0.5));
        var random = new Random(1);
        List<Scan> scans = IntStream.range(0, 8)
                .mapToObj(k -> k == 2 ? Scan.of(k) : Scan.of(k, new double[] {3.0 * k, 0.5 * random.nextGaussian()}))
                .toList();
        // Only the last scan starts it, so every state comes from the replay.
        TrackInitiator late = window ->
                window.size() < 8 ? List.of() : HoughInitiator.of(0.5, 5).initiate(window);
        List<TrackEstimate> track = USUAL.withInitiator(late, 8).smooth(scans).estimates();

        var prior =
                GaussianState.of(Arrays.copyOf(scans.get(0).detections()[0], 4), Matrix.diagonal(0.25, 0.25, 144, 144));
        List<Scan> seen =
                scans.stream().skip(1).filter(scan -> scan.time() != 2).toList();
        List<GaussianState> expected = kalman.filter(
                        kalman.predict(prior, 1).state(),
                        seen.stream().mapToDouble(Scan::time).toArray(),
                        seen.stream().map(scan -> scan.detections()[0]).toArray(double[][]::new))
                .smooth();
        assertThat(track).hasSize(8);
        for (int k = 0; k < seen.size(); k++) {
            assertThat(track.get((int) seen.get(k).time()).state().mean())
                    .containsExactly(expected.get(k).mean(), within(1e-9));
        }
    }

    @Test
    void thePapersInitiatorAndOtherDimensionsStartTracksToo() {
        assertThat(USUAL.withInitiator(CoarseningInitiator.of(0.5, 5), 21)
                        .smooth(walker(40))
                        .estimates())
                .hasSize(40);
        Scene space = SCENES.withAxes(3).withScans(25, 0.25).simulate(1);
        var tracking = Copies.serialized(
                Tracking.constantVelocity(3, 0.5, 0.01, 12, 1.2e-6).withHoughStart());
        assertThat(tracking.smooth(space.scans()).estimates()).hasSize(6 * 25);
    }

    @Test
    void aTargetThatALiveTrackHasLostItsGripOnIsNotStartedAgain() {
        var tracker = USUAL.withInitiator(HoughInitiator.of(0.5, 5), 21)
                .withDetectionProbability(0.01)
                .start();
        // So vague that no detection is likely to be its own.
        tracker.add(0, GaussianState.of(new double[] {0, 7, 3, 0}, Matrix.diagonal(1e4, 1e4, 1, 1)), 0.9);
        for (Scan scan : walker(6)) {
            assertThat(tracker.update(scan.time(), scan.detections()).byId().keySet())
                    .containsExactly(1L);
        }
    }

    @Test
    void anInitiatorThatRepeatsItselfStartsOneTrack() {
        TrackInitiator twice = window -> HoughInitiator.of(0.5, 5).initiate(window).stream()
                .flatMap(track -> Stream.of(track, track))
                .toList();
        assertThat(USUAL.withInitiator(twice, 10).smooth(walker(30)).byId()).hasSize(1);
    }

    @Test
    void aFailedScanLeavesTheWindowAsItWas() {
        boolean[] broken = {false};
        var nowhere = GaussianState.of(new double[4], Matrix.identity(4));
        TrackInitiator fragile = window -> broken[0]
                ? List.of(StartedTrack.of(0, nowhere, new int[] {0, 0, 5}, 0))
                : HoughInitiator.of(0.5, 5).initiate(window);
        var tracking = USUAL.withInitiator(fragile, 10);
        var tracker = tracking.start();
        List<TrackEstimate> reported = new ArrayList<>();
        for (Scan scan : walker(8)) {
            broken[0] = true;
            assertThatThrownBy(() -> tracker.update(scan.time(), scan.detections()))
                    .hasMessageContaining("started track");
            broken[0] = false;
            reported.addAll(tracker.update(scan.time(), scan.detections()).estimates());
        }
        assertThat(reported).isNotEmpty().isEqualTo(tracking.filter(walker(8)).estimates());
    }

    @Test
    void laterOptionsReachTheInitiatorAndBadOnesAreRefused() {
        // So many newcomers that a few detections in a row mean nothing.
        assertThat(HOUGH.filter(walker(6)).estimates()).isNotEmpty();
        assertThat(HOUGH.withBirthDensity(1).filter(walker(6)).estimates()).isEmpty();
        assertThatThrownBy(() -> USUAL.withHoughStart(2, HoughProcessor.digital()))
                .hasMessageContaining("scans is 2");
        var motion = ConstantVelocity.of(1, 1);
        var own = Tracking.of(Kalman.of(motion, motion.positionSensor(1)), detection -> null, 1);
        assertThatThrownBy(own::withHoughStart).hasMessageContaining("withInitiator");
    }
}
