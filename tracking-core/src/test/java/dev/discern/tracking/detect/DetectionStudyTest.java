package dev.discern.tracking.detect;

import static org.assertj.core.api.Assertions.assertThat;

import dev.discern.linalg.Matrix;
import dev.discern.testing.SharedData;
import dev.discern.tracking.detect.ProjectionClassifier.Rule;
import dev.discern.tracking.simulate.FrameSimulator;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

/** The figures of docs/detection.md and docs/projections.md. */
@Tag("study")
class DetectionStudyTest {
    @Test
    @Tag(SharedData.TAG)
    void lettersAgainstNoise() {
        List<Matrix> letters = Pictures.serifLetters();
        double[] noise = {0.1, 0.2, 0.3, 0.44};
        double[][] least = {{0.9995, 0.97, 0, 0.64}, {0.9995, 0.99, 0, 0.73}};
        for (Rule rule : Rule.values()) {
            for (int count = 2; count <= 3; count++) {
                double[] angles = Arrays.copyOf(new double[] {0, Math.PI / 2, Math.PI / 4}, count);
                var classifier = ProjectionClassifier.of(letters).withRule(rule).withAngles(angles);
                System.out.printf("| %s | %d |", rule, count);
                for (int k = 0; k < noise.length; k++) {
                    double accuracy = Pictures.accuracy(classifier, letters, noise[k], 50);
                    System.out.printf(" %.1f |", 100 * accuracy);
                    if (rule == Rule.WINDOWED) {
                        assertThat(accuracy).isGreaterThanOrEqualTo(least[count - 2][k]);
                    }
                }
                System.out.println();
            }
        }
    }

    @Test
    void shiftErrorAgainstNoise() {
        for (int bands : new int[] {4, 1}) {
            System.out.printf("| %d |", bands);
            for (double noise : new double[] {0, 0.5, 1, 2}) {
                double error = Pictures.shiftError(
                        FrameRegistration.withDefaults().withBands(bands),
                        FrameSimulator.of(128, 128).withNoiseSd(noise),
                        100);
                System.out.printf(" %.5f |", error);
                if (noise <= 1) {
                    assertThat(error).isLessThan(0.02);
                }
            }
            System.out.println();
        }
    }
}
