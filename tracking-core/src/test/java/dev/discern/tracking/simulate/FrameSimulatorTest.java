package dev.discern.tracking.simulate;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.discern.linalg.Matrix;
import dev.discern.testing.Copies;
import java.util.Arrays;
import java.util.List;
import org.apache.commons.math3.stat.StatUtils;
import org.junit.jupiter.api.Test;

class FrameSimulatorTest {
    private static double[] pixels(Matrix image) {
        return Arrays.stream(image.toArray()).flatMapToDouble(Arrays::stream).toArray();
    }

    @Test
    void textureAndNoiseHaveTheirSds() {
        var still = FrameSimulator.of(200, 150)
                .withFrames(2)
                .withTargets(0)
                .withJitter(0)
                .withTexture(10, 1);
        List<Matrix> frames = still.withNoiseSd(2).simulate(1).frames();
        assertThat(StatUtils.mean(pixels(frames.get(0)))).isCloseTo(128, within(1.0));
        assertThat(StatUtils.variance(pixels(frames.get(0)))).isCloseTo(104, within(8.0));
        assertThat(StatUtils.variance(pixels(frames.get(1).minus(frames.get(0)))))
                .isCloseTo(8, within(0.3));
    }

    @Test
    void aTargetHasItsFluxWhereTheTruthSays() {
        FrameScene scene = FrameSimulator.of(60, 40)
                .withFrames(8)
                .withTargets(1)
                .withTexture(0, 3)
                .withNoiseSd(0)
                .withFlux(50)
                .withTargetSd(0.8)
                .withSpeeds(2, 2)
                .simulate(2);
        assertThat(scene.truth()).hasSize(8);
        for (int time = 0; time < 8; time++) {
            double[] pixels = pixels(scene.frames().get(time));
            double[] moments = new double[3];
            for (int i = 0; i < pixels.length; i++) {
                int row = i / 60;
                moments[0] += (pixels[i] - 128) / 50 * (i % 60 - scene.shifts().get(time, 0));
                moments[1] += (pixels[i] - 128) / 50 * (row - scene.shifts().get(time, 1));
                moments[2] += pixels[i] - 128;
            }
            double[] at = scene.truth().get(time).position();
            double[] first = scene.truth().get(0).position();
            assertThat(moments).containsExactly(new double[] {at[0], at[1], 50}, within(1e-4));
            assertThat(Math.hypot(at[0] - first[0], at[1] - first[1])).isCloseTo(2 * time, within(1e-9));
        }
        assertThat(Arrays.stream(pixels(scene.shifts())).map(Math::abs).max().orElseThrow())
                .isBetween(1.0, 2.0);
    }

    @Test
    void repeatsForASeedAndLeavesOutWhatIsOutOfView() {
        var simulator = FrameSimulator.of(20, 20).withSpeeds(5, 9);
        assertThat(Copies.serialized(simulator).simulate(3))
                .isEqualTo(Copies.serialized(simulator.simulate(3)))
                .isNotEqualTo(simulator.simulate(4));
        assertThat(simulator.simulate(3).truth()).hasSizeBetween(5, 40);
        assertThat(simulator.simulate(3)).hasToString("FrameScene[frames=20, targets=5]");
        assertThat(simulator.toString()).contains("width=20");
    }

    @Test
    void lettersDifferAndTakeNoise() {
        assertThat(StrokeLetters.alphabet()).hasSize(26).doesNotHaveDuplicates();
        assertThat(StrokeLetters.noisy('Q', 0.5, 1).minus(StrokeLetters.of('Q')).norm())
                .isCloseTo(16, within(1.2));
    }

    @Test
    void refusesBadInput() {
        var simulator = FrameSimulator.of(8000, 8000);
        assertThatThrownBy(() -> simulator.simulate(1)).hasMessageContaining("fewer or smaller frames");
        assertThatThrownBy(() -> simulator.withSpeeds(2, 1)).hasMessageContaining("slowest is 2");
        assertThatThrownBy(() -> simulator.withTexture(1, 0.5)).hasMessageContaining("grain is 0.5");
        assertThatThrownBy(() -> simulator.withJitter(1e6)).hasMessageContaining("at most 1000");
        assertThatThrownBy(() -> StrokeLetters.of('a')).hasMessageContaining("letter is a");
    }
}
