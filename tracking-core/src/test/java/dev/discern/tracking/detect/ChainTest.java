package dev.discern.tracking.detect;

import static org.assertj.core.api.Assertions.assertThat;

import dev.discern.tracking.Scan;
import dev.discern.tracking.Tracking;
import dev.discern.tracking.Tracks;
import dev.discern.tracking.associate.AssociationMethod;
import dev.discern.tracking.score.Scoring;
import dev.discern.tracking.score.TrackScore;
import dev.discern.tracking.simulate.FrameScene;
import dev.discern.tracking.simulate.FrameSimulator;
import java.util.List;
import org.junit.jupiter.api.Test;

/** Frames, faint moving points, tracks started by the Hough transform, and JPDA. */
class ChainTest {
    @Test
    void tracksPointsTooFaintToBeSureOfInOneFrame() {
        var detector = MovingSpotDetector.of(SpotDetector.of(0.7).withThreshold(3.3));
        Tracking tracking = Tracking.constantVelocity(2, 0.25, 1e-4, 2, 4e-4).withHoughStart();
        for (int seed = 1; seed <= 2; seed++) {
            FrameScene scene =
                    FrameSimulator.of(128, 128).withFrames(30).withFlux(10).simulate(seed);
            List<Scan> scans = detector.scans(scene.frames());
            assertThat(scans.stream().mapToInt(scan -> scan.detections().length).sum())
                    .as("detections, of which the targets give at most 145")
                    .isGreaterThan(250);
            Tracks tracks = tracking.smooth(scans);
            assertThat(tracks.byId()).hasSize(5);
            assertThat(tracks.methods()).containsKey(AssociationMethod.EXACT);
            TrackScore score = Scoring.of(1).compute(scene.truth(), tracks.points(2));
            assertThat(score.switches()).isZero();
            assertThat(score.mota()).isGreaterThan(0.9);
        }
    }
}
