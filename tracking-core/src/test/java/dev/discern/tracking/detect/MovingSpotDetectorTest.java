package dev.discern.tracking.detect;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.discern.linalg.Matrix;
import dev.discern.testing.Copies;
import dev.discern.tracking.simulate.FrameScene;
import dev.discern.tracking.simulate.FrameSimulator;
import java.util.List;
import org.junit.jupiter.api.Test;

class MovingSpotDetectorTest {
    private static final MovingSpotDetector DETECTOR = MovingSpotDetector.withDefaults();
    private static final FrameSimulator CAMERA = FrameSimulator.of(96, 80).withFrames(10);

    private static Pictures.Tally tally(MovingSpotDetector detector, FrameScene scene) {
        return Pictures.tally(List.of(scene), List.of(detector.detect(scene.frames())), 0);
    }

    @Test
    void findsSubPixelTargetsFainterThanTheTexture() {
        FrameScene scene = CAMERA.withFlux(18).simulate(1);
        var found = tally(DETECTOR, scene);
        assertThat(found.rate()).isGreaterThan(0.9);
        assertThat(found.falsePerFrame()).isLessThan(0.2);
        assertThat(found.error()).isLessThan(0.4);
        assertThat(SpotDetector.of(0.7).detect(scene.frames().get(5))).isEmpty();
        assertThat(tally(DETECTOR.withFixedCamera(true), scene).rate()).isLessThan(0.2);
    }

    @Test
    void neverReportsTheGhostHoweverBright() {
        for (double flux : new double[] {40, 4000, -40, -4000}) {
            for (double noise : new double[] {0, 1}) {
                FrameScene scene = CAMERA.withFrames(5)
                        .withTargets(1)
                        .withSpeeds(6, 6)
                        .withFlux(flux)
                        .withNoiseSd(noise)
                        .simulate(2);
                var detector = MovingSpotDetector.of(SpotDetector.of(0.7).withDark(flux < 0));
                for (int history : new int[] {1, 5}) {
                    var found = tally(detector.withHistory(history), scene);
                    assertThat(List.of(found.rate(), found.falsePerFrame()))
                            .as("%s %s %s", flux, noise, history)
                            .containsExactly(1.0, 0.0);
                }
            }
        }
    }

    @Test
    void doesNotTakeALoneTargetsMotionForTheCameras() {
        FrameScene scene = CAMERA.withTargets(1)
                .withFlux(500)
                .withTexture(0, 3)
                .withJitter(0)
                .simulate(3);
        assertThat(DETECTOR.detect(scene.frames())).noneMatch(MovingSpotDetector.Result::registered);
        assertThat(tally(DETECTOR, scene).rate()).isEqualTo(1);
    }

    @Test
    void followsAPanAndGivesBothKindsOfCoordinates() {
        Matrix ground = FrameSimulator.of(160, 64)
                .withFrames(1)
                .withTargets(0)
                .withNoiseSd(0)
                .simulate(4)
                .frames()
                .get(0);
        var running = Copies.serialized(DETECTOR.withRegistration(
                        FrameRegistration.withDefaults().withMaxShift(7)))
                .start();
        running.update(ground.block(0, 0, 64, 64));
        for (int time = 1; time < 12; time++) {
            var result = running.update(ground.block(0, 6 * time, 64, 64).plus(Pictures.blob(64, 40, 30, 15, 0.7)));
            assertThat(result.shiftX()).isCloseTo(-6 * time, within(0.02));
            assertThat(result.scan().detections()).hasDimensions(1, 2);
            assertThat(result.scan().detections()[0]).containsExactly(new double[] {40, 30}, within(0.05));
            assertThat(Copies.serialized(result).alignedScan().detections()[0])
                    .containsExactly(new double[] {40 + 6 * time, 30}, within(0.05));
            assertThat(running.difference().get(30, 40)).isCloseTo(15, within(0.1));
        }
    }

    @Test
    void aRefusedFrameChangesNothing() {
        List<Matrix> frames = CAMERA.withFrames(3).withFlux(30).simulate(5).frames();
        var running = DETECTOR.start();
        assertThatThrownBy(running::difference).isInstanceOf(IllegalStateException.class);
        assertThatThrownBy(() -> running.update(Matrix.identity(8))).hasMessageContaining("at least 16x16");
        assertThat(running.update(frames.get(0))).hasToString("MovingSpots[index=0, spots=0, shiftX=0, shiftY=0]");
        running.update(frames.get(1));
        assertThatThrownBy(() -> running.update(Matrix.identity(20))).hasMessageContaining("must be 80x96");
        assertThat(running.update(frames.get(2)))
                .isEqualTo(DETECTOR.detect(frames).get(2));
        assertThat(running.toString()).contains("frames=3");
        assertThatThrownBy(() -> DETECTOR.withHistory(0)).hasMessageContaining("frames is 0");
        assertThat(DETECTOR.toString()).contains("history=5", "spotSd=0.7");
    }

    @Test
    void takesTheSmallestFrames() {
        for (int seed = 0; seed < 10; seed++) {
            assertThat(DETECTOR.scans(FrameSimulator.of(16, 16)
                            .withJitter(3)
                            .simulate(seed)
                            .frames()))
                    .hasSize(20);
        }
    }
}
