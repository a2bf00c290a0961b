package dev.discern.tracking;

import static org.assertj.core.api.Assertions.assertThat;

import dev.discern.tracking.score.Scoring;
import dev.discern.tracking.simulate.Scene;
import dev.discern.tracking.simulate.SceneSimulator;
import java.util.Locale;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

@Tag("study")
class HoughStartStudyTest {
    private static final double AREA = 256 * 256;
    private static final int SCENES = 5;

    /** About the rate at which the simulator replaces targets that leave. */
    private static final double BIRTHS_PER_SCAN = 0.12;

    @Test
    void theHoughStartWinsInDenseClutter() {
        System.out.println("| false detections a scan | usual | usual, births known | Hough | (online / smoothed)");
        for (int clutter : new int[] {5, 20, 50, 100, 200}) {
            var scenes = SceneSimulator.of(256, 256)
                    .withTargets(6)
                    .withScans(80, 0.25)
                    .withSigma(0.5)
                    .withProcessNoise(0.1)
                    .withSpeedSd(12)
                    .withClutterDensity(clutter / AREA);
            var usual = Tracking.constantVelocity(2, 0.5, 0.1, 12, clutter / AREA);
            // At 200 its many false tracks would take most of a minute.
            double[] plain = clutter < 200 ? mota(usual, scenes) : new double[] {Double.NaN, Double.NaN};
            double[] informed = mota(usual.withBirthDensity(BIRTHS_PER_SCAN / AREA), scenes);
            double[] hough = mota(usual.withHoughStart(), scenes);
            System.out.printf(
                    Locale.ROOT,
                    "| %d | %.3f / %.3f | %.3f / %.3f | %.3f / %.3f |%n",
                    clutter,
                    plain[0],
                    plain[1],
                    informed[0],
                    informed[1],
                    hough[0],
                    hough[1]);
            assertThat(hough[1]).isGreaterThan(0.95);
            if (clutter >= 20) {
                assertThat(hough[0]).isGreaterThan(clutter < 200 ? plain[0] : informed[0]);
            }
        }
    }

    private static double[] mota(Tracking tracking, SceneSimulator scenes) {
        double[] mean = new double[2];
        for (int seed = 0; seed < SCENES; seed++) {
            Scene scene = scenes.simulate(seed);
            mean[0] += Scoring.of(3)
                            .compute(
                                    scene.truth(),
                                    tracking.filter(scene.scans()).points(2))
                            .mota()
                    / SCENES;
            mean[1] += Scoring.of(3)
                            .compute(
                                    scene.truth(),
                                    tracking.smooth(scene.scans()).points(2))
                            .mota()
                    / SCENES;
        }
        return mean;
    }
}
