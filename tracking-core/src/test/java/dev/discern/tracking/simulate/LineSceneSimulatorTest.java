package dev.discern.tracking.simulate;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.discern.testing.Copies;
import dev.discern.tracking.TrackPoint;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class LineSceneSimulatorTest {
    private static final LineSceneSimulator SCENES = LineSceneSimulator.withDefaults();

    @Test
    void targetsStayInTheFieldOnStraightLinesAtTheirSpeeds() {
        List<TrackPoint> truth = SCENES.withTargets(200).simulate(1).truth();
        assertThat(truth.stream().flatMapToDouble(point -> Arrays.stream(point.position())))
                .allMatch(x -> x >= 0 && x <= 256);
        double[] speeds = new double[200];
        for (int i = 0; i < 200; i++) {
            double[] start = truth.get(i).position();
            double[] end = truth.get(20 * 200 + i).position();
            assertThat(truth.get(10 * 200 + i).position())
                    .containsExactly(new double[] {(start[0] + end[0]) / 2, (start[1] + end[1]) / 2}, within(1e-9));
            speeds[i] = Math.hypot(end[0] - start[0], end[1] - start[1]) / 5;
        }
        var range = Arrays.stream(speeds).summaryStatistics();
        assertThat(range.getMin()).isBetween(5.0, 6.0);
        assertThat(range.getMax()).isBetween(29.0, 30.0);
    }

    @Test
    void scansHoldTheTargetsTheNoiseAndOneEdge() {
        List<Integer> sizes = SCENES.withEdgePoints(30).simulate(2).scans().stream()
                .map(scan -> scan.detections().length)
                .toList();
        assertThat(sizes).hasSize(21).containsOnly(11, 41).containsOnlyOnce(41);
        Scene scene = SCENES.withTargets(1)
                .withNoisePoints(0)
                .withScans(2000, 1e-3)
                .withSigma(2)
                .withDetectionProbability(0.7)
                .simulate(3);
        var squares = IntStream.range(0, 2000)
                .filter(k -> scene.scans().get(k).detections().length == 1)
                .mapToDouble(k -> Math.pow(
                        scene.scans().get(k).detections()[0][1]
                                - scene.truth().get(k).position()[1],
                        2))
                .summaryStatistics();
        assertThat(squares.getCount()).isCloseTo(1400, within(70L));
        assertThat(squares.getAverage()).isCloseTo(4, within(0.5));
    }

    @Test
    void aSeedRepeatsAndBadSettingsAreRefused() {
        assertThat(Copies.serialized(SCENES).simulate(4).truth())
                .isEqualTo(SCENES.simulate(4).truth())
                .isNotEqualTo(SCENES.simulate(5).truth());
        assertThat(SCENES.toString()).contains("targets=6");
        assertThatThrownBy(() -> SCENES.withSpeeds(3, 2)).hasMessageContaining("least");
        assertThatThrownBy(() -> SCENES.withSpeeds(0, 60).simulate(1)).hasMessageContaining("longest path");
        assertThatThrownBy(() -> SCENES.withNoisePoints(Integer.MAX_VALUE).simulate(1))
                .hasMessageContaining("5e7");
    }
}
