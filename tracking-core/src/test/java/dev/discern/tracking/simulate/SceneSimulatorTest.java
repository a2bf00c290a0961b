package dev.discern.tracking.simulate;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.discern.testing.Copies;
import org.junit.jupiter.api.Test;

class SceneSimulatorTest {
    @Test
    void detectionsAndClutterComeAtTheirRates() {
        Scene scene = SceneSimulator.of(100, 50)
                .withTargets(20)
                .withScans(2000, 0.5)
                .withDetectionProbability(0.7)
                .withClutterDensity(1e-3)
                .withLifetime(10)
                .simulate(1);
        assertThat(scene.truth()).hasSize(40_000);
        double perScan = scene.scans().stream()
                .mapToInt(scan -> scan.detections().length)
                .average()
                .orElseThrow();
        assertThat(perScan).isCloseTo(20 * 0.7 + 5, within(4 * Math.sqrt((20 * 0.21 + 5) / 2000)));
        assertThat(scene.scans().get(3).time()).isEqualTo(1.5);
    }

    @Test
    void noisesHaveTheirVariances() {
        Scene scene = SceneSimulator.of(1e12)
                .withTargets(1)
                .withScans(20_000, 2)
                .withSigma(3)
                .withProcessNoise(0.5)
                .withSpeedSd(0)
                .withDetectionProbability(1)
                .simulate(2);
        double[] x =
                scene.truth().stream().mapToDouble(point -> point.position()[0]).toArray();
        double error = 0;
        double bend = 0;
        for (int k = 2; k < x.length; k++) {
            error += Math.pow(scene.scans().get(k).detections()[0][0] - x[k], 2) / x.length;
            bend += Math.pow(x[k] - 2 * x[k - 1] + x[k - 2], 2) / x.length;
        }
        assertThat(error).isCloseTo(9, withinPercentage(4));
        assertThat(bend).isCloseTo(2 * 0.5 * 8 / 3, withinPercentage(5));
    }

    @Test
    void aSeedFixesTheSceneAndAHugeOneIsRefused() {
        var simulator = SceneSimulator.of(100, 100);
        assertThat(simulator.simulate(5).truth())
                .isEqualTo(Copies.serialized(simulator).simulate(5).truth())
                .isNotEqualTo(simulator.simulate(6).truth());
        assertThatIllegalArgumentException()
                .isThrownBy(() -> simulator.withClutterDensity(1e9).simulate(1));
    }
}
